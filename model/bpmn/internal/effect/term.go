package effect

import "flowcert/model"

// Term is an expression in the operators of the workflow file. Whoever cannot render a term exactly
// takes it as an unknown function of On.
type Term struct {
	// Operator is if, and, or, not or a comparison. It is empty for a leaf.
	Operator string
	Operands []*Term
	// A leaf is a Literal, a Variable, or neither.
	Literal  model.Value
	Variable *Ref
	// Label names the unknown function: terms of one element that share it mean the same.
	Label string
	On    Value
}
