package theory

import (
	"fmt"
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// engineRuns is what the template of the theory Engine_Runs is given.
type engineRuns struct {
	// Starts is a term, and Parts names all lists of activities.
	Starts string
	Parts  []string
	Runs   []*engineRun
}

type engineRun struct {
	Name string
	// Script has a term for each event, with its activity. Parts names the lists that hold those.
	Script, Parts []string
	Results       string
	// Told lists the observers for whom it holds a secret followed by a visible event.
	Told []toldObserver
}

type toldObserver struct {
	*observer
	id model.DomainID
}

// engineRuns gives each distinct run once. One that tells nothing is kept only if there is no other.
func (c *catalogue) engineRuns(exhibits []proof.Exhibit, observers []*observer) *engineRuns {
	theory := c.engineLaunch()
	telling := slices.ContainsFunc(exhibits, func(x proof.Exhibit) bool { return x.Engine != nil && x.Engine.Telling })
	for _, x := range exhibits {
		if x.Engine == nil || !x.Engine.Telling && (telling || len(theory.Runs) > 0) {
			continue
		}
		run := c.engineRun("engine_run_"+observers[x.Observer].Name, x.Engine.Run, x.Engine.Results)
		same := func(other *engineRun) bool {
			return other.Results == run.Results && slices.Equal(other.Script, run.Script)
		}
		if k := slices.IndexFunc(theory.Runs, same); k >= 0 {
			run = theory.Runs[k]
		} else {
			theory.Runs = append(theory.Runs, run)
		}
		if x.Engine.Telling {
			run.Told = append(run.Told, toldObserver{observers[x.Observer], x.Observer})
		}
	}
	return theory
}

func (c *catalogue) engineLaunch() *engineRuns {
	var all, starts []model.ActivityID
	for id := range model.ActivityID(len(c.w.Activities)) {
		if all = append(all, id); c.w.Activities[id].Start {
			starts = append(starts, id)
		}
	}
	return &engineRuns{Starts: c.acts(starts), Parts: partsOf(all)}
}

func (c *catalogue) engineRun(name string, events []model.EngineEvent, results []proof.FunctionResult) *engineRun {
	involved := make([]model.ActivityID, len(events))
	for k, e := range events {
		involved[k] = e.Activity
	}
	return &engineRun{
		Name: name, Results: list(results, c.functionResult), Parts: partsOf(involved),
		Script: each(events, func(e model.EngineEvent) string { return tuple(bare(c.activity(e.Activity)), bare(c.engineEvent(e))) }),
	}
}

func (p printer) engineEvent(e model.EngineEvent) string {
	if e.Arrival == nil {
		return apply("Works", p.event(*e.Work))
	}
	cameBy := "[None]"
	if len(e.Arrival.CameBy) > 0 {
		cameBy = list(e.Arrival.CameBy, func(a model.ActivityID) string { return apply("Some", p.act(a)) })
	}
	arrival := apply("Arrival", cameBy, list(e.Arrival.Seen, p.valueOrUnset))
	if e.Work == nil {
		return apply("Opens", p.act(e.Activity), arrival)
	}
	return apply("Passes", arrival, p.event(*e.Work))
}

// claims lists the theorems that show the engine to have runs, and runs worth protecting.
func (t *engineRuns) claims(w *model.Workflow) []claim {
	claims := []claim{{
		Theorem{Name: "engine_runs", Meaning: "the workflow has a run on an engine"},
		`\<exists>F. \<exists>t \<in> engine_traces the_workflow {} F. t \<noteq> []`,
		fmt.Sprintf("by (rule engine_not_empty[OF %[1]s_playable]) (simp add: %[1]s_def)", t.Runs[0].Name),
	}}
	for _, run := range t.Runs {
		for _, o := range run.Told {
			view := "engine_view the_workflow " + o.Domain
			claims = append(claims, claim{
				Theorem{Name: "engine_secret_occurs_" + o.Name, Meaning: "some run on an engine holds a secret followed by an event visible to " + w.Domains[o.id].Name},
				`\<exists>F \<beta> c \<alpha>. \<beta> @ c # \<alpha> \<in> engine_traces the_workflow {} F \<and>` + "\n    " +
					view + ` c = Confidential \<and> observed (` + view + `) \<alpha> \<noteq> []`,
				fmt.Sprintf("by (rule engine_not_empty_talk[OF observes_%[1]s %[2]s_playable tells_%[1]s])", o.Name, run.Name),
			})
		}
	}
	return claims
}
