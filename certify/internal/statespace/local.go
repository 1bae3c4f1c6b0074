package statespace

import (
	"encoding/binary"
	"slices"

	"flowcert/certify/internal/trialvalues"
	"flowcert/model"
)

const noLabel Label = -1

type label struct {
	model.Event
	visibility model.Visibility
	// leaves is what the event adds to the pool: a delivery, or itself if duty constraints recall it.
	leaves Label
	// These describe receipts, as the methods of Space with like names do.
	urgent, quiet, deferrable bool
}

func (s *Space) label(e model.Event) Label {
	if l, ok := s.labelOf[e]; ok {
		return l
	}
	leaves := noLabel
	if delivery, sends := e.Delivery(); sends && !s.junk(delivery) {
		leaves = s.label(delivery)
	}
	l := Label(len(s.labels))
	if s.recorded(e) {
		leaves = l
	}
	s.labelOf[e], s.labels = l, append(s.labels, label{
		Event: e, visibility: s.w.GlobalView(e, s.Observer), leaves: leaves,
		urgent: s.urgentReceipt(e), quiet: s.quiet(e), deferrable: s.deferrable(e),
	})
	return l
}

// node is a state of one activity, with what has been worked out about it.
type node struct {
	id       int32
	activity model.ActivityID
	state    model.State
	// deaf says that it will never again take a trigger or data.
	deaf bool
	// blank is the same with an empty memory, once that was needed.
	blank *node

	expanded bool
	moves    []localMove
	urgent   int // an index of moves, or -1
	receipts map[Label]*node
}

func (n *node) triggered() bool {
	return n.state.Triggered && len(n.state.Awaited) == 0
}

type localMove struct {
	label Label
	to    *node
}

func stateKey(state model.State) string {
	numbers := []int{int(state.Phase), int(state.Location), int(state.User), 0}
	if state.Triggered {
		numbers[3] = 1
	}
	for _, queue := range [][]model.Channel{state.DataQueue, state.AckQueue} {
		numbers = append(numbers, len(queue))
		for _, c := range queue {
			numbers = append(numbers, int(c.Peer), int(c.Document))
		}
	}
	for _, queue := range [][]model.ActivityID{state.TriggerQueue, state.Awaited} {
		numbers = append(numbers, len(queue))
		for _, a := range queue {
			numbers = append(numbers, int(a))
		}
	}
	var key []byte
	for _, n := range numbers {
		key = binary.AppendVarint(key, int64(n))
	}
	return string(trialvalues.Key(key, state.Memory))
}

type nodeKey struct {
	activity model.ActivityID
	state    string
}

// node interns a state.
func (s *Space) node(a model.ActivityID, state model.State) *node {
	state = s.forget(a, state)
	key := nodeKey{a, stateKey(state)}
	s.work += 9 + len(key.state)/4
	n, known := s.nodeOf[key]
	if !known {
		deaf := !s.w.Activities[a].Rearms && state.Phase != model.Waiting
		n = &node{id: int32(len(s.nodes)), activity: a, state: state, deaf: deaf, urgent: -1}
		s.nodeOf[key], s.nodes = n, append(s.nodes, n)
	}
	return n
}

// after gives nil if the activity refuses the event.
func (s *Space) after(n *node, e model.Event) *node {
	next, ok := s.semantics.Step(n.state, e)
	if !ok {
		return nil
	}
	return s.node(n.activity, next)
}

func (s *Space) receive(n *node, l Label) *node {
	to, ok := n.receipts[l]
	if !ok {
		if n.receipts == nil {
			n.receipts = map[Label]*node{}
		}
		to = s.after(n, s.labels[l].Event)
		n.receipts[l] = to
	}
	return to
}

// expand lists what the node can do of its own accord.
func (s *Space) expand(n *node) *node {
	if n.expanded {
		return n
	}
	n.expanded = true
	tried, staffed := map[model.Event]bool{}, false
	values := func(i model.DocumentID) []model.Value { return s.typed(n.activity, i) }
	for _, e := range s.w.Candidates(n.activity, n.state, values) {
		// One user stands for all, and one timeout after the last data does what several could.
		spare := e.Kind == model.Start && staffed && !s.recorded(e) || e.Kind == model.AckTimeout && len(n.state.DataQueue) > 0
		if spare || tried[e] || s.Spent() {
			continue
		}
		tried[e] = true
		to := s.after(n, e)
		if to == nil || to == n && (!s.Faithful || s.w.GlobalView(e, s.Observer) == model.Neutral) {
			continue
		}
		staffed = staffed || e.Kind == model.Start
		n.moves = append(n.moves, localMove{s.label(e), to})
	}
	n.urgent = slices.IndexFunc(n.moves, func(m localMove) bool {
		return s.urgent(n.state, s.labels[m.label].Event, len(n.moves) == 1)
	})
	return n
}

// typed gives the values that a user of the activity tries, and notes where they are not all.
func (s *Space) typed(a model.ActivityID, i model.DocumentID) []model.Value {
	if s.idle(i) {
		return nil
	}
	if _, finite := s.w.Documents[i].Type.Finite(); !finite && !s.noted[holding{a, i}] {
		s.noted[holding{a, i}] = true
		if !slices.Contains(s.Sampled, i) {
			s.Sampled = append(s.Sampled, i)
		}
		if !s.Values.Covers(i) {
			s.MissesRuns = true
			s.MissesCorrections = s.MissesCorrections || s.high(a) && !s.w.Secret(i, s.Observer)
		}
	}
	return s.Values.Of(i)
}
