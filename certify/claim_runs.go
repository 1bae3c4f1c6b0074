package certify

import (
	"slices"

	"flowcert/certify/internal/derive"
	"flowcert/model"
)

// The kinds of event that may end a run of a [Counterexample] to a claim about releases. They stand
// for what the observer is taken to see of a hidden activity, and use these fields beside Activity.
const (
	SeenBranch model.EventKind = "seen_branch" // Peer
	SeenValue  model.EventKind = "seen_value"  // Document, Value: an outcome, or a named secret as entered
	SeenRun    model.EventKind = "seen_run"
)

// retell turns the runs of a derived workflow into the events of the real one.
func (c *Counterexample) retell(back derive.Back) {
	common := c.Common
	c.Common = realEvents(back, common)
	for _, rest := range []*[]model.Event{&c.Allowing, &c.Refusing} {
		run := *rest
		if *rest = realEvents(back, run); len(run) > 0 && back.Added(run[len(run)-1].Activity) {
			*rest = append(*rest, sight(back, slices.Concat(common, run)))
		}
	}
}

func realEvents(back derive.Back, run []model.Event) []model.Event {
	var events []model.Event
	for _, e := range run {
		if actual, kept := back.Event(e); kept {
			events = append(events, actual)
		}
	}
	return events
}

// sight says what the last event of a run, which is a relay's or the ear's, shows.
func sight(back derive.Back, run []model.Event) model.Event {
	last := run[len(run)-1]
	if gateway, target, isRelay := back.Way(last.Activity); isRelay {
		return model.Event{Kind: SeenBranch, Activity: gateway, Peer: target}
	}
	speakers := back.Derived.Activities[last.Activity].Predecessors
	seen := model.Event{Kind: SeenRun}
	if i := back.Document(last.Document); i != last.Document {
		seen, speakers = model.Event{Kind: SeenValue, Document: i, Value: last.Value}, back.Derived.Documents[last.Document].Writers
	}
	if seen.Activity = last.Peer; last.IsReceive() {
		return seen
	}
	seen.Activity = speakers[0]
	for _, e := range run {
		if slices.Contains(speakers, e.Activity) {
			seen.Activity = e.Activity
		}
	}
	return seen
}
