// Package scene holds a picture as plain strokes and lines of text, and writes it as SVG.
package scene

import (
	"bytes"
	"html/template"
	"strings"
	"sync"

	"flowcert/export/diagram/internal/lanes"
	"flowcert/model"
	files "flowcert/templates/diagram"
)

// Scene is a whole picture.
type Scene struct {
	// ID keeps the definitions of several pictures in one page apart.
	ID    string
	Title string
	View  lanes.Box
	Style template.CSS
	Parts []Part // in painting order
}

// Part is a lane, a node or an edge.
type Part struct {
	Class string
	// Keys name the parts of the workflow that it stands for.
	Keys []string
	// Domains hide the part from an observer to whom none of them may flow.
	Domains []model.DomainID
	Tip     string
	// Anchor names the part, and Link is the anchor of the part that a click on it leads to.
	Anchor, Link string
	// Box is the room that it takes in an author's drawing, without its caption.
	Box     lanes.Box
	Strokes []Stroke
	Texts   []Text
}

// Stroke is an SVG path.
type Stroke struct{ Class, Path string }

// Text is one line, placed by its baseline.
type Text struct {
	Class   string
	X, Y    int
	Size    int
	Upright bool
	Line    string
}

// Draw adds a path.
func (p *Part) Draw(class, path string) { p.Strokes = append(p.Strokes, Stroke{class, path}) }

// Body adds the outline of a node, with the hatching that it gets when it is hidden.
func (p *Part) Body(path string) {
	p.Draw("body", path)
	p.Draw("veil", path)
}

// Leading is the distance between baselines at a font size.
func Leading(size int) int { return size + (size+2)/5 }

// Write adds lines of text, the first of which has its top at the given point.
func (p *Part) Write(class string, top lanes.Point, size int, lines ...string) {
	for k, line := range lines {
		p.Texts = append(p.Texts, Text{Class: class, X: top.X, Y: top.Y + k*Leading(size) + size - 1, Size: size, Line: line})
	}
}

// WriteCentred adds lines of text around a point.
func (p *Part) WriteCentred(class string, centre lanes.Point, size int, lines ...string) {
	p.Write(class, lanes.Point{X: centre.X, Y: centre.Y - len(lines)*Leading(size)/2}, size, lines...)
}

var svg = sync.OnceValue(func() *template.Template {
	functions := template.FuncMap{"join": func(words []string) string { return strings.Join(words, " ") }}
	return template.Must(template.New("diagram").Funcs(functions).Parse(files.Template))
})

// SVG gives an svg element that is both an XML document and a fragment of HTML.
func (s *Scene) SVG() ([]byte, error) {
	var out bytes.Buffer
	err := svg().Execute(&out, s)
	return out.Bytes(), err
}
