// Package flowgraph tells from the sequence flows alone which activities can run, and which can never
// both run. It ignores conditions, so "can" means "can for all that the flows say".
package flowgraph

import (
	"slices"

	"flowcert/model"
)

// Graph holds the ways that a trigger can take. Its nodes are the activities, then a root that
// triggers the starts, then one node for each flow into a join.
//
// Every run of a join uses up a trigger from each predecessor, so it is enough to follow one of
// them. The graph keeps that one, and so the threads of a split do not count twice after its join.
type Graph struct {
	workflow *model.Workflow
	next     [][]int
	reached  []bool
	// arrivals has, for each join, the nodes of the flows into it that a trigger can take.
	arrivals map[model.ActivityID][]arrival
	search   *search
}

type arrival struct {
	node int
	from model.ActivityID
}

// New follows the triggers of a linked workflow from its starts.
func New(w *model.Workflow) *Graph {
	root := len(w.Activities)
	g := &Graph{
		workflow: w,
		next:     make([][]int, root+1),
		reached:  make([]bool, root),
		arrivals: map[model.ActivityID][]arrival{},
	}
	var queue []model.ActivityID
	trigger := func(from int, to model.ActivityID) {
		g.next[from] = append(g.next[from], int(to))
		if !g.reached[to] {
			g.reached[to], queue = true, append(queue, to)
		}
	}
	for a := range w.Activities {
		if w.Activities[a].Start {
			trigger(root, model.ActivityID(a))
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		a := queue[0]
		for _, b := range w.Activities[a].Successors {
			awaited := w.Activities[b].Awaits()
			if len(awaited) < 2 {
				trigger(int(a), b)
				continue
			}
			node := len(g.next)
			g.next = append(g.next, nil)
			g.next[a] = append(g.next[a], node)
			if g.arrivals[b] = append(g.arrivals[b], arrival{node, a}); len(g.arrivals[b]) == len(awaited) {
				trigger(node, b)
			}
		}
	}
	return g
}

// CanRun reports whether the triggers that the activity needs can come.
func (g *Graph) CanRun(a model.ActivityID) bool { return g.reached[a] }

// Together reports whether one run can hold both activities. The work of all questions together is
// bounded; past the bound, known is false.
func (g *Graph) Together(a, b model.ActivityID) (together, known bool) {
	if !g.reached[a] || !g.reached[b] {
		return false, true
	}
	return g.together(int(a), int(b))
}

// Missing lists the predecessors that keep a join from ever running, though a trigger reaches it:
// those that cannot run before it, or else two whose triggers exclude each other.
func (g *Graph) Missing(join model.ActivityID) (predecessors []model.ActivityID, exclusive bool) {
	arrivals := g.arrivals[join]
	if len(arrivals) == 0 || g.workflow.Activities[join].Start {
		return nil, false
	}
	if !g.reached[join] {
		return slices.DeleteFunc(slices.Clone(g.workflow.Activities[join].Predecessors), g.CanRun), false
	}
	// Branches of one gateway tend to arrive together, and a wide join must stay linear.
	const neighbours = 8
	for k, first := range arrivals {
		for _, second := range arrivals[k+1 : min(k+1+neighbours, len(arrivals))] {
			if together, known := g.together(first.node, second.node); known && !together {
				return []model.ActivityID{first.from, second.from}, true
			}
		}
	}
	return nil, false
}

// splits reports whether the node triggers several successors at once.
func (g *Graph) splits(node int) bool {
	activities := g.workflow.Activities
	return len(g.next[node]) > 1 && (node >= len(activities) || len(activities[node].Branches) == 0)
}
