// Package casesplit simplifies expressions by cases. It mirrors the theory Case_Analysis function
// by function, so that what holds here is what Isabelle computes.
package casesplit

import (
	"slices"

	"flowcert/model"
)

// MaxCases bounds the cases of one simplification, since Isabelle has to go through them too.
const MaxCases = 512

var (
	truth   = model.Literal(model.Bool(true))
	falsity = model.Literal(model.Bool(false))
)

// Simplify splits e on each of the splits in turn, and joins the cases that agree. The result has
// the value of e in every well-typed memory. Past MaxCases it reports false.
func Simplify(w *model.Workflow, splits []*model.Expr, e *model.Expr) (*model.Expr, bool) {
	budget := MaxCases
	result := simplify(w, splits, Guard(e), &budget)
	return result, budget >= 0
}

func simplify(w *model.Workflow, splits []*model.Expr, e *model.Expr, budget *int) *model.Expr {
	if len(splits) == 0 {
		return assume(nil, model.Value{}, e)
	}
	split, values := splits[0], Outcomes(w, splits[0])
	rest := func(e *model.Expr) *model.Expr { return simplify(w, splits[1:], e, budget) }
	switch {
	case !occurs(split, e):
	case Ranged(w, split):
		ends := cuts(split, e)
		if *budget -= len(ends) + 2; *budget < 0 {
			return e
		}
		return byRanges(split, e, ends, rest)
	case len(values) > 0:
		if *budget -= len(values); *budget < 0 {
			return e
		}
		return byCases(split, e, values, rest)
	}
	return rest(e)
}

// byCases applies rest to e for each value of its part.
func byCases(part, e *model.Expr, values []model.Value, rest func(*model.Expr) *model.Expr) *model.Expr {
	var result *model.Expr
	for _, v := range slices.Backward(values) {
		result = join(model.Apply(model.OpEqual, part, model.Literal(v)), rest(assume(part, v, e)), result)
	}
	return result
}

func join(test, then, otherwise *model.Expr) *model.Expr {
	if otherwise == nil || then.Same(otherwise) {
		return then
	}
	return model.Apply(model.OpIf, test, then, otherwise)
}

// Outcomes lists the values that an expression can have, or nothing if they are not few.
func Outcomes(w *model.Workflow, e *model.Expr) []model.Value {
	switch e.Op {
	case model.OpRead:
		if values, finite := w.Documents[e.Document].Type.Finite(); finite {
			return append(values, model.Value{})
		}
	case model.OpDefined, model.OpNot, model.OpAnd, model.OpOr, model.OpEqual, model.OpLess, model.OpAtMost:
		return []model.Value{model.Bool(true), model.Bool(false)}
	default:
	}
	return nil
}

func occurs(part, e *model.Expr) bool {
	return e.Same(part) || slices.ContainsFunc(e.Operands, func(operand *model.Expr) bool { return occurs(part, operand) })
}

// assume puts v in the place of part, and computes what has become constant.
func assume(part *model.Expr, v model.Value, e *model.Expr) *model.Expr {
	if e.Same(part) {
		return model.Literal(v)
	}
	if len(e.Operands) == 0 {
		return e
	}
	operands := make([]*model.Expr, len(e.Operands))
	for k, operand := range e.Operands {
		operands[k] = assume(part, v, operand)
	}
	return combine(e.Op, operands...)
}

func combine(op model.Op, operands ...*model.Expr) *model.Expr {
	e := model.Apply(op, operands...)
	literals, truths := 0, 0
	for _, operand := range operands {
		if operand.Op == model.OpLiteral {
			literals++
		}
		if IsTrue(operand) {
			truths++
		}
	}
	switch {
	case op == model.OpIf && IsTrue(operands[0]):
		return operands[1]
	case op == model.OpIf && (operands[0].Op == model.OpLiteral || operands[1].Same(operands[2])):
		return operands[2]
	case literals == len(operands):
		return model.Literal(e.Eval(nil, nil))
	case op == model.OpAnd && literals > truths:
		return falsity
	case op == model.OpOr && truths > 0:
		return truth
	}
	return e
}

// IsTrue reports whether e is the literal true.
func IsTrue(e *model.Expr) bool { return e.Op == model.OpLiteral && e.Value.IsTrue() }

// Guard gives the expression that a step's or branch's guard stands for.
func Guard(e *model.Expr) *model.Expr {
	if e == nil {
		return truth
	}
	return e
}

// Any is the condition that one of the guards holds.
func Any(guards []*model.Expr) *model.Expr {
	result := falsity
	for _, guard := range slices.Backward(guards) {
		result = model.Apply(model.OpOr, Guard(guard), result)
	}
	return result
}

// Steady reports whether the splits show that e does not depend on the loose documents.
func Steady(w *model.Workflow, splits []*model.Expr, loose []model.DocumentID, e *model.Expr) bool {
	if e == nil || len(loose) == 0 && len(splits) == 0 {
		return true
	}
	residue, ok := Simplify(w, splits, e)
	return ok && !slices.ContainsFunc(residue.Documents(), func(i model.DocumentID) bool { return slices.Contains(loose, i) })
}

// Covers reports whether the splits show that one of the guards always holds.
func Covers(w *model.Workflow, splits, guards []*model.Expr) bool {
	residue, ok := Simplify(w, splits, Any(guards))
	return ok && IsTrue(residue)
}

// Spread gives the documents that are loose after the assignments, in ascending order.
func Spread(w *model.Workflow, splits []*model.Expr, loose []model.DocumentID, set []model.Assignment) []model.DocumentID {
	for _, assignment := range set {
		if Steady(w, splits, loose, assignment.Value) {
			loose = Without(loose, assignment.Document)
		} else {
			loose = With(loose, assignment.Document)
		}
	}
	return loose
}

// With adds a document to an ascending list, which it leaves unchanged.
func With(documents []model.DocumentID, i model.DocumentID) []model.DocumentID {
	k, found := slices.BinarySearch(documents, i)
	if found {
		return documents
	}
	return slices.Concat(documents[:k], []model.DocumentID{i}, documents[k:])
}

// Without takes a document from an ascending list, which it leaves unchanged.
func Without(documents []model.DocumentID, i model.DocumentID) []model.DocumentID {
	k, found := slices.BinarySearch(documents, i)
	if !found {
		return documents
	}
	return slices.Concat(documents[:k], documents[k+1:])
}
