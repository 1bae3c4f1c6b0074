package format1

import (
	"strings"

	"flowcert/model"
)

func (p printer) value(v model.Value) string {
	switch v.Kind() {
	case model.TypeBool:
		return apply("Truth", truthValue(v.IsTrue()))
	case model.TypeInt:
		if magnitude, negative := strings.CutPrefix(v.String(), "-"); negative {
			return apply("Number", apply("-", magnitude))
		}
		return apply("Number", v.String())
	default:
		return apply("Text", p.texts.number(v.String()))
	}
}

func (p printer) valueOrUnset(v model.Value) string {
	if !v.IsSet() {
		return "None"
	}
	return apply("Some", p.value(v))
}

var operators = map[model.Op]string{
	model.OpDefined: "Unary Defined", model.OpNot: "Unary Negation",
	model.OpAnd: "Binary Both", model.OpOr: "Binary Either", model.OpEqual: "Binary Equal",
	model.OpLess: "Binary Below", model.OpAtMost: "Binary At_Most",
	model.OpPlus: "Binary Add", model.OpMinus: "Binary Subtract", model.OpIf: "Choice",
}

func (p printer) expr(e *model.Expr) string {
	if e == nil {
		return "always"
	}
	switch e.Op {
	case model.OpLiteral:
		return apply("Lit", p.valueOrUnset(e.Value))
	case model.OpRead:
		return apply("Read", p.doc(e.Document))
	case model.OpUnknown:
		return apply("Unknown", variable("f", p.mentioned().functions, e.Function), p.docs(e.Arguments))
	default:
		return apply(operators[e.Op], each(e.Operands, p.expr)...)
	}
}

func (p printer) step(a *model.Activity, index int) string {
	step := &a.Steps[index]
	var action string
	switch step.Action {
	case model.Silent:
		action = apply("Silent", numeral(a.Choice(index)))
	case model.Begin:
		action = "Begin"
	case model.Finish:
		action = "Finish"
	case model.Ask:
		action = apply("Ask", p.doc(step.Document))
	case model.Show:
		action = apply("Show", p.doc(step.Document))
	default: // the record admits no other
	}
	target := "None"
	if step.To != model.Done {
		target = apply("Some", numeral(step.To))
	}
	updates := list(step.Set, func(set model.Assignment) string { return tuple(p.doc(set.Document), bare(p.expr(set.Value))) })
	return apply("Step", numeral(step.From), p.expr(step.Guard), action, updates, target)
}

func indices[T any](items []T) []int {
	all := make([]int, len(items))
	for k := range all {
		all[k] = k
	}
	return all
}

// activityFields gives the fields of the record "activity".
func (p printer) activityFields(id model.ActivityID) []string {
	a := &p.w.Activities[id]
	return []string{
		"name = " + bare(p.act(id)) + ", starts = " + truthValue(a.Start) + ", awaits = " + p.acts(a.Awaits()),
		"inputs = " + p.channels(a.Inputs),
		"steps = " + column(indices(a.Steps), func(k int) string { return bare(p.step(a, k)) }),
		"branches = " + column(a.Branches, func(b model.Branch) string { return tuple(p.act(b.To), bare(p.expr(b.Guard))) }),
		"outputs = " + p.channels(a.Outputs),
		"times_out = " + truthValue(a.AckTimeout) + ", nexts = " + p.acts(a.Next) + ", rearms = " + truthValue(a.Rearms),
	}
}

var internalEvents = map[model.EventKind]string{
	model.Activate: "Activate", model.QueueData: "Queue_Data", model.AckTimeout: "Ack_Timeout",
	model.QueueTriggers: "Queue_Triggers", model.Rearm: "Rearm",
}

func (p printer) event(e model.Event) string {
	owner, direction := p.act(e.Activity), "Send"
	if e.IsReceive() {
		direction = "Recv"
	}
	switch e.Kind {
	case model.SendTrigger, model.RecvTrigger:
		return apply(direction, owner, p.act(e.Peer), "Trigger")
	case model.SendData, model.RecvData:
		return apply(direction, owner, p.act(e.Peer), apply("Data", p.doc(e.Document), p.value(e.Value)))
	case model.SendAck, model.RecvAck:
		return apply(direction, owner, p.act(e.Peer), apply("Ack", p.doc(e.Document)))
	case model.Start:
		return apply("Start", owner, p.user(e.User))
	case model.End:
		return apply("End", owner, p.user(e.User))
	case model.Setval:
		return apply("Setval", owner, p.user(e.User), p.doc(e.Document), p.value(e.Value))
	case model.Outval:
		return apply("Outval", owner, p.user(e.User), p.doc(e.Document), p.value(e.Value))
	case model.Compute:
		return apply("Tau", owner, apply("Compute", numeral(e.Choice)))
	default:
		return apply("Tau", owner, internalEvents[e.Kind])
	}
}
