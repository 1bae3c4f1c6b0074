// Package trialvalues chooses the finitely many values and meanings of unknown functions that a search
// tries, and says when they stand for all others.
package trialvalues

import (
	"fmt"
	"math/big"
	"slices"

	"flowcert/model"
)

// NoDocument is the target of an expression that is a guard.
const NoDocument model.DocumentID = -1

// maxCopies bounds how many documents a value is followed through in search of literals.
const maxCopies = 16

// Values picks values for a workflow's documents and unknown functions. It looks only at the parts
// that it is asked about.
type Values struct {
	w         *model.Workflow
	fresh     int
	documents map[model.DocumentID][]model.Value
	functions map[model.FunctionID][]model.Value
	uses      [][]use // by function; nil until one is called
}

// use is an expression and the document to which it is assigned.
type use struct {
	expr   *model.Expr
	target model.DocumentID
}

// New makes a sampler that adds the given number of values which no expression names.
func New(w *model.Workflow, fresh int) *Values {
	return &Values{
		w: w, fresh: fresh,
		documents: map[model.DocumentID][]model.Value{}, functions: map[model.FunctionID][]model.Value{},
	}
}

// Expressions visits the activity's guards and assigned expressions.
func Expressions(a *model.Activity, visit func(e *model.Expr, target model.DocumentID)) {
	for _, branch := range a.Branches {
		if branch.Guard != nil {
			visit(branch.Guard, NoDocument)
		}
	}
	for k := range a.Steps {
		step := &a.Steps[k]
		if step.Guard != nil {
			visit(step.Guard, NoDocument)
		}
		for _, set := range step.Set {
			visit(set.Value, set.Document)
		}
	}
}

// Of lists the values to try for a document: all of a finite type, and otherwise those near the
// literals that it meets.
func (v *Values) Of(i model.DocumentID) []model.Value {
	values, ok := v.documents[i]
	if !ok {
		values = v.near(v.w.Documents[i].Type, v.usesOf(i))
		v.documents[i] = values
	}
	return values
}

// Covers reports whether every value of the document acts like one of [Values.Of]: its type is
// finite, or it is only typed in and compared with literals.
func (v *Values) Covers(i model.DocumentID) bool {
	document := &v.w.Documents[i]
	if _, finite := document.Type.Finite(); finite {
		return true
	}
	covers := true
	for _, a := range slices.Concat(document.Readers, document.Writers) {
		Expressions(&v.w.Activities[a], func(e *model.Expr, target model.DocumentID) {
			covers = covers && target != i && onlyTested(e, i)
		})
	}
	return covers
}

func onlyTested(e *model.Expr, i model.DocumentID) bool {
	has := func(op model.Op) bool {
		return slices.ContainsFunc(e.Operands, func(x *model.Expr) bool { return x.Op == op })
	}
	switch e.Op {
	case model.OpRead:
		return e.Document != i
	case model.OpUnknown:
		return !slices.Contains(e.Arguments, i)
	case model.OpDefined:
		if has(model.OpRead) {
			return true
		}
	case model.OpEqual, model.OpLess, model.OpAtMost:
		if has(model.OpRead) && has(model.OpLiteral) {
			return true
		}
	}
	return !slices.ContainsFunc(e.Operands, func(x *model.Expr) bool { return !onlyTested(x, i) })
}

// usesOf lists the expressions that name the document, or one that is computed from it.
func (v *Values) usesOf(i model.DocumentID) []use {
	var uses []use
	documents := []model.DocumentID{i}
	for k := 0; k < len(documents); k++ {
		for _, a := range v.w.Documents[documents[k]].Readers {
			Expressions(&v.w.Activities[a], func(e *model.Expr, target model.DocumentID) {
				if !slices.Contains(e.Documents(), documents[k]) {
					return
				}
				uses = append(uses, use{e, target})
				if target != NoDocument && len(documents) < maxCopies && !slices.Contains(documents, target) {
					documents = append(documents, target)
				}
			})
		}
	}
	return uses
}

// near lists the values of the type that the expressions could tell apart.
func (v *Values) near(t model.Type, uses []use) []model.Value {
	if values, finite := t.Finite(); finite {
		return values
	}
	var values []model.Value
	seen := map[model.Value]bool{}
	add := func(value model.Value) bool {
		isNew := t.Admits(value) && !seen[value]
		if isNew {
			seen[value], values = true, append(values, value)
		}
		return isNew
	}
	for _, literal := range v.literals(uses) {
		add(literal)
		if n, ok := literal.Integer(); ok {
			add(model.BigInt(new(big.Int).Add(n, big.NewInt(1))))
			add(model.BigInt(new(big.Int).Sub(n, big.NewInt(1))))
		}
	}
	for k, added := 0, 0; added < v.fresh; k++ {
		if add(model.Int(int64(k+1))) || add(model.Text(freshText(k))) {
			added++
		}
	}
	return values
}

func freshText(k int) string {
	if k == 0 {
		return "some text"
	}
	return fmt.Sprintf("other text %d", k)
}

func (v *Values) literals(uses []use) []model.Value {
	var literals []model.Value
	for _, u := range uses {
		u.expr.Walk(func(part *model.Expr) {
			if part.Op == model.OpLiteral {
				literals = append(literals, part.Value)
			}
		})
		for _, i := range append(u.expr.Documents(), u.target) {
			if i != NoDocument && v.w.Documents[i].Type.Kind == model.TypeEnum {
				listed, _ := v.w.Documents[i].Type.Finite()
				literals = append(literals, listed...)
			}
		}
	}
	return literals
}
