package engineleak

import (
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// Runs is two runs that were played on the engine and part at a confidential event, as a
// certify.Counterexample holds them. Each arrival is told in parts, so that the observation can be the
// very token or value that gives the secret away.
type Runs struct {
	Common, Allowing, Refusing []model.Event
	Secret                     model.Event
	Results                    []proof.FunctionResult
}

// teller tells an engine's events in parts. It keeps the beginning that it told last, since the next
// one tends to go on from it, and many leaks in a long workflow can then share their memory.
type teller struct {
	w     *model.Workflow
	told  []model.EngineEvent
	ends  []int // of each event's parts
	parts []model.Event
}

// beginning tells the events with which a run begins.
func (t *teller) beginning(events []model.EngineEvent) []model.Event {
	// Events are equal only if they are the same one, and so follow the same events.
	kept := min(len(events), len(t.told))
	for kept > 0 && events[kept-1] != t.told[kept-1] {
		kept--
	}
	t.told, t.ends = append(t.told[:kept], events[kept:]...), t.ends[:kept]
	end := 0
	if kept > 0 {
		end = t.ends[kept-1]
	}
	for _, e := range events[kept:] {
		for _, part := range t.split(e, -1) {
			if end == len(t.parts) {
				t.parts = append(t.parts, part)
			} else if t.parts[end] != part {
				t.parts = append(t.parts[:end:end], part) // a copy, since earlier leaks hold the rest
			}
			end++
		}
		t.ends = append(t.ends, end)
	}
	return t.parts[:end:end]
}

// split gives the tokens that the event takes, the values that it reads, its opening and its work. Of
// the unset documents it has only those up to that input.
func (t *teller) split(e model.EngineEvent, input int) []model.Event {
	var parts []model.Event
	if e.Arrival != nil {
		for _, from := range e.Arrival.CameBy {
			parts = append(parts, model.Event{Kind: model.RecvTrigger, Activity: e.Activity, Peer: from})
		}
		for k := range e.Arrival.Seen {
			if read := t.read(e, k); (read.Value.IsSet() || k <= input) && !slices.Contains(parts, read) {
				parts = append(parts, read)
			}
		}
		parts = append(parts, model.Event{Kind: model.Activate, Activity: e.Activity})
	}
	if e.Work != nil {
		parts = append(parts, *e.Work)
	}
	return parts
}

func (t *teller) read(e model.EngineEvent, input int) model.Event {
	i := t.w.Activities[e.Activity].Inputs[input].Document
	return model.Event{Kind: model.ReadStore, Activity: e.Activity, Document: i, Value: e.Arrival.Seen[input]}
}

// tell ends the last event at the input, which is given as in a corrections.Miss.
func (t *teller) tell(events []model.EngineEvent, input int) []model.Event {
	var parts []model.Event
	for _, e := range events[:len(events)-1] {
		parts = append(parts, t.split(e, -1)...)
	}
	e := events[len(events)-1]
	last := t.split(e, input)
	switch {
	case e.Arrival == nil || input >= len(e.Arrival.Seen):
	case input >= 0:
		last = last[:slices.Index(last, t.read(e, input))+1]
	case len(e.Arrival.CameBy) > 0:
		last = last[:len(e.Arrival.CameBy)]
	}
	return append(parts, last...)
}

// tellInstead tells the other run. If that ends with a visible arrival, it is cut where it differs
// from the observation.
func (t *teller) tellInstead(events []model.EngineEvent, observation model.EngineEvent, input int, observer model.DomainID) []model.Event {
	if len(events) == 0 {
		return nil
	}
	switch e := events[len(events)-1]; {
	case e.Arrival == nil || t.w.High(e.Activity, observer):
		input = len(t.w.Activities[e.Activity].Inputs)
	case e.Activity != observation.Activity || observation.Arrival == nil || !slices.Equal(e.Arrival.CameBy, observation.Arrival.CameBy):
		input = -1
	}
	return t.tell(events, input)
}
