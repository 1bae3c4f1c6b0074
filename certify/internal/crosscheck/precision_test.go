package crosscheck

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/exact"
	"flowcert/certify/leak"
	"flowcert/certify/proof"
	"flowcert/certify/search"
	"flowcert/model"
	"flowcert/model/random"
)

func TestPrecision(t *testing.T) {
	var undecided, secure, certified, byPaper, leaking, established, lossOnly int
	generated(t, random.Neutral, 400, func(w *model.Workflow, source string) {
		lossy, reliable := exact.Decide(w, exact.Options{}), exact.Decide(w, exact.Options{Reliable: true})
		require.Empty(t, append(lossy.Bounds, reliable.Bounds...), source)
		if lossy.Outcome == exact.LimitMet || lossy.Outcome == exact.Holds && reliable.Outcome == exact.LimitMet {
			undecided++
			return
		}
		domains, obstacles := search.Prove(w)
		if len(obstacles) == 0 {
			require.NoError(t, proof.Check(w, domains), source)
		}
		isSecure := lossy.Outcome == exact.Holds && reliable.Outcome == exact.Holds
		isConfirmed := confirmed(w, obstacles, leak.DefaultLimit)
		assert.False(t, len(obstacles) == 0 && !isSecure, "certified, but refuted:\n%s", source)
		assert.False(t, isConfirmed && lossy.Outcome == exact.Holds, "a leak, but secure:\n%s", source)
		if *misses && len(obstacles) > 0 && !isConfirmed && (isSecure || lossy.Outcome == exact.Fails) {
			t.Logf("missed, and BSD and BSIA %s:\n%s", lossy.Outcome, source)
		}
		count := func(counter *int, applies bool) {
			if applies {
				*counter++
			}
		}
		count(&secure, isSecure)
		count(&certified, len(obstacles) == 0)
		count(&byPaper, isSecure && meetsPapersRule(w))
		count(&leaking, lossy.Outcome == exact.Fails)
		count(&established, isConfirmed)
		count(&lossOnly, lossy.Outcome == exact.Holds && !isSecure)
	})
	t.Logf("secure in both modes: %d; only if messages are lost: %d; leaking: %d; undecided: %d", secure, lossOnly, leaking, undecided)
	t.Logf("certified: %d (%.1f%%); by the paper's rule: %d (%.1f%%); leaks confirmed: %d",
		certified, percent(certified, secure), byPaper, percent(byPaper, secure), established)
	assert.GreaterOrEqual(t, percent(certified, secure+undecided), 95.0)
	assert.GreaterOrEqual(t, percent(established, leaking), 99.0)
}

// meetsPapersRule reports whether no hidden gateway's condition names a secret, and no hidden service
// computes a document that the observer may learn from one. The paper has no custom activities.
func meetsPapersRule(w *model.Workflow) bool {
	meets := true
	for observer := range model.DomainID(len(w.Domains)) {
		clean := func(e *model.Expr) {
			for _, i := range e.Documents() {
				meets = meets && !w.Secret(i, observer)
			}
		}
		for id := range model.ActivityID(len(w.Activities)) {
			a := &w.Activities[id]
			if !w.High(id, observer) {
				continue
			}
			meets = meets && a.Kind != model.KindCustom && a.AckTimeout
			for _, branch := range a.Branches {
				clean(branch.Guard)
			}
			for _, step := range a.Steps {
				for _, set := range step.Set {
					if !w.Secret(set.Document, observer) {
						clean(set.Value)
					}
				}
			}
		}
	}
	return meets
}
