package corrections

import (
	"slices"

	"flowcert/model"
)

func (h *horizon) mayHold(a model.ActivityID, guard *model.Expr) bool {
	return guard == nil || h.outcomes(a, guard).has(model.Bool(true))
}

// outcomes holds at least the values that the expression can have in the activity.
func (h *horizon) outcomes(id model.ActivityID, e *model.Expr) valueSet {
	a, task := &h.Activities[id], h.base.Task(id)
	m := make(memory, len(a.Documents))
	for k, i := range a.Documents {
		// It may hold what it read before, and what it does not read is as it left it.
		if m[k] = h.stored(i); task.Phase == model.Running || !slices.Contains(a.Reads, i) {
			m[k], _ = m[k].union(only(task.Memory[k]))
		}
	}
	h.steps += 1 + len(m)/4
	if e.Op == model.OpUnknown {
		return h.called(a, e, m)
	}
	calls := false
	if e.Walk(func(part *model.Expr) { calls = calls || part.Op == model.OpUnknown }); !calls {
		return h.evaluate(a, e, m)
	}
	value, settled := Settle(e, func(leaf *model.Expr) (model.Value, bool) {
		if leaf.Op == model.OpUnknown {
			return h.called(a, leaf, m).single()
		}
		return m[cell(a, leaf.Document)].single()
	})
	return valueSet{values: []model.Value{value}, anything: !settled}
}

// called holds the results of all rows that the arguments can match, and unset unless one must.
func (h *horizon) called(a *model.Activity, call *model.Expr, m memory) valueSet {
	results := only(model.Value{})
	for _, row := range h.results[call.Function] {
		matches, certain := len(row.Arguments) == len(call.Arguments), true
		for k := 0; matches && k < len(call.Arguments); k++ {
			argument := m[cell(a, call.Arguments[k])]
			_, single := argument.single()
			matches, certain = argument.has(row.Arguments[k]), certain && single
		}
		if matches && certain {
			return only(row.Result)
		} else if matches {
			results, _ = results.union(only(row.Result))
		}
	}
	return results
}
