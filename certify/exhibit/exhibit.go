// Package exhibit finds a run that shows that a certificate's claims are not empty.
package exhibit

import (
	"slices"

	"flowcert/certify/internal/runplan"
	"flowcert/certify/internal/trialvalues"
	"flowcert/certify/proof"
	"flowcert/model"
)

const (
	// maxSources bounds the activities that are tried for the confidential event.
	maxSources = 6
	// shortEnough is the number of events below which a run is taken as it is.
	shortEnough = 150
	// The planner's budget is linear in the workflow.
	baseSteps, stepsPerActivity = 200_000, 60
)

// Find looks for a short run that obeys the duty constraints and holds a confidential event followed
// by a visible one. If the exhibit has no run and has not given up, there is no such run.
func Find(w *model.Workflow, observer model.DomainID) proof.Exhibit {
	f := &finder{w: w, observer: observer, best: proof.Exhibit{Observer: observer}}
	f.planner = runplan.New(w, observer, baseSteps+stepsPerActivity*len(w.Activities))
	f.planner.MustObey = true
	sources := f.sources()
	if len(sources) == 0 || !f.anythingVisible() {
		return f.best
	}
	f.direct(sources)
	if f.best.Run == nil && !f.endsInTheDark(sources) {
		exhausted := f.explore()
		f.best.GaveUp = f.best.Run == nil && !exhausted
	}
	return f.best
}

type finder struct {
	w        *model.Workflow
	observer model.DomainID
	planner  *runplan.Planner
	best     proof.Exhibit
}

func (f *finder) visible(a model.ActivityID) bool { return !f.w.High(a, f.observer) }

// direct prefers a visible event that the confidential activity leads to, which tells a reader most.
func (f *finder) direct(sources []model.ActivityID) {
	leads := f.leadsToVisible()
	leading := slices.DeleteFunc(slices.Clone(sources), func(a model.ActivityID) bool { return !leads[a] })
	for _, source := range leading[:min(len(leading), maxSources)] {
		if f.try(source, func(r *runplan.Route) bool { return r.Watch([]model.ActivityID{source}, runplan.None, 0) }) {
			break
		}
	}
	for _, source := range sources[:min(len(sources), maxSources)] {
		if n := len(f.best.Run); 0 < n && n <= shortEnough {
			return
		}
		if f.try(source, nil) || f.try(source, f.toReader) || f.try(source, f.toOtherPath) {
			return
		}
	}
}

func (f *finder) toOtherPath(r *runplan.Route) bool { return r.Watch(r.Activities(), runplan.None, 0) }

// toReader has a visible activity that is still waiting receive data from the route.
func (f *finder) toReader(r *runplan.Route) bool {
	for _, writer := range slices.Backward(r.Activities()) {
		for _, c := range f.w.Activities[writer].Outputs {
			if f.visible(c.Peer) && !r.Visited(c.Peer) {
				r.WatchData(writer, c, 0)
				return true
			}
		}
	}
	return false
}

// try plans a confidential event of the source, and then the ending. Without an ending, a visible
// activity starts or returns to waiting.
func (f *finder) try(source model.ActivityID, ending func(*runplan.Route) bool) bool {
	player := f.planner.Plan(func(r *runplan.Route) bool {
		if !r.Perform(source) {
			return false
		}
		r.Confide()
		return ending == nil || ending(r)
	})
	if player == nil {
		return false
	}
	run := player.Events()
	if ending == nil {
		e, ok := f.spareEvent(player)
		if !ok {
			return false
		}
		run = append(slices.Clone(run[:slices.IndexFunc(run, f.planner.Confides)+1]), e)
	}
	return f.offer(run, player.Table.Results())
}

func (f *finder) spareEvent(player *runplan.Player) (model.Event, bool) {
	for id := range model.ActivityID(len(f.w.Activities)) {
		if a := &f.w.Activities[id]; f.visible(id) && (a.Start || a.Rearms) {
			for _, kind := range []model.EventKind{model.Activate, model.Rearm} {
				if e := (model.Event{Kind: kind, Activity: id}); player.Allows(e) {
					return e, true
				}
			}
		}
	}
	return model.Event{}, false
}

// offer cuts the events after the first visible one that follows a confidential one, and keeps them
// if they replay and are the shortest so far. It reports whether they are an exhibit.
func (f *finder) offer(events []model.Event, results []proof.FunctionResult) bool {
	secret := slices.IndexFunc(events, f.planner.Confides)
	if secret < 0 {
		return false
	}
	seen := slices.IndexFunc(events[secret:], func(e model.Event) bool { return f.visible(e.Activity) })
	if seen < 0 {
		return false
	}
	run := slices.Clip(events[:secret+seen+1])
	if f.best.Run != nil && len(f.best.Run) <= len(run) {
		return true
	}
	// Only the calls that the run makes are kept.
	used := trialvalues.NewTable(nil).Extend(trialvalues.NewTable(results).Call)
	if (model.Semantics{Workflow: f.w, Meaning: used.Call}).Replay(run) != nil || !f.w.ObeysDuties(run) {
		return false
	}
	f.best.Run, f.best.Results = run, used.Results()
	return true
}
