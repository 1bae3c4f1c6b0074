package search

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/internal/fixture"
)

// These are the kinds that docs/secret-branches.md says cannot be certified.
func TestSecureButUnproven(t *testing.T) {
	for name, activities := range map[string]string{
		"another choice explains the observation": `
  A: {domain: Med, writes: [Report, Verdict], next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: F, when: Report == 'unfit' or Verdict}]}
  F: {domain: HR}`,
		"a service overwrites the secret": `
  A: {domain: Med, writes: [Report], next: [B]}
  B: {kind: service, domain: Med, set: {Report: "'fit'"}, next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: F, when: Report == 'fit'}]}
  F: {domain: HR}`,
		"a free choice avoids the branch": `
  A: {domain: Med, writes: [Report], next: [B]}
  B: {kind: gateway, domain: Med, branches: [{to: G}, {to: J}]}
  G: {kind: gateway, domain: Med, branches: [{to: J, when: Report == 'fit'}]}` + rejoin,
		"a custom activity can never finish": `
  A: {domain: Med, writes: [Report], next: [B]}
  B: {kind: custom, domain: Med, steps: [{from: begin, to: end, when: Note}], next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: F, when: Report == 'fit'}]}
  F: {domain: HR}`,
		"a sum covers the cases": `
  A: {domain: Med, writes: [Pulse], next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: F, when: Pulse + 1 > Pulse}, {to: F, when: not defined(Pulse)}]}
  F: {domain: HR}`,
	} {
		t.Run(name, func(t *testing.T) {
			w := fixture.Clinic(t, activities)
			_, obstacles := Prove(w)
			require.NotEmpty(t, obstacles)
			assert.Regexp(t, `^[^;.]+; [^;.]+$`, obstacles[0].Note, "the cause, and what to change")
			assert.Equal(t, secure, truthOf(t, w))
		})
	}
}

func TestADocumentWrittenInTimeIsNotUnset(t *testing.T) {
	const gateway = `
  G: {kind: gateway, domain: Med, branches: [{to: F, when: not Verdict or Report == 'fit'}]}`
	for name, activities := range map[string]string{
		"before": `
  A: {domain: Med, writes: [Report, Verdict], next: [G]}` + gateway + `
  F: {domain: HR}`,
		"in parallel": `
  A: {domain: Med, writes: [Report], next: [G, X]}` + gateway + `
  F: {domain: HR}
  X: {domain: HR, writes: [Verdict]}`,
		"in an earlier round": `
  A: {domain: Med, writes: [Report], next: [G]}` + gateway + `
  F: {domain: HR, writes: [Verdict], next: [A]}`,
	} {
		_, obstacles := Prove(fixture.Clinic(t, activities))
		assert.NotEmpty(t, obstacles, name)
	}
}
