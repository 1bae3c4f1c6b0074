package engineleak

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/internal/fixture"
	"flowcert/certify/search"
	"flowcert/model"
	"flowcert/model/yamlfile"
)

const limit = 100_000

// confirmAll requires a leak at every obstacle, and gives the last one and the steps of all.
func confirmAll(t *testing.T, w *model.Workflow) (last *Runs, steps int) {
	t.Helper()
	_, obstacles := search.Prove(w)
	require.NotEmpty(t, obstacles)
	finder := New(w)
	for k := range obstacles {
		result := finder.Confirm(&obstacles[k], limit)
		require.True(t, result.Runs != nil && !result.Elsewhere, "%+v: %+v", obstacles[k], result)
		last, steps = result.Runs, steps+result.Steps
	}
	fixture.ReplayTold(t, w, last.Results, slices.Concat(last.Common, last.Allowing))
	fixture.ReplayTold(t, w, last.Results, slices.Concat(last.Common, last.Refusing))
	return last, steps
}

func TestTheWorkIsLinearInTheNumberOfLeaks(t *testing.T) {
	for name, block := range fixture.Leaks {
		if name != "no timeout" {
			_, few := confirmAll(t, fixture.Planted(t, block, 25))
			_, many := confirmAll(t, fixture.Planted(t, block, 100))
			assert.Less(t, many, 5*few, name)
		}
	}
}

func TestTheObservationIsThePartThatTells(t *testing.T) {
	for want, activities := range map[model.EventKind]string{
		model.RecvTrigger: `
  A: {domain: Med, writes: [Report], next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: F, when: Report != 'unfit'}]}
  F: {domain: HR}`,
		model.ReadStore: `
  A: {domain: Med, writes: [Report, Limit], next: [S]}
  S: {kind: service, domain: Med, set: {Verdict: Report == 'fit'}, next: [F]}
  F: {domain: HR, reads: [Limit, Verdict]}`,
		model.Start: `
  A: {domain: Med, writes: [Report], next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: B, when: Report == 'unfit'}, {to: J, otherwise: true}]}
  B: {domain: Med, next: [J]}
  J: {kind: service, domain: Med, next: [F]}
  F: {domain: HR}
binding: [[B, F]]`,
	} {
		runs, _ := confirmAll(t, fixture.Clinic(t, activities))
		assert.Equal(t, want, runs.Allowing[len(runs.Allowing)-1].Kind)
	}
}

// Each of these has a correction that only a value outside the samples, or a late choice, gives.
func TestNoLeakIsClaimedWhereACorrectionExists(t *testing.T) {
	for _, activities := range []string{`
  A: {domain: Med, writes: [Pulse], next: [B]}
  B: {kind: custom, domain: Med, steps: [{from: begin, to: end, ask: Limit}], next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: F, when: Limit - Pulse == Pulse + Pulse + 40 or not defined(Pulse)}]}
  F: {domain: HR}`, `
  A: {domain: Med, writes: [Report], next: [B]}
  B: {domain: Med, writes: [Verdict], next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: F, when: Report == 'fit' or Verdict}]}
  F: {domain: HR}`,
	} {
		w := fixture.Clinic(t, activities)
		_, obstacles := search.Prove(w)
		require.NotEmpty(t, obstacles)
		assert.Nil(t, New(w).Confirm(&obstacles[0], limit).Runs, activities)
	}
}

func TestALeakIsFoundAcrossWideFormsAndManyParallelPaths(t *testing.T) {
	const width = 40
	var documents, paths strings.Builder
	var fields, checks []string
	for k := range width {
		fields, checks = append(fields, fmt.Sprint("Field", k)), append(checks, fmt.Sprint("Check", k))
		fmt.Fprintf(&documents, "  Field%[1]d: {domain: HR, type: bool}\n  Mark%[1]d: {domain: HR, type: bool}\n", k)
		fmt.Fprintf(&paths, "  Check%[1]d: {domain: Med, reads: [Field%[1]d], writes: [Mark%[1]d], next: [Join]}\n", k)
	}
	list := func(names []string) string { return "[" + strings.Join(names, ", ") + "]" }
	w, err := yamlfile.Read("wide.yaml", []byte(`format: 1
domains: {HR: [Med], Med: []}
users: {clerk: {clearance: HR}, doctor: {clearance: Med, trusted: true}}
documents:
  Report: {domain: Med, type: [fit, unfit]}
`+documents.String()+`start: [Apply]
activities:
  Apply: {domain: HR, writes: `+list(fields)+`, next: [Examine]}
  Examine: {domain: Med, writes: [Report], next: [Admit]}
  Admit: {kind: gateway, domain: HR, branches: [{to: Fork, when: `+strings.Join(fields, " and ")+`}]}
  Fork: {kind: service, domain: Med, next: `+list(checks)+`}
`+paths.String()+`  Join: {kind: service, domain: Med, join: all, next: [Decide]}
  Decide: {kind: gateway, domain: Med, branches: [{to: File, when: Report != 'unfit' and Mark7}]}
  File: {domain: HR, reads: `+strings.ReplaceAll(list(fields), "Field", "Mark")+`}`))
	require.NoError(t, err)
	confirmAll(t, w)
}
