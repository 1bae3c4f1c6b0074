package judge

import (
	"errors"
	"math/rand/v2"
)

// Wander runs a diagram's process Main for at most so many steps, each on an offer that chance picks.
// It adds two kinds of event to the trail: "open" has the variables as a task comes up, and "enter"
// what its user entered. A step that the engine refuses ends the run.
func (d *Driver) Wander(diagram string, steps int, chance *rand.Rand, entries func(task string) map[string]any) ([]Event, error) {
	if _, err := d.ask(request{Op: "deploy", Files: map[string]string{"main.bpmn": diagram}}); err != nil {
		return nil, err
	}
	var trail, entered []Event
	next, opened := request{Op: "start", ID: "Main"}, map[string]bool{}
	for range steps {
		state, err := d.ask(next)
		if refusal, ok := errors.AsType[EngineError](err); ok {
			return append(trail, Event{Kind: "refuse", Data: refusal}), nil
		} else if err != nil {
			return nil, err
		}
		trail = append(append(trail, entered...), state.Trail...)
		for _, o := range state.Offers {
			if o.Kind == "task" && !opened[o.ID] {
				trail, opened[o.ID] = append(trail, Event{"open", o.Element, o.Variables}), true
			}
		}
		if len(state.Offers) == 0 {
			return append(trail, Event{Kind: "finish"}), nil
		}
		o := state.Offers[chance.IntN(len(state.Offers))]
		if next, entered = (request{Op: "finish", ID: o.ID}), nil; o.Kind == "task" {
			next.Variables = entries(o.Element)
			entered = []Event{{"enter", o.Element, next.Variables}}
		}
	}
	return trail, nil
}
