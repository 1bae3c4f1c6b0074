package diagram

import (
	"math"
	"slices"
	"strconv"

	"flowcert/export/diagram/internal/crowd"
	"flowcert/export/diagram/internal/lanes"
	"flowcert/export/diagram/internal/scene"
	"flowcert/export/diagram/internal/typeset"
	"flowcert/model"
	"flowcert/model/bpmn"
)

// tracer redraws a BPMN author's diagram, and adds the domains to it.
type tracer struct {
	*painter
	activityIDs map[string]model.ActivityID
	documentIDs map[string]model.DocumentID
	domainIDs   map[string]model.DomainID
	// origin is the point of the current plane that goes to the picture's corner.
	origin lanes.Point
	view   lanes.Box
	drawn  crowd.Map
	// captions are written once every shape and line is there for them to avoid.
	captions  []func()
	lightable func(key string) bool
	routes
}

// IsDrawn reports whether the layout shows any activity. If not, [SVG] ignores it.
func IsDrawn(layout *bpmn.Layout) bool {
	return layout != nil && slices.ContainsFunc(layout.Planes, func(plane bpmn.Plane) bool {
		return slices.ContainsFunc(plane.Shapes, func(s bpmn.Shape) bool { return len(s.Activities) > 0 })
	})
}

// trace draws the planes one below the other.
func (p *painter) trace(options Options) sketch {
	t := &tracer{
		painter:     p,
		lightable:   func(key string) bool { return options.Lit.has(key) || options.Lightable.has(key) },
		activityIDs: index[model.ActivityID](p.Activities, func(a *model.Activity) string { return a.ID }),
		documentIDs: index[model.DocumentID](p.Documents, func(i *model.Document) string { return i.Name }),
		domainIDs:   index[model.DomainID](p.Domains, func(d *model.Domain) string { return d.Name }),
	}
	planes := options.Layout.Planes
	hops := slices.Concat(options.Lit, options.Lightable)
	slices.Sort(hops)
	t.routes = t.findRoutes(planes, slices.Compact(hops))
	var s sketch
	for k, plane := range planes {
		if len(plane.Shapes) == 0 {
			continue
		}
		top := 0
		if len(s.parts) > 0 {
			top = s.view.Height + 4*margin
		}
		if len(planes) > 1 {
			top = s.heading(oneLine(plane.Name), planeAnchor(k+1), top)
		}
		// The first pass only finds how far the plane reaches, labels included.
		t.origin = lanes.Point{}
		t.plane(plane)
		t.origin = lanes.Point{X: t.view.X, Y: t.view.Y - top}
		s.parts = append(s.parts, t.plane(plane)...)
		s.view = union(s.view, t.view)
	}
	return s
}

func planeAnchor(number int) string { return "plane" + strconv.Itoa(number) }

func shapesByID(plane bpmn.Plane) map[string]*bpmn.Shape {
	shapes := map[string]*bpmn.Shape{}
	for k := range plane.Shapes {
		shapes[plane.Shapes[k].ID] = &plane.Shapes[k]
	}
	delete(shapes, "")
	return shapes
}

// heading names the plane that follows, and gives the top of the room below it.
func (s *sketch) heading(name, anchor string, top int) int {
	const size = 16
	lines := wrap(name, size, 700)
	part := scene.Part{Class: "heading", Anchor: anchor}
	part.Write("title left", lanes.Point{Y: top}, size, lines...)
	box := lanes.Box{Y: top, Width: typeset.Widest(lines, size) * 9 / 8, Height: len(lines) * scene.Leading(size)}
	part.Box = box
	s.parts, s.view = append(s.parts, part), union(s.view, box)
	return top + box.Height + margin
}

func index[ID ~int, T any](list []T, name func(*T) string) map[string]ID {
	ids := make(map[string]ID, len(list))
	for k := range list {
		ids[name(&list[k])] = ID(k)
	}
	return ids
}

func (t *tracer) plane(plane bpmn.Plane) []scene.Part {
	t.view, t.drawn, t.captions = t.box(plane.Shapes[0].Bounds), crowd.Map{}, nil
	shapes, bodies := shapesByID(plane), make([]*scene.Part, len(plane.Shapes))
	var below, edges, above []*scene.Part
	for k := range plane.Shapes {
		shape := &plane.Shapes[k]
		bodies[k] = t.shape(shape)
		t.view = union(t.view, scene.Inset(t.box(shape.Bounds), -2))
		if isContainer(shape) {
			below = append(below, bodies[k])
			t.drawn.AddOutline(t.box(shape.Bounds))
		} else {
			above = append(above, bodies[k])
			t.drawn.Add(t.box(shape.Bounds), crowd.Shape, bodies[k])
		}
	}
	for k := range plane.Edges {
		if e := &plane.Edges[k]; len(e.Waypoints) > 1 {
			edges = append(edges, t.edge(e, shapes[e.Source], shapes[e.Target]))
		}
	}
	for _, write := range t.captions {
		write()
	}
	for k := range plane.Shapes {
		if shape := &plane.Shapes[k]; !isBand(shape) {
			t.tagShape(bodies[k], shape, t.box(shape.Bounds))
		}
	}

	var parts []scene.Part
	for _, part := range slices.Concat(below, edges, t.implied(plane, edges), above) {
		parts = append(parts, *part)
	}
	return parts
}

func (t *tracer) later(write func()) { t.captions = append(t.captions, write) }

// pixel rounds a coordinate, which a file may give as any number at all.
func pixel(v float64) int {
	const limit = 1e6
	if math.IsNaN(v) {
		return 0
	}
	return int(math.Round(max(-limit, min(v, limit))))
}

func (t *tracer) point(x, y float64) lanes.Point {
	return lanes.Point{X: pixel(x) - t.origin.X, Y: pixel(y) - t.origin.Y}
}

func (t *tracer) box(b bpmn.Bounds) lanes.Box {
	corner := t.point(b.X, b.Y)
	return lanes.Box{X: corner.X, Y: corner.Y, Width: max(pixel(b.Width), 1), Height: max(pixel(b.Height), 1)}
}

func (t *tracer) activitiesOf(shape *bpmn.Shape) []model.ActivityID {
	if shape == nil {
		return nil
	}
	var ids []model.ActivityID
	for _, name := range shape.Activities {
		if id, ok := t.activityIDs[name]; ok {
			ids = append(ids, id)
		}
	}
	return ids
}

func (t *tracer) documentOf(shape *bpmn.Shape) (model.DocumentID, bool) {
	if shape == nil || shape.Document == "" {
		return 0, false
	}
	i, ok := t.documentIDs[shape.Document]
	return i, ok
}

func (t *tracer) domainOf(shape *bpmn.Shape) (model.DomainID, bool) {
	if i, ok := t.documentOf(shape); ok {
		return t.Documents[i].Domain, true
	}
	if activities := t.activitiesOf(shape); len(activities) > 0 {
		return t.Activities[activities[0]].Domain, true
	}
	if shape == nil || shape.Domain == "" {
		return 0, false
	}
	d, ok := t.domainIDs[shape.Domain]
	return d, ok
}
