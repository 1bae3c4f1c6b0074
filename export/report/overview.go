package report

import (
	"bytes"
	"fmt"
	"html/template"

	"flowcert/certify"
	"flowcert/export/diagram"
	"flowcert/export/internal/narrate"
	"flowcert/model"
	"flowcert/model/bpmn"
)

// Sizes of diagrams, in activities.
const (
	largestLaidOut = 120
	largestDrawn   = 2000 // by a BPMN author
	openingSize    = 10
	excerptSize    = 9
)

// The widest diagrams, in pixels, that stay legible on half a page and on a whole one.
const excerptWidth, pageWidth = 800, 1200

// overview is the main diagram.
type overview struct {
	SVG, Legend template.HTML
	Note        string
	// Beside puts the findings next to the diagram. Otherwise they follow it, each with an excerpt.
	Beside bool
	Wide   bool
}

func drawOverview(r *certify.Result, layout *bpmn.Layout) (overview, error) {
	const besideWidth, legendWidth = 900, 620
	w := r.Workflow
	listed := describeFirst(mostFindings, narrate.Causes(r), func(c narrate.Cause) certify.Finding { return *c.Finding })
	options := diagram.Options{Layout: layout, Embed: "overview", Lightable: diagram.PathOf(listed.Items...)}
	if f := gravest(r); f != nil {
		options = focus(options, f)
	}
	if size := len(w.Activities); size > largestDrawn || size > largestLaidOut && !diagram.IsDrawn(layout) {
		options.Only = diagram.Opening(w, openingSize)
	}
	picture, err := diagram.SVG(w, options)
	if err != nil {
		return overview{}, err
	}
	legend, err := diagram.Legend(w, layout, min(max(picture.Width, legendWidth), pageWidth))

	o := overview{
		SVG: inline(picture), Legend: inline(legend), Wide: picture.Width > pageWidth,
		Beside: len(r.Findings) > 0 && picture.Omitted == 0 && picture.Width <= besideWidth,
	}
	switch {
	case options.Only != nil:
		o.Note = fmt.Sprintf("This is how the workflow begins: %d of its %d activities. "+
			"Findings show the part around them, and the command flowcert graph draws it all.", len(options.Only), len(w.Activities))
	case picture.Omitted > 0:
		o.Note = fmt.Sprintf("The author's drawing has no shape for %d of the %d activities. They were checked like the rest.",
			picture.Omitted, len(w.Activities))
	}
	return o, err
}

// mostCut bounds the excerpts that are cut from an author's drawing, times its activities.
const mostCut = 20_000

// cutExcerpt shows the part of the author's drawing around a finding. It is empty if that has none of it.
func cutExcerpt(w *model.Workflow, layout *bpmn.Layout, f *certify.Finding, id string) (diagram.Picture, error) {
	picture, err := diagram.SVG(w, focus(diagram.Options{Layout: layout, Excerpt: true, Embed: id}, f))
	if err != nil || !bytes.Contains(picture.SVG, []byte("data-keys=")) {
		return diagram.Picture{}, err
	}
	return picture, nil
}

// drawExcerpt lays out the part around a finding, with as many neighbours as fit half the page or, if
// the path alone is too wide for that, the whole page. It is empty if the finding names no activity.
func drawExcerpt(w *model.Workflow, f *certify.Finding, id string) (diagram.Picture, error) {
	least := min(max(len(f.Path), 1+len(f.Related)), excerptSize)
	var wide diagram.Picture
	for size := excerptSize; ; size = max(size-2, least) {
		around := diagram.Around(w, f, size)
		if len(around) == 0 {
			return diagram.Picture{}, nil
		}
		picture, err := diagram.SVG(w, focus(diagram.Options{Only: around, Embed: id}, f))
		if err != nil || picture.Width <= excerptWidth {
			return picture, err
		}
		if wide.SVG == nil || wide.Width > pageWidth {
			wide = picture
		}
		if size == least {
			return wide, nil
		}
	}
}

// focus shows a diagram as the finding's observer sees it, with the path lit.
func focus(options diagram.Options, f *certify.Finding) diagram.Options {
	options.Lit = diagram.PathOf(*f)
	if len(f.Observers) > 0 {
		options.Observer = &f.Observers[0]
	}
	return options
}

func inline(picture diagram.Picture) template.HTML {
	return template.HTML(picture.SVG) //nolint:gosec // html/template wrote it
}
