package search

import (
	"slices"

	"flowcert/model"
)

// precedence answers which activities run before which, and keeps the threads that show it.
type precedence struct {
	*outlook
	// budget bounds the activities visited in search of regions, trails and order.
	budget *int
	joins  bool
	// threads lists those of each activity, and count numbers them.
	threads map[model.ActivityID][]*thread
	count   int
	// unaided holds, for an activity, those that can run without it.
	unaided map[model.ActivityID]map[model.ActivityID]bool
}

func budgetFor(w *model.Workflow) int { return 1_000_000 + 200*len(w.Activities) }

func newPrecedence(o *outlook, budget *int) *precedence {
	return &precedence{
		outlook: o, budget: budget, threads: map[model.ActivityID][]*thread{}, unaided: map[model.ActivityID]map[model.ActivityID]bool{},
		joins: slices.ContainsFunc(o.flow.Activities, func(a model.Activity) bool { return a.JoinAll }),
	}
}

func (p *precedence) once(id model.ActivityID) bool { return !p.flow.Activities[id].Rearms }

// over reports whether one activity has run for the last time whenever another runs.
func (p *precedence) over(earlier, later model.ActivityID) bool {
	switch {
	case !p.once(earlier) || !p.runs(earlier) || p.levels[earlier] >= p.levels[later]:
		return false
	case p.order.before(earlier, later):
		return true
	case p.unaided[earlier] == nil && (!p.joins || *p.budget < budgetFor(p.flow)/2):
		return false
	}
	return !p.without(earlier)[later]
}

func (p *precedence) without(absent model.ActivityID) map[model.ActivityID]bool {
	if known := p.unaided[absent]; known != nil {
		return known
	}
	run, arrivals := map[model.ActivityID]bool{}, map[model.ActivityID]int{}
	queue := slices.DeleteFunc(slices.Clone(p.order.order), func(id model.ActivityID) bool { return !p.flow.Activities[id].Start })
	for *p.budget -= len(p.order.order); len(queue) > 0; queue = queue[1:] {
		if id := queue[0]; !run[id] {
			run[id] = true
			for _, b := range p.successors(id) {
				if id != absent {
					if arrivals[b]++; arrivals[b] >= len(p.flow.Activities[b].Awaits()) {
						queue = append(queue, b)
					}
				}
			}
		}
	}
	p.unaided[absent] = run
	return run
}

// ancestors gives the activities that lead to one, and itself.
func (p *precedence) ancestors(id model.ActivityID) map[model.ActivityID]bool {
	found := map[model.ActivityID]bool{}
	for queue := []model.ActivityID{id}; len(queue) > 0; queue = queue[1:] {
		if *p.budget--; !found[queue[0]] {
			found[queue[0]], queue = true, append(queue, p.predecessors(queue[0])...)
		}
	}
	return found
}

// earlier puts two activities on a thread on which the first never runs after the second, if it can.
func (p *precedence) earlier(first, second model.ActivityID) bool {
	if p.levels[first] == p.levels[second] || p.order.before(second, first) || *p.budget <= 0 {
		return false
	}
	if p.share(first, second, func(t *thread) bool { return t.level(first) < t.level(second) }) {
		return true
	}
	t := p.newThread(first, second)
	if t != nil && p.levels[first] > p.levels[second] {
		// They may lie on branches that exclude each other, where either can count as the earlier.
		t.early = p.ancestors(first)
	}
	return t != nil && !t.early[second] && t.grow(first, second)
}

// together puts two activities on one thread, if it can, so that they never run at once.
func (p *precedence) together(a, b model.ActivityID) bool {
	if p.share(a, b, func(*thread) bool { return true }) {
		return true
	}
	t := p.newThread(a, b)
	return t != nil && t.grow(a, b)
}

// share extends a thread of either activity to the other.
func (p *precedence) share(a, b model.ActivityID, fits func(*thread) bool) bool {
	return slices.ContainsFunc(slices.Concat(p.threads[a], p.threads[b]), func(t *thread) bool { return fits(t) && t.grow(a, b) })
}

// single puts an activity that runs once on a thread that comes to it, so that no second token can.
func (p *precedence) single(id model.ActivityID) bool {
	a, source := &p.flow.Activities[id], p.order.immediate[id]
	if a.Start {
		source = id
	} else if source == noActivity && a.JoinAll {
		source = a.Predecessors[0]
	}
	fits := func(t *thread) bool { return t.head != id || a.Start }
	return source != noActivity && (p.share(id, source, fits) || p.threadFrom(source).grow(id))
}
