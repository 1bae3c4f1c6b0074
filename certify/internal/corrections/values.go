package corrections

import (
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// Beyond these sizes, values are no longer told apart.
const (
	maxValues       = 32
	maxCombinations = 512
)

// valueSet holds at least the values that something can have. It is never changed in place.
type valueSet struct {
	values   []model.Value
	anything bool // every value, and unset
}

func only(v model.Value) valueSet { return valueSet{values: []model.Value{v}} }

func (s valueSet) has(v model.Value) bool { return s.anything || slices.Contains(s.values, v) }

func (s valueSet) isEmpty() bool { return !s.anything && len(s.values) == 0 }

// union also reports whether the result is larger than s.
func (s valueSet) union(other valueSet) (valueSet, bool) {
	if s.anything {
		return s, false
	}
	values := slices.Clip(s.values)
	for _, v := range other.values {
		if !slices.Contains(values, v) {
			values = append(values, v)
		}
	}
	if other.anything || len(values) > maxValues {
		return valueSet{anything: true}, true
	}
	return valueSet{values: values}, len(values) > len(s.values)
}

func (s valueSet) withoutUnset() valueSet {
	s.values = slices.DeleteFunc(slices.Clone(s.values), func(v model.Value) bool { return !v.IsSet() })
	return s
}

// single gives the value if there is only one.
func (s valueSet) single() (model.Value, bool) {
	if s.anything || len(s.values) != 1 {
		return model.Value{}, false
	}
	return s.values[0], true
}

// admittedBy gives what a document of the type holds once one of the values is assigned to it.
func (s valueSet) admittedBy(t model.Type) valueSet {
	stored := valueSet{anything: s.anything}
	for _, v := range s.values {
		if !t.Admits(v) {
			v = model.Value{}
		}
		stored, _ = stored.union(only(v))
	}
	return stored
}

// anyEntry holds all that the step can enter.
func (x *analysis) anyEntry(step *model.Step) (entry valueSet) {
	if step.Action.Enters() {
		values, finite := x.w.Documents[step.Document].Type.Finite()
		entry, _ = entry.union(valueSet{values: values, anything: !finite})
	}
	return entry
}

// Partial gives the value of a document or a call, or reports false where it could be anything.
type Partial func(leaf *model.Expr) (model.Value, bool)

// Settle gives the expression's value if it is the same whatever the unknown leaves are.
func Settle(e *model.Expr, known Partial) (model.Value, bool) {
	switch e.Op {
	case model.OpLiteral:
		return e.Value, true
	case model.OpRead, model.OpUnknown:
		return known(e)
	}
	operands, settled := make([]*model.Expr, len(e.Operands)), true
	for k, operand := range e.Operands {
		value, ok := Settle(operand, known)
		operands[k], settled = model.Literal(value), settled && ok
		switch {
		case !ok:
		case e.Op == model.OpIf && k == 0 && value.IsTrue():
			return Settle(e.Operands[1], known)
		case e.Op == model.OpIf && k == 0:
			return Settle(e.Operands[2], known)
		case decides(e.Op, value):
			return model.Apply(e.Op, operands[k], operands[k]).Eval(nil, nil), true
		}
	}
	if !settled {
		return model.Value{}, false
	}
	return model.Apply(e.Op, operands...).Eval(nil, nil), true
}

// decides reports whether one operand fixes the result, whatever the other is.
func decides(op model.Op, operand model.Value) bool {
	switch op {
	case model.OpAnd:
		return !operand.IsTrue()
	case model.OpOr:
		return operand.IsTrue()
	case model.OpEqual, model.OpLess, model.OpAtMost, model.OpPlus, model.OpMinus:
		return !operand.IsSet()
	}
	return false
}

// memory has one set for each of [model.Activity.Documents]. A nil memory is an unreached place.
type memory []valueSet

func memoryOf(s model.State) memory {
	m := make(memory, len(s.Memory))
	for k, v := range s.Memory {
		m[k] = only(v)
	}
	return m
}

// absorb adds the other memory, and reports whether that changed anything.
func (m *memory) absorb(other memory) bool {
	if *m == nil {
		*m = slices.Clone(other)
		return other != nil
	}
	changed := false
	for k := range other {
		var grew bool
		(*m)[k], grew = (*m)[k].union(other[k])
		changed = changed || grew
	}
	return changed
}

func cell(a *model.Activity, i model.DocumentID) int {
	k, _ := slices.BinarySearch(a.Documents, i)
	return k
}

// evaluate tries every combination of the documents' values, leaving open those that have too many.
func (x *analysis) evaluate(a *model.Activity, e *model.Expr, m memory) valueSet {
	var varied []model.DocumentID
	combinations := 1
	for _, i := range e.Documents() {
		if set := m[cell(a, i)]; !set.anything && (len(set.values) == 1 || combinations*len(set.values) <= maxCombinations) {
			varied, combinations = append(varied, i), combinations*len(set.values)
		}
	}
	chosen := map[model.DocumentID]model.Value{}
	known := func(i model.DocumentID) (model.Value, bool) {
		value, ok := chosen[i]
		return value, ok
	}
	var results valueSet
	for n := 0; n < combinations && !results.anything; n++ {
		x.steps++
		rest := n
		for _, i := range varied {
			values := m[cell(a, i)].values
			chosen[i], rest = values[rest%len(values)], rest/len(values)
		}
		value, ok := Settle(e, func(leaf *model.Expr) (model.Value, bool) {
			if leaf.Op == model.OpUnknown {
				return Call(x.results[leaf.Function], leaf.Arguments, known)
			}
			return known(leaf.Document)
		})
		results, _ = results.union(valueSet{values: []model.Value{value}, anything: !ok})
	}
	return results
}

// ByFunction groups the rows of a table of results.
func ByFunction(results []proof.FunctionResult) map[model.FunctionID][]proof.FunctionResult {
	rows := map[model.FunctionID][]proof.FunctionResult{}
	for _, row := range results {
		rows[row.Function] = append(rows[row.Function], row)
	}
	return rows
}

// Call looks up a function's rows. It is unset if no row can match, whatever the open arguments are.
func Call(rows []proof.FunctionResult, arguments []model.DocumentID, known func(model.DocumentID) (model.Value, bool)) (model.Value, bool) {
	for _, row := range rows {
		matches, certain := len(row.Arguments) == len(arguments), true
		for k := 0; matches && k < len(arguments); k++ {
			value, ok := known(arguments[k])
			matches, certain = !ok || value == row.Arguments[k], certain && ok
		}
		if matches {
			return row.Result, certain
		}
	}
	return model.Value{}, true
}
