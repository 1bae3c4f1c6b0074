// Package control holds the control flow of a translation while it is built. Its graph has what BPMN
// needs and a workflow lacks, such as waiting for a message or for the active branches only, and
// rewrites these with helper activities.
package control

import (
	"fmt"
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
)

// Documents is a list of documents.
type Documents = []*condition.Document

// Join says which incoming sequence edges a node waits for.
type Join int

// The joins.
const (
	Any Join = iota
	All
	// Settled is Any, where the edges before it already see to it that parallel work is over.
	Settled
)

// Node becomes one activity.
type Node struct {
	ID, Name string
	// Origin identifies the element that the node stands for.
	Origin   string
	Domain   model.Word
	Position model.Position

	Manual, Trusted, Start bool
	Reads, Writes          Documents
	// Sets are applied in order. Reads has all that they depend on.
	Sets []Set
	// Chooses makes it take one edge. DecidesBy is what the conditions of its edges depend on.
	Chooses   bool
	DecidesBy Documents
	// Skip is where a choice goes when it leaves an optional branch out.
	Skip *Node

	Join Join
	// AllMessages makes it wait for each message, rather than for one.
	AllMessages bool
	// Virtual nodes are no activities: what they lead to is started.
	Virtual bool
	// Spare marks a helper that may be left out if it only passes one trigger on.
	Spare bool

	In, Out []*Edge
}

// EdgeKind tells triggers apart.
type EdgeKind int

// The kinds of edge.
const (
	Sequence EdgeKind = iota
	// Message is waited for in addition to the other edges.
	Message
	// Aside is a trigger that carries no token, so no join further on waits for it.
	Aside
)

// Guard is the condition of an edge out of a choice. The zero Guard is a free choice.
type Guard struct {
	When      string
	Otherwise bool
	Position  model.Position
}

// Edge is a trigger.
type Edge struct {
	From, To *Node
	Kind     EdgeKind
	Guard
}

// Graph is a workflow under construction.
type Graph struct {
	Nodes []*Node
	// Assume is told of each assumption about a node.
	Assume func(n *Node, text string)
	// Depends is told that a join is approximated, and that it depends on the documents. It gives
	// those to go by.
	Depends func(n *Node, documents Documents) Documents

	ids  map[string]int
	work int
}

// maxWork bounds the edges that all walks together follow.
const maxWork = 20_000_000

// Exhausted reports whether the graph was too tangled to analyse. It must not be used then.
func (g *Graph) Exhausted() bool { return g.work > maxWork }

// Add puts a node in the graph, and makes its identifier unique.
func (g *Graph) Add(n *Node) *Node {
	if g.ids == nil {
		g.ids = map[string]int{}
	}
	for base := n.ID; g.ids[n.ID] > 0; {
		g.ids[base]++
		n.ID = fmt.Sprintf("%s-%d", base, g.ids[base])
	}
	g.ids[n.ID]++
	g.Nodes = append(g.Nodes, n)
	return n
}

// Helper adds a node that stands for the same element as another, in a role.
func (g *Graph) Helper(of *Node, role string) *Node {
	return g.Add(&Node{ID: of.ID + "/" + role, Name: of.Name + " (" + role + ")", Origin: of.Origin, Domain: of.Domain, Position: of.Position})
}

// Link adds an edge.
func (g *Graph) Link(from, to *Node, kind EdgeKind) *Edge {
	e := &Edge{From: from, To: to, Kind: kind}
	from.Out, to.In = append(from.Out, e), append(to.In, e)
	g.work++
	return e
}

// redirect makes edges into one node end at another.
func redirect(edges []*Edge, to *Node) {
	if len(edges) == 0 {
		return
	}
	from := edges[0].To
	for _, e := range edges {
		e.To = to
	}
	to.In = append(to.In, edges...)
	from.In = slices.DeleteFunc(from.In, func(e *Edge) bool { return e.To != from })
}

func pick(edges []*Edge, keep func(*Edge) bool) []*Edge {
	return slices.DeleteFunc(slices.Clone(edges), func(e *Edge) bool { return !keep(e) })
}

func isSequence(e *Edge) bool { return e.Kind == Sequence }
func isMessage(e *Edge) bool  { return e.Kind == Message }
func isControl(e *Edge) bool  { return e.Kind != Message }
func isAny(*Edge) bool        { return true }

// nodeSet remembers the order in which nodes were added, so that results are repeatable.
type nodeSet struct {
	list []*Node
	has  map[*Node]bool
}

func (s *nodeSet) add(nodes ...*Node) {
	if s.has == nil {
		s.has = map[*Node]bool{}
	}
	for _, n := range nodes {
		if !s.has[n] {
			s.has[n], s.list = true, append(s.list, n)
		}
	}
}

// forward gives the nodes and all that they lead to along the edges that follow accepts.
func (g *Graph) forward(follow func(*Edge) bool, nodes ...*Node) *nodeSet {
	return g.walk(nodes, follow, func(n *Node) []*Edge { return n.Out }, func(e *Edge) *Node { return e.To })
}

func (g *Graph) backward(follow func(*Edge) bool, nodes ...*Node) *nodeSet {
	return g.walk(nodes, follow, func(n *Node) []*Edge { return n.In }, func(e *Edge) *Node { return e.From })
}

func (g *Graph) walk(from []*Node, follow func(*Edge) bool, edges func(*Node) []*Edge, far func(*Edge) *Node) *nodeSet {
	set := &nodeSet{}
	set.add(from...)
	for k := 0; k < len(set.list) && !g.Exhausted(); k++ {
		for _, e := range edges(set.list[k]) {
			if g.work++; follow(e) {
				set.add(far(e))
			}
		}
	}
	return set
}

// After gives the nodes and all that sequence edges lead to from them.
func (g *Graph) After(nodes ...*Node) []*Node { return g.forward(isSequence, nodes...).list }

// Repeats reports whether the node lies on or after a cycle of sequence edges.
func (g *Graph) Repeats(n *Node) bool {
	before := g.backward(isSequence, n).list
	waiting := map[*Node]int{}
	var ready []*Node
	for _, m := range before {
		if waiting[m] = len(pick(m.In, isSequence)); waiting[m] == 0 {
			ready = append(ready, m)
		}
	}
	for k := 0; k < len(ready); k++ {
		for _, e := range pick(ready[k].Out, isSequence) {
			if waiting[e.To]--; waiting[e.To] == 0 {
				ready = append(ready, e.To)
			}
		}
	}
	return len(ready) < len(before)
}

// DecidedBy gives the documents on which the choices among the nodes depend.
func DecidedBy(nodes []*Node) Documents {
	var documents Documents
	for _, n := range nodes {
		documents = append(documents, n.DecidesBy...)
	}
	return condition.Union(documents)
}

// Hold puts a choice before the node that lets it go on only if an unknown function of the documents
// says so. It keeps a dependency whose exact form the workflow cannot express.
func (g *Graph) Hold(n *Node, documents Documents) {
	if len(documents) == 0 {
		return
	}
	gate := g.Helper(n, "wait")
	gate.Chooses, gate.DecidesBy = true, documents
	redirect(pick(n.In, isSequence), gate)
	g.Link(gate, n, Sequence).When = condition.Unknown(gate.ID+" ends", documents)
}
