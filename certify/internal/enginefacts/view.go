package enginefacts

import (
	"slices"

	"flowcert/model"
)

// View says which documents can bear on what one observer sees. Visible activities act alike in the
// two runs that BSD and BSIA compare, so a document that only they write needs no watching.
type View struct {
	*Order
	Observer model.DomainID
	// LastUse has, for each document, the highest rank at which its value matters, or Never.
	LastUse []int
	// LastSecret is the highest rank at which a confidential event can change the state.
	LastSecret int

	exposed, bears []bool
	inspects       map[model.ActivityID][]model.DocumentID
}

// View works out what matters to the observer.
func (o *Order) View(observer model.DomainID) *View {
	n := len(o.Documents)
	v := &View{
		Order: o, Observer: observer, LastUse: slices.Repeat([]int{Never}, n), LastSecret: Never,
		exposed: make([]bool, n), bears: make([]bool, len(o.Activities)), inspects: map[model.ActivityID][]model.DocumentID{},
	}
	for i := range model.DocumentID(n) {
		written := slices.ContainsFunc(o.Documents[i].Writers, v.Hidden)
		for _, reader := range o.Documents[i].Readers {
			if written && !v.Hidden(reader) {
				v.exposed[i] = true
				v.use(i, reader)
			}
		}
	}
	for id := range model.ActivityID(len(o.Activities)) {
		if !v.Hidden(id) {
			v.bear(id)
		}
	}
	for id := range model.ActivityID(len(o.Activities)) {
		if v.bears[id] && slices.ContainsFunc(o.Activities[id].Steps, func(step model.Step) bool { return v.Confides(id, &step) && !v.Idle(&step) }) {
			v.LastSecret = max(v.LastSecret, o.Rank[id])
		}
	}
	return v
}

// bear notes that it matters whether the activity runs, and so whether those run that it waits for.
func (v *View) bear(id model.ActivityID) {
	if v.bears[id] {
		return
	}
	v.bears[id] = true
	v.inspect(id, steering(&v.Activities[id]))
	for _, before := range v.Activities[id].Predecessors {
		v.bear(before)
	}
	for _, rivals := range v.Rivals[id] {
		for _, rival := range rivals.Activities {
			v.bear(rival)
		}
	}
}

// steering lists the documents that decide which steps and branches the activity can take.
func steering(a *model.Activity) []model.DocumentID {
	var documents []model.DocumentID
	for _, branch := range a.Branches {
		documents = append(documents, branch.Guard.Documents()...)
	}
	for k := range a.Steps {
		step := &a.Steps[k]
		if documents = append(documents, step.Guard.Documents()...); step.Action == model.Show && !stays(step) {
			documents = append(documents, step.Document)
		}
	}
	return documents
}

func (v *View) inspect(a model.ActivityID, documents []model.DocumentID) {
	for _, i := range documents {
		if k, found := slices.BinarySearch(v.inspects[a], i); !found {
			v.inspects[a] = slices.Insert(v.inspects[a], k, i)
			v.use(i, a)
		}
	}
}

// use notes that the document matters at the activity, and so does all that it is computed from.
func (v *View) use(i model.DocumentID, at model.ActivityID) {
	known := v.Relevant(i)
	if v.LastUse[i] = max(v.LastUse[i], v.Rank[at]); known || !v.Relevant(i) {
		return
	}
	for _, writer := range v.Documents[i].Writers {
		v.bear(writer)
		for _, step := range v.Activities[writer].Steps {
			for _, set := range step.Set {
				if set.Document == i {
					v.inspect(writer, set.Value.Documents())
				}
			}
		}
	}
}

// Hidden reports whether the observer cannot see the activity.
func (v *View) Hidden(a model.ActivityID) bool { return v.High(a, v.Observer) }

// Bears reports whether anything that the activity does can change what the observer sees.
func (v *View) Bears(a model.ActivityID) bool { return v.bears[a] }

// Relevant reports whether the document's value matters anywhere.
func (v *View) Relevant(i model.DocumentID) bool { return v.LastUse[i] != Never }

// Exposed reports whether a hidden activity writes the document and a visible one reads it.
func (v *View) Exposed(i model.DocumentID) bool { return v.exposed[i] }

// Inspects lists the documents on which the activity's course and its relevant results depend.
func (v *View) Inspects(a model.ActivityID) []model.DocumentID { return v.inspects[a] }

// Confides reports whether the step's event is confidential.
func (v *View) Confides(a model.ActivityID, step *model.Step) bool {
	return step.Action.HasDocument() && v.Hidden(a) && v.Secret(step.Document, v.Observer)
}

// Idle reports whether taking the step changes nothing that matters.
func (v *View) Idle(step *model.Step) bool {
	return stays(step) && step.Action != model.Begin && (!step.Action.Enters() || !v.Relevant(step.Document))
}

// Optional reports whether the step only enters a document, which can then be done or left undone
// at will, as in a user's task.
func Optional(step *model.Step) bool { return stays(step) && step.Action.Enters() && step.Guard == nil }

func stays(step *model.Step) bool { return step.From == step.To && len(step.Set) == 0 }

// EventOf gives the event of the activity's kth step. The value is used where the step has one.
func (o *Order) EventOf(id model.ActivityID, k int, user model.UserID, value model.Value) model.Event {
	a := &o.Activities[id]
	step := &a.Steps[k]
	e := model.Event{Kind: eventKinds[step.Action], Activity: id}
	if step.Action == model.Silent {
		e.Choice = a.Choice(k)
	} else if step.Action != model.Fetch {
		e.User = user
	}
	if step.Action.HasDocument() {
		e.Document, e.Value = step.Document, value
	}
	return e
}

var eventKinds = map[model.Action]model.EventKind{
	model.Silent: model.Compute, model.Begin: model.Start, model.Finish: model.End,
	model.Ask: model.Setval, model.Show: model.Outval, model.Fetch: model.Fetched,
}
