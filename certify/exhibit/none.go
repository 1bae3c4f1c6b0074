package exhibit

import (
	"slices"

	"flowcert/model"
)

// sources lists, nearest to the start first, at least the activities that can do a confidential event.
func (f *finder) sources() []model.ActivityID {
	var sources []model.ActivityID
	written := map[model.DocumentID]bool{}
	canHold := func(i model.DocumentID) bool {
		can, ok := written[i]
		if !ok {
			can = slices.ContainsFunc(f.w.Documents[i].Writers, f.reachable)
			written[i] = can
		}
		return can
	}
	confides := func(step model.Step) bool {
		return step.Action.HasDocument() && f.w.Secret(step.Document, f.observer) && (step.Action.Enters() || canHold(step.Document))
	}
	for _, a := range f.planner.Nearest() {
		activity := &f.w.Activities[a]
		if !f.visible(a) && slices.ContainsFunc(activity.Steps, confides) && (!activity.Attended() || len(f.planner.Eligible(a)) > 0) {
			sources = append(sources, a)
		}
	}
	return sources
}

func (f *finder) reachable(a model.ActivityID) bool { return f.w.Activities[a].Reachable }

// canAct reports whether the activity may ever do an event. Even one that is never triggered takes data.
func (f *finder) canAct(a model.ActivityID) bool { return f.reachable(a) || f.getsData(a) }

func (f *finder) getsData(a model.ActivityID) bool {
	return slices.ContainsFunc(f.w.Activities[a].Inputs, func(c model.Channel) bool { return f.reachable(c.Peer) })
}

func (f *finder) anythingVisible() bool {
	for a := range model.ActivityID(len(f.w.Activities)) {
		if f.visible(a) && f.canAct(a) {
			return true
		}
	}
	return false
}

// leadsToVisible marks the activities from which sequence flows lead to a visible one.
func (f *finder) leadsToVisible() []bool {
	leads := make([]bool, len(f.w.Activities))
	var pending []model.ActivityID
	for a := range model.ActivityID(len(leads)) {
		if leads[a] = f.visible(a); leads[a] {
			pending = append(pending, a)
		}
	}
	for k := 0; k < len(pending); k++ {
		for _, a := range f.w.Activities[pending[k]].Predecessors {
			if !leads[a] {
				leads[a], pending = true, append(pending, a)
			}
		}
	}
	return leads
}

// endsInTheDark shows for a workflow with one thread of control that nothing visible follows a
// source. While a source runs, a visible activity that it does not lead to can only take data, or
// return to waiting. Neither is possible for one that runs once, on every way to the sources.
func (f *finder) endsInTheDark(sources []model.ActivityID) bool {
	leads := f.leadsToVisible()
	var starts []model.ActivityID
	for id := range model.ActivityID(len(f.w.Activities)) {
		a := &f.w.Activities[id]
		if a.Start {
			starts = append(starts, id)
		}
		if a.Reachable && (len(a.Next) > 1 || a.Rearms && f.visible(id)) {
			return false
		}
	}
	if len(starts) != 1 || slices.ContainsFunc(sources, func(a model.ActivityID) bool { return leads[a] }) {
		return false
	}
	passed := f.unavoidable(starts[0], sources)
	for a := range model.ActivityID(len(f.w.Activities)) {
		if f.visible(a) && f.getsData(a) && !passed[a] {
			return false
		}
	}
	return true
}

// unavoidable marks the activities on every path from the start to a source. It takes one such path,
// and marks each place on it that no way round jumps over.
func (f *finder) unavoidable(start model.ActivityID, sources []model.ActivityID) []bool {
	activities := f.w.Activities
	rank := make([]int, len(activities)) // in the order of the breadth-first walk, from 1
	for k, a := range f.planner.Nearest() {
		rank[a] = k + 1
	}
	path := []model.ActivityID{sources[0]}
	for a := sources[0]; a != start; path = append(path, a) {
		before := activities[a].Predecessors
		a = before[slices.IndexFunc(before, func(p model.ActivityID) bool { return 0 < rank[p] && rank[p] < rank[a] })]
	}
	slices.Reverse(path)
	place := make([]int, len(activities)) // on the path, from 1; the sources are all at its end
	for k, a := range path {
		place[a] = k + 1
	}
	for _, a := range sources {
		place[a] = len(path)
	}
	passed, seen, furthest := make([]bool, len(activities)), make([]bool, len(activities)), 0
	for k, a := range path {
		passed[a] = furthest <= k+1
		for pending := []model.ActivityID{a}; len(pending) > 0; pending = pending[1:] {
			for _, next := range activities[pending[0]].Successors {
				if furthest = max(furthest, place[next]); place[next] == 0 && !seen[next] {
					seen[next], pending = true, append(pending, next)
				}
			}
		}
	}
	return passed
}
