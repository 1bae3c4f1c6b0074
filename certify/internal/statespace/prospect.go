package statespace

import (
	"slices"

	"flowcert/model"
)

// prospects marks the activities that may yet start a round, going by the sequence flows alone.
// The result is valid until the next call.
func (s *Space) prospects(at *snapshot) []bool {
	s.mayStart = append(s.mayStart[:0], make([]bool, len(at.nodes))...)
	pending := s.pending[:0]
	reach := func(activities ...model.ActivityID) {
		for _, a := range activities {
			if !s.mayStart[a] && !at.nodes[a].deaf {
				s.mayStart[a], pending = true, append(pending, a)
			}
		}
	}
	for _, n := range at.nodes {
		switch state := &n.state; {
		case state.Phase == model.Triggering:
			reach(state.TriggerQueue...)
		case state.Phase != model.Waiting:
			reach(s.w.Activities[n.activity].Successors...)
		case state.Triggered:
			reach(n.activity)
		}
	}
	for _, l := range at.pool {
		if e := &s.labels[l]; e.Kind == model.RecvTrigger {
			reach(e.Activity)
		}
	}
	for len(pending) > 0 {
		a := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		reach(s.w.Activities[a].Successors...)
	}
	s.pending, s.work = pending, s.work+len(at.nodes)/2
	return s.mayStart
}

// abandon forgets what was sent to the activities that wait in vain, unless their answer matters.
func (s *Space) abandon(at *snapshot) {
	mayStart := s.prospects(at)
	for a, n := range at.nodes {
		if mayStart[a] || n.state.Phase != model.Waiting {
			continue
		}
		if n.blank == nil {
			state := n.state
			state.Memory = make([]model.Value, len(state.Memory))
			n.blank = s.node(n.activity, state)
		}
		at.nodes[a] = n.blank
	}
	at.pool = slices.DeleteFunc(at.pool, func(l Label) bool { return s.labels[l].quiet && !mayStart[s.labels[l].Activity] })
}

// MayConfide reports whether a confidential event that changes the state can still happen.
func (s *Space) MayConfide(id State) bool {
	at := s.snapshot(id)
	mayStart := s.prospects(at)
	return slices.ContainsFunc(s.confiders(), func(a model.ActivityID) bool {
		return mayStart[a] || at.nodes[a].state.Phase == model.Running
	})
}
