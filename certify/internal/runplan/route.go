package runplan

import (
	"slices"

	"flowcert/certify/internal/trialvalues"
	"flowcert/model"
)

// Route is a list of whole executions of activities, in which each has its triggers. Its methods
// report false where they cannot extend it, and the route is then of no more use.
type Route struct {
	*Planner
	detours *detours
	tree    *tree
	visits  []*visit
	latest  map[model.ActivityID]int // the index of each activity's last visit
	writers map[model.DocumentID][]int
	taken   map[token]bool
	open    map[model.ActivityID]bool // activities whose triggers are being fetched
	table   *trialvalues.Table
	users   map[model.ActivityID]model.UserID // for the activities under a duty constraint
}

// token is the trigger that one visit can send to one successor.
type token struct {
	visit int
	to    model.ActivityID
}

type visit struct {
	id       model.ActivityID
	triggers []model.ActivityID
	goal     Goal
	// forced names the visit from which it must take a document.
	forced  *take
	takes   []take
	offers  map[model.DocumentID][]model.Value
	watches bool // it only receives, and ends the run
	variant int  // which of the values on offer a watching visit receives
}

// take is the receipt of a document from an earlier visit.
type take struct {
	document model.DocumentID
	from     int
	value    model.Value
}

func newRoute(p *Planner, d *detours) *Route {
	r := &Route{
		Planner: p, detours: d, tree: p.plainTree(), table: trialvalues.NewTable(nil),
		latest: map[model.ActivityID]int{}, writers: map[model.DocumentID][]int{},
		taken: map[token]bool{}, open: map[model.ActivityID]bool{},
	}
	if len(d.closed) > 0 {
		r.tree = p.grow(d)
	}
	return r
}

func (r *Route) last() *visit { return r.visits[len(r.visits)-1] }

// Visited reports whether the activity runs on the route.
func (r *Route) Visited(a model.ActivityID) bool {
	_, ok := r.latest[a]
	return ok
}

// Activities lists the route's executions in order.
func (r *Route) Activities() []model.ActivityID {
	activities := make([]model.ActivityID, len(r.visits))
	for k, v := range r.visits {
		activities[k] = v.id
	}
	return activities
}

// Perform runs the activity, by way of the last one if a path leads there.
func (r *Route) Perform(a model.ActivityID) bool {
	if len(r.visits) > 0 {
		if path := r.search(r.exits(r.last().id), func(e edge) (bool, bool) { return e.to == a, true }); path != nil {
			return r.follow(path)
		}
	}
	return r.run(a, None)
}

// Confide makes the last activity do a confidential event.
func (r *Route) Confide() { r.last().goal.Confide = true }

// Enter makes the last activity end with the value in the document.
func (r *Route) Enter(i model.DocumentID, v model.Value) { r.last().goal.want(i, v) }

// Take makes the last activity receive the document from the writer.
func (r *Route) Take(writer model.ActivityID, i model.DocumentID) {
	r.last().forced = &take{document: i, from: r.latest[writer]}
}

// WatchData ends the route as the reader receives the document from the writer. Where that can
// have several values, variant picks one.
func (r *Route) WatchData(writer model.ActivityID, to model.Channel, variant int) {
	r.visits = append(r.visits, &visit{id: to.Peer, watches: true, variant: variant})
	r.Take(writer, to.Document)
}

// Watch ends the route as a visible activity is triggered. The way there leaves one of the given
// activities, for first if that is not None, and passes hidden ones only. Skip passes over so many
// of the nearest endings.
func (r *Route) Watch(from []model.ActivityID, first model.ActivityID, skip int) bool {
	var exits []edge
	for _, a := range from {
		exits = append(exits, r.exits(a)...)
	}
	exits = slices.DeleteFunc(exits, func(e edge) bool { return first != None && e.to != first })
	path := r.search(exits, func(e edge) (bool, bool) {
		if r.w.High(e.to, r.observer) {
			return false, true
		}
		skip--
		return skip < 0, false
	})
	if path == nil || !r.follow(path[:len(path)-1]) {
		return false
	}
	end := path[len(path)-1]
	if !r.fetch(end) {
		return false
	}
	r.visits = append(r.visits, &visit{id: end.to, triggers: []model.ActivityID{end.from}, watches: true})
	return true
}

