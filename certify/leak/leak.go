// Package leak turns an obstacle to certification into an established leak, where it can.
//
// A leak is a trace and a confidential event such that, with the event deleted or inserted, no
// correction in the whole system shows the observer the same. Traces are planned along the secret's
// path, and each is established by an over-approximation of all corrections. Small workflows are
// also searched exhaustively.
package leak

import (
	"flowcert/certify/exact"
	"flowcert/certify/internal/runplan"
	"flowcert/certify/proof"
	"flowcert/certify/search"
	"flowcert/model"
)

// DefaultLimit is a number of steps for all the obstacles of one workflow.
const DefaultLimit = 500_000

// Status says what [Confirm] achieved.
type Status string

// The statuses.
const (
	// Confirmed means that BSD or BSIA fails for the whole workflow.
	Confirmed Status = "confirmed"
	// BoundMet means that the search was cut short.
	BoundMet Status = "bound-met"
	// NotFound means that the search ended without a leak. That is no proof that there is none.
	NotFound Status = "not-found"
)

// Property names the predicate that fails.
type Property = exact.Property

// The predicates.
const (
	Deletion  = exact.Deletion
	Insertion = exact.Insertion
)

// Result is what [Confirm] found.
type Result struct {
	Status Status
	// Runs is set if the leak is confirmed. Otherwise it may hold two runs that differ for the
	// observer, although a correction, such as a lost message, could hide the difference.
	Runs *Runs
	// Steps is the work done, in the unit of the limit.
	Steps int
}

// Runs is two replayed runs that part at a confidential event.
type Runs struct {
	// Property is Deletion if With ends in the observation, and Insertion if Without does. The other
	// run shows one way in which the workflow goes on instead.
	Property Property
	// Shared is the number of events with which both runs begin. With goes on with Secret.
	Shared        int
	Secret        model.Event
	With, Without []model.Event
	Observation   model.Event
	// Results is what was assumed of the unknown functions. Other calls give the unset value.
	Results []proof.FunctionResult
	// ObeysDuties says that both runs meet the duty constraints.
	ObeysDuties bool
}

// Confirm looks for a leak at the obstacle, for about limit steps at most. The runs are those of the
// obstacle's claim about releases, if it has one.
func Confirm(w *model.Workflow, obstacle search.Obstacle, limit int) Result {
	w = obstacle.In(w)
	h := &hunt{Planner: runplan.New(w, obstacle.Observer, limit), w: w, observer: obstacle.Observer}
	status := NotFound
	switch {
	case h.direct(obstacle):
		status = Confirmed
	case h.Spent():
		status = BoundMet
	case len(w.Activities) <= maxExhaustive:
		status = h.exhaust(obstacle.Activity, limit-h.Steps)
	}
	return Result{Status: status, Runs: h.runs, Steps: h.Steps}
}

// hunt is one search for a leak.
type hunt struct {
	*runplan.Planner
	w        *model.Workflow
	observer model.DomainID
	// runs is the confirmed pair, or else the first that differs.
	runs *Runs
}

func (h *hunt) visible(a model.ActivityID) bool { return !h.w.High(a, h.observer) }
