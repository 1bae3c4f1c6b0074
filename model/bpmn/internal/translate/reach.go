package translate

import (
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/source"
)

// scope is what code in a process could read.
type scope struct {
	documents []string
	// unset has the variables without a label that it reads, and nothing is known to set.
	unset []string
	// secrets has, for each confidential domain whose information may be among them, one such document.
	secrets []secret
}

type secret struct {
	document string
	domain   model.Word
	// labelled is false where the document is labelled lower, and computed in the domain.
	labelled bool
}

// processOf gives the process that holds a node or that a pool shows; a closed pool is its own.
func processOf(n *source.Node) *source.Node {
	for n.Parent != nil {
		n = n.Parent
	}
	if n.Class == source.Pool && n.Content != nil {
		return n.Content
	}
	return n
}

// findScopes gives each process the documents that it uses or is handed. A document that nothing is
// known to use may be in any process.
func (t *translator) findScopes() map[string]*scope {
	owners, used := map[string]*source.Node{}, map[*source.Node]documents{}
	for _, i := range t.instances {
		if owners[i.ID] = processOf(i.Node); i.Class == source.Call && i.Content != nil {
			used[i.Content] = append(used[i.Content], i.reads.list...)
		}
	}
	var placed documents
	computedIn := map[*condition.Document][]model.Word{}
	for _, n := range t.graph.Nodes {
		if process := owners[n.Origin]; process != nil {
			own := n.Documents()
			used[process], placed = append(used[process], own...), append(placed, own...)
		}
		for d := range n.Outputs() {
			if !n.Manual && !t.flows(n.Domain.Text, t.of[d].domain.Text) {
				computedIn[d] = append(computedIn[d], n.Domain)
			}
		}
	}
	var all documents
	for _, d := range t.documents {
		all = append(all, &d.Document)
	}
	unplaced, scopes := without(all, placed), map[string]*scope{}
	for _, g := range t.guesses {
		for _, part := range slices.Concat(g.readers, g.writers) {
			if process := processOf(part.Node); scopes[process.ID] == nil {
				scopes[process.ID] = t.newScope(condition.Union(used[process], unplaced), computedIn)
				scopes[process.ID].unset = t.unset[process]
			}
		}
	}
	return scopes
}

func (t *translator) newScope(list documents, computedIn map[*condition.Document][]model.Word) *scope {
	s := &scope{}
	note := func(d *condition.Document, domain model.Word, labelled bool) {
		if !t.public(domain) && !slices.ContainsFunc(s.secrets, func(known secret) bool { return known.domain.Text == domain.Text }) {
			s.secrets = append(s.secrets, secret{d.Name, domain, labelled})
		}
	}
	for _, d := range list {
		s.documents = append(s.documents, d.Name)
		note(d, t.of[d].domain, true)
	}
	for _, d := range list {
		for _, domain := range computedIn[d] {
			note(d, domain, false)
		}
	}
	return s
}
