package model

import (
	"cmp"
	"slices"
)

// Every user activity shares these, and every service the first.
var plainLocations = []string{"begin", "working"}

func (c *compiler) activity(a *Activity, spec *ActivitySpec) {
	a.Name, a.Kind, a.Position = cmp.Or(normal(spec.Name), a.ID), cmp.Or(spec.Kind, KindUser), spec.ID.Position
	a.Domain = c.label("activity", spec.ID, "domain", spec.Domain)
	a.Trusted, a.JoinAll, a.AckTimeout = spec.Trusted, spec.JoinAll, !spec.NoAckTimeout
	a.Reads, a.Writes = ascending(c.documents.resolveAll(spec.Reads)), ascending(c.documents.resolveAll(spec.Writes))
	a.Next = c.activities.resolveAll(spec.Next)
	switch a.Kind {
	case KindUser:
		userBody(a)
	case KindGateway:
		c.gatewayBody(a, spec)
	case KindService:
		c.serviceBody(a, spec)
	case KindCustom:
		c.customBody(a, spec)
	default:
		c.errs.Addf(a.Position, "activity %s has the unknown kind %s", excerpt(a.ID), excerpt(string(a.Kind)))
		return
	}
	a.Reads, a.Writes = ascending(a.Reads), ascending(a.Writes)
	c.rejectForeignKeys(a, spec)
}

func (c *compiler) rejectForeignKeys(a *Activity, spec *ActivitySpec) {
	only := func(kind Kind, key string, at Position) {
		if a.Kind != kind {
			c.errs.Addf(at, "activity %s is of kind %s, and %q needs \"kind: %s\"", excerpt(a.ID), a.Kind, key, kind)
		}
	}
	if len(spec.Branches) > 0 {
		only(KindGateway, "branches", spec.Branches[0].To.Position)
	}
	if len(spec.Set) > 0 {
		only(KindService, "set", spec.Set[0].Document.Position)
	}
	if len(spec.Steps) > 0 {
		only(KindCustom, "steps", spec.Steps[0].From.Position)
	}
}

func userBody(a *Activity) {
	const working Location = 1
	a.Locations = plainLocations
	a.Steps = make([]Step, 0, 2+len(a.Reads)+2*len(a.Writes))
	a.Steps = append(a.Steps, Step{To: working, Action: Begin, Position: a.Position})
	for _, i := range a.Writes {
		a.Steps = append(a.Steps, Step{From: working, To: working, Action: Ask, Document: i, Position: a.Position})
	}
	for _, i := range ascending(slices.Concat(a.Reads, a.Writes)) {
		a.Steps = append(a.Steps, Step{From: working, To: working, Action: Show, Document: i, Position: a.Position})
	}
	a.Steps = append(a.Steps, Step{From: working, To: Done, Action: Finish, Position: a.Position})
}

func (c *compiler) gatewayBody(a *Activity, spec *ActivitySpec) {
	if len(spec.Branches) == 0 {
		c.errs.Addf(a.Position, `gateway %s has no "branches"`, excerpt(a.ID))
	}
	if len(spec.Next) > 0 {
		c.errs.Addf(spec.Next[0].Position, `gateway %s has "next"; list its successors under "branches"`, excerpt(a.ID))
	}
	if len(spec.Writes) > 0 {
		c.errs.Addf(spec.Writes[0].Position, `gateway %s has "writes"; write the document in a service before it`, excerpt(a.ID))
	}
	listed := slices.Clip(slices.Clone(a.Reads))
	var siblings choice
	a.Branches = make([]Branch, len(spec.Branches))
	for k, source := range spec.Branches {
		branch := &a.Branches[k]
		if branch.Position = source.To.Position; source.To.Text == "" {
			c.errs.Addf(branch.Position, `a branch needs "to"`)
		} else {
			branch.To, _ = c.activities.resolve(source.To)
		}
		c.guard(a, &siblings, &branch.Guard, source.When, source.Otherwise, branch.Position)
		if source.When == nil && !source.Otherwise && len(listed) > 0 {
			f := c.newFunction(a.ID+" chooses "+normal(source.To.Text), Type{Kind: TypeBool})
			branch.Guard = isTrue(&Expr{Op: OpUnknown, Function: f, Arguments: listed})
		}
	}
	siblings.settle()
}

func (c *compiler) serviceBody(a *Activity, spec *ActivitySpec) {
	listed := a.Writes
	a.Writes = nil
	set := c.assignments(a, spec.Set)
	assigned := ascending(a.Writes)
	a.Reads, a.Writes = ascending(a.Reads), slices.Concat(listed, assigned)
	for _, i := range listed {
		if document := &c.w.Documents[i]; !holds(assigned, i) {
			f := c.newFunction(a.ID+" computes "+document.Name, document.Type)
			set = append(set, Assignment{i, &Expr{Op: OpUnknown, Function: f, Arguments: a.Reads}})
		}
	}
	a.Locations = plainLocations[:1:1]
	a.Steps = []Step{{To: Done, Action: Silent, Set: set, Position: a.Position}}
	if unexplained := set[len(spec.Set):]; len(unexplained) > 0 {
		id, _ := c.activities.find(a.ID)
		c.unexplained = append(c.unexplained, unexplainedWrites{id, unexplained})
	}
}

func (c *compiler) assignments(a *Activity, specs []AssignmentSpec) []Assignment {
	var set []Assignment
	for _, spec := range specs {
		var want Type
		i, ok := c.documents.resolve(spec.Document)
		if ok {
			want, a.Writes = c.w.Documents[i].Type, append(a.Writes, i)
		}
		set = append(set, Assignment{i, c.expression(a, spec.Value, func(t *typer) *Expr { return t.value(t.root, want) })})
	}
	return set
}

// choice gathers the guards of a gateway's branches, or of the steps from one location.
type choice struct {
	conditions []*Expr
	otherwise  []**Expr
}

// guard compiles a condition into slot. That of an "otherwise" is filled in by [choice.settle].
func (c *compiler) guard(a *Activity, siblings *choice, slot **Expr, when *Word, otherwise bool, at Position) {
	if when != nil {
		*slot = c.expression(a, *when, func(t *typer) *Expr { return t.condition(t.root) })
		siblings.conditions = append(siblings.conditions, *slot)
	}
	if otherwise {
		siblings.otherwise = append(siblings.otherwise, slot)
	}
	if when != nil && otherwise {
		c.errs.Addf(at, `"when" and "otherwise" exclude each other; keep one`)
	}
}

func (siblings *choice) settle() {
	if len(siblings.conditions) == 0 || len(siblings.otherwise) == 0 {
		return
	}
	none := Apply(OpNot, disjunction(siblings.conditions))
	for _, slot := range siblings.otherwise {
		*slot = none
	}
}

// disjunction is balanced, so that a gateway with many branches stays shallow.
func disjunction(conditions []*Expr) *Expr {
	if len(conditions) == 1 {
		return conditions[0]
	}
	half := (len(conditions) + 1) / 2
	return Apply(OpOr, disjunction(conditions[:half]), disjunction(conditions[half:]))
}
