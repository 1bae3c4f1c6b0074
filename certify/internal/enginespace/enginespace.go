// Package enginespace explores the states of an engine as one observer sees it, from any point of a
// run. It either tries values one by one, to decide BSD and BSIA, or covers all of them at once, to
// show that a run has no correction.
package enginespace

import (
	"slices"

	"flowcert/certify/internal/comparison"
	"flowcert/certify/internal/enginefacts"
	"flowcert/certify/internal/trialvalues"
	"flowcert/model"
)

// workPerState converts the limit on states into one on smaller steps, which large states cost.
const workPerState = 64

// State numbers a state of the engine.
type State = comparison.State

// Config says what to explore.
type Config struct {
	*enginefacts.View
	// Base is the run to go on from. It must stay where it is while the space is explored.
	Base    *model.Engine
	Values  *trialvalues.Values
	Meaning model.Meaning
	// Limit bounds [Space.Cost].
	Limit int
}

// Space is the part of an engine's states that has been explored. It is a [comparison.System].
type Space struct {
	Config
	// Sampled lists the documents of which only some values were entered.
	Sampled []model.DocumentID
	// MissesCorrections says that a correction could enter a value that acts unlike those tried.
	MissesCorrections bool

	// cover is set where the space covers all values and leaves out the confidential events.
	cover    *cover
	values   []model.Value
	numberOf map[model.Value]int32
	based    map[cell]content
	entered  map[cell]bool
	labels   []label
	labelOf  map[label]comparison.Label
	states   []*state
	stateOf  map[string]State
	key      []byte
	work     int
}

type state struct {
	snapshot
	moves    []comparison.Move
	expanded bool
}

// label is an event, with only what can differ between the two runs.
type label struct {
	activity model.ActivityID
	arrives  bool
	from     model.ActivityID // the source of its first token
	seen     string           // the exposed documents, for a visible activity
	work     model.Event      // zero if it only arrives
}

// New starts exploring.
func New(config Config) *Space {
	s := &Space{
		Config: config, values: []model.Value{{}}, numberOf: map[model.Value]int32{{}: 0}, based: map[cell]content{},
		entered: map[cell]bool{}, labelOf: map[label]comparison.Label{}, stateOf: map[string]State{},
	}
	first := snapshot{tokens: s.Base.Tokens()}
	for _, a := range s.Base.Running() {
		running := s.Base.Task(a)
		first.tasks = append(first.tasks, task{a, running.Location, running.User})
	}
	s.intern(first)
	return s
}

// Initial is the state of the base.
func (*Space) Initial() State { return 0 }

// Cost is the number of states met, or more where they were large or often compared.
func (s *Space) Cost() int { return max(len(s.states), s.work/workPerState) }

// Charge adds to the cost.
func (s *Space) Charge(work int) { s.work += work }

// ChargeStates adds the cost of another space.
func (s *Space) ChargeStates(cost int) { s.work += workPerState * cost }

// Spent reports whether the limit is met. From then on, lists of moves may be incomplete.
func (s *Space) Spent() bool { return s.Cost() > s.Limit }

// MayConfide reports whether a confidential event that changes the state may still happen.
func (s *Space) MayConfide(id State) bool { return s.floor(&s.states[id].snapshot) <= s.LastSecret }

// Crowded reports whether a flow holds more tokens than are counted.
func (s *Space) Crowded(id State) bool {
	tokens := s.states[id].tokens
	for k := enginefacts.MaxCopies; k < len(tokens); k++ {
		if tokens[k] == tokens[k-enginefacts.MaxCopies] {
			return true
		}
	}
	return false
}

// Visibility gives a label's place in the observer's view.
func (s *Space) Visibility(l comparison.Label) model.Visibility {
	e := s.labels[l].work
	e.Activity = s.labels[l].activity
	return s.GlobalView(e, s.Observer)
}

// Event gives the event that a label stands for, as the engine's next.
func (s *Space) Event(engine *model.Engine, number comparison.Label) model.EngineEvent {
	l := s.labels[number]
	e := model.EngineEvent{Activity: l.activity}
	if l.work.Kind != "" {
		e.Work = &l.work
	}
	switch awaited := s.Activities[l.activity].Awaits(); {
	case !l.arrives:
	case l.from == model.Launch:
		e.Arrival = engine.Arrive(l.activity, nil)
	case len(awaited) > 0:
		e.Arrival = engine.Arrive(l.activity, awaited)
	default:
		e.Arrival = engine.Arrive(l.activity, []model.ActivityID{l.from})
	}
	return e
}

// AllMoves lists every way on from a state.
func (s *Space) AllMoves(id State) []comparison.Move {
	at := s.states[id].snapshot
	var moves []move
	for _, a := range at.active() {
		moves = append(moves, s.movesOf(at, a)...)
	}
	return s.number(moves)
}

// Moves lists the ways on that are not confidential. If a hidden activity can get on and nothing
// else can interfere, its moves are enough: they rule nothing out by coming first.
func (s *Space) Moves(id State) []comparison.Move {
	here := s.states[id]
	if here.expanded {
		return here.moves
	}
	var moves []move
	active := here.active()
	for _, a := range active {
		if s.cover != nil && !s.Hidden(a) {
			continue
		}
		own := slices.DeleteFunc(s.movesOf(here.snapshot, a), func(m move) bool { return m.confides })
		if s.Hidden(a) && slices.ContainsFunc(own, func(m move) bool { return m.forward }) && s.undisturbed(&here.snapshot, a, active) {
			moves = own
			break
		}
		moves = append(moves, own...)
	}
	here.moves, here.expanded = s.number(moves), true
	return here.moves
}

func (s *Space) number(moves []move) []comparison.Move {
	numbered := make([]comparison.Move, len(moves))
	for k, m := range moves {
		l, known := s.labelOf[m.label]
		if !known {
			l = comparison.Label(len(s.labels))
			s.labelOf[m.label], s.labels = l, append(s.labels, m.label)
		}
		numbered[k] = comparison.Move{Label: l, To: s.intern(m.to)}
	}
	return numbered
}
