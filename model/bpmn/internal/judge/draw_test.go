package judge_test

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"flowcert/model"
)

// draw writes a workflow as a diagram for Operaton, element for activity. Each element waits for a job,
// so that the paths can take turns in any order.
func draw(w *model.Workflow) string {
	var text strings.Builder
	flow := func(from, to, content string) {
		fmt.Fprintf(&text, `<sequenceFlow id="f%d_%s" sourceRef="%s" targetRef="%[2]s">%[4]s</sequenceFlow>`+"\n", text.Len(), to, from, content)
	}
	// Two branches of one gateway to a join are one flow in a workflow, so they merge first.
	entrance := func(from int, id model.ActivityID) string {
		if len(w.Activities[id].Awaits()) > 0 {
			return fmt.Sprint("from", from, "in", id)
		}
		return fmt.Sprint("a", id)
	}
	for k, a := range w.Activities {
		id := fmt.Sprint("a", k)
		switch a.Kind {
		case model.KindGateway:
			fmt.Fprintf(&text, `<exclusiveGateway id="%s" v:asyncBefore="true"/>`, id)
		case model.KindUser:
			fmt.Fprintf(&text, `<userTask id="%s" v:asyncBefore="true"/>`, id)
		default:
			fmt.Fprintf(&text, `<task id="%s" v:asyncBefore="true"><extensionElements>`, id)
			for _, set := range a.Steps[0].Set {
				fmt.Fprintf(&text, `<v:executionListener event="start" expression="${execution.setVariable('d%d', %s)}"/>`, set.Document, escape(inJUEL(set.Value)))
			}
			text.WriteString("</extensionElements></task>")
		}
		if len(a.Awaits()) > 0 {
			fmt.Fprintf(&text, `<parallelGateway id="join%d"/>`, k)
			flow(fmt.Sprint("join", k), id, "")
		}
		for _, from := range a.Awaits() {
			fmt.Fprintf(&text, `<exclusiveGateway id="%s"/>`, entrance(int(from), model.ActivityID(k)))
			flow(entrance(int(from), model.ActivityID(k)), fmt.Sprint("join", k), "")
		}
		if a.Start {
			flow("fork", id, "")
		}
		for _, next := range a.Next {
			flow(id, entrance(k, next), "")
		}
		for n, branch := range a.Branches {
			condition := "true"
			if branch.Guard != nil {
				condition = inJUEL(branch.Guard) + " == true"
			} else if n < len(a.Branches)-1 {
				condition = "execution.getVariable('coin') == true"
			}
			flow(id, entrance(k, branch.To), `<conditionExpression xsi:type="tFormalExpression">${`+escape(condition)+"}</conditionExpression>")
		}
	}
	flow("begin", "fork", "")
	return `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:v="http://camunda.org/schema/1.0/bpmn" ` +
		`xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" targetNamespace="urn:example"><process id="Main" isExecutable="true">` +
		`<startEvent id="begin"/><parallelGateway id="fork"/>` + text.String() + "</process></definitions>"
}

func inJUEL(e *model.Expr) string {
	switch e.Op {
	case model.OpRead:
		return fmt.Sprintf("execution.getVariable('d%d')", e.Document)
	case model.OpLiteral:
		if e.Value.Kind() == model.TypeText {
			return "'" + e.Value.String() + "'"
		}
		return strings.Replace(e.Value.String(), "unset", "null", 1)
	}
	form := map[model.Op]string{
		model.OpDefined: "(A != null)",
		model.OpNot:     "(A != true)",
		model.OpAnd:     "(A == true && B == true)",
		model.OpOr:      "(A == true || B == true)",
		model.OpEqual:   "(A != null && A == B)",
		model.OpLess:    "(A != null && B != null && A < B)",
		model.OpAtMost:  "(A != null && B != null && A <= B)",
		model.OpPlus:    "(A == null || B == null ? null : A + B)",
		model.OpMinus:   "(A == null || B == null ? null : A - B)",
		model.OpIf:      "(A == true ? B : C)",
	}[e.Op]
	var operands []string
	for k, operand := range e.Operands {
		operands = append(operands, string(rune('A'+k)), inJUEL(operand))
	}
	return strings.NewReplacer(operands...).Replace(form)
}

// settle gives each unknown function a meaning that both engines can compute.
func settle(w *model.Workflow, chance *rand.Rand) {
	for k := range w.Activities {
		for _, step := range w.Activities[k].Steps {
			for _, set := range step.Set {
				if set.Value.Op == model.OpUnknown {
					*set.Value = *model.Literal(someValue(w, set.Document, chance))
				}
			}
		}
		w.Activities[k].WalkExpressions(func(e *model.Expr) {
			switch {
			case e.Op != model.OpUnknown:
			case len(e.Arguments) == 0:
				*e = *model.Literal(model.Bool(e.Function%2 == 0))
			default:
				*e = *model.Apply(model.OpDefined, model.Read(e.Arguments[0]))
			}
		})
	}
}

func someValue(w *model.Workflow, i model.DocumentID, chance *rand.Rand) model.Value {
	if values, ok := w.Documents[i].Type.Finite(); ok {
		return values[chance.IntN(len(values))]
	}
	if w.Documents[i].Type.Kind == model.TypeInt {
		return model.Int(chance.Int64N(10) - 1)
	}
	return model.Text(fmt.Sprint("text", chance.IntN(2)))
}
