package model

import "slices"

// Candidates lists the events that the activity might do of its own accord, which is all but
// receiving; [Semantics.Step] decides which it can. What is typed or fetched is one of
// values(document).
func (w *Workflow) Candidates(id ActivityID, s State, values func(DocumentID) []Value) []Event {
	a := &w.Activities[id]
	var events []Event
	add := func(e Event) {
		e.Activity = id
		events = append(events, e)
	}
	switch s.Phase {
	case Waiting:
		for _, c := range s.AckQueue {
			add(Event{Kind: SendAck, Peer: c.Peer, Document: c.Document})
		}
		add(Event{Kind: Activate})
	case Running:
		w.bodyCandidates(a, s, values, func(e Event) {
			if e.Activity = id; !slices.Contains(events, e) {
				add(e)
			}
		})
	case Finished:
		add(Event{Kind: QueueData})
	case Sending:
		for _, c := range s.DataQueue {
			add(Event{Kind: SendData, Peer: c.Peer, Document: c.Document, Value: a.Recall(s)(c.Document)})
		}
		add(Event{Kind: AckTimeout})
		add(Event{Kind: QueueTriggers})
	case Triggering:
		for _, b := range s.TriggerQueue {
			add(Event{Kind: SendTrigger, Peer: b})
		}
		add(Event{Kind: Rearm})
	}
	return events
}

func (w *Workflow) bodyCandidates(a *Activity, s State, values func(DocumentID) []Value, add func(Event)) {
	for _, branch := range a.Branches {
		add(Event{Kind: SendTrigger, Peer: branch.To})
	}
	choice := 0
	for _, step := range a.Steps {
		if step.From != s.Location {
			continue
		}
		switch step.Action {
		case Silent:
			add(Event{Kind: Compute, Choice: choice})
			choice++
		case Begin:
			for u := range w.Users {
				add(Event{Kind: Start, User: UserID(u)})
			}
		case Finish:
			add(Event{Kind: End, User: s.User})
		case Ask:
			for _, v := range values(step.Document) {
				add(Event{Kind: Setval, User: s.User, Document: step.Document, Value: v})
			}
		case Fetch:
			for _, v := range values(step.Document) {
				add(Event{Kind: Fetched, Document: step.Document, Value: v})
			}
		case Show:
			add(Event{Kind: Outval, User: s.User, Document: step.Document, Value: a.Recall(s)(step.Document)})
		}
	}
}
