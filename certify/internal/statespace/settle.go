package statespace

import (
	"slices"

	"flowcert/model"
)

// apply does one event, and adds the activities that it touches to the list.
func (s *Space) apply(at *snapshot, m localMove, consume bool, touched []model.ActivityID) []model.ActivityID {
	s.work += 1 + len(at.pool)/8
	l := &s.labels[m.label]
	if at.trace != nil {
		*at.trace = append(*at.trace, l.Event)
	}
	if consume {
		k, _ := slices.BinarySearch(at.pool, m.label)
		at.pool = slices.Delete(at.pool, k, k+1)
	}
	if m.to.deaf && !at.nodes[l.Activity].deaf {
		at.pool = slices.DeleteFunc(at.pool, func(message Label) bool {
			return s.labels[message].Activity == l.Activity && s.unheard(m.to, message)
		})
	}
	at.nodes[l.Activity], touched = m.to, append(touched, l.Activity)
	if l.leaves == noLabel {
		return touched
	}
	receiver, room := s.labels[l.leaves].Activity, MaxCopies+1
	if l.Kind == model.Start {
		room = 1
	}
	if !s.unheard(at.nodes[receiver], l.leaves) && copies(at.pool, l.leaves) < room {
		k, _ := slices.BinarySearch(at.pool, l.leaves)
		at.pool = slices.Insert(at.pool, k, l.leaves)
	}
	return append(touched, receiver)
}

// unheard reports whether the message can never be delivered.
func (s *Space) unheard(receiver *node, message Label) bool {
	kind := s.labels[message].Kind
	return receiver.deaf && (kind == model.RecvTrigger || kind == model.RecvData)
}

// settle does all that is urgent. It ends, since no activity starts a second round urgently.
func (s *Space) settle(at *snapshot, touched []model.ActivityID) {
	for len(touched) > 0 && (at.trace != nil || !s.Spent()) {
		n := s.expand(at.nodes[touched[len(touched)-1]])
		touched = touched[:len(touched)-1]
		if n.urgent >= 0 {
			touched = s.apply(at, n.moves[n.urgent], false, touched)
			continue
		}
		for _, l := range at.pool {
			if s.labels[l].Activity != n.activity || !s.labels[l].urgent || copies(at.pool, l) > MaxCopies {
				continue
			}
			if to := s.receive(n, l); to != nil && to != n {
				touched = s.apply(at, localMove{l, to}, true, touched)
				break
			}
		}
	}
	s.abandon(at)
}

// Trace spells out a path from the initial state that meets no crowded state. Starts gives the
// index of each label's own event.
func (s *Space) Trace(path []Label) (events []model.Event, starts []int) {
	var plain []model.Event
	at := s.initial(&plain)
	for _, l := range path {
		starts = append(starts, len(plain))
		e := s.Event(l)
		s.settle(at, s.apply(at, localMove{l, s.after(at.nodes[e.Activity], e)}, e.IsReceive(), nil))
	}
	if !s.Reliable {
		return plain, starts
	}
	// The data that was left out as junk must be taken before its reader starts.
	waiting := map[model.ActivityID][]model.Event{}
	position := make([]int, len(plain))
	for k, e := range plain {
		if delivery, _ := e.Delivery(); e.Kind == model.SendData && s.junk(delivery) {
			waiting[e.Peer] = append(waiting[e.Peer], delivery)
		}
		if e.Kind == model.Activate {
			for _, d := range waiting[e.Activity] {
				events = append(events, d, model.Event{Kind: model.SendAck, Activity: d.Activity, Peer: d.Peer, Document: d.Document})
			}
			delete(waiting, e.Activity)
		}
		position[k], events = len(events), append(events, e)
	}
	for k := range starts {
		starts[k] = position[starts[k]]
	}
	return events, starts
}
