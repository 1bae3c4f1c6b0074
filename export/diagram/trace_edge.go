package diagram

import (
	"strings"

	"flowcert/export/diagram/internal/crowd"
	"flowcert/export/diagram/internal/lanes"
	"flowcert/export/diagram/internal/scene"
	"flowcert/export/diagram/internal/typeset"
	"flowcert/model"
	"flowcert/model/bpmn"
)

func (t *tracer) edge(e *bpmn.Edge, source, target *bpmn.Shape) *scene.Part {
	points := make([]lanes.Point, len(e.Waypoints))
	for k, p := range e.Waypoints {
		points[k] = t.point(p.X, p.Y)
	}
	part := &scene.Part{Tip: oneLine(e.Name), Box: hull(points)}
	t.view = union(t.view, part.Box)
	from, fromKnown := t.domainOf(source)
	if to, toKnown := t.domainOf(target); fromKnown && toKnown {
		part.Domains = []model.DomainID{from, to}
	}
	part.Route(points)
	t.drawn.AddRoute(points)
	t.drawn.Add(scene.ArrowheadBox(points), crowd.Mark, nil)

	_, reads := t.documentOf(source)
	_, writes := t.documentOf(target)
	switch {
	case e.Element == "sequenceFlow":
		part.Class, part.Keys = "edge flow", t.pairKeys(source, target, triggerKey)
		part.Arrowhead("solid", points)
		if e.Default {
			part.Slash(points)
		} else if e.Guarded && source != nil && !strings.HasSuffix(source.Element, "Gateway") {
			part.Lozenge(points)
		}
	case e.Element == "messageFlow":
		part.Class = "edge message"
		part.Keys = append(t.pairKeys(source, target, triggerKey), t.pairKeys(source, target, messageKey)...)
		part.Draw("open", scene.Circle(points[0], 3))
		part.Arrowhead("open", points)
	case reads || writes || e.Element != "association":
		t.dataFlow(part, source, target)
		part.Arrowhead("open", points)
	default:
		part.Class = "edge remark dotted"
	}
	part.Keys = append(part.Keys, t.carried[link{source, target}]...)
	a, b := points[(len(points)-2)/2], points[(len(points)-2)/2+1]
	middle := lanes.Box{X: (a.X + b.X) / 2, Y: (a.Y + b.Y) / 2}
	t.later(func() { t.caption(part, e.Name, e.Label, beside(middle.Centre(), a.X == b.X, e.Name), middle) })
	return part
}

func hull(points []lanes.Point) lanes.Box {
	box := lanes.Box{X: points[0].X, Y: points[0].Y}
	for _, p := range points {
		box = union(box, lanes.Box{X: p.X, Y: p.Y})
	}
	return box
}

func (t *tracer) pairKeys(source, target *bpmn.Shape, key func(from, to model.ActivityID) string) []string {
	var keys []string
	for _, from := range t.activitiesOf(source) {
		for _, to := range t.activitiesOf(target) {
			keys = append(keys, key(from, to))
		}
	}
	return keys
}

func (t *tracer) dataFlow(part *scene.Part, source, target *bpmn.Shape) {
	part.Class = "edge data"
	if i, ok := t.documentOf(source); ok {
		for _, a := range t.activitiesOf(target) {
			part.Keys = append(part.Keys, readKey(a, i))
		}
	}
	if i, ok := t.documentOf(target); ok {
		for _, a := range t.activitiesOf(source) {
			part.Keys = append(part.Keys, writeKey(a, i))
			if t.writesDown(a, i) {
				part.Class = "edge data down"
			}
		}
	}
}

// beside finds a place for a name that the author did not place: by the middle of the route.
func beside(middle lanes.Point, upright bool, name string) lanes.Point {
	lines := wrap(oneLine(name), labelSize, captionWidth)
	height := len(lines) * scene.Leading(labelSize)
	if upright {
		return lanes.Point{X: middle.X + typeset.Widest(lines, labelSize)/2 + 5, Y: middle.Y - height/2}
	}
	return lanes.Point{X: middle.X, Y: middle.Y - height - 3}
}
