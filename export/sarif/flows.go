package sarif

import (
	"slices"

	"flowcert/certify"
	"flowcert/export/internal/narrate"
	"flowcert/model"
)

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
			steps[k].Location = w.at(hop.Activity, text)
		}
		flows = append(flows, codeFlow{plainText("The path of " + w.Documents[f.Document].Name), []threadFlow{{steps}}})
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
			importance = "essential"
		case e.Kind == model.Activate, e.Kind == model.Setval, e.Kind == model.Outval:
			importance = "important"
		}
		steps[k] = threadFlowLocation{w.at(e.Activity, narrate.Event(w.Workflow, e)), importance}
	}
	return codeFlow{message{title}, []threadFlow{{steps}}}
}
