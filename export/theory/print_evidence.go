package theory

import (
	"flowcert/certify/proof"
	"flowcert/model"
)

// relationFields gives the fields of the record "relation".
func (p printer) relationFields(r *proof.Relation) []string {
	running := list(r.Running, func(l proof.Loose) string { return tuple(numeral(l.Location), p.docs(l.Documents)) })
	detours := list(r.Detours, func(d proof.Detour) string {
		return tuple(numeral(d.Location), numeral(d.Anchor), bare(p.descent(d.Descent)))
	})
	return []string{
		"loose_waiting = " + p.docs(r.Waiting), "loose_running = " + running, "loose_leaving = " + p.docs(r.Leaving),
		"loose_inputs = " + p.channels(r.Inputs), "loose_outputs = " + p.channels(r.Outputs), "detours = " + detours,
	}
}

func (p printer) descent(d proof.Descent) string {
	return apply("Descent", numeral(d.Rank), list(d.Splits, p.expr))
}

var caseNames = [...]string{
	proof.RecvData: "On_Recv_Data", proof.SendAck: "On_Send_Ack", proof.RecvTrigger: "On_Recv_Trigger",
	proof.Activate: "On_Activate", proof.BodyStep: "On_Step", proof.Branch: "On_Branch",
	proof.QueueData: "On_Queue_Data", proof.SendData: "On_Send_Data", proof.RecvAck: "On_Recv_Ack",
	proof.AckTimeout: "On_Ack_Timeout", proof.QueueTriggers: "On_Queue_Triggers",
	proof.SendTrigger: "On_Send_Trigger", proof.Rearm: "On_Rearm",
}

func (p printer) oscCase(a *model.Activity, c proof.Case) string {
	name := caseNames[c.Kind]
	switch c.Kind {
	case proof.RecvData, proof.SendAck, proof.SendData, proof.RecvAck:
		return apply(name, p.channel(c.Channel))
	case proof.BodyStep:
		return apply(name, p.step(a, c.Index))
	case proof.Branch:
		return apply(name, p.act(a.Branches[c.Index].To))
	default:
		return name
	}
}

var moveNames = map[proof.Move]string{
	proof.Same: "Same", proof.Reroute: "Reroute", proof.SendAcks: "Send_Acks",
	proof.SendQueued: "Send_Queued", proof.TimeOut: "Time_Out", proof.Converge: "Converge",
}

func (p printer) row(a *model.Activity, w proof.Witness) string {
	moves := list(w.Moves, func(m proof.Move) string { return moveNames[m] })
	return "Row " + p.oscCase(a, w.Case) + " " + moves + " " + list(w.Splits, p.expr)
}

func (p printer) functionResult(r proof.FunctionResult) string {
	return tuple(tuple(numeral(r.Function), list(r.Arguments, p.valueOrUnset)), p.valueOrUnset(r.Result))
}
