package proof

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"flowcert/model"
)

// CaseKind is a kind of transition, in the order in which an activity meets them.
type CaseKind uint8

// The kinds of case.
const (
	RecvData CaseKind = iota
	SendAck
	RecvTrigger
	Activate
	BodyStep
	Branch
	QueueData
	SendData
	RecvAck
	AckTimeout
	QueueTriggers
	SendTrigger
	Rearm
)

var caseKindNames = []string{
	"recv_data", "send_ack", "recv_trigger", "activate", "step", "branch", "queue_data",
	"send_data", "recv_ack", "ack_timeout", "queue_triggers", "send_trigger", "rearm",
}

// MarshalText gives the kind's name in a certificate.
func (k CaseKind) MarshalText() ([]byte, error) {
	if int(k) >= len(caseKindNames) {
		return nil, fmt.Errorf("unknown kind of case %d", k)
	}
	return []byte(caseKindNames[k]), nil
}

// UnmarshalText reads what MarshalText writes.
func (k *CaseKind) UnmarshalText(text []byte) error {
	for kind := RecvData; kind <= Rearm; kind++ {
		if caseKindNames[kind] == string(text) {
			*k = kind
			return nil
		}
	}
	return fmt.Errorf("unknown kind of case %.40q", text)
}

// Case is one transition of an activity.
type Case struct {
	Kind CaseKind `json:"kind"`
	// Channel is set for data and acknowledgements.
	Channel model.Channel `json:"channel,omitzero"`
	// Index is the step's or branch's place in the activity.
	Index int `json:"index,omitempty"`
}

// Compare orders cases as [View.Cases] lists them.
func (c Case) Compare(other Case) int {
	return cmp.Or(cmp.Compare(c.Kind, other.Kind), cmp.Compare(c.Channel.Compare(other.Channel), 0),
		cmp.Compare(c.Index, other.Index))
}

// Cases yields every transition of the activity. Inputs that never arrive and shut branches have none.
func (v *View) Cases(id model.ActivityID) iter.Seq[Case] {
	return func(yield func(Case) bool) {
		a, inputs := &v.Workflow.Activities[id], v.LiveInputs(id)
		channels := func(kind CaseKind, list []model.Channel) bool {
			return !slices.ContainsFunc(list, func(c model.Channel) bool { return !yield(Case{Kind: kind, Channel: c}) })
		}
		times := func(kind CaseKind, count int) bool {
			for k := range count {
				if (kind != Branch || v.shut(id, a.Branches[k].To) == nil) && !yield(Case{Kind: kind, Index: k}) {
					return false
				}
			}
			return true
		}
		when := func(kind CaseKind, present bool) bool { return !present || yield(Case{Kind: kind}) }
		hasBody := len(a.Steps) > 0
		_ = channels(RecvData, inputs) && channels(SendAck, inputs) && when(RecvTrigger, true) && when(Activate, true) &&
			times(BodyStep, len(a.Steps)) && times(Branch, len(a.Branches)) && when(QueueData, hasBody) &&
			channels(SendData, a.Outputs) && channels(RecvAck, a.Outputs) && when(AckTimeout, hasBody && (a.AckTimeout || v.Note(id).Acked)) &&
			when(QueueTriggers, hasBody) && when(SendTrigger, len(a.Next) > 0) && when(Rearm, a.Rearms)
	}
}

// Label writes a case in the paper's notation, with the user's names.
func (c Case) Label(w *model.Workflow, id model.ActivityID) string {
	a := &w.Activities[id]
	message := func(format string) string {
		return fmt.Sprintf(format, w.Activities[c.Channel.Peer].ID, w.Documents[c.Channel.Document].Name)
	}
	switch c.Kind {
	case RecvData:
		return message("Recv(%s, Data(%s, v))")
	case SendAck:
		return message("Send(%s, AckData(%s))")
	case SendData:
		return message("Send(%s, Data(%s, v))")
	case RecvAck:
		return message("Recv(%s, AckData(%s))")
	case BodyStep:
		return stepLabel(w, a, &a.Steps[c.Index])
	case Branch:
		return fmt.Sprintf("Send(%s, Trigger)", w.Activities[a.Branches[c.Index].To].ID)
	default:
		return fixedLabels[c.Kind]
	}
}

var fixedLabels = [...]string{
	RecvTrigger: "Recv(b, Trigger)", Activate: "τ Active", QueueData: "τ SendData", AckTimeout: "τ AckTimeout",
	QueueTriggers: "τ SendTriggers", SendTrigger: "Send(b, Trigger)", Rearm: "τ Rearm",
}

func stepLabel(w *model.Workflow, a *model.Activity, step *model.Step) string {
	label := "τ Compute"
	switch step.Action {
	case model.Begin:
		return "Start(u)"
	case model.Finish:
		return "End(u)"
	case model.Ask:
		label = fmt.Sprintf("Setval(u, %s, v)", w.Documents[step.Document].Name)
	case model.Fetch:
		label = fmt.Sprintf("Fetched(%s, v)", w.Documents[step.Document].Name)
	case model.Show:
		label = fmt.Sprintf("Outval(u, %s, v)", w.Documents[step.Document].Name)
	case model.Silent:
	}
	switch {
	case a.Kind != model.KindCustom:
		return label
	case step.To == model.Done:
		return label + " at " + a.Locations[step.From]
	}
	return fmt.Sprintf("%s from %s to %s", label, a.Locations[step.From], a.Locations[step.To])
}
