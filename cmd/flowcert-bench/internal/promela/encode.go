// Package promela checks a two-copy encoding of a workflow with the model checker SPIN.
//
// The copies run in step. They get the same visible inputs and any secret ones, and must agree on
// every branch and on all that a visible activity reads. The encoding favours SPIN: an activity is
// one atomic step on shared documents, there are no users or messages, and a text has two values.
package promela

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"flowcert/model"
)

type encoder struct {
	*model.Workflow
	observer model.DomainID
	out      strings.Builder
	codes    map[model.Value]int // 0 is the unset value
	err      error
}

// Encode writes the Promela model for one observer. It knows user activities and gateways.
func Encode(w *model.Workflow, observer model.DomainID) (string, error) {
	e := &encoder{Workflow: w, observer: observer, codes: map[model.Value]int{model.Bool(true): 1}}
	for i := range w.Documents {
		e.printf("byte left%[1]d, right%[1]d;\n", i)
	}
	for id := range w.Activities {
		initial := 0
		if a := &w.Activities[id]; a.Start {
			initial = max(1, len(a.Awaits()))
		}
		e.printf("byte triggers%d = %d;\n", id, initial)
	}
	e.printf("active proctype workflow() {\nend: do\n")
	for id := range w.Activities {
		e.activity(id)
	}
	e.printf("od\n}\n")
	if len(e.codes) > 255 {
		return "", errors.New("the values do not fit a byte")
	}
	return e.out.String(), e.err
}

func (e *encoder) printf(format string, args ...any) { fmt.Fprintf(&e.out, format, args...) }

func (e *encoder) activity(id int) {
	a := &e.Activities[id]
	if len(a.Awaits()) > 255 {
		e.err = errors.New("the triggers of a join do not fit a byte")
	}
	e.printf(":: atomic { triggers%[1]d >= %d -> triggers%[1]d = 0;\n", id, max(1, len(a.Awaits())))
	switch a.Kind {
	case model.KindUser:
		e.user(a)
	case model.KindGateway:
		e.gateway(a)
	default:
		e.err = fmt.Errorf("the encoding has no activities of kind %s", a.Kind)
	}
	e.printf("  }\n")
}

func (e *encoder) user(a *model.Activity) {
	visible := e.Flows(a.Domain, e.observer)
	for _, i := range a.Reads {
		if visible {
			e.printf("  assert(left%[1]d == right%[1]d);\n", i)
		}
	}
	for _, i := range a.Writes {
		if !visible && e.Secret(i, e.observer) {
			e.input(i, "left")
			e.input(i, "right")
		} else {
			e.input(i, "left", "right")
		}
	}
	for _, next := range a.Next {
		e.printf("  %s;\n", e.trigger(next))
	}
}

// input lets a user type one value into the copies, or none.
func (e *encoder) input(i model.DocumentID, copies ...string) {
	values, finite := e.Documents[i].Type.Finite()
	if !finite {
		values = []model.Value{model.Text("one"), model.Text("another")}
	}
	e.printf("  if :: skip")
	for _, value := range values {
		e.printf(" ::")
		for _, side := range copies {
			e.printf(" %s%d = %d;", side, i, e.code(value))
		}
	}
	e.printf(" fi;\n")
}

func (e *encoder) gateway(a *model.Activity) {
	for _, branch := range a.Branches {
		e.printf("  assert(%s == %s);\n", e.condition(branch.Guard, "left"), e.condition(branch.Guard, "right"))
	}
	e.printf("  if")
	for _, branch := range a.Branches {
		e.printf(" :: %s -> %s", e.condition(branch.Guard, "left"), e.trigger(branch.To))
	}
	e.printf(" :: else fi;\n")
}

func (e *encoder) trigger(id model.ActivityID) string {
	if e.Activities[id].JoinAll {
		return fmt.Sprintf("triggers%d++", id)
	}
	return fmt.Sprintf("triggers%d = 1", id)
}

func (e *encoder) code(v model.Value) int {
	if e.codes[v] == 0 {
		e.codes[v] = len(e.codes) + 1
	}
	return e.codes[v]
}

func (e *encoder) condition(guard *model.Expr, side string) string {
	if guard == nil {
		return "true"
	}
	switch operands := guard.Operands; guard.Op {
	case model.OpNot:
		return "(!" + e.condition(operands[0], side) + ")"
	case model.OpAnd:
		return "(" + e.condition(operands[0], side) + " && " + e.condition(operands[1], side) + ")"
	case model.OpOr:
		return "(" + e.condition(operands[0], side) + " || " + e.condition(operands[1], side) + ")"
	case model.OpEqual:
		return fmt.Sprintf("(%[1]s != 0 && %[1]s == %s)", e.value(operands[0], side), e.value(operands[1], side))
	default:
		return fmt.Sprintf("(%s == %d)", e.value(guard, side), e.code(model.Bool(true)))
	}
}

func (e *encoder) value(operand *model.Expr, side string) string {
	if operand.Op == model.OpLiteral {
		return strconv.Itoa(e.code(operand.Value))
	}
	if operand.Op == model.OpRead {
		if _, finite := e.Documents[operand.Document].Type.Finite(); finite {
			return fmt.Sprintf("%s%d", side, operand.Document)
		}
	}
	e.err = fmt.Errorf("the encoding cannot express %q", e.Format(operand))
	return "0"
}
