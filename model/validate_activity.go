package model

import (
	"cmp"
	"slices"
)

// likeness is all that the event of a step shows of it, unless the step is silent.
type likeness struct {
	from     Location
	document DocumentID
	action   Action
}

func (s *Step) likeness() likeness { return likeness{s.From, s.Document, s.Action} }

func (v *validator) deterministic(steps []Step) bool {
	v.likenesses = v.likenesses[:0]
	for k := range steps {
		if steps[k].Action != Silent {
			v.likenesses = append(v.likenesses, steps[k].likeness())
		}
	}
	slices.SortFunc(v.likenesses, func(a, b likeness) int {
		return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.action, b.action), cmp.Compare(a.document, b.document))
	})
	return len(slices.Compact(v.likenesses)) == len(v.likenesses)
}

func (v *validator) activity(a *Activity) {
	v.text(a.Name)
	v.require(below(a.Domain, len(v.Domains)), "its domain does not exist")
	v.require(isSet(a.Next, len(v.Activities)), "it triggers an activity twice, or one that does not exist")
	if !isAscending(a.Reads, len(v.Documents)) || !isAscending(a.Writes, len(v.Documents)) {
		v.failf("its reads and writes must be existing documents in ascending order")
		return
	}
	switch a.Kind {
	case KindGateway:
		v.require(len(a.Branches) > 0, "a gateway needs branches")
		v.require(len(a.Steps)+len(a.Locations)+len(a.Next)+len(a.Writes) == 0, "a gateway has no steps, locations, next or writes")
		for _, branch := range a.Branches {
			v.require(below(branch.To, len(v.Activities)), "a branch leads to an activity that does not exist")
			v.guard(a, branch.Guard)
		}
	case KindUser, KindService, KindCustom:
		v.require(len(a.Branches) == 0, "only a gateway has branches")
		v.require(len(a.Steps) > 0, "it has no steps")
		v.distinctTexts(a.Locations, "location")
		for k := range a.Steps {
			v.step(a, &a.Steps[k])
		}
		v.require(v.deterministic(a.Steps), "two steps from one location have the same event")
	default:
		v.failf("%.40q is not a kind of activity", a.Kind)
	}
}

func (v *validator) step(a *Activity, step *Step) {
	v.require(below(step.From, len(a.Locations)) && (step.To == Done || below(step.To, len(a.Locations))),
		"a step names a location that does not exist")
	switch step.Action {
	case Silent, Begin, Finish:
		v.require(step.Document == 0, "only a step that asks, fetches or shows has a document")
	case Ask, Fetch:
		v.require(holds(a.Writes, step.Document), "it asks for a document that it does not write")
	case Show:
		v.known(a, step.Document)
	default:
		v.failf("%.40q is not an action", step.Action)
	}
	v.guard(a, step.Guard)
	for _, set := range step.Set {
		v.require(holds(a.Writes, set.Document), "it sets a document that it does not write")
		v.expression(a, set.Value, 1)
	}
}

func (v *validator) known(a *Activity, i DocumentID) {
	v.require(holds(a.Reads, i) || holds(a.Writes, i), "it uses a document that it neither reads nor writes")
}

func (v *validator) guard(a *Activity, guard *Expr) {
	if guard != nil {
		v.expression(a, guard, 1)
	}
}

// expression reports false where it met a limit, so that the walk ends at once.
func (v *validator) expression(a *Activity, e *Expr, depth int) bool {
	if e == nil {
		v.failf("an expression is missing")
		return true
	}
	if !v.spend(1 + len(e.Arguments)) {
		return false
	}
	if depth > maxCompiledDepth {
		v.failf("an expression is nested more than %d deep", maxCompiledDepth)
		return false
	}
	v.operator(a, e)
	for _, operand := range e.Operands {
		if !v.expression(a, operand, depth+1) {
			return false
		}
	}
	return true
}

func (v *validator) operator(a *Activity, e *Expr) {
	operands := 0
	switch e.Op {
	case OpLiteral:
		v.text(e.Value.text)
	case OpRead:
		v.known(a, e.Document)
	case OpUnknown:
		v.require(below(e.Function, len(v.Functions)), "it uses a function that does not exist")
		for _, i := range e.Arguments {
			v.known(a, i)
		}
	case OpDefined, OpNot:
		operands = 1
	case OpAnd, OpOr, OpEqual, OpLess, OpAtMost, OpPlus, OpMinus:
		operands = 2
	case OpIf:
		operands = 3
	default:
		v.failf("%.40q is not an operator", e.Op)
		return
	}
	if len(e.Operands) != operands || e.Value.IsSet() && e.Op != OpLiteral || e.Op != OpRead && e.Document != 0 ||
		e.Op != OpUnknown && (e.Function != 0 || len(e.Arguments) > 0) {
		v.failf("an expression %q has the wrong parts", e.Op)
	}
}
