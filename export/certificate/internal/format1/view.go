package format1

import (
	"fmt"
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// view says which rows the table of a high activity has, for one observer.
type view struct {
	w        *model.Workflow
	observer model.DomainID
	notes    map[model.ActivityID]proof.Note
}

func newView(w *model.Workflow, d *proof.Domain) *view {
	v := &view{w, d.Observer, map[model.ActivityID]proof.Note{}}
	for _, n := range d.Notes {
		v.notes[n.Activity] = n
	}
	return v
}

func hasRegions(d *proof.Domain) bool {
	return slices.ContainsFunc(d.Notes, func(n proof.Note) bool {
		return n.Role != proof.Tracked || n.Exit != nil || n.Asleep || len(n.Behind)+len(n.Unset) > 0
	})
}

func (v *view) dead(writer, reader model.ActivityID) bool {
	n := v.notes[writer]
	return v.w.High(writer, v.observer) && (n.Asleep || slices.Contains(n.Behind, reader))
}

func (v *view) hidden(writer, reader model.ActivityID, i model.DocumentID) bool {
	_, flipped := slices.BinarySearchFunc(v.notes[writer].Flipped, model.Channel{Peer: reader, Document: i}, model.Channel.Compare)
	return v.w.High(writer, v.observer) && v.w.High(reader, v.observer) && v.w.Secret(i, v.observer) != flipped || v.dead(writer, reader)
}

func (v *view) confidential(a model.ActivityID, c proof.Case) bool {
	switch c.Kind {
	case proof.RecvData:
		return v.hidden(c.Channel.Peer, a, c.Channel.Document)
	case proof.RecvAck:
		return v.hidden(a, c.Channel.Peer, c.Channel.Document)
	case proof.BodyStep:
		s := &v.w.Activities[a].Steps[c.Index]
		return (s.Action == model.Ask || s.Action == model.Show) &&
			(v.w.Secret(s.Document, v.observer) || slices.Contains(v.notes[a].Masked, s.Document))
	default:
		return false
	}
}

func (v *view) cases(id model.ActivityID) []proof.Case {
	var all []proof.Case
	channels := func(list []model.Channel, kinds ...proof.CaseKind) {
		for _, kind := range kinds {
			for _, c := range list {
				all = append(all, proof.Case{Kind: kind, Channel: c})
			}
		}
	}
	times := func(count int, kind proof.CaseKind) {
		for k := range count {
			all = append(all, proof.Case{Kind: kind, Index: k})
		}
	}
	when := func(present bool, kind proof.CaseKind) {
		if present {
			times(1, kind)
		}
	}
	a := &v.w.Activities[id]
	live := slices.DeleteFunc(slices.Clone(a.Inputs), func(c model.Channel) bool { return v.dead(c.Peer, id) })
	channels(live, proof.RecvData, proof.SendAck)
	times(1, proof.RecvTrigger)
	times(1, proof.Activate)
	times(len(a.Steps), proof.BodyStep)
	times(len(a.Branches), proof.Branch)
	when(len(a.Steps) > 0, proof.QueueData)
	channels(a.Outputs, proof.SendData, proof.RecvAck)
	when(len(a.Steps) > 0 && a.AckTimeout, proof.AckTimeout)
	when(len(a.Steps) > 0, proof.QueueTriggers)
	when(len(a.Next) > 0, proof.SendTrigger)
	when(a.Rearms, proof.Rearm)
	return all
}

var (
	caseLabels = map[proof.CaseKind]string{
		proof.RecvData: "Recv(%s, Data(%s, v))", proof.SendAck: "Send(%s, AckData(%s))",
		proof.SendData: "Send(%s, Data(%s, v))", proof.RecvAck: "Recv(%s, AckData(%s))",
		proof.RecvTrigger: "Recv(b, Trigger)", proof.Activate: "τ Active", proof.QueueData: "τ SendData",
		proof.AckTimeout: "τ AckTimeout", proof.QueueTriggers: "τ SendTriggers",
		proof.SendTrigger: "Send(b, Trigger)", proof.Rearm: "τ Rearm",
	}
	actionLabels = map[model.Action]string{
		model.Silent: "τ Compute", model.Begin: "Start(u)", model.Finish: "End(u)",
		model.Ask: "Setval(u, %s, v)", model.Show: "Outval(u, %s, v)",
	}
)

func caseLabel(w *model.Workflow, a *model.Activity, c proof.Case) string {
	switch c.Kind {
	case proof.RecvData, proof.SendAck, proof.SendData, proof.RecvAck:
		return fmt.Sprintf(caseLabels[c.Kind], w.Activities[c.Channel.Peer].ID, w.Documents[c.Channel.Document].Name)
	case proof.Branch:
		return "Send(" + w.Activities[a.Branches[c.Index].To].ID + ", Trigger)"
	case proof.BodyStep:
	default:
		return caseLabels[c.Kind]
	}
	s := &a.Steps[c.Index]
	label := actionLabels[s.Action]
	if s.Action == model.Ask || s.Action == model.Show {
		label = fmt.Sprintf(label, w.Documents[s.Document].Name)
	}
	switch {
	case a.Kind != model.KindCustom || s.Action == model.Begin || s.Action == model.Finish:
		return label
	case s.To == model.Done:
		return label + " at " + a.Locations[s.From]
	}
	return label + " from " + a.Locations[s.From] + " to " + a.Locations[s.To]
}
