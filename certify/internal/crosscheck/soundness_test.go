package crosscheck

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/exact"
	"flowcert/certify/exhibit"
	"flowcert/certify/proof"
	"flowcert/certify/search"
	"flowcert/model"
	"flowcert/model/random"
)

// A workflow that needs more than these is left undecided, which keeps the tests quick.
const (
	stateLimit = 5_000
	stepLimit  = 50_000
)

func TestCertifiedIsNeverRefuted(t *testing.T) {
	var asked, decided int
	generated(t, random.Wild, 200, func(w *model.Workflow, source string) {
		domains, obstacles := search.Prove(w)
		if len(obstacles) > 0 {
			return
		}
		require.NoError(t, proof.Check(w, domains), source)
		modes := []exact.Options{{}, {Reliable: true}, {Engine: true}}
		if len(w.Separations)+len(w.Bindings) > 0 {
			modes = append(modes, exact.Options{Duties: true}, exact.Options{Duties: true, Reliable: true})
		}
		for _, mode := range modes {
			mode.Limit = stateLimit
			outcome := exact.Decide(w, mode).Outcome
			assert.NotEqual(t, exact.Fails, outcome, "%+v\n%s", mode, source)
			if asked++; outcome == exact.Holds {
				decided++
			}
		}
	})
	t.Logf("decided %d of %d questions", decided, asked)
	assert.Greater(t, percent(decided, asked), 80.0)
}

func TestLeaksAreAlwaysConfirmed(t *testing.T) {
	var leaks, agreed, missed int
	generated(t, random.Wild, 200, func(w *model.Workflow, source string) {
		_, obstacles := search.Prove(w)
		if len(obstacles) == 0 {
			return
		}
		result := exact.Decide(w, exact.Options{Limit: stateLimit})
		if !confirmed(w, obstacles, stepLimit) {
			if result.Outcome == exact.Fails {
				if missed++; *misses {
					t.Logf("refuted, but no leak was established:\n%s", source)
				}
			}
			return
		}
		assert.NotEqual(t, exact.Holds, result.Outcome, "a leak, but secure within the bounds %q:\n%s", result.Bounds, source)
		if leaks++; result.Outcome == exact.Fails {
			agreed++
		}
	})
	t.Logf("the exact checker confirmed %d of %d leaks, and refuted %d workflows that stay unproven", agreed, leaks, missed)
	assert.Greater(t, percent(agreed, leaks), 80.0)
}

func TestExhibitsAreRuns(t *testing.T) {
	runs := 0
	generated(t, random.Wild, 100, func(w *model.Workflow, source string) {
		x := exhibit.Find(w, 0)
		require.NoError(t, x.Check(w), source)
		if len(x.Run) > 0 {
			runs++
		} else if !x.GaveUp {
			// A counterexample to BSD would be such a run.
			c := exact.Decide(w, exact.Options{Duties: true, Limit: stateLimit}).Counterexample
			assert.False(t, c != nil && c.Observer == 0 && c.Property == exact.Deletion, "there is a run:\n%s", source)
		}
	})
	assert.Positive(t, runs)
}
