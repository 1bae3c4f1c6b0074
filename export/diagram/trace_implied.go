package diagram

import (
	"flowcert/export/diagram/internal/lanes"
	"flowcert/export/diagram/internal/scene"
	"flowcert/model"
	"flowcert/model/bpmn"
)

// implied adds the reads and writes of a path that the author did not draw, where no drawn flows lead
// that way either. Without them a lit path would have gaps. They show only while they are lit.
func (t *tracer) implied(plane bpmn.Plane, edges []*scene.Part) []*scene.Part {
	drawn := map[string]bool{}
	for _, part := range edges {
		for _, key := range part.Keys {
			drawn[key] = true
		}
	}
	sheets := map[model.DocumentID][]lanes.Box{}
	for k := range plane.Shapes {
		if i, ok := t.documentOf(&plane.Shapes[k]); ok {
			sheets[i] = append(sheets[i], t.box(plane.Shapes[k].Bounds))
		}
	}

	var parts []*scene.Part
	add := func(key string, step lanes.Box, i model.DocumentID, reads bool) {
		if drawn[key] || len(sheets[i]) == 0 || !t.lightable(key) {
			return
		}
		drawn[key] = true
		from, to := cheapest(sheets[i], func(sheet lanes.Box) int { return distance(sheet, step) }), step
		if !reads {
			from, to = to, from
		}
		part := &scene.Part{Class: "edge data implied", Keys: []string{key}, Tip: "Not drawn by the author"}
		points := []lanes.Point{exit(from, to.Centre()), exit(to, from.Centre())}
		part.Box = hull(points)
		part.Route(points)
		part.Arrowhead("open", points)
		parts = append(parts, part)
	}
	for k := range plane.Shapes {
		shape := &plane.Shapes[k]
		if shape.Document != "" {
			continue
		}
		for _, a := range t.activitiesOf(shape) {
			for _, i := range t.Activities[a].Reads {
				if !t.reaches[a] {
					add(readKey(a, i), t.box(shape.Bounds), i, true)
				}
			}
			for _, i := range t.Activities[a].Writes {
				if !t.leaves[a] {
					add(writeKey(a, i), t.box(shape.Bounds), i, false)
				}
			}
		}
	}
	return parts
}

func distance(a, b lanes.Box) int {
	dx, dy := a.Centre().X-b.Centre().X, a.Centre().Y-b.Centre().Y
	return max(dx, -dx) + max(dy, -dy)
}

// exit is where the line from a box's centre to the point leaves the box.
func exit(box lanes.Box, towards lanes.Point) lanes.Point {
	centre := box.Centre()
	dx, dy := float64(towards.X-centre.X), float64(towards.Y-centre.Y)
	beyond := max(max(dx, -dx)*2/float64(box.Width), max(dy, -dy)*2/float64(box.Height), 1)
	return lanes.Point{X: centre.X + pixel(dx/beyond), Y: centre.Y + pixel(dy/beyond)}
}
