package model

import "slices"

// Semantics runs a workflow's activities under one meaning of its unknown functions.
type Semantics struct {
	*Workflow
	Meaning Meaning
}

// Step lists the states that the event's activity can be in after the event: one, or none if it
// refuses the event.
func (m Semantics) Step(s State, e Event) []State {
	a := &m.Activities[e.Activity]
	if s.Phase == Running {
		return m.bodyStep(a, s, e)
	}
	if next, ok := m.protocolStep(a, s, e); ok {
		return []State{next}
	}
	return nil
}

// protocolStep is the part that all activities share: the paper's generic transition relation.
func (m Semantics) protocolStep(a *Activity, s State, e Event) (State, bool) {
	channel := Channel{e.Peer, e.Document}
	before := s
	switch {
	case s.Phase == Waiting && e.Kind == RecvData:
		if !hasChannel(a.Inputs, channel) || hasChannel(s.AckQueue, channel) ||
			!m.Documents[e.Document].Type.Admits(e.Value) {
			return s, false
		}
		s.AckQueue = withChannel(s.AckQueue, channel)
		return a.store(s, e.Document, e.Value), true
	case s.Phase == Waiting && e.Kind == SendAck, s.Phase == Sending && e.Kind == RecvAck:
		s.AckQueue = without(s.AckQueue, channel)
		return s, hasChannel(before.AckQueue, channel)
	case s.Phase == Waiting && e.Kind == RecvTrigger:
		s.Triggered, s.Awaited = true, without(s.Awaited, e.Peer)
		return s, true
	case s.Phase == Waiting && e.Kind == Activate:
		s.Phase = Running
		return s, s.Triggered && len(s.Awaited) == 0 && len(s.AckQueue) == 0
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
		s.DataQueue, s.AckQueue = without(s.DataQueue, channel), withChannel(s.AckQueue, channel)
		return s, true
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

func (m Semantics) bodyStep(a *Activity, s State, e Event) []State {
	memory := a.Recall(s)
	if e.Kind == SendTrigger {
		for _, branch := range a.Branches {
			if branch.To == e.Peer && branch.Guard.Holds(memory, m.Meaning) {
				s.Phase, s.Location = Triggering, 0
				return []State{s}
			}
		}
		return nil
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
			return []State{m.complete(a, step, next)}
		}
	}
	return nil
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
	case step.Action == Ask && e.Kind == Setval && onDocument:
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
