package theory

import (
	"fmt"
	"strings"

	"flowcert/certify/proof"
	"flowcert/model"
)

// RenderAsLarge renders a workflow of any size with shared shapes.
func RenderAsLarge(w *model.Workflow, domains []proof.Domain, exhibits []proof.Exhibit) (*Session, error) {
	return catalogueOf(w, false).render(domains, exhibits, Options{})
}

// ReplayClaim says whether the events are a run, under the results.
type ReplayClaim struct {
	Events  []model.Event
	Results []proof.FunctionResult
	IsRun   bool
}

// RenderReplays gives a session that proves each claim about the trusted definition "traces".
func RenderReplays(w *model.Workflow, claims []ReplayClaim) (*Session, error) {
	c := newCatalogue(w)
	workflow := c.modelTheory()
	var text strings.Builder
	for k, claim := range claims {
		run := c.exampleRun("", claim.Events, claim.Results)
		relation := map[bool]string{true: `\<in>`, false: `\<notin>`}[claim.IsRun]
		fmt.Fprintf(&text, "(* About claim %d *)\nlemma \"concat [%s] %s traces the_workflow {} (results %s)\"\n",
			k, strings.Join(run.Turns, ",\n"), relation, run.Results)
		fmt.Fprintf(&text, "  unfolding traces_def apply (subst replay[OF names_differ, where As = \"%s\"])\n", run.Activities)
		fmt.Fprintf(&text, "  apply (simp add: the_activities %s_def; fail)\n  by simp_all\n",
			strings.Join(run.Parts, "_def "))
	}
	return withLemmas(workflow, text.String())
}

// EngineClaim says whether the events are a run on an engine, under the results.
type EngineClaim struct {
	Events  []model.EngineEvent
	Results []proof.FunctionResult
	IsRun   bool
}

// RenderEngineReplays gives a session that proves each claim about the trusted definition "engine_traces".
func RenderEngineReplays(w *model.Workflow, claims []EngineClaim) (*Session, error) {
	c := newCatalogue(w)
	workflow, launch := c.modelTheory(), c.engineLaunch()
	parts := "the_activities " + strings.Join(launch.Parts, "_def ") + "_def"
	var text strings.Builder
	fmt.Fprintf(&text, "lemma starts: \"map name (filter starts (activities the_workflow)) = %s\" by (simp add: %s)\n", launch.Starts, parts)
	for k, claim := range claims {
		run := c.engineRun("", claim.Events, claim.Results)
		relation := map[bool]string{true: `\<in>`, false: `\<notin>`}[claim.IsRun]
		fmt.Fprintf(&text, "(* About claim %d *)\nlemma \"map snd [%s] %s engine_traces the_workflow {} (results %s)\"\n",
			k, strings.Join(run.Script, ",\n"), relation, run.Results)
		fmt.Fprintf(&text, "  apply (subst engine_replay[OF names_differ the_fields(2) starts], (simp add: well_cast_def %s; fail))\n", parts)
		text.WriteString("  by (simp add: playing dutiful_def separated_def bound_def)\n")
	}
	return withLemmas(workflow, text.String())
}

func withLemmas(workflow *modelTheory, lemmas string) (*Session, error) {
	var b sessionBuilder
	b.definitions(Library())
	b.theory("Model", "model.thy.tmpl", workflow)
	b.theory("Statement", "statement.thy.tmpl", nil)
	b.theory("Model_Facts", "facts.thy.tmpl", workflow)
	b.add("Replays", []byte("theory Replays imports Model_Facts begin\n"+lemmas+"end\n"))
	session, err := b.finish("Replays_", Library().Name)
	session.Files = append(session.Files, Library().Files...)
	return session, err
}
