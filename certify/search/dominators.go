package search

import (
	"slices"

	"flowcert/model"
)

// noActivity stands before all start activities.
const noActivity model.ActivityID = -1

// dominators knows which activities lie on every path of sequence flows to another.
type dominators struct {
	// order lists the reachable activities, each after those that dominate it.
	order     []model.ActivityID
	immediate []model.ActivityID
	// The activities that a dominates are numbered from first[a] up to first[a]+size[a].
	first, size []int
}

// newDominators uses the iterative method of Cooper, Harvey and Kennedy.
func newDominators(w *model.Workflow) *dominators {
	count := len(w.Activities)
	d := &dominators{order: reversePostorder(w), immediate: make([]model.ActivityID, count),
		first: make([]int, count), size: make([]int, count)}
	place, settled := make([]int, count), make([]bool, count)
	for k, a := range d.order {
		place[a] = k
	}
	meet := func(x, y model.ActivityID) model.ActivityID {
		for x != y && x != noActivity && y != noActivity {
			if place[x] < place[y] {
				x, y = y, x
			}
			x = d.immediate[x]
		}
		return min(x, y)
	}
	for changed := true; changed; {
		changed = false
		for _, a := range d.order {
			nearest, found := noActivity, w.Activities[a].Start
			for _, p := range w.Activities[a].Predecessors {
				if settled[p] && found {
					nearest = meet(nearest, p)
				} else if settled[p] {
					nearest, found = p, true
				}
			}
			changed = changed || !settled[a] || d.immediate[a] != nearest
			d.immediate[a], settled[a] = nearest, true
		}
	}
	d.number()
	return d
}

func (d *dominators) number() {
	for _, a := range slices.Backward(d.order) {
		if d.size[a]++; d.immediate[a] != noActivity {
			d.size[d.immediate[a]] += d.size[a]
		}
	}
	free := make([]int, len(d.size)+1) // by activity plus one
	for _, a := range d.order {
		parent := &free[d.immediate[a]+1]
		d.first[a], free[a+1] = *parent, *parent+1
		*parent += d.size[a]
	}
}

// before reports whether every path to b passes a first.
func (d *dominators) before(a, b model.ActivityID) bool {
	return d.size[b] > 0 && d.first[a] < d.first[b] && d.first[b] < d.first[a]+d.size[a]
}

func reversePostorder(w *model.Workflow) []model.ActivityID {
	var order, stack []model.ActivityID
	visited, explored := make([]bool, len(w.Activities)), make([]int, len(w.Activities))
	for k := range w.Activities {
		if w.Activities[k].Start && !visited[k] {
			visited[k], stack = true, append(stack, model.ActivityID(k))
		}
		for len(stack) > 0 {
			a := stack[len(stack)-1]
			successors := w.Activities[a].Successors
			if explored[a] == len(successors) {
				order, stack = append(order, a), stack[:len(stack)-1]
				continue
			}
			b := successors[explored[a]]
			if explored[a]++; !visited[b] {
				visited[b], stack = true, append(stack, b)
			}
		}
	}
	slices.Reverse(order)
	return order
}
