// Package corrections shows that a run has no correction. It over-approximates the messages that the
// hidden activities can still send without a confidential event, whatever their users type and
// whichever messages are lost. If the observer receives one that is not among them, no correction
// can show the same.
//
// Each activity is taken alone, with a set of values for each document and a count for each
// channel, so the work is about linear and only activities that can still move are looked at.
// [UnmatchedOnEngine] does the like with the tokens and the store of an engine.
package corrections

import (
	"flowcert/certify/proof"
	"flowcert/model"
)

// many is the count that stands for any number.
const many = 8

// supply is what can ever be taken from one channel.
type supply struct {
	given    int // messages that are known to be sent
	produced int // at most this many more come from a hidden activity
	values   valueSet
}

func (s supply) count() int { return min(s.given+s.produced, many) }

type analysis struct {
	w        *model.Workflow
	observer model.DomainID
	results  map[model.FunctionID][]proof.FunctionResult
	start    *model.Run
	supplies map[model.Event]supply // by the receiving event, without its value
	pending  []model.ActivityID
	queued   map[model.ActivityID]bool
	steps    int
}

// Question asks whether some continuation of Start, free of confidential events, shows the observer
// what Suffix shows.
type Question struct {
	Observer model.DomainID
	// Results is the meaning of the unknown functions, and must be that of Start.
	Results []proof.FunctionResult
	Start   *model.Run
	Suffix  []model.Event
}

// Unmatched gives the index of an event of the suffix that no such continuation can reach, or -1
// if it cannot show that of any. It also gives the steps that it took.
func Unmatched(w *model.Workflow, q Question) (index, steps int) {
	x := &analysis{
		w: w, observer: q.Observer, start: q.Start, results: ByFunction(q.Results),
		supplies: map[model.Event]supply{}, queued: map[model.ActivityID]bool{},
		steps: len(q.Start.Events()) + len(q.Suffix) + len(w.Activities)/64,
	}
	x.begin()
	taken := map[model.Event]int{}
	for k, e := range q.Suffix {
		if w.High(e.Activity, q.Observer) {
			continue
		}
		if delivery, sends := e.Delivery(); sends {
			x.give(delivery, 1)
		}
		if !e.IsReceive() || !w.High(e.Peer, q.Observer) {
			continue
		}
		x.saturate()
		channel := channelOf(e)
		taken[channel]++
		if s := x.supplies[channel]; !s.values.has(e.Value) || s.count() < min(taken[channel], many) {
			return k, x.steps
		}
	}
	return -1, x.steps
}

func channelOf(receive model.Event) model.Event {
	receive.Value = model.Value{}
	return receive
}

// begin wakes every hidden activity that has moved or can, and supplies the messages in flight.
func (x *analysis) begin() {
	for id := range x.w.Activities {
		if x.w.Activities[id].Start {
			x.wake(model.ActivityID(id))
		}
	}
	inFlight := map[model.Event]int{}
	for _, e := range x.start.Events() {
		x.wake(e.Activity)
		if delivery, sends := e.Delivery(); sends {
			inFlight[delivery]++
		} else if e.IsReceive() {
			inFlight[e]--
		}
	}
	for _, e := range x.start.Events() {
		if delivery, sends := e.Delivery(); sends && inFlight[delivery] > 0 {
			x.give(delivery, inFlight[delivery])
			delete(inFlight, delivery)
		}
	}
}

func (x *analysis) give(delivery model.Event, count int) {
	channel := channelOf(delivery)
	s := x.supplies[channel]
	s.given += count
	s.values, _ = s.values.union(only(delivery.Value))
	x.supplies[channel] = s
	x.wake(delivery.Activity)
}

func (x *analysis) produce(channel model.Event, values valueSet, count int) {
	x.steps++
	s := x.supplies[channel]
	var grew bool
	if s.values, grew = s.values.union(values); grew || count > s.produced {
		s.produced = max(s.produced, count)
		x.supplies[channel] = s
		x.wake(channel.Activity)
	}
}

func (x *analysis) wake(a model.ActivityID) {
	if x.w.High(a, x.observer) && !x.queued[a] {
		x.queued[a], x.pending = true, append(x.pending, a)
	}
}

func (x *analysis) saturate() {
	for len(x.pending) > 0 {
		id := x.pending[0]
		x.queued[id], x.pending = false, x.pending[1:]
		(&future{analysis: x, id: id, a: &x.w.Activities[id]}).from(x.start.State(id))
	}
}
