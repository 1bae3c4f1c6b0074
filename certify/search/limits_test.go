package search

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"flowcert/certify/internal/fixture"
)

// These are the kinds that docs/secret-branches.md says cannot be certified.
func TestSecureButUnproven(t *testing.T) {
	for name, activities := range map[string]string{
		"another choice explains the observation": `
  A: {domain: Med, writes: [Report, Verdict], next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: F, when: Report == 'unfit' or Verdict}]}
  F: {domain: HR}`,
		"a value matters across activities": `
  A: {domain: Med, writes: [Report], next: [B]}
  B: {kind: service, domain: Med, set: {Note: 'false'}, next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: F, when: Note and Report == 'fit'}]}
  F: {domain: HR}`,
		"a branch is never taken": `
  A: {domain: Med, writes: [Report, Verdict], next: [B]}
  B: {kind: gateway, domain: Med, branches: [{to: G, when: Verdict and not Verdict}, {to: F, otherwise: true}]}
  G: {kind: gateway, domain: Med, branches: [{to: F, when: Report == 'fit'}]}
  F: {domain: HR}`,
		"a service uses a document that never arrives": examine + `
  G: {kind: service, domain: Med, set: {Verdict: Note and Report == 'fit'}, next: [F]}
  F: {domain: HR, reads: [Verdict]}`,
		"parallel paths inside a region": examine + decide + `
  B: {domain: Med, next: [C, D]}
  C: {domain: Med, next: [E]}
  D: {domain: Med, next: [E]}
  E: {domain: Med, join: all, next: [J]}` + rejoin,
		"arithmetic covers the cases": `
  A: {domain: Med, writes: [Pulse], next: [G]}
  G:
    kind: gateway
    domain: Med
    branches: [{to: F, when: Pulse > 100}, {to: F, when: Pulse <= 100}, {to: F, when: not defined(Pulse)}]
  F: {domain: HR}`,
		"a duty constraint can always be met": examine + decide + `
  B: {domain: Med, next: [J]}` + rejoin + `
separation: [[[A], [B]]]`,
		"a secret is always acknowledged": `
  A: {domain: Med, writes: [Report], ack_timeout: false, next: [B]}
  B: {domain: Med, reads: [Report], next: [F]}
  F: {domain: HR}`,
	} {
		t.Run(name, func(t *testing.T) {
			w := fixture.Clinic(t, activities)
			_, obstacles := Prove(w)
			assert.NotEmpty(t, obstacles)
			assert.Equal(t, secure, truthOf(t, w))
		})
	}
}
