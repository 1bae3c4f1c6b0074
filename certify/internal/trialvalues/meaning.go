package trialvalues

import (
	"encoding/binary"
	"iter"
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// Table is a meaning of the unknown functions that grows as calls are fixed. It extends its base.
type Table struct {
	base  *Table
	fresh model.Meaning
	index map[string]model.Value
	rows  []proof.FunctionResult
}

// NewTable starts a table with the given results. The first entry for a call counts.
func NewTable(results []proof.FunctionResult) *Table {
	t := &Table{}
	for _, row := range results {
		if _, fixed := t.lookUp(row.Function, row.Arguments); !fixed {
			t.fix(row)
		}
	}
	return t
}

// Key appends an encoding of the values that no other list shares.
func Key(key []byte, values []model.Value) []byte {
	for _, value := range values {
		key = append(append(key, value.Kind()...), 0)
		key = append(binary.AppendUvarint(key, uint64(len(value.String()))), value.String()...)
	}
	return key
}

func callKey(f model.FunctionID, arguments []model.Value) string {
	return string(Key(binary.AppendUvarint(nil, uint64(f)), arguments))
}

func (t *Table) lookUp(f model.FunctionID, arguments []model.Value) (model.Value, bool) {
	key := callKey(f, arguments)
	for ; t != nil; t = t.base {
		if result, ok := t.index[key]; ok {
			return result, true
		}
	}
	return model.Value{}, false
}

func (t *Table) fix(row proof.FunctionResult) {
	if t.index == nil {
		t.index = map[string]model.Value{}
	}
	t.index[callKey(row.Function, row.Arguments)], t.rows = row.Result, append(t.rows, row)
}

// Call is the table as a [model.Meaning]. A new call is fixed from then on.
func (t *Table) Call(f model.FunctionID, arguments []model.Value) model.Value {
	result, fixed := t.lookUp(f, arguments)
	if !fixed {
		if t.fresh != nil {
			result = t.fresh(f, arguments)
		}
		t.fix(proof.FunctionResult{Function: f, Arguments: arguments, Result: result})
	}
	return result
}

// Extend starts a table that leaves this one as it is. Fresh gives the results of new calls, which
// are unset if it is nil.
func (t *Table) Extend(fresh model.Meaning) *Table { return &Table{base: t, fresh: fresh} }

// Len counts the calls that the table itself has fixed.
func (t *Table) Len() int { return len(t.rows) }

// Truncate forgets all but the first so many of them.
func (t *Table) Truncate(length int) {
	for _, row := range t.rows[length:] {
		delete(t.index, callKey(row.Function, row.Arguments))
	}
	t.rows = t.rows[:length]
}

// Keep moves what the table has fixed into its base.
func (t *Table) Keep() {
	for _, row := range t.rows {
		t.base.fix(row)
	}
	t.index, t.rows = nil, nil
}

// Results lists the calls that give a value.
func (t *Table) Results() []proof.FunctionResult {
	if t == nil {
		return nil
	}
	results := t.base.Results()
	for _, row := range t.rows {
		if row.Result.IsSet() {
			results = append(results, row)
		}
	}
	return results
}

// Meanings yields every way to extend the base, each as a meaning and the table that it fills.
// Only the calls that the loop's body makes are varied, so the body must be repeatable. Meanings
// that depart least from each function's first result come first.
func (v *Values) Meanings(base *Table) iter.Seq2[model.Meaning, *Table] {
	return func(yield func(model.Meaning, *Table) bool) {
		for pending := [][]int{nil}; len(pending) > 0; pending = pending[1:] {
			table, picks := base.Extend(nil), slices.Clip(pending[0])
			meaning := func(f model.FunctionID, arguments []model.Value) model.Value {
				if result, fixed := table.lookUp(f, arguments); fixed {
					return result
				}
				results, call := v.ResultsOf(f), len(table.rows)
				if call == len(picks) {
					for other := 1; other < len(results); other++ {
						pending = append(pending, append(slices.Clone(picks), other))
					}
					picks = append(picks, 0)
				}
				// A search that meets its bound may call another function here than the one before it did.
				result := results[min(picks[call], len(results)-1)]
				table.fix(proof.FunctionResult{Function: f, Arguments: arguments, Result: result})
				return result
			}
			if !yield(meaning, table) {
				return
			}
		}
	}
}

// Contrary is a meaning under which each function gives something else than it last did in the table.
func (v *Values) Contrary(t *Table) model.Meaning {
	rows := t.rows
	return func(f model.FunctionID, _ []model.Value) model.Value {
		results, last := v.ResultsOf(f), len(rows)-1
		for last >= 0 && rows[last].Function != f {
			last--
		}
		if last >= 0 && results[0] == rows[last].Result && len(results) > 1 {
			return results[1]
		}
		return results[0]
	}
}

// Bounded reports whether the table has a call of which [Values.Meanings] tries only some results.
func (v *Values) Bounded(t *Table) bool {
	return slices.ContainsFunc(t.rows, func(row proof.FunctionResult) bool {
		_, finite := v.w.Functions[row.Function].Result.Finite()
		return !finite
	})
}

// ResultsOf lists the results to try, ending with the unset value.
func (v *Values) ResultsOf(f model.FunctionID) []model.Value {
	results, ok := v.functions[f]
	if ok {
		return results
	}
	uses := slices.Clone(v.callers(f))
	if !slices.ContainsFunc(uses, func(u use) bool { return !onlyAsCondition(u.expr, f) }) {
		results = []model.Value{model.Bool(true)}
	} else {
		for _, u := range uses {
			if u.target != NoDocument {
				uses = append(uses, v.usesOf(u.target)...)
			}
		}
		results = v.near(v.w.Functions[f].Result, uses)
	}
	results = append(results, model.Value{})
	v.functions[f] = results
	return results
}

// onlyAsCondition reports whether the expression cannot tell the function's false from unset.
func onlyAsCondition(e *model.Expr, f model.FunctionID) bool {
	if e.Op == model.OpEqual && e.Operands[0].Op == model.OpUnknown && e.Operands[1].Same(model.Literal(model.Bool(true))) {
		return true
	}
	return (e.Op != model.OpUnknown || e.Function != f) &&
		!slices.ContainsFunc(e.Operands, func(x *model.Expr) bool { return !onlyAsCondition(x, f) })
}

func (v *Values) callers(f model.FunctionID) []use {
	if v.uses == nil {
		v.uses = make([][]use, len(v.w.Functions))
		for id := range v.w.Activities {
			Expressions(&v.w.Activities[id], func(e *model.Expr, target model.DocumentID) {
				e.Walk(func(part *model.Expr) {
					if part.Op == model.OpUnknown {
						v.uses[part.Function] = append(v.uses[part.Function], use{e, target})
					}
				})
			})
		}
	}
	return v.uses[f]
}
