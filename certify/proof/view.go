package proof

import (
	"slices"

	"flowcert/model"
)

// View is an observer's local views of all activities, which together are the composed view.
// Without notes they are the paper's. They are C-preserving by construction: one test decides
// both ends of a channel, and it hides only channels between high activities.
type View struct {
	Workflow *model.Workflow
	Observer model.DomainID
	Notes    map[model.ActivityID]*Note
	live     map[model.ActivityID]*model.Activity
}

// NewView gives the views that the evidence is about.
func NewView(w *model.Workflow, d *Domain) *View {
	view := &View{Workflow: w, Observer: d.Observer, Notes: make(map[model.ActivityID]*Note, len(d.Notes))}
	for k := range d.Notes {
		view.Notes[d.Notes[k].Activity] = &d.Notes[k]
	}
	view.restate(d.Notes)
	return view
}

var noNote Note

// Note gives the activity's note, which may be the zero note. It is for reading only.
func (v *View) Note(a model.ActivityID) *Note {
	if note := v.Notes[a]; note != nil {
		return note
	}
	return &noNote
}

// High reports whether the observer cannot see the activity.
func (v *View) High(a model.ActivityID) bool { return v.Workflow.High(a, v.Observer) }

// Dead reports whether the reader is shown never to receive data from the writer.
func (v *View) Dead(writer, reader model.ActivityID) bool {
	note := v.Note(writer)
	return v.High(writer) && (note.Asleep || slices.Contains(note.Behind, reader))
}

// Hidden reports whether sending on a channel is neutral and receiving on it confidential.
func (v *View) Hidden(writer, reader model.ActivityID, i model.DocumentID) bool {
	if !v.High(writer) {
		return false
	}
	_, flipped := slices.BinarySearchFunc(v.Note(writer).Flipped, model.Channel{Peer: reader, Document: i}, model.Channel.Compare)
	return v.High(reader) && v.Workflow.Secret(i, v.Observer) != flipped || v.Dead(writer, reader)
}

// Conceals reports whether setting and showing the document in a high activity is confidential.
func (v *View) Conceals(a model.ActivityID, i model.DocumentID) bool {
	return v.Workflow.Secret(i, v.Observer) || slices.Contains(v.Note(a).Masked, i)
}

// LiveInputs lists the activity's inputs but the dead ones.
func (v *View) LiveInputs(a model.ActivityID) []model.Channel {
	inputs := v.Workflow.Activities[a].Inputs
	dead := func(c model.Channel) bool { return v.Dead(c.Peer, a) }
	if len(v.Notes) == 0 || !slices.ContainsFunc(inputs, dead) {
		return inputs
	}
	return slices.DeleteFunc(slices.Clone(inputs), dead)
}

// HiddenChannels lists the activity's hidden live inputs and hidden outputs.
func (v *View) HiddenChannels(a model.ActivityID) (inputs, outputs []model.Channel) {
	for _, c := range v.LiveInputs(a) {
		if v.Hidden(c.Peer, a, c.Document) {
			inputs = append(inputs, c)
		}
	}
	for _, c := range v.Workflow.Activities[a].Outputs {
		if v.Hidden(a, c.Peer, c.Document) {
			outputs = append(outputs, c)
		}
	}
	return inputs, outputs
}

// Classify gives the place of a case's events in the local view of a high activity.
func (v *View) Classify(a model.ActivityID, c Case) model.Visibility {
	activity := &v.Workflow.Activities[a]
	choose := func(invisible bool, place model.Visibility) model.Visibility {
		if invisible {
			return place
		}
		return model.Visible
	}
	switch c.Kind {
	case RecvData:
		return choose(v.Hidden(c.Channel.Peer, a, c.Channel.Document), model.Confidential)
	case SendAck:
		return choose(v.Hidden(c.Channel.Peer, a, c.Channel.Document), model.Neutral)
	case SendData:
		return choose(v.Hidden(a, c.Channel.Peer, c.Channel.Document), model.Neutral)
	case RecvAck:
		return choose(v.Hidden(a, c.Channel.Peer, c.Channel.Document), model.Confidential)
	case RecvTrigger, SendTrigger:
		return model.Visible
	case Branch:
		return choose(v.Lane(a, activity.Branches[c.Index].To) < 0, model.Neutral)
	case BodyStep:
		step := &activity.Steps[c.Index]
		if step.Action.HasDocument() {
			return choose(v.Conceals(a, step.Document), model.Confidential)
		}
		return choose(step.Action == model.Silent, model.Neutral)
	default:
		return model.Neutral
	}
}
