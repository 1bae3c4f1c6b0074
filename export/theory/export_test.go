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
	var b sessionBuilder
	workflow := c.modelTheory()
	b.definitions(Library())
	b.theory("Model", "model.thy.tmpl", workflow)
	b.theory("Statement", "statement.thy.tmpl", nil)
	b.theory("Model_Facts", "facts.thy.tmpl", workflow)
	var text strings.Builder
	text.WriteString("theory Replays imports Model_Facts begin\n")
	for k, claim := range claims {
		run := c.exampleRun("", claim.Events, claim.Results)
		relation := map[bool]string{true: `\<in>`, false: `\<notin>`}[claim.IsRun]
		fmt.Fprintf(&text, "(* About claim %d *)\nlemma \"concat [%s] %s traces the_workflow {} (results %s)\"\n",
			k, strings.Join(run.Turns, ",\n"), relation, run.Results)
		fmt.Fprintf(&text, "  unfolding traces_def apply (subst replay[OF names_differ, where As = \"%s\"])\n", run.Activities)
		fmt.Fprintf(&text, "  apply (simp add: the_activities %s_def; fail)\n  by simp_all\n",
			strings.Join(run.Parts, "_def "))
	}
	b.add("Replays", []byte(text.String()+"end\n"))
	session, err := b.finish("Replays_", Library().Name)
	session.Files = append(session.Files, Library().Files...)
	return session, err
}
