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
	// routed holds the activities from which and to which a hop was led along the flows.
	leaves, reaches map[model.ActivityID]bool
}

// mostRouted bounds the activities visited for one picture.
const mostRouted = 2_000_000

func (t *tracer) findRoutes(planes []bpmn.Plane, hops Highlight) routes {
	r := routes{map[link][]string{}, map[model.ActivityID]bool{}, map[model.ActivityID]bool{}}
	shapesOf, joined := map[model.ActivityID][]*bpmn.Shape{}, map[link]bool{}
	reads, writes := map[model.ActivityID][]string{}, map[model.ActivityID][]string{}
	for _, plane := range planes {
		shapes := shapesByID(plane)
		for k := range plane.Shapes {
			for _, a := range t.activitiesOf(&plane.Shapes[k]) {
				shapesOf[a] = append(shapesOf[a], &plane.Shapes[k])
			}
		}
		for _, e := range plane.Edges {
			from, to := shapes[e.Source], shapes[e.Target]
			joined[link{from, to}] = true
			t.associate(reads, to, from)
			t.associate(writes, from, to)
		}
	}
	budget := mostRouted
	for _, key := range hops {
		from, to, data, ok := parseHop(key)
		if !ok || data && slices.ContainsFunc(reads[to], func(name string) bool { return slices.Contains(writes[from], name) }) {
			continue
		}
		// Between two shapes that a line joins lie helpers without a shape, and the insides of calls.
		var passed []*bpmn.Shape
		for _, a := range t.shortestWay(from, to, &budget) {
			for _, shape := range shapesOf[a] {
				if k := slices.IndexFunc(passed, func(p *bpmn.Shape) bool { return joined[link{p, shape}] }); k >= 0 {
					way := link{passed[k], shape}
					r.carried[way], r.leaves[from], r.reaches[to] = append(r.carried[way], key), true, true
				}
				passed = slices.Insert(passed[:min(len(passed), 64)], 0, shape)
			}
		}
	}
	return r
}

// associate notes the document of one shape for the activities of another.
func (t *tracer) associate(documents map[model.ActivityID][]string, step, sheet *bpmn.Shape) {
	if sheet != nil && sheet.Document != "" {
		for _, a := range t.activitiesOf(step) {
			documents[a] = append(documents[a], sheet.Document)
		}
	}
}

func parseHop(key string) (from, to model.ActivityID, data, ok bool) {
	var kind rune
	_, err := fmt.Sscanf(key, "%c%d-%d", &kind, &from, &to)
	return from, to, kind == 'm', err == nil && (kind == 'm' || kind == 't')
}

// shortestWay follows sequence flows, and includes both ends. It is nil if there is none.
func (t *tracer) shortestWay(from, to model.ActivityID, budget *int) []model.ActivityID {
	if from < 0 || int(from) >= len(t.Activities) {
		return nil
	}
	before := map[model.ActivityID]model.ActivityID{from: from}
	for queue := []model.ActivityID{from}; len(queue) > 0 && *budget > 0; queue = queue[1:] {
		if *budget--; queue[0] == to {
			way := []model.ActivityID{to}
			for ; to != from; to = before[to] {
				way = append(way, before[to])
			}
			slices.Reverse(way)
			return way
		}
		for _, next := range t.Activities[queue[0]].Successors {
			if _, seen := before[next]; !seen {
				before[next], queue = queue[0], append(queue, next)
			}
		}
	}
	return nil
}
