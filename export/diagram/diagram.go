// Package diagram draws a workflow, as SVG or for Graphviz. The same workflow always gives the
// same bytes.
package diagram

import (
	"html/template"
	"slices"
	"strings"

	"flowcert/export/diagram/internal/lanes"
	"flowcert/export/diagram/internal/scene"
	"flowcert/export/text"
	"flowcert/model"
	"flowcert/model/bpmn"
	files "flowcert/templates/diagram"
)

// Options says what to draw. The zero value draws the whole workflow as a file of its own.
type Options struct {
	// Layout is the author's drawing. Without one, flowcert lays the workflow out in a lane per domain.
	Layout *bpmn.Layout
	// Only limits the diagram to some activities and their documents, laid out by flowcert.
	Only []model.ActivityID
	// Observer, if set, hatches what that domain cannot see.
	Observer *model.DomainID
	// Lit is the path to light up.
	Lit Highlight
	// Lightable has the paths that a page may light up later.
	Lightable Highlight
	// Excerpt cuts an author's drawing down to the part around the lit path.
	Excerpt bool
	// Embed, if set, leaves out the style sheet and the legend, which the page supplies. It must be a
	// word that differs for each diagram of the page.
	Embed string
}

// Picture is a drawn diagram.
type Picture struct {
	SVG           []byte
	Width, Height int
	// Omitted counts the activities that the picture does not show.
	Omitted int
}

// sketch is a picture before the observer and the lit path are applied.
type sketch struct {
	parts []scene.Part
	view  lanes.Box
}

const margin = 10

// SVG draws the workflow.
func SVG(w *model.Workflow, options Options) (Picture, error) {
	p := newPainter(w)
	var s sketch
	if options.Only == nil && IsDrawn(options.Layout) {
		s = p.trace(options)
	} else {
		s = p.arrange(options.Only, options.Lit)
	}
	for k := range s.parts {
		p.mark(&s.parts[k], options)
	}
	if options.Excerpt && options.Only == nil && IsDrawn(options.Layout) {
		s = s.around(options.Lit)
	}

	picture := scene.Scene{ID: options.Embed, Title: "Diagram of " + oneLine(w.Name)}
	if options.Embed == "" {
		below := lanes.Box{X: s.view.X, Y: s.view.Y + s.view.Height + margin, Width: max(s.view.Width, 360)}
		legend := p.legend(below, options.Layout, options.Observer != nil)
		s = sketch{append(s.parts, legend.parts...), union(s.view, legend.view)}
		picture.ID, picture.Style = "workflow", template.CSS(files.Style) //nolint:gosec // our own file
	}
	result, err := s.render(picture)
	result.Omitted = len(w.Activities) - len(p.shown)
	return result, err
}

// Legend draws the key to a page's embedded diagrams.
func Legend(w *model.Workflow, layout *bpmn.Layout, width int) (Picture, error) {
	return newPainter(w).legend(lanes.Box{Width: width}, layout, true).render(scene.Scene{ID: "legend", Title: "Key to the diagram"})
}

// around keeps what lies near the lit parts. It keeps nothing if none is lit.
func (s sketch) around(lit Highlight) sketch {
	const context = 50
	var cut sketch
	found := false
	for _, part := range s.parts {
		if slices.ContainsFunc(part.Keys, lit.has) {
			if !found {
				cut.view = part.Box
			}
			cut.view, found = union(cut.view, part.Box), true
		}
	}
	if !found {
		return cut
	}
	cut.view = intersection(scene.Inset(cut.view, -context), s.view)
	for _, part := range s.parts {
		if common := intersection(scene.Inset(part.Box, -context), cut.view); common.Width > 0 && common.Height > 0 {
			part.Link = ""
			cut.parts = append(cut.parts, part)
		}
	}
	return cut
}

func (s sketch) render(picture scene.Scene) (Picture, error) {
	picture.Parts, picture.View = s.parts, scene.Inset(s.view, -margin)
	svg, err := picture.SVG()
	return Picture{SVG: svg, Width: picture.View.Width, Height: picture.View.Height}, err
}

func (p *painter) mark(part *scene.Part, options Options) {
	if options.Observer != nil && len(part.Domains) > 0 &&
		!slices.ContainsFunc(part.Domains, func(d model.DomainID) bool { return p.Flows(d, *options.Observer) }) {
		part.Class += " hidden"
	}
	if slices.ContainsFunc(part.Keys, options.Lit.has) {
		part.Class += " lit"
	}
}

func union(a, b lanes.Box) lanes.Box {
	x, y := min(a.X, b.X), min(a.Y, b.Y)
	return lanes.Box{X: x, Y: y, Width: max(a.X+a.Width, b.X+b.Width) - x, Height: max(a.Y+a.Height, b.Y+b.Height) - y}
}

func intersection(a, b lanes.Box) lanes.Box {
	x, y := max(a.X, b.X), max(a.Y, b.Y)
	return lanes.Box{X: x, Y: y, Width: min(a.X+a.Width, b.X+b.Width) - x, Height: min(a.Y+a.Height, b.Y+b.Height) - y}
}

// oneLine makes a user's text fit for a label: visible throughout, and legal in XML.
func oneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if r == 0xfffe || r == 0xffff {
			return '\ufffd'
		}
		return r
	}, text.Safe(strings.Join(strings.Fields(s), " ")))
}
