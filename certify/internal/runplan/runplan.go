// Package runplan builds a short run towards a goal, one whole activity at a time. It lays a route on
// the sequence flows, works backwards to what users must type for the route's gateways, picks
// users, and plays the result on the semantics. It is quick and incomplete: a failure shows nothing.
package runplan

import (
	"flowcert/certify/internal/trialvalues"
	"flowcert/model"
)

// None stands for no activity.
const None model.ActivityID = -1

// maxAttempts bounds how often a route is laid again around what failed.
const maxAttempts = 12

// Planner plans runs of one workflow for one observer, within one budget.
type Planner struct {
	// Values gives what users type.
	Values *trialvalues.Values
	// Steps is the work done so far.
	Steps int
	// MustObey refuses runs that break a duty constraint; otherwise they are a last resort.
	MustObey bool

	w        *model.Workflow
	observer model.DomainID
	limit    int
	tree     *tree
	duties   *duties
}

// New makes a planner that stops after about limit steps.
func New(w *model.Workflow, observer model.DomainID, limit int) *Planner {
	return &Planner{Values: trialvalues.New(w, 2), w: w, observer: observer, limit: limit}
}

// Spent reports whether the budget is used up.
func (p *Planner) Spent() bool { return p.Steps > p.limit }

// Nearest lists the activities that a run may reach, nearest to the start first.
func (p *Planner) Nearest() []model.ActivityID { return p.plainTree().order }

// Confides reports whether the event is confidential.
func (p *Planner) Confides(e model.Event) bool {
	return p.w.GlobalView(e, p.observer) == model.Confidential
}

// Plan plays the route that lay describes, or gives nil. It calls lay once for each attempt.
func (p *Planner) Plan(lay func(*Route) bool) *Player {
	d := &detours{closed: map[edge]bool{}, helpers: map[model.ActivityID][]model.ActivityID{}}
	for attempt := 0; attempt < maxAttempts && !p.Spent(); attempt++ {
		r := newRoute(p, d)
		before := d.changes
		if lay(r) && r.solve() && r.staff() {
			if player := r.play(); player != nil {
				return player
			}
		}
		if d.changes == before {
			break
		}
	}
	return nil
}

type edge struct{ from, to model.ActivityID }

// detours is what earlier attempts have taught.
type detours struct {
	// closed holds the flows to avoid. An edge to None closes the whole activity.
	closed map[edge]bool
	// helpers lists the writers that must run before an activity.
	helpers map[model.ActivityID][]model.ActivityID
	changes int
}

func (d *detours) close(e edge) {
	if !d.closed[e] {
		d.closed[e] = true
		d.changes++
	}
}

func (d *detours) avoids(from, to model.ActivityID) bool {
	return d.closed[edge{from, to}] || d.closed[edge{to, None}]
}

// tree holds a shortest way from the start to each activity.
type tree struct {
	parent []model.ActivityID
	order  []model.ActivityID
}

func (p *Planner) plainTree() *tree {
	if p.tree == nil {
		p.tree = p.grow(&detours{})
	}
	return p.tree
}

func (p *Planner) grow(d *detours) *tree {
	activities := p.w.Activities
	t := &tree{parent: make([]model.ActivityID, len(activities))}
	missing := make([]int, len(activities))
	for id := range activities {
		t.parent[id], missing[id] = None, max(1, len(activities[id].Awaits()))
		if activities[id].Start {
			missing[id], t.order = 0, append(t.order, model.ActivityID(id))
		}
	}
	for k := 0; k < len(t.order); k++ {
		from := t.order[k]
		for _, to := range activities[from].Successors {
			if missing[to] == 0 || d.avoids(from, to) {
				continue
			}
			if missing[to]--; missing[to] == 0 {
				t.parent[to], t.order = from, append(t.order, to)
			}
		}
	}
	p.Steps += 1 + len(activities)/16
	return t
}
