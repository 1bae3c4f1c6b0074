package model

import (
	"math/big"
	"slices"
)

// Op is the operator at the root of an expression.
type Op string

// The operators. The source's !=, > and >= are written with Not, Less and AtMost.
const (
	OpLiteral Op = "literal" // Value
	OpRead    Op = "read"    // Document
	OpUnknown Op = "unknown" // Function applied to Arguments
	OpDefined Op = "defined" // one operand
	OpNot     Op = "not"     // one operand
	OpAnd     Op = "and"     // this and the following take two operands
	OpOr      Op = "or"
	OpEqual   Op = "equal"
	OpLess    Op = "less"
	OpAtMost  Op = "at_most"
	OpPlus    Op = "plus"
	OpMinus   Op = "minus"
	OpIf      Op = "if" // condition, then, else
)

// Expr is an immutable expression over an activity's documents.
type Expr struct {
	Op        Op           `json:"op"`
	Value     Value        `json:"value,omitzero"`
	Document  DocumentID   `json:"document,omitempty"`
	Function  FunctionID   `json:"function,omitempty"`
	Arguments []DocumentID `json:"arguments,omitempty"`
	Operands  []*Expr      `json:"operands,omitempty"`
}

// Literal is the expression with a fixed value.
func Literal(v Value) *Expr { return &Expr{Op: OpLiteral, Value: v} }

// Read is the expression for a document's value.
func Read(i DocumentID) *Expr { return &Expr{Op: OpRead, Document: i} }

// Apply builds an expression from an operator that takes operands.
func Apply(op Op, operands ...*Expr) *Expr { return &Expr{Op: op, Operands: operands} }

// Memory gives the value of each document, as one activity knows it.
type Memory func(DocumentID) Value

// Meaning gives the result of an unknown function.
type Meaning func(f FunctionID, arguments []Value) Value

// Holds reports whether a guard is true. A nil guard always is.
func (e *Expr) Holds(memory Memory, meaning Meaning) bool {
	return e == nil || e.Eval(memory, meaning).IsTrue()
}

// Eval computes the expression's value.
func (e *Expr) Eval(memory Memory, meaning Meaning) Value {
	operand := func(k int) Value { return e.Operands[k].Eval(memory, meaning) }
	switch e.Op {
	case OpLiteral:
		return e.Value
	case OpRead:
		return memory(e.Document)
	case OpUnknown:
		arguments := make([]Value, len(e.Arguments))
		for k, i := range e.Arguments {
			arguments[k] = memory(i)
		}
		return meaning(e.Function, arguments)
	case OpDefined:
		return Bool(operand(0).IsSet())
	case OpNot:
		return Bool(!operand(0).IsTrue())
	case OpAnd:
		return Bool(operand(0).IsTrue() && operand(1).IsTrue())
	case OpOr:
		return Bool(operand(0).IsTrue() || operand(1).IsTrue())
	case OpEqual:
		left := operand(0)
		return Bool(left.IsSet() && left == operand(1))
	case OpIf:
		if operand(0).IsTrue() {
			return operand(1)
		}
		return operand(2)
	default:
		return evalArithmetic(e.Op, operand(0), operand(1))
	}
}

func evalArithmetic(op Op, left, right Value) Value {
	x, leftOK := left.Integer()
	y, rightOK := right.Integer()
	ok := leftOK && rightOK
	switch {
	case op == OpLess:
		return Bool(ok && x.Cmp(y) < 0)
	case op == OpAtMost:
		return Bool(ok && x.Cmp(y) <= 0)
	case !ok:
		return Value{}
	case op == OpPlus:
		return BigInt(new(big.Int).Add(x, y))
	}
	return BigInt(new(big.Int).Sub(x, y))
}

// Walk visits the expression and then its operands, left to right. A nil expression has no parts.
func (e *Expr) Walk(visit func(*Expr)) {
	if e == nil {
		return
	}
	visit(e)
	for _, operand := range e.Operands {
		operand.Walk(visit)
	}
}

// Documents lists the documents that the expression names, in ascending order.
func (e *Expr) Documents() []DocumentID {
	var documents []DocumentID
	e.Walk(func(part *Expr) {
		if part.Op == OpRead {
			documents = append(documents, part.Document)
		}
		documents = append(documents, part.Arguments...)
	})
	slices.Sort(documents)
	return slices.Compact(documents)
}

// Same reports whether two expressions are written alike.
func (e *Expr) Same(other *Expr) bool {
	if e == nil || other == nil || e == other {
		return e == other
	}
	return e.Op == other.Op && e.Value == other.Value && e.Document == other.Document &&
		e.Function == other.Function && slices.Equal(e.Arguments, other.Arguments) &&
		slices.EqualFunc(e.Operands, other.Operands, (*Expr).Same)
}
