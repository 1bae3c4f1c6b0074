package report

import (
	"html/template"
	"strconv"

	"flowcert/certify"
	"flowcert/export/diagram"
	"flowcert/export/internal/narrate"
	"flowcert/model"
	"flowcert/model/bpmn"
)

type finding struct {
	*certify.Finding
	Number int
	Open   bool
	Place  string
	// Observer is the value of an option of the page's list, or empty.
	Observer string
	Keys     diagram.Highlight
	Excerpt  template.HTML
	// WideExcerpt puts the excerpt above the runs instead of beside them.
	WideExcerpt bool
	Path        list[stop]
	Runs        *runs
	// Consequences counts the other findings of this cause, and Also has those that say something else.
	Consequences int
	Also         list[sentence]
}

func describeConsequence(f *certify.Finding) sentence {
	return sentence{Text: f.Message, Place: place(f.Position)}
}

// stop is an activity or a document on a secret's path.
type stop struct {
	Name     string
	Document bool
}

type runs struct {
	Observer, Conclusion string
	// Full has the protocol's events too. It is empty if that would be too long.
	Brief, Full []narrate.Row
	Assumed     []string
}

func describeFindings(r *certify.Result, layout *bpmn.Layout) (list[finding], error) {
	w := r.Workflow
	shown := first(mostFindings, narrate.Causes(r))
	described := list[finding]{More: shown.More}
	for k, cause := range shown.Items {
		f := cause.Finding
		d := finding{
			Finding: f, Number: k + 1, Open: k == 0 && f.Severity != certify.SeverityWarning, Place: place(f.Position),
			Consequences: len(cause.Consequences), Also: describeFirst(mostNames, cause.Also(), describeConsequence),
			Keys: diagram.PathOf(*f), Path: first(mostNames, stops(w, f)), Runs: compareRuns(w, f),
		}
		if len(f.Observers) > 0 {
			d.Observer = strconv.Itoa(int(f.Observers[0]))
		}
		var picture diagram.Picture
		var err error
		id := "excerpt" + strconv.Itoa(d.Number)
		if diagram.IsDrawn(layout) && d.Number*len(w.Activities) <= mostCut {
			picture, err = cutExcerpt(w, layout, f, id)
		}
		if err == nil && picture.SVG == nil {
			picture, err = drawExcerpt(w, f, id)
		}
		if err != nil {
			return described, err
		}
		d.Excerpt, d.WideExcerpt = inline(picture), picture.Width > excerptWidth
		described.Items = append(described.Items, d)
	}
	return described, nil
}

func stops(w *model.Workflow, f *certify.Finding) []stop {
	var path []stop
	for _, hop := range f.Path {
		path = append(path, stop{Name: activityName(w, hop.Activity)})
		if hop.Document != certify.NoDocument {
			path = append(path, stop{Name: w.Documents[hop.Document].Name, Document: true})
		}
	}
	return path
}

func compareRuns(w *model.Workflow, f *certify.Finding) *runs {
	c := f.Counterexample
	if c == nil {
		return nil
	}
	brief := narrate.Compare(w, f, false)
	r := &runs{
		Observer: w.Domains[f.Observers[0]].Name, Conclusion: brief.Conclusion,
		Brief: brief.Rows, Assumed: narrate.Assumed(w, c),
	}
	if len(c.Common)+max(len(c.Allowing), len(c.Refusing)) <= mostEvents {
		r.Full = narrate.Compare(w, f, true).Rows
	}
	return r
}
