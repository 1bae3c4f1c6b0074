package model

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
)

// Engine is a run of the workflow on an engine, where nothing is sent and so nothing is lost: tokens
// lie on the sequence flows, and the documents in one store. It obeys the duty constraints.
type Engine struct {
	semantics Semantics
	events    []EngineEvent
	// tokens has, by target, the sources of its tokens in ascending order.
	tokens  map[ActivityID][]ActivityID
	store   map[DocumentID]Value
	tasks   map[ActivityID]Task
	running map[ActivityID]bool
	rivals  map[ActivityID][]Rivals
	// undo takes back the changes, last first, and marks has its length before each event.
	undo  []func()
	marks []int
}

// Task is what an engine holds of one activity. Never change its lists in place.
type Task struct {
	// State is Waiting, Running, or Finished for good. Its queues and triggers are not used.
	State
	// Unsaved lists the documents that it has changed since it opened, and stores as it ends.
	Unsaved []DocumentID
	// Takers lists the users who have ever taken it.
	Takers []UserID
}

// NewEngine starts an empty run on an engine.
func (m Semantics) NewEngine() *Engine {
	r := &Engine{
		semantics: m, tokens: map[ActivityID][]ActivityID{}, store: map[DocumentID]Value{},
		tasks: map[ActivityID]Task{}, running: map[ActivityID]bool{}, rivals: m.Rivals(),
	}
	for id := range ActivityID(len(m.Activities)) {
		if m.Activities[id].Start {
			r.tokens[id] = []ActivityID{Launch}
		}
	}
	return r
}

// Events lists what has happened. Going on after [Engine.Rewind] overwrites the list.
func (r *Engine) Events() []EngineEvent { return r.events }

// Value gives what the store holds for the document.
func (r *Engine) Value(i DocumentID) Value { return r.store[i] }

// Running lists the activities that have opened and not ended, in ascending order.
func (r *Engine) Running() []ActivityID { return slices.Sorted(maps.Keys(r.running)) }

// Task gives what the engine holds of the activity.
func (r *Engine) Task(a ActivityID) Task {
	if task, ok := r.tasks[a]; ok {
		return task
	}
	return Task{State: State{Memory: make([]Value, len(r.semantics.Activities[a].Documents)), User: NoUser}}
}

// Tokens lists the tokens, ordered by target and then by source.
func (r *Engine) Tokens() []Token {
	var tokens []Token
	for to, sources := range r.tokens {
		for _, from := range sources {
			tokens = append(tokens, Token{from, to})
		}
	}
	slices.SortFunc(tokens, func(s, t Token) int { return int(cmp.Or(s.To-t.To, s.From-t.From)) })
	return tokens
}

// Candidates lists the events that the activity might do next; [Engine.Do] decides which it can.
// What is typed or fetched is one of values(document).
func (r *Engine) Candidates(id ActivityID, values func(DocumentID) []Value) []EngineEvent {
	a := &r.semantics.Activities[id]
	var events []EngineEvent
	work := func(arrival *Arrival, s State) {
		for _, e := range r.semantics.Candidates(id, s, values) {
			events = append(events, EngineEvent{id, arrival, &e})
		}
	}
	if r.running[id] {
		work(nil, r.tasks[id].State)
		return events
	}
	for _, way := range r.waysIn(id) {
		if arrival := r.Arrive(id, way); a.Instant() {
			work(arrival, State{Phase: Running})
		} else {
			events = append(events, EngineEvent{Activity: id, Arrival: arrival})
		}
	}
	return events
}

func (r *Engine) waysIn(id ActivityID) [][]ActivityID {
	return r.semantics.Activities[id].WaysIn(slices.Compact(slices.Clone(r.tokens[id])))
}

// Arrive gives the arrival that the activity would have if it came by those flows now.
func (r *Engine) Arrive(id ActivityID, cameBy []ActivityID) *Arrival {
	arrival := &Arrival{CameBy: cameBy}
	for _, c := range r.semantics.Activities[id].Inputs {
		arrival.Seen = append(arrival.Seen, r.store[c.Document])
	}
	return arrival
}

// Rewind takes back all but the first so many events.
func (r *Engine) Rewind(length int) {
	if length < len(r.events) {
		r.restore(r.marks[length])
		r.events, r.marks = r.events[:length], r.marks[:length]
	}
}

func (r *Engine) restore(mark int) {
	for _, undo := range slices.Backward(r.undo[mark:]) {
		undo()
	}
	r.undo = r.undo[:mark]
}

// put changes one of the engine's maps so that it can be undone. An entry that is not kept is deleted.
func put[K comparable, V any](r *Engine, in map[K]V, key K, value V, kept bool) {
	write := func(value V, kept bool) {
		if kept {
			in[key] = value
		} else {
			delete(in, key)
		}
	}
	old, had := in[key]
	r.undo = append(r.undo, func() { write(old, had) })
	write(value, kept)
}

// ReplayOnEngine checks that the events are a run on an engine. They must name parts that the workflow has.
func (m Semantics) ReplayOnEngine(events []EngineEvent) error {
	engine := m.NewEngine()
	for k, e := range events {
		if !engine.Do(e) {
			return fmt.Errorf("event %d (of %q) cannot happen on an engine", k+1, m.Activities[e.Activity].ID)
		}
	}
	return nil
}
