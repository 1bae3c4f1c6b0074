package control

import (
	"iter"
	"slices"

	"flowcert/model/bpmn/internal/condition"
)

// Inputs gives all that the node reads, with repeats.
func (n *Node) Inputs() Documents { return slices.Concat(n.Reads, n.DecidesBy) }

// Outputs yields each document that the node writes, with those that it may depend on.
func (n *Node) Outputs() iter.Seq2[*condition.Document, Documents] {
	return func(yield func(*condition.Document, Documents) bool) {
		for _, d := range n.Writes {
			if !yield(d, n.Reads) {
				return
			}
		}
		written, from := n.sources()
		for _, d := range written {
			if !yield(d, from[d]) {
				return
			}
		}
	}
}

// Documents gives all that the node reads or writes, with repeats.
func (n *Node) Documents() Documents {
	all := n.Inputs()
	for d := range n.Outputs() {
		all = append(all, d)
	}
	return all
}
