package certify

import (
	"fmt"
	"slices"

	"flowcert/certify/internal/flowgraph"
	"flowcert/model"
)

// warnOfSlips reports what is probably not meant, whatever the verdict.
func (c *checker) warnOfSlips(graph *flowgraph.Graph) {
	c.warnOfUnreachable()
	for k := range c.Activities {
		id, a := model.ActivityID(k), &c.Activities[k]
		if a.JoinAll {
			c.warnOfDeadJoin(graph, id)
		}
		for _, i := range a.Writes {
			if c.Secret(i, a.Domain) {
				c.add(c.about(RuleVisibleWrite, id, i, fmt.Sprintf(
					"%s writes the %s document %s in plain sight of %s, so what is written there is no secret from %[4]s.",
					c.activity(id), c.domain(c.Documents[i].Domain), c.document(i), c.domain(a.Domain))))
			}
		}
	}
	for k := range c.Documents {
		if document := &c.Documents[k]; len(document.Readers) > 0 && len(document.Writers) == 0 {
			f := c.about(RuleNeverWritten, document.Readers[0], model.DocumentID(k), fmt.Sprintf(
				"%s is read by %s but never written, so it is always unset.", document.Name, Enumerate(document.Readers, c.activity)))
			f.Position, f.Related = document.Position, document.Readers[1:]
			c.add(f)
		}
	}
}

// warnOfUnreachable gives one warning for each unreachable activity together with those after it.
func (c *checker) warnOfUnreachable() {
	told := make([]bool, len(c.Activities))
	for _, headsOnly := range []bool{true, false} { // a cycle has no head
		for k := range c.Activities {
			if a := &c.Activities[k]; a.Reachable || told[k] || headsOnly && len(a.Predecessors) > 0 {
				continue
			}
			told[k] = true
			group := []model.ActivityID{model.ActivityID(k)}
			for next := 0; next < len(group); next++ {
				for _, b := range c.Activities[group[next]].Successors {
					if !c.Activities[b].Reachable && !told[b] {
						told[b], group = true, append(group, b)
					}
				}
			}
			f := c.about(RuleUnreachable, group[0], NoDocument,
				"No path leads from a start to "+Enumerate(group, c.activity)+", so the verdict says nothing of that part.")
			f.Related = group[1:]
			c.add(f)
		}
	}
}

func (c *checker) warnOfDeadJoin(graph *flowgraph.Graph, join model.ActivityID) {
	missing, exclusive := graph.Missing(join)
	if len(missing) == 0 {
		return
	}
	why := "which cannot run before it"
	if exclusive {
		why = "and no run brings a trigger from both"
	}
	f := c.about(RuleDeadJoin, join, NoDocument, fmt.Sprintf("%s never runs: it waits for %s, %s.",
		c.activity(join), Enumerate(missing, c.activity), why))
	f.Related = missing
	f.Notes = []string{"If one trigger is enough, it needs join: any (in BPMN, an exclusive gateway)."}
	c.add(f)
}

// warnOfWeakClaims reports what makes a secure result say less than it seems to.
func (c *checker) warnOfWeakClaims(graph *flowgraph.Graph, result *Result) {
	for _, d := range result.Downgrades {
		c.add(c.about(RuleTrustedDowngrade, d.Activity, d.Document, fmt.Sprintf(
			"What a trusted user types into the %s document %s in %s is not controlled (%s).",
			c.domain(c.Documents[d.Document].Domain), c.document(d.Document), c.activity(d.Activity), d.Capacity)))
	}
	excluded := c.domainsWithSecrets(graph)
	if !slices.Contains(excluded, true) {
		c.add(c.about(RuleNothingConfidential, NoActivity, NoDocument,
			"Nothing is confidential: no secret is entered, shown or fetched in an activity that some domain cannot see."))
	}
	for _, exhibit := range result.Exhibits {
		if len(exhibit.Run) > 0 || !excluded[exhibit.Observer] {
			continue
		}
		name := c.domain(exhibit.Observer)
		message := "No run has a confidential event followed by one that " + name + " sees, so the claim for " + name + " says little."
		if exhibit.GaveUp {
			message = "The search gave up before it found a run with a confidential event followed by one that " + name + " sees."
		}
		f := c.about(RuleNoExhibit, NoActivity, NoDocument, message)
		f.Position = c.Domains[exhibit.Observer].Position
		c.add(f)
	}
}

// domainsWithSecrets marks the observers for whom an activity that can run has a confidential event.
func (c *checker) domainsWithSecrets(graph *flowgraph.Graph) []bool {
	excluded := make([]bool, len(c.Domains))
	seen := make([]bool, len(c.Domains)*len(c.Domains))
	for k := range c.Activities {
		a := &c.Activities[k]
		for _, step := range a.Steps {
			if !step.Action.HasDocument() || !graph.CanRun(model.ActivityID(k)) {
				continue
			}
			pair := int(a.Domain)*len(c.Domains) + int(c.Documents[step.Document].Domain)
			for d := 0; d < len(c.Domains) && !seen[pair]; d++ {
				excluded[d] = excluded[d] || c.High(model.ActivityID(k), model.DomainID(d)) && c.Secret(step.Document, model.DomainID(d))
			}
			seen[pair] = true
		}
	}
	return excluded
}
