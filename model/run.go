package model

import (
	"fmt"
	"slices"
)

// Run is a trace of the whole workflow: all activities composed with the platform.
type Run struct {
	semantics Semantics
	events    []Event
	states    map[ActivityID]State
	inFlight  map[Event]int // by the event that would receive the message
}

// NewRun starts an empty run.
func (m Semantics) NewRun() *Run {
	return &Run{semantics: m, states: map[ActivityID]State{}, inFlight: map[Event]int{}}
}

// Events lists what has happened.
func (r *Run) Events() []Event { return r.events }

// State gives the state of the activity.
func (r *Run) State(a ActivityID) State {
	if state, ok := r.states[a]; ok {
		return state
	}
	return r.semantics.Activities[a].Initial()
}

// Allows reports whether the event can happen next.
func (r *Run) Allows(e Event) bool {
	_, ok := r.after(e)
	return ok
}

// Do extends the run by the event, or reports false and leaves it as it is.
func (r *Run) Do(e Event) bool {
	state, ok := r.after(e)
	if !ok {
		return false
	}
	if delivery, ok := e.Delivery(); ok {
		r.inFlight[delivery]++
	} else if e.IsReceive() {
		r.inFlight[e]--
	}
	r.states[e.Activity], r.events = state, append(r.events, e)
	return true
}

func (r *Run) after(e Event) (State, bool) {
	if e.IsReceive() && r.inFlight[e] == 0 {
		return State{}, false
	}
	return r.semantics.Step(r.State(e.Activity), e)
}

// Replay checks that the events are a run. They must name parts that the workflow has.
func (m Semantics) Replay(events []Event) error {
	run := m.NewRun()
	for k, e := range events {
		if !run.Do(e) {
			return fmt.Errorf("event %d (%s of %q) cannot happen", k+1, e.Kind, m.Activities[e.Activity].ID)
		}
	}
	return nil
}

// ObeysDuties reports whether a run meets every separation and binding of duty.
func (w *Workflow) ObeysDuties(events []Event) bool {
	takers := map[ActivityID][]UserID{}
	for _, e := range events {
		if e.Kind == Start {
			takers[e.Activity] = append(takers[e.Activity], e.User)
		}
	}
	usersOf := func(activities []ActivityID) []UserID {
		var users []UserID
		for _, a := range activities {
			users = append(users, takers[a]...)
		}
		slices.Sort(users)
		return slices.Compact(users)
	}
	for _, separation := range w.Separations {
		right := usersOf(separation.Right)
		if slices.ContainsFunc(usersOf(separation.Left), func(u UserID) bool { return slices.Contains(right, u) }) {
			return false
		}
	}
	return !slices.ContainsFunc(w.Bindings, func(b Binding) bool { return len(usersOf(b.Activities)) > 1 })
}
