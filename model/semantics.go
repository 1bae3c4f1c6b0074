package model

import "slices"

// Semantics runs a workflow's activities under one meaning of its unknown functions.
type Semantics struct {
	*Workflow
	Meaning Meaning
}

// Step gives the state of the event's activity after the event, or reports false if it refuses the
// event. The state then means nothing.
func (m Semantics) Step(s State, e Event) (State, bool) {
	switch a := &m.Activities[e.Activity]; s.Phase {
	case Waiting:
		return m.waitingStep(a, s, e)
	case Running:
		next, _, ok := m.bodyStep(a, s, e)
		return next, ok
	default:
		return closingStep(a, s, e)
	}
}

// waitingStep and closingStep are the paper's generic transitions, before and after the body.
func (m Semantics) waitingStep(a *Activity, s State, e Event) (State, bool) {
	switch channel := (Channel{e.Peer, e.Document}); e.Kind {
	case RecvData:
		if !hasChannel(a.Inputs, channel) || hasChannel(s.AckQueue, channel) ||
			!m.Documents[e.Document].Type.Admits(e.Value) {
			return s, false
		}
		s.AckQueue = withChannel(s.AckQueue, channel, a.Inputs)
		return a.store(s, e.Document, e.Value), true
	case SendAck:
		return settle(s, channel)
	case RecvTrigger:
		s.Triggered, s.Awaited = true, without(s.Awaited, e.Peer)
		return s, true
	case Activate:
		s.Phase = Running
		return s, s.Triggered && len(s.Awaited) == 0 && len(s.AckQueue) == 0
	default:
		return s, false
	}
}

func closingStep(a *Activity, s State, e Event) (State, bool) {
	channel := Channel{e.Peer, e.Document}
	before := s
	switch {
	case s.Phase == Finished && e.Kind == QueueData:
		memory := a.Recall(before)
		s.Phase = Sending
		s.DataQueue = slices.DeleteFunc(slices.Clone(a.Outputs), func(c Channel) bool {
			return !memory(c.Document).IsSet()
		})
		return s, true
	case s.Phase == Sending && e.Kind == SendData:
		if !hasChannel(s.DataQueue, channel) || a.Recall(before)(e.Document) != e.Value {
			return s, false
		}
		s.DataQueue, s.AckQueue = without(s.DataQueue, channel), withChannel(s.AckQueue, channel, a.Outputs)
		return s, true
	case s.Phase == Sending && e.Kind == RecvAck:
		return settle(s, channel)
	case s.Phase == Sending && e.Kind == AckTimeout:
		s.AckQueue = nil
		return s, a.AckTimeout
	case s.Phase == Sending && e.Kind == QueueTriggers:
		s.Phase, s.TriggerQueue = Triggering, slices.Sorted(slices.Values(a.Next))
		return s, len(s.DataQueue) == 0 && len(s.AckQueue) == 0
	case s.Phase == Triggering && e.Kind == SendTrigger:
		s.TriggerQueue = without(s.TriggerQueue, e.Peer)
		return s, len(s.TriggerQueue) < len(before.TriggerQueue)
	case s.Phase == Triggering && e.Kind == Rearm:
		s.Phase, s.Triggered, s.Awaited, s.User = Waiting, false, a.Awaits(), NoUser
		return s, a.Rearms && len(s.TriggerQueue) == 0
	}
	return s, false
}

// settle takes an acknowledgement from the queue, if it is there.
func settle(s State, c Channel) (State, bool) {
	due := hasChannel(s.AckQueue, c)
	s.AckQueue = without(s.AckQueue, c)
	return s, due
}

// bodyStep also gives the step that was taken, which is nil for a branch.
func (m Semantics) bodyStep(a *Activity, s State, e Event) (State, *Step, bool) {
	memory := a.Recall(s)
	if e.Kind == SendTrigger {
		for _, branch := range a.Branches {
			if branch.To == e.Peer && branch.Guard.Holds(memory, m.Meaning) {
				s.Phase, s.Location = Triggering, 0
				return s, nil, true
			}
		}
		return s, nil, false
	}
	silentSteps := 0
	for k := range a.Steps {
		step := &a.Steps[k]
		if step.From != s.Location {
			continue
		}
		if step.Action == Silent {
			if silentSteps++; e.Choice != silentSteps-1 {
				continue
			}
		}
		if next, ok := m.perform(a, step, s, e); ok && step.Guard.Holds(memory, m.Meaning) {
			return m.complete(a, step, next), step, true
		}
	}
	return s, nil, false
}

// perform does the step's action, if that is what the event is.
func (m Semantics) perform(a *Activity, step *Step, s State, e Event) (State, bool) {
	own := s.User != NoUser && s.User == e.User
	onDocument := own && step.Document == e.Document
	switch {
	case step.Action == Silent && e.Kind == Compute:
		return s, true
	case step.Action == Begin && e.Kind == Start:
		s.User = e.User
		return s, m.MayTake(e.User, e.Activity)
	case step.Action == Finish && e.Kind == End:
		return s, own
	case step.Action == Ask && e.Kind == Setval && onDocument,
		step.Action == Fetch && e.Kind == Fetched && step.Document == e.Document:
		return a.store(s, e.Document, e.Value), m.Documents[e.Document].Type.Admits(e.Value)
	case step.Action == Show && e.Kind == Outval && onDocument:
		return s, e.Value.IsSet() && a.Recall(s)(e.Document) == e.Value
	}
	return s, false
}

// complete applies the step's assignments and moves to its target.
func (m Semantics) complete(a *Activity, step *Step, s State) State {
	for _, set := range step.Set {
		value := set.Value.Eval(a.Recall(s), m.Meaning)
		if !m.Documents[set.Document].Type.Admits(value) {
			value = Value{}
		}
		s = a.store(s, set.Document, value)
	}
	if s.Location = step.To; step.To == Done {
		s.Phase, s.Location = Finished, 0
	}
	return s
}
