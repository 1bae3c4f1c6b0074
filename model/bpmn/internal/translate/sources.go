package translate

import (
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/control"
	"flowcert/model/bpmn/internal/source"
)

// addSources lets a person enter each document whose content may come from outside the diagram.
// Secrets enter a workflow only through people: without one, a store that is only read would be
// empty and a service's result a constant, and neither could leak.
func (t *translator) addSources(spec *model.Spec) {
	read, entered, computed := map[*condition.Document]bool{}, map[*condition.Document]bool{}, map[*condition.Document]bool{}
	staffed, setters := map[string]bool{}, map[*condition.Document][]*control.Node{}
	for _, user := range spec.Users {
		staffed[user.Clearance.Text] = true
	}
	for _, n := range t.graph.Nodes {
		for _, d := range slices.Concat(n.Reads, n.DecidesBy) {
			read[d] = true
		}
		for _, d := range n.Writes {
			entered[d], computed[d] = entered[d] || n.Manual, computed[d] || !n.Manual
		}
		for _, set := range n.Sets {
			setters[set.Document] = append(setters[set.Document], n)
		}
		// A user added for a source must not make up for one that a real activity lacks.
		staffed[n.Domain.Text] = staffed[n.Domain.Text] || n.Manual
	}
	undecided := t.undecided(setters)
	for _, d := range t.documents {
		key := &d.Document
		worked := entered[key] || computed[key]
		outside := d.preset || !worked && undecided[key]
		if !d.conjured {
			outside = outside || !worked && (len(setters[key]) == 0 || !d.inferred && !t.public(d.domain)) || computed[key] && !t.public(d.domain)
		}
		if !outside || !read[key] {
			continue
		}
		t.graph.Add(&control.Node{
			ID: d.element.ID + "/source", Name: d.Name + " (outside source)", Origin: d.element.ID, Domain: d.domain,
			Position: d.position, Manual: true, Start: true, Writes: documents{key},
		})
		t.remark(d.element, "The document %.80q is taken to get content of any kind from outside the diagram.", d.Name)
		if !staffed[d.domain.Text] {
			staffed[d.domain.Text] = true
			name := model.Word{Text: "outside party in " + d.domain.Text, Position: d.position}
			spec.Users = append(slices.Clip(spec.Users), model.UserSpec{Name: name, Clearance: d.domain})
		}
	}
}

// undecided gives the documents that only code writes, and that a decision may read before it has. They
// may have been given as the process began, so the decision must not find them unset.
func (t *translator) undecided(setters map[*condition.Document][]*control.Node) map[*condition.Document]bool {
	found, orders := map[*condition.Document]bool{}, 0
	for _, n := range t.graph.Nodes {
		for _, d := range n.DecidesBy {
			found[d] = found[d] || len(setters[d]) > 0 && !slices.ContainsFunc(setters[d], func(setter *control.Node) bool {
				orders++
				return orders <= mostOrders && t.graph.Precedes(setter, n)
			})
		}
	}
	return found
}

// passedInputs gives the process inputs that come from no outside: SpiffWorkflow fills a callee's
// inputs from the caller's variables of the same names.
func (t *translator) passedInputs() map[*source.Document]bool {
	called, passed := map[*source.Node]bool{}, map[*source.Document]bool{}
	for _, n := range t.diagram.Nodes {
		if n.Class == source.Call && n.Effects.Engine == "spiff" {
			called[n.Content] = true
		}
	}
	for _, process := range t.diagram.Processes {
		for _, d := range process.Inputs {
			soFar, seen := passed[d]
			passed[d] = (soFar || !seen) && called[process] && !slices.ContainsFunc(d.Parts, func(part *source.Element) bool {
				return strings.HasPrefix(part.Tag, "dataStore")
			})
		}
	}
	return passed
}
