// Package engineleak turns an obstacle to certification into a leak on an engine, where it can.
//
// It plans runs along the secret's path, deletes or inserts a confidential event, and follows every
// correction at once: if none shows the observer the same, the leak is established. Failing that, it
// searches all states from where the secret is entered, which finds the races.
package engineleak

import (
	"slices"

	"flowcert/certify/internal/comparison"
	"flowcert/certify/internal/enginefacts"
	"flowcert/certify/internal/engineplan"
	"flowcert/certify/internal/enginespace"
	"flowcert/certify/internal/trialvalues"
	"flowcert/certify/proof"
	"flowcert/certify/search"
	"flowcert/model"
)

const (
	// stepsPerState is what a state of the engine costs, in the unit of the limit.
	stepsPerState = 8
	// maxExhaustive is the number of activities up to which all runs are searched from the start.
	maxExhaustive = 24
)

// Finder looks for leaks in one workflow. What one search learns of the way to an activity serves the
// next, so it is quickest to take the obstacles in the order of [Finder.Rank].
type Finder struct {
	order   *enginefacts.Order
	staff   []model.UserID
	hunters map[model.DomainID]*hunter
}

// New makes a finder for a linked workflow.
func New(w *model.Workflow) *Finder {
	return &Finder{enginefacts.NewOrder(w), engineplan.Staff(w), map[model.DomainID]*hunter{}}
}

// Rank says how late in the workflow the obstacle's secret is written.
func (f *Finder) Rank(o *search.Obstacle) int { return f.order.Rank[o.Trail[0].Activity] }

// Result is what [Finder.Confirm] found.
type Result struct {
	// Runs is set if a leak is established. Elsewhere says that it shows without the obstacle's activity.
	Runs      *Runs
	Elsewhere bool
	// BoundMet says that the search was cut short.
	BoundMet bool
	// Steps is the work done, in the unit of the limit.
	Steps int
}

// hunter searches for one observer.
type hunter struct {
	*engineplan.Planner
	teller
	// secure says that a search of all runs has ended without a leak.
	secure bool

	obstacle *search.Obstacle
	result   Result
	// hasty says that each search for corrections is soon given up, so that all stories get a turn.
	hasty bool
}

func (f *Finder) hunter(observer model.DomainID, limit int) *hunter {
	h := f.hunters[observer]
	if h == nil {
		h = &hunter{Planner: engineplan.New(f.order.View(observer), f.staff), teller: teller{w: f.order.Workflow}}
		f.hunters[observer] = h
	}
	h.Steps, h.Limit, h.obstacle, h.result = 0, limit, nil, Result{}
	return h
}

// Confirm looks for a leak at the obstacle, for about limit steps at most.
func (f *Finder) Confirm(o *search.Obstacle, limit int) Result {
	h := f.hunter(o.Observer, limit/2)
	if h.secure {
		return Result{}
	}
	h.obstacle = o
	found := h.direct()
	cut := h.Spent()
	h.hasty = false
	if h.Limit = limit; !found {
		h.exhaust()
	}
	h.result.BoundMet, h.result.Steps = !h.secure && (cut || h.Spent()), h.Steps
	return h.result
}

// exhaust searches all states, from the start or from just before the secret's writer.
func (h *hunter) exhaust() {
	if len(h.Activities) <= maxExhaustive {
		h.Reset()
		h.secure = h.explore()
		return
	}
	source := h.obstacle.Trail[0].Activity
	for route := range h.Routes(h.obstacle.Secret, source, leg(source)) {
		if _, whole := h.Play(route.Opening()); whole {
			h.explore()
		}
		return
	}
}

// explore goes on from the engine's run, and reports whether it saw all states and no breach.
func (h *hunter) explore() (secure bool) {
	secure = true
	start, calls := len(h.Engine.Events()), h.Table.Len()
	for meaning, table := range h.Values.Meanings(h.Table) {
		space := enginespace.New(h.config(meaning))
		for found := range comparison.New(space).Breaches() {
			results := table.Results()
			secure, h.Fresh = false, proof.MeaningOf(results)
			b, spelt := space.Spell(found)
			h.Fresh = nil
			established := spelt && h.adopt(b, results, !space.MissesCorrections)
			h.Engine.Rewind(start)
			if h.Table.Truncate(calls); established || h.Spent() {
				return false
			}
		}
		if h.Steps += stepsPerState * (1 + space.Cost()); h.Spent() {
			return false
		}
	}
	return secure
}

func (h *hunter) config(meaning model.Meaning) enginespace.Config {
	return enginespace.Config{View: h.View, Base: h.Engine, Values: h.Values, Meaning: meaning, Limit: (h.Limit - h.Steps) / stepsPerState}
}

// adopt tries a breach that goes on from the engine's run, under those results of unknown functions.
// Certain says that it is known to have no correction.
func (h *hunter) adopt(b enginespace.Breach, results []proof.FunctionResult, certain bool) bool {
	h.Fresh = proof.MeaningOf(results)
	for _, row := range results {
		h.Table.Call(row.Function, row.Arguments)
	}
	h.Fresh = nil
	c := candidate{at: len(h.Engine.Events()) + len(b.Prefix), secret: b.Secret, deletion: b.Deletion, certain: certain}
	events := slices.Concat(b.Prefix, b.Suffix)
	if b.Deletion {
		events = slices.Insert(events, len(b.Prefix), b.Secret)
	}
	return h.doAll(events) && h.establish(c)
}

// Illustrate gives the two runs of a breach that is known to have no correction, or nil if it is not
// made of runs.
func (f *Finder) Illustrate(observer model.DomainID, b enginespace.Breach, results []proof.FunctionResult) *Runs {
	const limit = 100_000 // only to find which part of the observation tells
	h := f.hunter(observer, limit)
	h.Reset()
	h.adopt(b, results, true)
	return h.result.Runs
}

func leg(a model.ActivityID) engineplan.Leg {
	return engineplan.Leg{Activity: a, Enter: trialvalues.NoDocument}
}
