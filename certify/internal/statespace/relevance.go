package statespace

import (
	"slices"

	"flowcert/certify/internal/trialvalues"
	"flowcert/model"
)

// This file says what can be left out of a state, or done at once, without changing what the
// observer can see after any state. Visible activities act alike in the two runs that BSD and BSIA
// compare, so only their dealings with hidden activities matter. Hidden activities lose nothing by
// sending early, since a message may wait for ever.

type holding struct {
	activity model.ActivityID
	document model.DocumentID
}

func (s *Space) high(a model.ActivityID) bool { return s.w.High(a, s.Observer) }

// private reports whether a message between the two, and what they do about it, can be skipped over.
func (s *Space) private(a, peer model.ActivityID) bool {
	return s.high(a) || !s.Faithful && !s.high(peer)
}

// inspects reports whether the document's value can steer the activity.
func (s *Space) inspects(id model.ActivityID, i model.DocumentID) bool {
	steers, ok := s.steers[holding{id, i}]
	if !ok {
		a := &s.w.Activities[id]
		steers = a.Kind == model.KindCustom || s.Faithful && s.high(id) && s.w.Secret(i, s.Observer)
		trialvalues.Expressions(a, func(e *model.Expr, _ model.DocumentID) {
			steers = steers || slices.Contains(e.Documents(), i)
		})
		s.steers[holding{id, i}] = steers
	}
	return steers
}

// unused reports whether the activity can do no more with the document than show it.
func (s *Space) unused(a model.ActivityID, i model.DocumentID) bool {
	_, writes := slices.BinarySearch(s.w.Activities[a].Writes, i)
	return !writes && !s.inspects(a, i)
}

// idle reports whether typing into the document changes nothing: its value steers nobody, no writer
// must wait for an answer, and no message takes it between a hidden and a visible activity.
func (s *Space) idle(i model.DocumentID) bool {
	idle, ok := s.idles[i]
	if !ok {
		document := &s.w.Documents[i]
		matters := func(a model.ActivityID) bool { return s.inspects(a, i) || s.high(a) != s.high(document.Writers[0]) }
		waits := func(a model.ActivityID) bool { return !s.w.Activities[a].AckTimeout }
		idle = len(document.Writers) == 0 || !s.Faithful && !slices.ContainsFunc(document.Writers, waits) &&
			!slices.ContainsFunc(slices.Concat(document.Writers, document.Readers), matters)
		s.idles[i] = idle
	}
	return idle
}

// confiders lists the activities in which a confidential event can change the state. In the others,
// each such event is a user's dealing with a document that is idle, or that is only shown.
func (s *Space) confiders() []model.ActivityID {
	if s.confiding != nil {
		return s.confiding
	}
	s.confiding = []model.ActivityID{}
	for id := range model.ActivityID(len(s.w.Activities)) {
		a := &s.w.Activities[id]
		matters := func(step model.Step) bool {
			onDocument := step.Action.Enters() || step.Action == model.Show && a.Kind == model.KindCustom
			return onDocument && s.w.Secret(step.Document, s.Observer) && !s.idle(step.Document)
		}
		if s.high(id) && slices.ContainsFunc(a.Steps, matters) {
			s.confiding = append(s.confiding, id)
		}
	}
	return s.confiding
}

// needlessAck reports whether the timeout does all that the reader's answer could.
func (s *Space) needlessAck(writer, reader model.ActivityID) bool {
	return s.w.Activities[writer].AckTimeout && s.private(writer, reader)
}

// quiet reports whether the event receives data, and affects nothing but the reader's memory.
func (s *Space) quiet(e model.Event) bool {
	return e.Kind == model.RecvData && s.private(e.Activity, e.Peer) && s.needlessAck(e.Peer, e.Activity)
}

// junk reports whether it makes no difference if the message is delivered.
func (s *Space) junk(receive model.Event) bool {
	return receive.Kind == model.RecvAck && s.needlessAck(receive.Activity, receive.Peer) ||
		s.quiet(receive) && s.unused(receive.Activity, receive.Document)
}

// deferrable reports whether the receipt can wait until its reader is about to start. On a reliable
// platform it might then overwrite a value that could not wait.
func (s *Space) deferrable(e model.Event) bool {
	rival := func(c model.Channel) bool {
		return c.Document == e.Document && !s.quiet(model.Event{Kind: model.RecvData, Activity: e.Activity, Peer: c.Peer})
	}
	return s.quiet(e) && (!s.Reliable || !slices.ContainsFunc(s.w.Activities[e.Activity].Inputs, rival))
}

// quietlyTriggered reports whether the observer learns nothing from the activity's triggers.
func (s *Space) quietlyTriggered(a model.ActivityID) bool {
	return s.high(a) || !s.Faithful && !slices.ContainsFunc(s.w.Activities[a].Predecessors, s.high)
}

// urgent reports whether an event that the activity can do of its own accord rules nothing out, so
// that it may as well happen now. Alone says that it is the activity's only move.
func (s *Space) urgent(state model.State, e model.Event, alone bool) bool {
	a := &s.w.Activities[e.Activity]
	if s.Faithful && !s.high(e.Activity) {
		return false
	}
	delivery, sends := e.Delivery()
	if sends && !s.private(e.Activity, e.Peer) && !s.junk(delivery) {
		return false
	}
	switch {
	case state.Phase == model.Running:
		// A custom body may go round in circles.
		return alone && a.Kind != model.KindCustom && !s.recorded(e) && s.w.GlobalView(e, s.Observer) != model.Confidential
	case e.Kind == model.SendData:
		// On a reliable platform, data that is sent holds its reader back.
		return !s.Reliable || s.junk(delivery)
	case e.Kind == model.AckTimeout:
		return !slices.ContainsFunc(state.AckQueue, func(c model.Channel) bool { return !s.needlessAck(e.Activity, c.Peer) })
	case e.Kind == model.Activate:
		return !a.Rearms && s.quietlyTriggered(e.Activity) && !slices.ContainsFunc(a.Inputs, func(c model.Channel) bool {
			return !s.junk(model.Event{Kind: model.RecvData, Activity: e.Activity, Peer: c.Peer, Document: c.Document})
		})
	}
	return true
}

// urgentReceipt is like urgent, for a receipt that changes the activity's state.
func (s *Space) urgentReceipt(e model.Event) bool {
	return e.Kind == model.RecvTrigger && s.quietlyTriggered(e.Activity) || e.Kind == model.RecvAck && s.private(e.Activity, e.Peer)
}

// recorded reports whether the event gives a user an activity that a duty constraint names.
func (s *Space) recorded(e model.Event) bool {
	return e.Kind == model.Start && s.constrained[e.Activity]
}

// forget clears the parts of a state that can have no further effect.
func (s *Space) forget(id model.ActivityID, state model.State) model.State {
	a := &s.w.Activities[id]
	if state.Phase != model.Running {
		state.User = model.NoUser
	}
	over := state.Phase == model.Triggering && !a.Rearms
	state.Memory = slices.Clone(state.Memory)
	for k, i := range a.Documents {
		if state.Memory[k].IsSet() && (over || s.unused(id, i)) {
			state.Memory[k] = model.Value{}
		}
	}
	return state
}
