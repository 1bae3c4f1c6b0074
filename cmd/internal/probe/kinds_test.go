package probe

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"flowcert/export/theory"
)

// everyKind gives the probes, and workflows so large that activities share definitions and proofs.
func everyKind(t *testing.T) []*theory.Session {
	sessions, err := Sessions()
	require.NoError(t, err)
	text := []byte(`format: 1
domains: {Low: [High], High: []}
users: {clerk: {clearance: Low}, doctor: {clearance: High}}
documents: {Report: {domain: High}}
start: [Examine]
activities:
  Examine: {domain: High, writes: [Report], next: [Read]}
  Read: {domain: High, reads: [Report], next: [File]}
  File: {domain: Low, next: [Step0]}
  Step60: {domain: Low}
`)
	for k := range 60 {
		text = fmt.Appendf(text, "  Step%d: {domain: High, next: [Step%d]}\n", k, k+1)
	}
	large, err := render("large.yaml", text)
	require.NoError(t, err)
	return append(sessions, large)
}
