package certify

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/internal/fixture"
)

func TestEachOfTwoHundredPlantedLeaksIsConfirmed(t *testing.T) {
	for name, block := range fixture.Leaks {
		result := Check(fixture.Planted(t, block, 200), Options{})
		secrets := map[string]bool{}
		for _, f := range problems(result) {
			require.Equal(t, SeverityLeak, f.Severity, "%s: %s", name, f.Message)
			require.Equal(t, name != "no timeout", f.Counterexample.OnEngine, "%s: %s", name, f.Message)
			require.Equal(t, f.Document, f.Counterexample.Secret.Document, "%s: %s", name, f.Message)
			secrets[result.Workflow.Documents[f.Document].Name] = true
		}
		assert.Len(t, secrets, 200, name)
		// The runs share their memory, so the later ones must not have spoilt the earlier.
		all := problems(result)
		result.Findings = []Finding{all[0], all[100], all[len(all)-1]}
		requireExplained(t, result, name)
	}
}

func BenchmarkPlantedLeaks(b *testing.B) {
	for name, block := range fixture.Leaks {
		for _, count := range []int{200, 800} {
			w := fixture.Planted(b, block, count)
			b.Run(fmt.Sprintf("%s/%d", name, count), func(b *testing.B) {
				for b.Loop() {
					require.Equal(b, Leak, Check(w, Options{}).Verdict)
				}
			})
		}
	}
}
