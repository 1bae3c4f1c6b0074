package control

import (
	"cmp"
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
)

// Set is a write by code that is understood, so that it depends on just these documents.
type Set struct {
	Document *condition.Document
	From     Documents
	// Maybe is set where the old value can survive.
	Maybe bool
	// Logic is the value as an expression over From and the old value, if that is known.
	Logic string
}

// sources plays the sets in order, and gives what each written document depends on in the end.
func (n *Node) sources() (written Documents, from map[*condition.Document]Documents) {
	from = map[*condition.Document]Documents{}
	for _, set := range n.Sets {
		var list Documents
		for _, d := range set.From {
			if earlier, rewritten := from[d]; rewritten {
				list = append(list, earlier...)
			} else {
				list = append(list, d)
			}
		}
		earlier, rewritten := from[set.Document]
		if !rewritten {
			written, earlier = append(written, set.Document), Documents{set.Document}
		}
		if set.Maybe {
			list = append(list, earlier...)
		}
		from[set.Document] = condition.Union(list)
	}
	return written, from
}

// FoldSets leaves one set for each document, as a workflow has. One that may not happen depends on the
// old value if the node may read that. If it may not, the document's readers still get that value from
// whoever wrote it.
func (n *Node) FoldSets(readable func(*condition.Document) bool) {
	written, from := n.sources()
	logic, done := n.logic(), map[*condition.Document]bool{}
	// A document is set only after all that need its old value.
	needed := map[*condition.Document]int{}
	for _, d := range written {
		for _, source := range from[d] {
			if source != d {
				needed[source]++
			}
		}
	}
	n.Sets = nil
	for len(written) > 0 {
		k := max(0, slices.IndexFunc(written, func(d *condition.Document) bool { return needed[d] == 0 }))
		d := written[k]
		written = slices.Delete(written, k, k+1)
		if slices.ContainsFunc(from[d], func(source *condition.Document) bool { return done[source] || source == d && !readable(d) }) || needed[d] > 0 {
			delete(logic, d)
		}
		done[d] = true
		sources := slices.DeleteFunc(from[d], func(source *condition.Document) bool { return source == d && !readable(d) })
		for _, source := range sources {
			if source != d {
				needed[source]--
			}
		}
		if needed[d] > 0 {
			sources = condition.Union(sources, Documents{d}) // in a circle, the new value holds the old
		}
		n.Sets = append(n.Sets, Set{Document: d, From: sources, Logic: logic[d]})
	}
}

// logic gives the expressions that hold for the values with which the node begins.
func (n *Node) logic() map[*condition.Document]string {
	logic, rewritten := map[*condition.Document]string{}, map[*condition.Document]bool{}
	for _, set := range n.Sets {
		logic[set.Document] = set.Logic
		if set.Maybe && rewritten[set.Document] || slices.ContainsFunc(set.From, func(d *condition.Document) bool { return rewritten[d] }) {
			delete(logic, set.Document)
		}
		rewritten[set.Document] = true
	}
	return logic
}

func (n *Node) assignments() []model.AssignmentSpec {
	var specs []model.AssignmentSpec
	for _, set := range n.Sets {
		label := n.ID + " sets " + set.Document.Name
		specs = append(specs, model.AssignmentSpec{Document: n.word(set.Document.Name), Value: n.word(cmp.Or(set.Logic, condition.Unknown(label, set.From)))})
	}
	return specs
}