func (r *Route) exits(a model.ActivityID) []edge {
	var exits []edge
	for _, to := range r.w.Activities[a].Successors {
		if e := (edge{a, to}); r.hasToken(e) {
			exits = append(exits, e)
		}
	}
	return exits
}

// search finds a shortest path that begins with one of the exits. Judge says of each edge whether
// it is the goal, and if not, whether the path may go on from it.
func (r *Route) search(exits []edge, judge func(edge) (goal, onward bool)) []edge {
	queue, before := exits, slices.Repeat([]int{-1}, len(exits))
	seen := map[model.ActivityID]bool{}
	for k := 0; k < len(queue); k++ {
		r.Steps++
		e := queue[k]
		if seen[e.to] || r.detours.avoids(e.from, e.to) || !r.canRun(e.to) {
			continue
		}
		goal, onward := judge(e)
		if goal {
			var path []edge
			for ; k >= 0; k = before[k] {
				path = append(path, queue[k])
			}
			slices.Reverse(path)
			return path
		}
		if seen[e.to] = onward; onward {
			for _, to := range r.w.Activities[e.to].Successors {
				queue, before = append(queue, edge{e.to, to}), append(before, k)
			}
		}
	}
	return nil
}

func (r *Route) follow(path []edge) bool {
	for _, e := range path {
		if !r.run(e.to, e.from) {
			r.detours.close(e)
			return false
		}
	}
	return true
}

func (r *Route) canRun(a model.ActivityID) bool { return r.w.Activities[a].Rearms || !r.Visited(a) }

// run appends a visit, after all that it needs. If via is not None, it triggers the visit.
func (r *Route) run(id, via model.ActivityID) bool {
	if r.Steps++; r.open[id] || !r.canRun(id) || r.Spent() {
		return false
	}
	r.open[id] = true
	defer delete(r.open, id)
	for _, helper := range r.detours.helpers[id] {
		if !r.Visited(helper) && !r.run(helper, None) {
			r.detours.helpers[id] = nil
			r.detours.close(edge{helper, None})
			return false
		}
	}
	triggers := r.triggersFor(id, via)
	for _, from := range triggers {
		if from == None || !r.fetch(edge{from, id}) {
			return false
		}
	}
	r.latest[id] = len(r.visits)
	for _, i := range r.w.Activities[id].Writes {
		r.writers[i] = append(r.writers[i], len(r.visits))
	}
	r.visits = append(r.visits, &visit{id: id, triggers: triggers, goal: Goal{Branch: None}})
	return true
}

func (r *Route) triggersFor(id, via model.ActivityID) []model.ActivityID {
	switch a := &r.w.Activities[id]; {
	case a.Start && !r.Visited(id):
		return nil
	case a.JoinAll && len(a.Predecessors) > 0:
		return a.Predecessors
	case via != None:
		return []model.ActivityID{via}
	}
	for _, from := range r.w.Activities[id].Predecessors {
		if r.hasToken(edge{from, id}) && !r.detours.avoids(from, id) {
			return []model.ActivityID{from}
		}
	}
	return []model.ActivityID{r.tree.parent[id]}
}

func (r *Route) hasToken(e edge) bool {
	k, ok := r.latest[e.from]
	return ok && r.visits[k].goal.Branch == None && !r.taken[token{k, e.to}]
}

// fetch uses up a trigger on the edge, and runs its source first if there is none.
func (r *Route) fetch(e edge) bool {
	if !r.hasToken(e) && !r.run(e.from, None) {
		return false
	}
	k := r.latest[e.from]
	if r.taken[token{k, e.to}] = true; len(r.w.Activities[e.from].Branches) > 0 {
		r.visits[k].goal.Branch = e.to
	}
	return true
}
