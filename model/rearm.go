package model

import "container/heap"

// markRearming finds the reachable activities that can be triggered again: those on or after a
// cycle, and those on or after a merge of parallel paths.
func (w *Workflow) markRearming() {
	order := w.acyclicOrder()
	walk := mergeWalk{Workflow: w, order: order, rank: make([]int, len(w.Activities)), marks: make([]mark, len(order)+1)}
	starts := 0
	for id := range w.Activities {
		a := &w.Activities[id]
		if a.Rearms = a.Reachable; a.Start {
			starts++
		}
	}
	afterFork := make([]bool, len(w.Activities))
	for k, id := range order {
		a := &w.Activities[id]
		walk.rank[id] = k + 1
		a.Rearms, afterFork[id] = false, starts > 1
		entries := 0
		for _, p := range a.Predecessors {
			if before := &w.Activities[p]; before.Reachable {
				entries++
				// A start activity has had its first trigger already.
				a.Rearms = a.Rearms || before.Rearms || a.Start
				afterFork[id] = afterFork[id] || afterFork[p] || len(before.Next) > 1
			}
		}
		if !a.Rearms && !a.JoinAll && entries > 1 && afterFork[id] {
			a.Rearms = walk.mergesParallelPaths(a)
		}
	}
}

// acyclicOrder sorts topologically the reachable activities that are neither on nor after a cycle.
func (w *Workflow) acyclicOrder() []ActivityID {
	waiting := make([]int, len(w.Activities))
	order := make([]ActivityID, 0, len(w.Activities))
	for id := range w.Activities {
		a := &w.Activities[id]
		for _, p := range a.Predecessors {
			if w.Activities[p].Reachable {
				waiting[id]++
			}
		}
		if a.Reachable && waiting[id] == 0 {
			order = append(order, ActivityID(id))
		}
	}
	for k := 0; k < len(order); k++ {
		for _, id := range w.Activities[order[k]].Successors {
			if waiting[id]--; waiting[id] == 0 {
				order = append(order, id)
			}
		}
	}
	return order
}

// mergeWalk goes backwards from a merge, latest activity first. Each way into the merge has its own
// label, and an activity takes the label of its successors. Where labels meet, a gateway chooses
// one way and gets a fresh label; anything else takes several ways at once.
type mergeWalk struct {
	*Workflow
	order    []ActivityID
	rank     []int  // an activity's place in order, from 1; rank 0 is the fork that triggers the starts
	marks    []mark // by rank
	frontier rankHeap
	labels   int // how many were given out
	stale    int // labels up to this one belong to earlier walks
}

type mark struct {
	label int
	mixed bool
}

func (m *mergeWalk) mergesParallelPaths(merge *Activity) bool {
	m.stale, m.frontier = m.labels, m.frontier[:0]
	for _, p := range merge.Predecessors {
		if m.Activities[p].Reachable {
			m.reach(m.rank[p], m.freshLabel())
		}
	}
	// The budget keeps Link linear. Re-arming needlessly only adds behaviour, so it is the safe guess.
	for budget := 1000 + 8*len(merge.Predecessors); budget >= 0; {
		rank := m.frontier[0]
		heap.Pop(&m.frontier)
		here := m.marks[rank]
		if rank == 0 {
			return here.mixed
		}
		a := &m.Activities[m.order[rank-1]]
		if here.mixed {
			if a.Kind != KindGateway {
				return true
			}
			here.label = m.freshLabel()
		}
		if len(m.frontier) == 0 {
			return false // every way passes through a, which runs once
		}
		if budget -= 1 + len(a.Predecessors); budget >= 0 {
			m.reachPredecessors(a, here.label)
		}
	}
	return true
}

func (m *mergeWalk) reachPredecessors(a *Activity, label int) {
	if a.Start {
		m.reach(0, label)
	}
	for _, p := range a.Predecessors {
		if m.Activities[p].Reachable {
			m.reach(m.rank[p], label)
		}
	}
}

func (m *mergeWalk) reach(rank, label int) {
	switch old := &m.marks[rank]; {
	case old.label <= m.stale:
		*old = mark{label: label}
		m.frontier = append(m.frontier, rank)
		heap.Fix(&m.frontier, len(m.frontier)-1)
	case old.label != label:
		old.mixed = true
	}
}

func (m *mergeWalk) freshLabel() int {
	m.labels++
	return m.labels
}

// rankHeap has its greatest rank first.
type rankHeap []int

func (h *rankHeap) Len() int           { return len(*h) }
func (h *rankHeap) Less(i, j int) bool { return (*h)[i] > (*h)[j] }
func (h *rankHeap) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *rankHeap) Push(x any)         { *h = append(*h, x.(int)) }

// Pop returns nothing, which would allocate: read the first rank beforehand.
func (h *rankHeap) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}
