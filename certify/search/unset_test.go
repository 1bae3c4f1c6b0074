package search

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/internal/fixture"
	"flowcert/certify/proof"
	"flowcert/model"
)

const gatewayOnVerdict = `
  G: {kind: gateway, domain: Med, branches: [{to: F, when: not Verdict or Report == 'fit'}]}`

func TestADocumentWrittenInTimeIsNotUnset(t *testing.T) {
	for name, activities := range map[string]string{
		"before": `
  A: {domain: Med, writes: [Report, Verdict], next: [G]}` + gatewayOnVerdict + `
  F: {domain: HR}`,
		"in parallel": `
  A: {domain: Med, writes: [Report], next: [G, X]}` + gatewayOnVerdict + `
  F: {domain: HR}
  X: {domain: HR, writes: [Verdict]}`,
		"in an earlier round": `
  A: {domain: Med, writes: [Report], next: [G]}` + gatewayOnVerdict + `
  F: {domain: HR, writes: [Verdict], next: [A]}`,
	} {
		_, obstacles := Prove(fixture.Clinic(t, activities))
		assert.NotEmpty(t, obstacles, name)
	}
}

func TestTheCheckerWantsTheWriterOfAnUnsetDocumentToComeLater(t *testing.T) {
	w := fixture.Clinic(t, `
  A: {domain: Med, writes: [Report], next: [G]}`+gatewayOnVerdict+`
  F: {domain: HR, writes: [Verdict]}`)
	domains, obstacles := Prove(w)
	require.Empty(t, obstacles)
	require.NoError(t, proof.Check(w, domains))
	notes := domains[fixture.HR].Notes
	writer := slices.IndexFunc(notes, func(n proof.Note) bool { return w.Activities[n.Activity].ID == "F" })
	require.Equal(t, []model.ActivityID{1}, notes[writer].Behind)
	notes[writer].Behind = nil
	assert.ErrorContains(t, proof.Check(w, domains), "call unset may reach it")
}
