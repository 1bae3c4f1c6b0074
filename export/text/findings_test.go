package text

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/export/internal/narrate"
	"flowcert/export/internal/samples"
)

const threeCauses = `format: 1
domains: {HR: [Med], Med: []}
users: {clerk: {clearance: HR}, doctor: {clearance: Med}}
documents: {Report: Med, Pulse: {domain: Med, type: bool}, Fever: {domain: Med, type: bool}}
start: [Examine]
activities:
  Examine: {domain: Med, writes: [Report, Pulse, Fever], next: [File, ByPulse, ByFever]}
  File: {domain: HR, reads: [Report], next: [Print]}
  Print: {domain: HR, reads: [Report]}
  ByPulse: {kind: gateway, domain: Med, branches: [{to: Hire, when: Pulse}]}
  ByFever: {kind: gateway, domain: Med, branches: [{to: Wait, when: Fever}]}
  Hire: {domain: HR}
  Wait: {domain: HR}
`

func TestOneFindingIsShownForEachCauseAndAllWhenVerbose(t *testing.T) {
	r := samples.Check(t, "w.yaml", threeCauses, certify.Options{})
	require.Len(t, r.Findings, 4)
	brief, verbose := written(t, r, Options{}), written(t, r, Options{Verbose: true})
	assert.Equal(t, 3, strings.Count(brief, "\nw.yaml:"))
	assert.Equal(t, 1, strings.Count(brief, "Run A  "))
	assert.Contains(t, brief, "  Also: 1 more finding of this cause.\n    - Print reads Report")
	assert.Contains(t, brief, "With --verbose")
	assert.Equal(t, 4, strings.Count(verbose, "\nw.yaml:"))
	assert.Equal(t, 2, strings.Count(verbose, "Run A  "))
}

func TestALaterOutletOnTheSamePathIsAConsequence(t *testing.T) {
	r := samples.Check(t, "w.yaml", threeCauses, certify.Options{})
	early, late := r.Findings[2], r.Findings[3]
	late.Document, late.Path = early.Document, []certify.Hop{{Activity: early.Activity}, {Activity: late.Activity}}
	r.Findings = []certify.Finding{late, early}
	assert.Equal(t, []narrate.Cause{{Finding: &early, Consequences: []*certify.Finding{&late}}}, narrate.Causes(r))

	// In a loop each lies before the other, and neither may be lost.
	r.Findings[1].Path = []certify.Hop{{Activity: late.Activity}, {Activity: early.Activity}}
	causes := narrate.Causes(r)
	require.Len(t, causes, 1)
	assert.Len(t, causes[0].Consequences, 1)
}
