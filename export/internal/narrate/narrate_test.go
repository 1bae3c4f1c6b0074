package narrate

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/export/internal/samples"
	"flowcert/model"
)

// relay has a secret that is copied through so many services before a gateway tests it. Both of the
// gateway's targets have one name.
func relay(t *testing.T, services int) (*model.Workflow, *certify.Finding) {
	t.Helper()
	var documents, activities strings.Builder
	for k := range services {
		fmt.Fprintf(&documents, "  D%d: {domain: Med, type: bool}\n", k+1)
		fmt.Fprintf(&activities, "  S%[1]d: {kind: service, domain: Med, set: {D%[2]d: D%[1]d}, next: [S%[2]d]}\n", k, k+1)
	}
	result := samples.Check(t, "relay.yaml", fmt.Sprintf(`format: 1
domains: {HR: [Med], Med: []}
users: {clerk: {clearance: HR}, doctor: {clearance: Med}}
documents:
  D0: {domain: Med, type: bool}
%sstart: [Enter]
activities:
  Enter: {domain: Med, writes: [D0], next: [S0]}
%s  S%d: {kind: gateway, domain: Med, branches: [{to: Yes, when: D%[3]d}, {to: Nay, otherwise: true}]}
  Yes: {name: Write, domain: HR}
  Nay: {name: Write, domain: HR}`, &documents, &activities, services), certify.Options{})
	require.Equal(t, certify.Leak, result.Verdict)
	return result.Workflow, &result.Findings[0]
}

func TestALongPathKeepsItsEnds(t *testing.T) {
	assert.Equal(t, `Enter -[D0]-> S0 -[D1]-> S1 -> "Write" (Yes)`, Path(relay(t, 1)))
	assert.Equal(t, `Enter -[D0]-> S0 -[D1]-> S1 -[D2]-> S2 -[D3]-> (25 more) -> S28 -[D29]-> S29 -[D30]-> S30 -> "Write" (Yes)`,
		Path(relay(t, 30)))
}

func TestALongRunIsFoldedAndLikeNamesStayApart(t *testing.T) {
	w, f := relay(t, 30)
	const services = "30 activities run, from S0 to S29"
	assert.Equal(t, []Row{
		{"Enter runs", "Enter runs", Same},
		{"doctor enters D0 = true in Enter", "", Secret},
		{services, services, Same},
		{`S30 chooses "Write" (Yes)`, `S30 chooses "Write" (Nay)`, Differs},
		{`"Write" (Yes) is triggered by S30`, `"Write" (Nay) is triggered by S30`, Observation},
	}, Compare(w, f, false).Rows)
}

func TestWithChatterEveryEventIsShown(t *testing.T) {
	w, f := relay(t, 3)
	var left, right int
	for _, row := range Compare(w, f, true).Rows {
		left, right = left+min(len(row.Left), 1), right+min(len(row.Right), 1)
	}
	c := f.Counterexample
	assert.Equal(t, len(c.Common)+len(c.Allowing), left)
	assert.Equal(t, len(c.Common)+len(c.Refusing), right)
}
