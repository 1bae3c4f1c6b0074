package diagram

import (
	"fmt"
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn"
)

// link is a pair of shapes that a drawn line may join.
type link struct{ from, to *bpmn.Shape }

// routes says along which drawn flows the hops of a path run. A variable travels with the process,
// so a hop that has no line of its own follows the flows from where it starts to where it ends.
type routes struct {
	// carried gives the keys of the hops that pass between two shapes.
	carried map[link][]string
	// leaves and reaches hold the activities from which and to which a hop was led along the flows.
	leaves, reaches map[model.ActivityID]bool
}

// mostRouted bounds the activities visited for one picture.
const mostRouted = 2_000_000

// router knows what the author drew between the activities.
type router struct {
	*tracer
	shapesOf map[model.ActivityID][]*bpmn.Shape
	joined   map[link]bool
	// reads and writes name the documents of an activity's drawn associations, and readers is the reverse.
	reads, writes map[model.ActivityID][]string
	readers       map[string][]model.ActivityID
	budget        int
}

func (t *tracer) newRouter(planes []bpmn.Plane) *router {
	r := &router{
		tracer: t, shapesOf: map[model.ActivityID][]*bpmn.Shape{}, joined: map[link]bool{}, budget: mostRouted,
		reads: map[model.ActivityID][]string{}, writes: map[model.ActivityID][]string{}, readers: map[string][]model.ActivityID{},
	}
	for _, plane := range planes {
		for k := range plane.Shapes {
			for _, a := range t.activitiesOf(&plane.Shapes[k]) {
				r.shapesOf[a] = append(r.shapesOf[a], &plane.Shapes[k])
			}
		}
		shapes := shapesByID(plane)
		for _, e := range plane.Edges {
			if from, to := shapes[e.Source], shapes[e.Target]; from != nil && to != nil {
				r.join(from, to)
			}
		}
	}
	return r
}

func (r *router) join(from, to *bpmn.Shape) {
	r.joined[link{from, to}] = true
	if from.Document != "" {
		for _, a := range r.activitiesOf(to) {
			r.reads[a], r.readers[from.Document] = append(r.reads[a], from.Document), append(r.readers[from.Document], a)
		}
	}
	if to.Document != "" {
		for _, a := range r.activitiesOf(from) {
			r.writes[a] = append(r.writes[a], to.Document)
		}
	}
}

func (t *tracer) findRoutes(planes []bpmn.Plane, hops Highlight) routes {
	found := routes{map[link][]string{}, map[model.ActivityID]bool{}, map[model.ActivityID]bool{}}
	r := t.newRouter(planes)
	for _, key := range hops {
		var kind rune
		var from, to model.ActivityID
		if _, err := fmt.Sscanf(key, "%c%d-%d", &kind, &from, &to); err != nil || kind != 't' && kind != 'm' ||
			from < 0 || int(from) >= len(t.Activities) {
			continue
		}
		if kind == 'm' && slices.ContainsFunc(r.reads[to], func(name string) bool { return slices.Contains(r.writes[from], name) }) {
			continue
		}
		for _, line := range r.linesAlong(r.way(from, to)) {
			found.carried[line], found.leaves[from], found.reaches[to] = append(found.carried[line], key), true, true
		}
	}
	return found
}

// linesAlong looks back over several shapes, since between two that a line joins lie the insides of calls.
func (r *router) linesAlong(way []model.ActivityID) []link {
	const lookBack = 64
	var lines []link
	var passed []*bpmn.Shape // the latest first
	for _, a := range way {
		for _, shape := range r.shapesOf[a] {
			if k := slices.IndexFunc(passed, func(p *bpmn.Shape) bool { return r.joined[link{p, shape}] }); k >= 0 {
				lines = append(lines, link{passed[k], shape})
			}
			passed = slices.Insert(passed[:min(len(passed), lookBack)], 0, shape)
		}
	}
	return lines
}

// way gives a shortest list of activities from one to the other, through another pool only if it must.
func (r *router) way(from, to model.ActivityID) []model.ActivityID {
	inPool := func(a model.ActivityID) bool { return slices.ContainsFunc(r.shapesOf[a], isBand) }
	if way := r.search(from, to, inPool); way != nil {
		return way
	}
	return r.search(from, to, func(model.ActivityID) bool { return false })
}

func (r *router) search(from, to model.ActivityID, avoid func(model.ActivityID) bool) []model.ActivityID {
	before := map[model.ActivityID]model.ActivityID{from: from}
	for queue := []model.ActivityID{from}; len(queue) > 0 && r.budget > 0; queue = queue[1:] {
		here := queue[0]
		if r.budget--; here == to {
			way := []model.ActivityID{to}
			for ; to != from; to = before[to] {
				way = append(way, before[to])
			}
			slices.Reverse(way)
			return way
		}
		onward := r.Activities[here].Successors
		for _, shape := range r.shapesOf[here] { // a document's outside source leads to its drawn readers
			onward = slices.Concat(onward, r.readers[shape.Document])
		}
		for _, next := range onward {
			if _, seen := before[next]; !seen && (!avoid(next) || r.sameShape(next, from) || r.sameShape(next, to)) {
				before[next], queue = here, append(queue, next)
			}
		}
	}
	return nil
}

func (r *router) sameShape(a, b model.ActivityID) bool {
	return slices.Equal(r.shapesOf[a], r.shapesOf[b])
}
