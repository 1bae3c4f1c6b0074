package leak

import (
	"math"
	"slices"

	"flowcert/certify/exact"
	"flowcert/certify/internal/corrections"
	"flowcert/certify/internal/runplan"
	"flowcert/certify/internal/statespace"
	"flowcert/certify/internal/trialvalues"
	"flowcert/model"
)

const (
	// maxInsertions bounds the confidential events that are inserted into one trace.
	maxInsertions = 12
	// maxExhaustive is the number of activities up to which the whole system is searched.
	maxExhaustive = 24
	// stepsPerState is what a state of that search costs, and maxStates how many it may have.
	stepsPerState, maxStates = 8, 12_000
)

// sides gives the beginning that goes on with the breach's suffix, and the one that needs a correction.
func sides(b statespace.Breach) (shown, other []model.Event) {
	with := slices.Concat(b.Prefix, []model.Event{b.Secret})
	if b.Deletion {
		return with, b.Prefix
	}
	return b.Prefix, with
}

// lastSecret gives the index of the last confidential event, or -1.
func (h *hunt) lastSecret(events []model.Event) int {
	for k, e := range slices.Backward(events) {
		if h.Confides(e) {
			return k
		}
	}
	return -1
}

func (h *hunt) tryDeleting(player *runplan.Player) bool {
	events := player.Events()
	k := h.lastSecret(events)
	return k >= 0 && h.establish(statespace.Breach{Deletion: true, Prefix: events[:k], Secret: events[k], Suffix: events[k+1:]}, player.Table)
}

// tryInserting tries the confidential events that the activities could have done instead of their own.
func (h *hunt) tryInserting(player *runplan.Player, activities ...model.ActivityID) bool {
	events := player.Events()
	from, tried := h.lastSecret(events)+1, 0
	scratch := h.Replay(player.Table.Extend(nil), events[:from])
	for k := from; k < len(events); k++ {
		a := events[k].Activity
		if s, running := scratch.In(a, model.Running); running && slices.Contains(activities, a) {
			for _, c := range h.w.Candidates(a, s, h.Values.Of) {
				if !h.Confides(c) || !scratch.Allows(c) || tried >= maxInsertions || h.Spent() {
					continue
				}
				if tried++; h.establish(statespace.Breach{Prefix: events[:k], Secret: c, Suffix: events[k:]}, player.Table) {
					return true
				}
			}
		}
		scratch.Do(events[k])
	}
	return false
}

// establish reports whether the candidate is a leak. It first lets the unknown functions take the
// other run elsewhere, which is easier to believe, and then lets them give it nothing.
func (h *hunt) establish(b statespace.Breach, table *trialvalues.Table) bool {
	_, other := sides(b)
	assumed := len(table.Results())
	for _, fresh := range []model.Meaning{h.Values.Contrary(table), nil} {
		extended := table.Extend(fresh)
		instead, parts := h.mirror(b, extended)
		results := extended.Results()
		if parts >= 0 {
			start := h.Replay(trialvalues.NewTable(results), other)
			index, steps := corrections.Unmatched(h.w, corrections.Question{Observer: h.observer, Results: results, Start: start.Run, Suffix: b.Suffix})
			h.Steps += steps
			if index >= 0 {
				if runs := h.pair(b, index, instead, extended); runs != nil {
					h.runs = runs
					return true
				}
			} else if h.runs == nil {
				h.runs = h.pair(b, parts, instead, extended)
			}
		}
		if len(results) == assumed {
			break
		}
	}
	return false
}

// pair cuts the suffix after the observation, and replays both runs. It gives nil if they are not
// what [Runs] promises.
func (h *hunt) pair(b statespace.Breach, observation int, instead []model.Event, table *trialvalues.Table) *Runs {
	beginning, other := sides(b)
	shown := slices.Concat(beginning, b.Suffix[:observation+1])
	runs := &Runs{
		Property: Insertion, Shared: len(b.Prefix), Secret: b.Secret, With: instead, Without: shown,
		Observation: b.Suffix[observation], Results: table.Results(),
		ObeysDuties: h.w.ObeysDuties(shown) && h.w.ObeysDuties(instead),
	}
	if b.Deletion {
		runs.Property, runs.With, runs.Without = Deletion, shown, instead
	}
	meaning := trialvalues.NewTable(runs.Results)
	if h.Replay(meaning, shown) == nil || h.Replay(meaning, instead) == nil || len(instead) < len(other) ||
		h.lastSecret(shown) >= len(beginning) || !h.Confides(b.Secret) || !h.visible(runs.Observation.Activity) {
		return nil
	}
	return runs
}

// exhaust searches the whole system for a leak in which the activity takes part.
func (h *hunt) exhaust(activity model.ActivityID, limit int) Status {
	left := min(limit/stepsPerState, maxStates)
	takesPart := func(e model.Event) bool { return e.Activity == activity }
	for meaning, table := range h.Values.Meanings(nil) {
		c := statespace.New(h.w, statespace.Config{Observer: h.observer, Values: h.Values, Meaning: meaning, Limit: left}).Compare()
		status := NotFound
		for b := range c.Breaches() {
			if (takesPart(b.Secret) || slices.ContainsFunc(b.Suffix, takesPart)) && c.Establishes(b, table.Results()) {
				if runs := h.illustrate(b, trialvalues.NewTable(table.Results())); runs != nil {
					h.runs, status = runs, Confirmed
					break
				}
			}
		}
		h.Steps, left = h.Steps+stepsPerState*c.Cost(), left-c.Cost()
		if status == Confirmed {
			return status
		} else if left < 0 {
			return BoundMet
		}
	}
	return NotFound
}

// Illustrate gives the two runs of a counterexample, or nil if it is not made of runs.
func Illustrate(w *model.Workflow, c *exact.Counterexample) *Runs {
	if c.Claim != nil {
		w = c.Claim.Workflow
	}
	h := &hunt{Planner: runplan.New(w, c.Observer, math.MaxInt), w: w, observer: c.Observer}
	b := statespace.Breach{Deletion: c.Property == Deletion, Prefix: c.Prefix, Secret: c.Secret, Suffix: c.Suffix}
	if len(b.Suffix) == 0 {
		return nil
	}
	return h.illustrate(b, trialvalues.NewTable(c.Results))
}

func (h *hunt) illustrate(b statespace.Breach, table *trialvalues.Table) *Runs {
	b = h.restaffed(b)
	instead, _ := h.mirror(b, table)
	return h.pair(b, len(b.Suffix)-1, instead, table)
}

// restaffed changes the users of a breach that breaks a duty constraint, if that mends it. Who takes
// an activity has no bearing on what can happen next.
func (h *hunt) restaffed(b statespace.Breach) statespace.Breach {
	events := slices.Concat(b.Prefix, []model.Event{b.Secret}, b.Suffix)
	var attended []model.ActivityID
	for _, e := range events {
		if e.Kind == model.Start && !slices.Contains(attended, e.Activity) {
			attended = append(attended, e.Activity)
		}
	}
	users, unstaffed := h.Staff(attended)
	if unstaffed != runplan.None || h.w.ObeysDuties(events) {
		return b
	}
	for k, e := range events {
		byUser := e.Kind == model.Start || e.Kind == model.End || e.Kind == model.Setval || e.Kind == model.Outval
		if u, ok := users[e.Activity]; ok && byUser {
			events[k].User = u
		}
	}
	n := len(b.Prefix)
	b.Prefix, b.Secret, b.Suffix = events[:n:n], events[n], events[n+1:]
	return b
}
