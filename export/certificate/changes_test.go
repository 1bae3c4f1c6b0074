package certificate_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/certificate"
	"flowcert/export/internal/testcert"
	"flowcert/model"
	"flowcert/model/random"
	"flowcert/model/yamlfile"
)

const small = `format: 1
name: small
domains: {Low: [High], High: []}
users: {ann: {clearance: Low}, bob: {clearance: Low}}
documents: {X: {domain: Low, type: int}, Y: {domain: Low, type: int}}
start: [A]
activities:
  A: {domain: Low, writes: [X], next: [G]}
  G: {kind: gateway, domain: Low, branches: [{to: S, when: X < 1}, {to: B, otherwise: true}]}
  S: {kind: service, domain: Low, set: {Y: "unknown('f', X, Y) + unknown('f', Y, X)"}}
  B: {domain: Low}
separation: [[[A], [B]]]
`

func TestChangesNamesWhatChanged(t *testing.T) {
	certified, err := yamlfile.Read("small", []byte(small))
	require.NoError(t, err)
	for _, c := range []struct{ old, replacement, want string }{
		{"start: [A]", "# a comment\nstart:\n  - A", "[]"},
		{"X < 1", "1 > (X)", "[]"},
		{"[[A], [B]]", "[[B], [A]]", "[]"},
		{"X < 1", "X <= 1", "[activity G: changed (branches)]"},
		{"'f', Y, X", "'f', X, Y", "[activity S: changed (steps)]"},
		{"B: {domain: Low}", "B: {domain: High, reads: [X]}\n  C: {domain: Low}", "[activity B: changed (domain, reads) activity C: added]"},
		{"A: {", "A: {ack_timeout: false, ", "[activity A: changed (ack_timeout)]"},
		{"Y: {domain: Low", "Y: {domain: High", "[document Y: changed (domain)]"},
		{"Low: [High]", "Low: []", "[domain Low: changed (flows)]"},
		{"bob: {", "bob: {trusted: true, ", "[user bob: changed (trusted)]"},
		{"separation: [[[A], [B]]]", "binding: [[A, B]]", `[separation ["A"] from ["B"]: removed binding ["A", "B"]: added]`},
	} {
		today, err := yamlfile.Read("today", testcert.Replace(t, []byte(small), c.old, c.replacement))
		require.NoError(t, err)
		assert.Equal(t, c.want, fmt.Sprint((&certificate.Certificate{Workflow: certified}).Changes(today)), c.replacement)
	}
}

func TestTheOrderOfDeclarationsIsLayout(t *testing.T) {
	for seed := range uint64(100) {
		spec := random.Wild(seed)
		certified, err := model.Compile(spec)
		require.NoError(t, err)
		slices.Reverse(spec.Domains)
		slices.Reverse(spec.Users)
		slices.Reverse(spec.Documents)
		slices.Reverse(spec.Activities)
		today, err := model.Compile(spec)
		require.NoError(t, err)
		assert.Empty(t, (&certificate.Certificate{Workflow: certified}).Changes(today), "seed %d", seed)
	}
}
