package diagram

import (
	"slices"

	"flowcert/export/diagram/internal/lanes"
	"flowcert/export/diagram/internal/scene"
	"flowcert/export/diagram/internal/typeset"
	"flowcert/model"
	"flowcert/model/bpmn"
)

// sample is an entry of the legend.
type sample struct {
	class, meaning string
	width          int
	paint          func(*scene.Part, lanes.Box)
}

func (p *painter) samples(layout *bpmn.Layout, observed bool) []sample {
	const width = 26
	var samples []sample
	for k := range p.Domains {
		d := model.DomainID(k)
		name := typeset.Clip(wrap("domain "+p.domain(d), labelSize, 260), 1)[0]
		samples = append(samples, sample{colour(d), name, p.tagWidth(d), func(part *scene.Part, b lanes.Box) {
			p.tag(part, d, b.X, b.Centre().Y-tagHeight/2)
		}})
	}
	box := func(trusted bool) func(*scene.Part, lanes.Box) {
		return func(part *scene.Part, b lanes.Box) { task(part, b, trusted) }
	}
	arrow := func(head string) func(*scene.Part, lanes.Box) {
		return func(part *scene.Part, b lanes.Box) {
			points := []lanes.Point{{X: b.X, Y: b.Centre().Y}, {X: b.X + b.Width, Y: b.Centre().Y}}
			part.Route(points)
			part.Arrowhead(head, points)
		}
	}
	samples = append(samples, sample{"", "activity", width, box(false)})
	if slices.ContainsFunc(p.Activities, func(a model.Activity) bool { return a.Trusted }) {
		samples = append(samples, sample{"", "trusted users only", width, box(true)})
	}
	samples = append(samples,
		sample{"", "gateway", width, func(part *scene.Part, b lanes.Box) { part.Body(scene.Diamond(b)) }},
		sample{"", "document", 15, (*scene.Part).Sheet},
		sample{"flow", "sequence flow", width + 6, arrow("solid")},
		sample{"data", "read, written or sent", width + 6, arrow("open")},
	)
	if hasMessages(layout) {
		samples = append(samples, sample{"message", "message flow", width + 6, arrow("open")})
	}
	if p.anyWritesDown() {
		samples = append(samples, sample{"data down", "written to a lower domain", width + 6, arrow("open")})
	}
	if observed {
		samples = append(samples, sample{"hidden", "hidden from the observer", width, box(false)})
	}
	return samples
}

func hasMessages(layout *bpmn.Layout) bool {
	return IsDrawn(layout) && slices.ContainsFunc(layout.Planes, func(plane bpmn.Plane) bool {
		return slices.ContainsFunc(plane.Edges, func(e bpmn.Edge) bool { return e.Element == "messageFlow" })
	})
}

func (p *painter) anyWritesDown() bool {
	for i := range p.Documents {
		if slices.ContainsFunc(p.Documents[i].Writers, func(a model.ActivityID) bool { return p.writesDown(a, model.DocumentID(i)) }) {
			return true
		}
	}
	return false
}

// legend fills the area's width with the samples, in as many rows as they need.
func (p *painter) legend(area lanes.Box, layout *bpmn.Layout, observed bool) sketch {
	const height, rowHeight, spacing = 18, 25, 16
	s := sketch{view: area}
	x, y := area.X, area.Y
	for _, entry := range p.samples(layout, observed) {
		width := entry.width + 5 + typeset.Width(entry.meaning, labelSize)
		if x > area.X && x+width > area.X+area.Width {
			x, y = area.X, y+rowHeight
		}
		part := scene.Part{Class: "key " + entry.class}
		entry.paint(&part, lanes.Box{X: x, Y: y, Width: entry.width, Height: height})
		part.Write("caption left", lanes.Point{X: x + entry.width + 5, Y: y + 3}, labelSize, entry.meaning)
		s.parts = append(s.parts, part)
		s.view = union(s.view, lanes.Box{X: x, Y: y, Width: width, Height: height})
		x += width + spacing
	}
	return s
}
