package casesplit

import (
	"math/big"
	"slices"

	"flowcert/model"
)

// span is a range of integers with its ends. A nil end is open.
type span struct{ least, most *big.Int }

func moved(n *big.Int, by int64) *big.Int { return new(big.Int).Add(n, big.NewInt(by)) }

func below(x, y *big.Int) bool  { return x != nil && y != nil && x.Cmp(y) < 0 }
func atMost(x, y *big.Int) bool { return x != nil && y != nil && x.Cmp(y) <= 0 }

func (r span) within(s span) bool {
	return (s.least == nil || atMost(s.least, r.least)) && (s.most == nil || atMost(r.most, s.most))
}

func (r span) apart(s span) bool { return below(r.most, s.least) || below(s.most, r.least) }

// Ranged reports whether e reads an integer document, which splits into ranges.
func Ranged(w *model.Workflow, e *model.Expr) bool {
	return e.Op == model.OpRead && w.Documents[e.Document].Type.Kind == model.TypeInt
}

// spanOf gives the numbers for which a comparison of read with a literal holds.
func spanOf(read, e *model.Expr) (span, bool) {
	if e.Op != model.OpEqual && e.Op != model.OpLess && e.Op != model.OpAtMost {
		return span{}, false
	}
	left, other := e.Operands[0].Same(read), e.Operands[0]
	if left {
		other = e.Operands[1]
	}
	n, number := other.Value.Integer()
	switch {
	case other.Op != model.OpLiteral || !number || !left && !e.Operands[1].Same(read):
		return span{}, false
	case e.Op == model.OpEqual:
		return span{n, n}, true
	case e.Op == model.OpLess && left:
		return span{nil, moved(n, -1)}, true
	case e.Op == model.OpLess:
		return span{moved(n, 1), nil}, true
	case left:
		return span{nil, n}, true
	}
	return span{n, nil}, true
}

// narrow decides the comparisons that hold for all numbers of the range, or for none.
func narrow(read *model.Expr, r span, e *model.Expr) *model.Expr {
	switch s, compares := spanOf(read, e); {
	case compares && r.within(s), e.Op == model.OpDefined && e.Operands[0].Same(read):
		return truth
	case compares && r.apart(s):
		return falsity
	case compares, len(e.Operands) == 0:
		return e
	}
	operands := make([]*model.Expr, len(e.Operands))
	for k, operand := range e.Operands {
		operands[k] = narrow(read, r, operand)
	}
	return combine(e.Op, operands...)
}

// cuts lists, ascending, the last numbers of the ranges that e tells apart.
func cuts(read, e *model.Expr) []*big.Int {
	var ends []*big.Int
	e.Walk(func(part *model.Expr) {
		s, _ := spanOf(read, part)
		if s.least != nil {
			ends = append(ends, moved(s.least, -1))
		}
		if s.most != nil {
			ends = append(ends, s.most)
		}
	})
	slices.SortFunc(ends, (*big.Int).Cmp)
	return slices.CompactFunc(ends, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
}

// byRanges applies rest to e in each range, and where the document is unset.
func byRanges(read, e *model.Expr, ends []*big.Int, rest func(*model.Expr) *model.Expr) *model.Expr {
	result := rest(assume(read, model.Value{}, e))
	for k := len(ends); k >= 0; k-- {
		r, test := span{}, model.Apply(model.OpDefined, read)
		if k > 0 {
			r.least = moved(ends[k-1], 1)
		}
		if k < len(ends) {
			r.most, test = ends[k], model.Apply(model.OpAtMost, read, model.Literal(model.BigInt(ends[k])))
		}
		result = join(test, rest(narrow(read, r, e)), result)
	}
	return result
}
