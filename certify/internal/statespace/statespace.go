// Package statespace explores the states of a whole workflow system, all activities with the platform,
// as one observer sees it. Each step is a step of [model.Semantics]; steps that rule nothing out
// are taken at once.
package statespace

import (
	"encoding/binary"
	"slices"

	"flowcert/certify/internal/comparison"
	"flowcert/certify/internal/trialvalues"
	"flowcert/model"
)

// MaxCopies is how many copies of one message in flight are counted. A state with more is crowded:
// it stands for any larger number, and so has all their moves.
const MaxCopies = 2

// workPerState converts the limit on states into one on smaller steps, which large states cost.
const workPerState = 64

// Config says which system to explore.
type Config struct {
	Observer model.DomainID
	Values   *trialvalues.Values
	Meaning  model.Meaning
	// Reliable makes an activity take the data already sent to it before it starts.
	Reliable bool
	// Duties cuts the traces down by the duty constraints.
	Duties bool
	// Faithful keeps the visible and confidential events that BSD and BSIA cannot depend on.
	Faithful bool
	// Limit bounds [Space.Cost].
	Limit int
}

// Space is the part of a system that has been explored.
type Space struct {
	Config
	// Sampled lists the documents of which only some values were typed.
	Sampled []model.DocumentID
	// MissesRuns says that another value might act unlike those tried, and MissesCorrections that a
	// correction could type it.
	MissesRuns, MissesCorrections bool

	w           *model.Workflow
	semantics   model.Semantics
	constrained map[model.ActivityID]bool
	steers      map[holding]bool
	noted       map[holding]bool
	idles       map[model.DocumentID]bool
	labels      []label
	labelOf     map[model.Event]Label
	nodes       []*node
	nodeOf      map[nodeKey]*node
	states      []state
	stateOf     map[string]State
	confiding   []model.ActivityID
	work        int

	// Scratch space.
	key      []byte
	mayStart []bool
	pending  []model.ActivityID
}

type (
	// State numbers a state of the system.
	State = comparison.State
	// Label numbers an event.
	Label = comparison.Label
	// Move is an event, followed by all that is then urgent.
	Move = comparison.Move
	// Path is a way to a state.
	Path = comparison.Path
)

type state struct {
	key               string
	moves             []Move
	expanded, crowded bool
}

// snapshot is a state laid out for change.
type snapshot struct {
	nodes []*node
	pool  []Label // ascending
	// trace, if not nil, collects the events.
	trace *[]model.Event
}

// New starts exploring.
func New(w *model.Workflow, config Config) *Space {
	s := &Space{
		Config: config, w: w, semantics: model.Semantics{Workflow: w, Meaning: config.Meaning},
		constrained: map[model.ActivityID]bool{}, steers: map[holding]bool{}, noted: map[holding]bool{},
		idles: map[model.DocumentID]bool{}, labelOf: map[model.Event]Label{}, nodeOf: map[nodeKey]*node{},
		stateOf: map[string]State{},
	}
	if config.Duties {
		var named []model.ActivityID
		for _, separation := range w.Separations {
			named = append(append(named, separation.Left...), separation.Right...)
		}
		for _, binding := range w.Bindings {
			named = append(named, binding.Activities...)
		}
		for _, a := range named {
			s.constrained[a] = true
		}
	}
	return s
}

// Cost is the number of states met, or more where they were large or often compared.
func (s *Space) Cost() int { return max(len(s.states), s.work/workPerState) }

// Charge adds to the cost.
func (s *Space) Charge(work int) { s.work += work }

// Spent reports whether the limit is met. From then on, lists of moves may be incomplete.
func (s *Space) Spent() bool { return s.Cost() > s.Limit }

// Event gives the event that a label stands for.
func (s *Space) Event(l Label) model.Event { return s.labels[l].Event }

// Visibility gives a label's place in the observer's view.
func (s *Space) Visibility(l Label) model.Visibility { return s.labels[l].visibility }

// Crowded reports whether the state has more than MaxCopies of a message.
func (s *Space) Crowded(id State) bool { return s.states[id].crowded }

// Initial is the first state.
func (s *Space) Initial() State { return s.intern(s.initial(nil)) }

