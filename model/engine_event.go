package model

import "slices"

// EngineEvent is something that one activity does on an [Engine]. An instant activity arrives and
// works in one event. Any other has an event that only arrives, and then events that only work.
type EngineEvent struct {
	Activity ActivityID `json:"activity"`
	Arrival  *Arrival   `json:"arrival,omitempty"`
	// Work is an event of the body, or the SendTrigger by which a gateway takes a branch.
	Work *Event `json:"work,omitempty"`
}

// Arrival is how an activity opens: it takes tokens, and reads the store.
type Arrival struct {
	// CameBy has the sources of the flows whose tokens it takes. It is empty for the start token.
	CameBy []ActivityID `json:"came_by,omitempty"`
	// Seen has the stored value for each of [Activity.Inputs].
	Seen []Value `json:"seen,omitempty"`
}

// Token lies on the sequence flow between two activities.
type Token struct{ From, To ActivityID }

// Launch is the [Token.From] of the token that a start activity has at first.
const Launch ActivityID = -1

// Tokens lists the tokens that the activity takes by arriving so.
func (r *Arrival) Tokens(a ActivityID) []Token {
	if len(r.CameBy) == 0 {
		return []Token{{Launch, a}}
	}
	tokens := make([]Token, len(r.CameBy))
	for k, from := range r.CameBy {
		tokens[k] = Token{from, a}
	}
	return tokens
}

// Instant reports whether the activity takes one step on an engine: it is a gateway, or a service
// that fetches nothing.
func (a *Activity) Instant() bool {
	return len(a.Steps) == 0 || len(a.Steps) == 1 && a.Steps[0].Action == Silent && a.Steps[0].To == Done
}

// WaysIn lists the values of [Arrival.CameBy] for which the activity has tokens. Waiting has the
// sources of the flows into it that hold one, each once and in ascending order.
func (a *Activity) WaysIn(waiting []ActivityID) [][]ActivityID {
	var ways [][]ActivityID
	if len(waiting) > 0 && waiting[0] == Launch {
		ways, waiting = append(ways, nil), waiting[1:]
	}
	if awaited := a.Awaits(); len(awaited) > 0 {
		if slices.Equal(waiting, awaited) {
			ways = append(ways, awaited)
		}
		return ways
	}
	for k := range waiting {
		ways = append(ways, waiting[k:k+1:k+1])
	}
	return ways
}

// EngineView classifies an engine's event for an observer, who sees all that a low activity does.
func (w *Workflow) EngineView(e EngineEvent, observer DomainID) Visibility {
	if e.Work != nil {
		return w.GlobalView(*e.Work, observer)
	}
	return w.GlobalView(Event{Kind: Activate, Activity: e.Activity}, observer)
}
