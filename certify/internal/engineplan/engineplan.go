// Package engineplan finds runs on an engine that pass given activities. It goes forward along the
// shortest flows, and leaves open what users enter until a condition asks for it. Routes share their
// beginnings, so many of them in one workflow cost little more than one. It is incomplete: a failure
// shows nothing.
package engineplan

import (
	"iter"
	"slices"

	"flowcert/certify/duty"
	"flowcert/certify/internal/enginefacts"
	"flowcert/certify/internal/trialvalues"
	"flowcert/model"
)

// Bounds on the routes for one list of legs, and on how often a leg is tried again from one origin.
const maxRoutes, maxRetries = 6, 24

// Planner plans and plays the runs of one workflow for one observer.
type Planner struct {
	*enginefacts.View
	// Values gives what users enter.
	Values *trialvalues.Values
	// Steps is the work done so far. The planner stops once it passes Limit.
	Steps, Limit int
	// Engine holds the run that was played last, and Table the meaning of its unknown functions.
	Engine *model.Engine
	Table  *trialvalues.Table
	// Fresh gives the results of calls that are not in the table yet. If it is nil, they are unset.
	Fresh model.Meaning

	staff []model.UserID
	root  *node
	// before has, for the activities on earlier routes, a node at which they are about to open.
	before map[model.ActivityID]*node
	played []frame
}

// Staff suggests a user for each activity, so that the duties are met, or gives nil.
func Staff(w *model.Workflow) []model.UserID {
	if len(w.Separations)+len(w.Bindings) == 0 {
		return nil
	}
	return duty.Assign(w).Users
}

// New makes a planner that prefers the users that [Staff] gave.
func New(view *enginefacts.View, staff []model.UserID) *Planner {
	p := &Planner{View: view, Values: trialvalues.New(view.Workflow, 2), staff: staff, before: map[model.ActivityID]*node{}}
	p.Table = trialvalues.NewTable(nil).Extend(func(f model.FunctionID, arguments []model.Value) model.Value {
		if p.Fresh == nil {
			return model.Value{}
		}
		return p.Fresh(f, arguments)
	})
	p.Engine = model.Semantics{Workflow: view.Workflow, Meaning: p.Table.Call}.NewEngine()
	p.root = &node{running: idle, tokens: p.Engine.Tokens()}
	return p
}

// Spent reports whether the budget is used up.
func (p *Planner) Spent() bool { return p.Steps > p.Limit }

// Leg is an activity that a route must pass.
type Leg struct {
	Activity model.ActivityID
	// Enter is a document that is to be entered there, or trialvalues.NoDocument.
	Enter model.DocumentID
}

// Route is a plan that passes some legs.
type Route struct {
	// first is the node at which the first leg's activity is about to open.
	first, end *node
	// secret is entered at source if it can be, and after any other document.
	secret model.DocumentID
	source model.ActivityID
}

// Opening is the route up to where its first leg's activity is about to open.
func (r Route) Opening() Route {
	r.end = r.first
	return r
}

// Routes yields routes through the legs, which end as the last one's activity takes its first step.
// If they need the secret, it is entered at the source if it can be.
func (p *Planner) Routes(secret model.DocumentID, source model.ActivityID, legs ...Leg) iter.Seq[Route] {
	return func(yield func(Route) bool) {
		found, trips := 0, 0
		var extend func(r Route, legs []Leg) bool
		extend = func(r Route, legs []Leg) bool {
			if len(legs) == 0 {
				found++
				return yield(r) && found < maxRoutes
			}
			if trips--; trips < 0 {
				return false
			}
			for end := range p.travel(r.end, legs) {
				next := Route{r.first, end, secret, r.source}
				if r.first == nil {
					next.first = p.remember(end)
				}
				if !extend(next, legs[1:]) {
					return false
				}
			}
			return true
		}
		for _, origin := range slices.Compact([]*node{p.nearest(legs[0].Activity), p.root}) {
			if p.Spent() {
				return
			}
			trips = len(legs) + maxRetries
			if extend(Route{end: origin, source: source}, legs); found > 0 {
				return
			}
		}
	}
}

// remember notes the way to the node for later routes, and gives the node before its activity opened.
func (p *Planner) remember(end *node) *node {
	for n := end; n != p.root && !n.remembered; n = n.parent {
		if n.remembered = true; n.opens && p.before[n.activity] == nil {
			p.before[n.activity] = n.parent
		}
	}
	for !end.opens {
		end = end.parent
	}
	return end.parent
}

// nearest gives a node of an earlier route from which the flows lead to the activity soonest.
func (p *Planner) nearest(a model.ActivityID) *node {
	for b := range p.upstream(a, 0) {
		if n := p.before[b]; n != nil {
			return n
		}
	}
	return p.root
}

// upstream yields the activities of at least that rank which lead to the target, nearest first, with
// their distance.
func (p *Planner) upstream(target model.ActivityID, floor int) iter.Seq2[model.ActivityID, int] {
	return func(yield func(model.ActivityID, int) bool) {
		distance := map[model.ActivityID]int{target: 0}
		for queue := []model.ActivityID{target}; len(queue) > 0 && yield(queue[0], distance[queue[0]]); queue = queue[1:] {
			p.Steps++
			for _, b := range p.Activities[queue[0]].Predecessors {
				if _, seen := distance[b]; !seen && p.Rank[b] >= floor {
					distance[b], queue = distance[queue[0]]+1, append(queue, b)
				}
			}
		}
	}
}