func (s *Space) initial(trace *[]model.Event) *snapshot {
	at := &snapshot{trace: trace}
	var all []model.ActivityID
	for id := range model.ActivityID(len(s.w.Activities)) {
		at.nodes, all = append(at.nodes, s.node(id, s.w.Activities[id].Initial())), append(all, id)
	}
	s.settle(at, all)
	return at
}

func (s *Space) intern(at *snapshot) State {
	s.key = s.key[:0]
	for _, n := range at.nodes {
		s.key = binary.LittleEndian.AppendUint32(s.key, uint32(n.id))
	}
	crowded := false
	for k, l := range at.pool {
		s.key = binary.LittleEndian.AppendUint32(s.key, uint32(l))
		crowded = crowded || k >= MaxCopies && at.pool[k-MaxCopies] == l
	}
	s.work += 2 + len(s.key)/16
	id, ok := s.stateOf[string(s.key)]
	if !ok {
		key := string(s.key)
		id = State(len(s.states))
		s.stateOf[key], s.states = id, append(s.states, state{key: key, crowded: crowded})
	}
	return id
}

func (s *Space) snapshot(id State) *snapshot {
	key := []byte(s.states[id].key)
	at := &snapshot{nodes: make([]*node, len(s.w.Activities))}
	for k := range len(key) / 4 {
		if n := binary.LittleEndian.Uint32(key[4*k:]); k < len(at.nodes) {
			at.nodes[k] = s.nodes[n]
		} else {
			at.pool = append(at.pool, Label(n))
		}
	}
	return at
}

// Moves lists the ways on from a state. It leaves out early receipts, which only narrow what can
// happen next.
func (s *Space) Moves(id State) []Move {
	if !s.states[id].expanded {
		moves := s.successors(id, false)
		s.states[id].moves, s.states[id].expanded = moves, true
	}
	return s.states[id].moves
}

// AllMoves adds the early receipts.
func (s *Space) AllMoves(id State) []Move { return slices.Concat(s.Moves(id), s.successors(id, true)) }

// successors lists either the early receipts or all other moves. A receipt is early if it is
// deferrable and its reader cannot start yet.
func (s *Space) successors(id State, early bool) []Move {
	var moves []Move
	from, to := s.snapshot(id), &snapshot{}
	add := func(m localMove, consume bool) {
		if s.Spent() {
			return
		}
		to.nodes, to.pool = append(to.nodes[:0], from.nodes...), append(to.pool[:0], from.pool...)
		s.settle(to, s.apply(to, m, consume, nil))
		moves = append(moves, Move{Label: m.label, To: s.intern(to)})
	}
	for _, n := range from.nodes {
		for _, m := range s.expand(n).moves {
			if !early && s.permits(from, s.Event(m.label)) {
				add(m, false)
			}
		}
	}
	for k, l := range from.pool {
		e := s.labels[l]
		n := from.nodes[e.Activity]
		if !e.IsReceive() || k > 0 && from.pool[k-1] == l || early != (e.deferrable && !n.triggered()) {
			continue
		}
		// A visible activity is the same on both sides, so narrowing its future shows nothing new.
		if next := s.receive(n, l); next != nil && (!early || s.high(e.Activity)) {
			if add(localMove{l, next}, true); copies(from.pool, l) > MaxCopies {
				add(localMove{l, next}, false)
			}
		}
	}
	return moves
}

func copies(pool []Label, l Label) int {
	first, _ := slices.BinarySearch(pool, l)
	end, _ := slices.BinarySearch(pool, l+1)
	return end - first
}

// permits applies the conditions that the mode adds to the semantics.
func (s *Space) permits(at *snapshot, e model.Event) bool {
	switch {
	case s.Reliable && e.Kind == model.Activate:
		return !slices.ContainsFunc(at.pool, func(l Label) bool {
			return s.labels[l].Kind == model.RecvData && s.labels[l].Activity == e.Activity
		})
	case s.recorded(e):
		starts := []model.Event{e}
		for _, l := range at.pool {
			if s.labels[l].Kind == model.Start {
				starts = append(starts, s.Event(l))
			}
		}
		return s.w.ObeysDuties(starts)
	}
	return true
}
