package enginespace

import (
	"slices"

	"flowcert/certify/internal/corrections"
	"flowcert/certify/proof"
	"flowcert/model"
)

// cover is what a space needs to hold every correction at once: whatever hidden users enter into a
// document that is no secret leaves it open, and a condition on an open document may go either way.
type cover struct {
	results map[model.FunctionID][]proof.FunctionResult
	// duties says that corrections obey the duty constraints. Without, there are more of them.
	duties bool
}

// Unmatched shows that no continuation of the base, free of confidential events, shows the observer
// what the suffix does. Calls that are not among the results give the unset value. It gives nil if
// it cannot show that within the limit, and also what it cost.
func Unmatched(config Config, results []proof.FunctionResult, suffix []model.EngineEvent) (miss *corrections.Miss, cost int) {
	byFunction := corrections.ByFunction(results)
	for _, duties := range []bool{false, true} {
		s := New(config)
		s.cover = &cover{byFunction, duties}
		miss, cost = s.follow(suffix), cost+s.Cost()
		if miss != nil || s.Spent() || len(s.Rivals) == 0 {
			break
		}
	}
	return miss, cost
}

func (s *Space) follow(suffix []model.EngineEvent) *corrections.Miss {
	states := []State{s.Initial()}
	for k, e := range suffix {
		if s.Hidden(e.Activity) {
			continue
		}
		miss := &corrections.Miss{Event: k, Input: -1}
		var next []State
		for _, id := range s.closure(states) {
			moves, input := s.matching(s.states[id].snapshot, e)
			miss.Input = max(miss.Input, input)
			for _, m := range moves {
				next = append(next, s.intern(m.to))
			}
		}
		if states = next; s.Spent() {
			return nil
		} else if len(states) == 0 {
			return miss
		}
	}
	return nil
}

// closure adds all that hidden activities can do.
func (s *Space) closure(seeds []State) []State {
	var states []State
	seen := map[State]bool{}
	add := func(id State) {
		if s.work += 2; !seen[id] {
			seen[id], states = true, append(states, id)
		}
	}
	for _, id := range seeds {
		add(id)
	}
	for k := 0; k < len(states) && !s.Spent(); k++ {
		for _, m := range s.Moves(states[k]) {
			add(m.To)
		}
	}
	return states
}

// matching lists the moves that are the visible event, and says how far it matches, as [corrections.Miss] does.
func (s *Space) matching(at snapshot, e model.EngineEvent) ([]move, int) {
	a, inputs := e.Activity, s.Activities[e.Activity].Inputs
	if e.Arrival == nil {
		return s.steps(at, label{activity: a}, e.Work), len(inputs)
	}
	if slices.ContainsFunc(e.Arrival.Tokens(a), func(t model.Token) bool { return at.tokens.Copies(t) == 0 }) {
		return nil, -1
	}
	for k, in := range inputs {
		if !s.Exposed(in.Document) {
			continue
		}
		stored, seen := s.get(&at, store, in.Document), e.Arrival.Seen[k]
		if s.values[stored.value] != seen && (!stored.open || !seen.IsSet()) {
			return nil, k
		}
		s.set(&at, store, in.Document, s.exactly(seen))
	}
	return s.arrivals(at, a, e.Arrival.CameBy, e.Work), len(inputs)
}
