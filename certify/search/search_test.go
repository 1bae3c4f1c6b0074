package search

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/exact"
	"flowcert/certify/internal/fixture"
	"flowcert/certify/proof"
	"flowcert/model"
)

// truth is what the exact checker says of a workflow.
type truth string

const (
	secure           truth = "secure"
	leaks            truth = "leaks"
	leaksIfReliable  truth = "leaks unless a message is lost"
	leaksUnderDuties truth = "leaks under the duty constraints"
)

func truthOf(t *testing.T, w *model.Workflow) truth {
	t.Helper()
	fails := func(options exact.Options) bool {
		outcome := exact.Decide(w, options).Outcome
		require.NotEqual(t, exact.LimitMet, outcome)
		return outcome == exact.Fails
	}
	switch {
	case fails(exact.Options{}):
		return leaks
	case fails(exact.Options{Reliable: true}):
		return leaksIfReliable
	case len(w.Separations)+len(w.Bindings) > 0 && fails(exact.Options{Duties: true}):
		return leaksUnderDuties
	}
	return secure
}

// certified gives HR's evidence, once the small checker and the exact one have agreed with it.
func certified(t *testing.T, w *model.Workflow) *proof.Domain {
	t.Helper()
	domains, obstacles := Prove(w)
	require.Empty(t, obstacles)
	require.NoError(t, proof.Check(w, domains))
	require.Equal(t, secure, truthOf(t, w))
	return &domains[fixture.HR]
}

// witnesses maps the cases of an activity whose witness is not just the same event.
func witnesses(t *testing.T, w *model.Workflow, d *proof.Domain, id string) map[string][]proof.Move {
	t.Helper()
	for _, u := range d.Unwindings {
		if w.Activities[u.Activity].ID == id {
			table := map[string][]proof.Move{}
			for _, witness := range u.Witnesses {
				table[witness.Case.Label(w, u.Activity)] = witness.Moves
			}
			return table
		}
	}
	require.FailNow(t, "no unwinding", id)
	return nil
}

func TestSecureExamplesAreCertified(t *testing.T) {
	for _, w := range fixture.Examples(t, "cases/secure/*", "cases/beyond/*", "cases/custom-secure/*") {
		domains, obstacles := Prove(w)
		require.Empty(t, obstacles, w.Name)
		assert.NoError(t, proof.Check(w, domains), w.Name)
	}
}

func TestRediscoversThePapersWitnesses(t *testing.T) {
	w := fixture.Clinic(t, `
  A: {domain: Med, writes: [Report], next: [B]}
  B: {domain: Med, reads: [Report], writes: [Note, Verdict], next: [C]}
  C: {domain: Med, reads: [Note], next: [D]}
  D: {domain: Med, next: [F]}
  F: {domain: HR, reads: [Verdict]}`)
	d := certified(t, w)
	assert.Empty(t, d.Notes, "the paper's views suffice")
	assert.Equal(t, map[string][]proof.Move{
		"Send(A, AckData(Report))": nil,
		"τ Active":                 {proof.SendAcks, proof.Same},
		"Send(C, Data(Note, v))":   nil,
		"τ SendTriggers":           {proof.SendQueued, proof.TimeOut, proof.Same},
	}, witnesses(t, w, d, "B"))
	assert.Empty(t, witnesses(t, w, d, "D"), "it has no hidden channel")
}

func TestCustomBranchesConvergeSilently(t *testing.T) {
	w := fixture.Examples(t, "cases/custom-secure/custom-rejoins")[0]
	d := certified(t, w)
	triage, anchors := d.Unwindings[1], map[string]string{}
	locations := w.Activities[triage.Activity].Locations
	for _, detour := range triage.Relation.Detours {
		anchors[locations[detour.Location]] = locations[detour.Anchor]
	}
	assert.Equal(t, map[string]string{"begin": "filed", "urgent": "filed", "routine": "filed"}, anchors)
	assert.Equal(t, []proof.Move{proof.Converge, proof.Same}, witnesses(t, w, d, "Triage")["τ Compute from filed to end"])
}

func TestNamingASecretIsNoDependence(t *testing.T) {
	for _, c := range fixture.Independent {
		t.Run(c.Name, func(t *testing.T) {
			w := fixture.Clinic(t, c.Activities)
			assert.Empty(t, regions(w, certified(t, w)))
		})
	}
}

// describe writes an obstacle with its trail.
func describe(w *model.Workflow, o Obstacle) string {
	hops := make([]string, len(o.Trail))
	for k, hop := range o.Trail {
		hops[k] = w.Activities[hop.Activity].ID + "." + w.Documents[hop.Document].Name
	}
	return fmt.Sprintf("%s at %s: %s", o.Reason, o.Case, strings.Join(hops, " "))
}

func TestObstaclesNameTheCaseAndTheTrail(t *testing.T) {
	for name, want := range map[string]string{
		"leak/no-ack-timeout":              "no-timeout at τ SendTriggers: Examine.Report",
		"leak/secret-gateway":              "secret-branch at Send(Hire, Trigger): Examine.Report Decide.Report",
		"leak/sender-shows-branch":         "secret-branch at Send(Retest, Trigger): Examine.Report Decide.Report",
		"leak/service-copies":              "secret-sent at Send(File, Data(Verdict, v)): Examine.Report Derive.Report Derive.Verdict",
		"leak/sideways":                    "secret-branch at Send(Advise, Trigger): Examine.Report Decide.Report",
		"leak/stuck-on-secret":             "secret-branch at Send(File, Trigger): Examine.Report Decide.Report",
		"engine-leak/stops-on-secret":      "secret-branch at Send(Shelve, Trigger): Examine.Report Decide.Report",
		"custom-leak/custom-implicit-flow": "secret-sent at Send(File, Data(Verdict, v)): Examine.Report Triage.Report Triage.Verdict",
		"custom-leak/custom-must-enter":    "secret-step at Setval(u, Report, v) from begin to end: Examine.Report",
	} {
		w := fixture.Examples(t, "cases/"+name)[0]
		domains, obstacles := Prove(w)
		require.NotEmpty(t, obstacles, name)
		assert.Equal(t, want, describe(w, obstacles[0]), name)
		assert.Error(t, proof.Check(w, domains), name)
	}
}
