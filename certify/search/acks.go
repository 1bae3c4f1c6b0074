package search

import (
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// hideable reports whether hiding one of the activity's outputs costs it no witness.
func (s *adapter) hideable(writer model.ActivityID) bool {
	return s.High(writer) && s.Workflow.Activities[writer].AckTimeout
}

// judgeAcknowledgements requires that no writer whose channel stays visible can tell from the
// acknowledgements whether the activity has run.
func (s *adapter) judgeAcknowledgements(id model.ActivityID) string {
	a, note := s.Live(id), s.edit(id)
	for _, in := range a.Inputs {
		if s.hideable(in.Peer) || !a.Rearms && (note.Role == proof.Dark || s.over(in.Peer, id)) || !s.runs(in.Peer) && s.High(in.Peer) {
			continue
		}
		if a.Rearms && note.Drive == nil && len(a.Steps) == 0 {
			note.Drive = s.driveGateway(id, func(model.ActivityID) bool { return true })
		} else if a.Rearms && note.Drive == nil {
			note.Drive, _ = s.driveBody(id)
		}
		if (!a.Rearms || note.Drive == nil) && !s.High(in.Peer) {
			return s.refuse(id, "acknowledges %[1]s to %[2]s, which can then tell whether it has run; write %[1]s only before the branches",
				s.Workflow.Documents[in.Document].Name, s.name(in.Peer))
		}
	}
	return ""
}

// answers shows, if it can, that the reader is waiting or can be made to while the writer sends.
func (s *adapter) answers(reader, writer model.ActivityID) bool {
	switch {
	case !s.High(reader):
		return false
	case !s.runs(reader):
		return true
	case s.over(writer, reader):
		if !slices.Contains(s.Note(reader).Behind, writer) {
			s.establishOrder(writer, reader)
		}
		return true
	case s.once(reader):
		return s.earlier(writer, reader)
	}
	return s.Note(reader).Role != proof.Tracked && s.together(writer, reader)
}

// deafReader finds an output whose reader may not answer.
func (s *adapter) deafReader(id model.ActivityID, outputs []model.Channel) (model.Channel, bool) {
	k := slices.IndexFunc(outputs, func(out model.Channel) bool { return !s.answers(out.Peer, id) })
	if k < 0 {
		return model.Channel{}, false
	}
	return outputs[k], true
}

// dispense marks a tracked activity that has no timeout as acked, if all its hidden data is. A reader
// that re-arms must first enter a region, so that a witness may bring it back to waiting.
func (s *adapter) dispense(id model.ActivityID) {
	if s.Workflow.Activities[id].AckTimeout {
		return
	}
	_, outputs := s.HiddenChannels(id)
	for _, out := range outputs {
		if reader := out.Peer; s.High(reader) && !s.once(reader) && s.Note(reader).Role == proof.Tracked && !s.over(id, reader) && s.together(id, reader) {
			s.enclose(reader, failure{reason: NoTimeout, document: out.Document})
		}
	}
	if s.Note(id).Role == proof.Tracked {
		_, outputs = s.HiddenChannels(id)
		_, deaf := s.deafReader(id, outputs)
		s.edit(id).Acked = len(outputs) > 0 && !deaf
	}
}

// noteDebts tells the readers of an acked activity what they owe it.
func (s *adapter) noteDebts(id model.ActivityID) {
	for _, out := range s.Workflow.Activities[id].Outputs {
		if s.Note(id).Role == proof.Tracked && !s.Hidden(id, out.Peer, out.Document) {
			continue
		}
		reader := s.edit(out.Peer)
		reader.Owes = append(reader.Owes, model.Channel{Peer: id, Document: out.Document})
	}
}
