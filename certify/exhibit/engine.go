package exhibit

import (
	"slices"

	"flowcert/certify/internal/enginefacts"
	"flowcert/certify/internal/engineplan"
	"flowcert/certify/internal/trialvalues"
	"flowcert/certify/proof"
	"flowcert/model"
)

// OnEngine gives a short run on an engine, which shows that the claims about it are not empty: one
// that is telling for the observer if it finds such, and else a single event. It gives nil only if
// no start activity can move.
func OnEngine(w *model.Workflow, observer model.DomainID) *proof.EngineRun {
	p := engineplan.New(enginefacts.NewOrder(w).View(observer), engineplan.Staff(w))
	p.Limit = baseSteps + stepsPerActivity*len(w.Activities)
	for _, source := range confiding(p.View) {
		for _, witness := range witnesses(p.View, source.Activity) {
			for route := range p.Routes(source.Enter, source.Activity, source, engineplan.Leg{Activity: witness, Enter: trialvalues.NoDocument}) {
				p.Play(route)
				if run := telling(p); run != nil && len(run) <= maxEngineEvents {
					return &proof.EngineRun{Run: slices.Clone(run), Results: p.Table.Results(), Telling: true}
				}
			}
		}
	}
	p.Reset()
	for _, token := range p.Engine.Tokens() {
		for meaning, table := range p.Values.Meanings(nil) {
			if p.Steps++; p.Steps > 2*p.Limit {
				break
			}
			engine := model.Semantics{Workflow: w, Meaning: meaning}.NewEngine()
			if slices.ContainsFunc(engine.Candidates(token.To, p.Values.Of), engine.Do) {
				return &proof.EngineRun{Run: engine.Events(), Results: table.Results()}
			}
		}
	}
	return nil
}

// maxEngineEvents bounds a telling run, since Isabelle has to replay it.
const maxEngineEvents = 40

// confiding lists the earliest places where a secret can be entered.
func confiding(v *enginefacts.View) []engineplan.Leg {
	var legs []engineplan.Leg
	for id := range model.ActivityID(len(v.Activities)) {
		steps := v.Activities[id].Steps
		k := slices.IndexFunc(steps, func(step model.Step) bool { return step.Action.Enters() && v.Confides(id, &step) })
		if k >= 0 && v.Activities[id].Reachable {
			legs = append(legs, engineplan.Leg{Activity: id, Enter: steps[k].Document})
		}
	}
	slices.SortStableFunc(legs, func(a, b engineplan.Leg) int { return v.Rank[a.Activity] - v.Rank[b.Activity] })
	return legs[:min(len(legs), maxSources)]
}

// witnesses lists visible activities that may run after the source: first those that it leads to,
// nearest first, and then those on other paths.
func witnesses(v *enginefacts.View, source model.ActivityID) []model.ActivityID {
	queue, seen := []model.ActivityID{source}, map[model.ActivityID]bool{source: true}
	add := func(a model.ActivityID) {
		if !seen[a] && v.Activities[a].Reachable {
			seen[a], queue = true, append(queue, a)
		}
	}
	for k := 0; k < len(queue); k++ { //nolint:intrange // the queue grows
		for _, next := range v.Activities[queue[k]].Successors {
			add(next)
		}
	}
	for id := range model.ActivityID(len(v.Activities)) {
		add(id)
	}
	visible := slices.DeleteFunc(queue, v.Hidden)
	return visible[:min(len(visible), maxSources)]
}

// telling cuts the played run after the first visible event that follows a confidential one, or gives nil.
func telling(p *engineplan.Planner) []model.EngineEvent {
	confided := false
	for k, e := range p.Engine.Events() {
		view := p.EngineView(e, p.Observer)
		if confided && view == model.Visible {
			return p.Engine.Events()[:k+1]
		}
		confided = confided || view == model.Confidential
	}
	return nil
}
