package crosscheck

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"flowcert/certify"
	"flowcert/certify/exact"
	"flowcert/model"
)

// lengthened puts so many tasks before a workflow that no search tries all its runs from the start.
func lengthened(seed uint64) *model.Spec {
	spec := mixed(seed)
	for k := range 30 {
		id := model.Word{Text: fmt.Sprint("Before", k)}
		spec.Activities = append(spec.Activities, model.ActivitySpec{ID: id, Domain: model.Word{Text: "Low"}, Next: spec.Start})
		spec.Start = []model.Word{id}
	}
	return spec
}

func TestLeaksOnAnEngineAreFoundInLargerWorkflows(t *testing.T) {
	var leaking, established int
	generated(t, lengthened, 200, func(w *model.Workflow, source string) {
		shown := slices.ContainsFunc(certify.Check(w, certify.Options{}).Findings, func(f certify.Finding) bool {
			return f.Severity == certify.SeverityLeak && f.Counterexample.OnEngine
		})
		result := exact.Decide(w, exact.Options{Engine: true, Limit: stateLimit})
		assert.False(t, shown && result.Outcome == exact.Holds, "a leak on an engine, but secure there:\n%s", source)
		if result.Outcome != exact.Fails || !result.Counterexample.Established {
			return
		}
		if leaking++; shown {
			established++
		} else if *misses {
			t.Logf("missed:\n%s", source)
		}
	})
	t.Logf("established %d of %d", established, leaking)
	assert.GreaterOrEqual(t, percent(established, leaking), 95.0)
}
