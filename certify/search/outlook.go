package search

import (
	"slices"
	"sync"

	"flowcert/certify/proof"
	"flowcert/model"
)

// outlook is what is known of a workflow's runs, whoever observes them.
type outlook struct {
	// flow is the workflow without the sequence flows that no token takes.
	flow  *model.Workflow
	order *dominators
	// levels rise along the sequence flows, and are equal only within a cycle.
	levels []int
	// notes hold what documents may hold, and which branches are shut.
	notes []proof.Note
	// late lists the readers and writers that the notes take never to meet.
	late [][2]model.ActivityID
}

// survey computes a workflow's outlooks when the first observer needs them.
type survey struct{ plain, refined func() *outlook }

func newSurvey(w *model.Workflow) survey {
	plain := sync.OnceValue(func() *outlook { return newOutlook(w) })
	return survey{plain, sync.OnceValue(func() *outlook { return refine(w, plain()) })}
}

// newOutlook finds the levels by Kosaraju's method.
func newOutlook(flow *model.Workflow) *outlook {
	o := &outlook{flow: flow, order: newDominators(flow), levels: make([]int, len(flow.Activities))}
	level := 0
	for _, first := range o.order.order {
		if o.levels[first] > 0 {
			continue
		}
		level++
		for stack := []model.ActivityID{first}; len(stack) > 0; {
			id := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; o.levels[id] == 0 {
				o.levels[id], stack = level, append(stack, o.predecessors(id)...)
			}
		}
	}
	return o
}

// maxRefinements bounds how often fewer flows may show more writers to be late.
const maxRefinements = 3

// refine finds what documents may hold, and so which flows are dead. It gives nil if that shows nothing.
func refine(w *model.Workflow, plain *outlook) *outlook {
	var best *outlook
	for o, round := plain, 0; round < maxRefinements; round++ {
		f := newForecast(w, o)
		if !f.run() {
			break
		}
		best = newOutlook(f.liveFlow())
		best.notes, best.late = f.notes()
		if best.flows() == o.flows() {
			break
		}
		o = best
	}
	if best == nil || len(best.notes) == 0 && best.flows() == plain.flows() {
		return nil
	}
	return best
}

func (o *outlook) flows() (count int) {
	for _, id := range o.order.order {
		count += len(o.flow.Activities[id].Successors)
	}
	return count
}

func (o *outlook) runs(id model.ActivityID) bool { return o.flow.Activities[id].Reachable }

func (o *outlook) successors(id model.ActivityID) []model.ActivityID {
	return o.flow.Activities[id].Successors
}

// predecessors leaves out those that never run.
func (o *outlook) predecessors(id model.ActivityID) []model.ActivityID {
	all := o.flow.Activities[id].Predecessors
	if asleep := func(p model.ActivityID) bool { return !o.runs(p) }; slices.ContainsFunc(all, asleep) {
		return slices.DeleteFunc(slices.Clone(all), asleep)
	}
	return all
}
