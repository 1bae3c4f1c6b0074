// Package enginefacts holds what the searches on an engine know of a workflow before they run it:
// which activities can come after which, and which documents can bear on what an observer sees.
package enginefacts

import (
	"slices"

	"flowcert/model"
)

// Never is the rank of what cannot happen. It is below all others.
const Never = -1

// Order ranks the activities along the sequence flows.
type Order struct {
	*model.Workflow
	// Rank never falls along a flow, and is the same only within a loop.
	Rank []int
	// Rivals is [model.Workflow.Rivals].
	Rivals map[model.ActivityID][]model.Rivals

	// place rises along every flow but those that close a loop.
	place     []int
	lastRival map[model.ActivityID]int
}

// NewOrder ranks the activities of a linked workflow, by Kosaraju's algorithm.
func NewOrder(w *model.Workflow) *Order {
	n := len(w.Activities)
	o := &Order{Workflow: w, Rank: slices.Repeat([]int{Never}, n), Rivals: w.Rivals(), place: make([]int, n), lastRival: map[model.ActivityID]int{}}
	var spread func(a model.ActivityID, rank int)
	spread = func(a model.ActivityID, rank int) {
		if o.Rank[a] == Never && w.Activities[a].Reachable {
			o.Rank[a] = rank
			for _, before := range w.Activities[a].Predecessors {
				spread(before, rank)
			}
		}
	}
	for k, a := range reversePostorder(w) {
		o.place[a] = k
		spread(a, k)
	}
	return o
}

func reversePostorder(w *model.Workflow) []model.ActivityID {
	var order []model.ActivityID
	seen := make([]bool, len(w.Activities))
	var visit func(a model.ActivityID)
	visit = func(a model.ActivityID) {
		if !seen[a] {
			seen[a] = true
			for _, next := range w.Activities[a].Successors {
				visit(next)
			}
			order = append(order, a)
		}
	}
	for id := range model.ActivityID(len(w.Activities)) {
		if w.Activities[id].Start {
			visit(id)
		}
	}
	slices.Reverse(order)
	return order
}

// Forward reports whether none of the flows from the activity to the targets closes a loop.
func (o *Order) Forward(from model.ActivityID, targets []model.ActivityID) bool {
	return !slices.ContainsFunc(targets, func(to model.ActivityID) bool { return o.place[to] <= o.place[from] })
}

// LastRival is the highest rank at which it matters who took the activity.
func (o *Order) LastRival(a model.ActivityID) int {
	last, known := o.lastRival[a]
	if !known {
		last = Never
		for _, rivals := range o.Rivals[a] {
			for _, b := range rivals.Activities {
				last = max(last, o.Rank[b])
			}
		}
		o.lastRival[a] = last
	}
	return last
}
