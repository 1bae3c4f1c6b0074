package casesplit

import (
	"slices"

	"flowcert/model"
)

// Fact says that a document is unset or holds one of the values.
type Fact struct {
	Document model.DocumentID
	Values   []model.Value
}

// Cases counts the combinations of values that the facts allow, up to just over [MaxCases].
func Cases(facts []Fact) int {
	count := 1
	for _, f := range facts {
		count = min(count*(len(f.Values)+1), MaxCases+1)
	}
	return count
}

// Given gives what is left of e where the facts hold.
func Given(facts []Fact, e *model.Expr) *model.Expr {
	if len(facts) == 0 || e == nil {
		return e
	}
	f, read := facts[0], model.Read(facts[0].Document)
	rest := func(e *model.Expr) *model.Expr { return Given(facts[1:], e) }
	if len(f.Values) > 0 && !occurs(read, e) {
		return rest(e)
	}
	return byCases(read, e, append(slices.Clip(f.Values), model.Value{}), rest)
}

// GivenStep does the same for a step. A fact is forgotten once the step has changed its document.
func GivenStep(facts []Fact, step model.Step) model.Step {
	forget := func(i model.DocumentID) {
		facts = slices.DeleteFunc(slices.Clone(facts), func(f Fact) bool { return f.Document == i })
	}
	step.Guard, step.Set = Given(facts, step.Guard), slices.Clone(step.Set)
	if step.Action.Enters() {
		forget(step.Document)
	}
	for k := range step.Set {
		step.Set[k].Value = Given(facts, step.Set[k].Value)
		forget(step.Set[k].Document)
	}
	return step
}

// Results lists the values that e can have, if it only chooses among literals.
func Results(e *model.Expr) (values []model.Value, known bool) {
	switch {
	case e.Op == model.OpIf:
		some, first := Results(e.Operands[1])
		others, second := Results(e.Operands[2])
		return append(some, others...), first && second
	case e.Op == model.OpLiteral && e.Value.IsSet():
		return []model.Value{e.Value}, true
	}
	return nil, e.Op == model.OpLiteral
}

// Never reports whether the splits show that a guard does not hold.
func Never(w *model.Workflow, splits []*model.Expr, guard *model.Expr) bool {
	residue, ok := Simplify(w, splits, guard)
	return ok && residue.Op == model.OpLiteral && !IsTrue(residue)
}

// Changes reports whether a step enters or assigns the document.
func Changes(step *model.Step, i model.DocumentID) bool {
	return step.Action.Enters() && step.Document == i ||
		slices.ContainsFunc(step.Set, func(set model.Assignment) bool { return set.Document == i })
}
