package sarif

import (
	"fmt"
	"slices"

	"flowcert/certify"
	"flowcert/export/internal/narrate"
	"flowcert/model"
)

// mostSteps keeps a result's three flows within the 1,000 steps that GitHub shows. It rejects the whole
// log if a result has more than 10,000.
const mostSteps = 300

const essential = "essential"

// codeFlows gives the path of a finding's secret, and the two runs of its counterexample.
func (w converter) codeFlows(f *certify.Finding) []codeFlow {
	var flows []codeFlow
	if len(f.Path) > 0 {
		steps := make([]threadFlowLocation, len(f.Path))
		for k, hop := range f.Path {
			text := narrate.Activity(w.Workflow, hop.Activity)
			if hop.Document != certify.NoDocument {
				text += " passes on " + w.Documents[hop.Document].Name
			}
			used := hop.Document
			if k > 0 {
				used = f.Path[k-1].Document
			}
			place, _ := w.PlaceOf(hop.Activity, used)
			steps[k].Location = location{PhysicalLocation: physical(place), Message: plainText(text)}
		}
		steps[0].Importance = essential
		flows = append(flows, flow("The path of "+w.Documents[f.Document].Name, steps))
	}
	if c := f.Counterexample; c != nil {
		flows = append(flows,
			w.run("Run A, which ends with the observation", c, c.Allowing, true),
			w.run("Run B, which cannot end that way", c, c.Refusing, false))
	}
	return flows
}

// run marks the protocol's events as unimportant, so that a viewer can fold them away.
func (w converter) run(title string, c *certify.Counterexample, rest []model.Event, observed bool) codeFlow {
	events := slices.Concat(c.Common, rest)
	steps := make([]threadFlowLocation, len(events))
	for k, e := range events {
		importance := "unimportant"
		switch {
		case k == len(c.Common) && e == c.Secret, observed && k == len(events)-1:
			importance = essential
		case e.Kind == model.Activate, e.EntersOrShows():
			importance = "important"
		}
		steps[k] = threadFlowLocation{w.at(e.Activity, narrate.Event(w.Workflow, e)), importance}
	}
	return flow(title, steps)
}

// flow keeps the essential steps and the last ones.
func flow(title string, steps []threadFlowLocation) codeFlow {
	cut := max(len(steps)-mostSteps, 0)
	kept := slices.DeleteFunc(slices.Clone(steps[:cut]), func(s threadFlowLocation) bool { return s.Importance != essential })
	if len(kept) < cut {
		title += fmt.Sprintf(" (%d earlier steps left out)", cut-len(kept))
	}
	return codeFlow{plainText(title), []threadFlow{{append(kept, steps[cut:]...)}}}
}
