package crosscheck

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/certify/exact"
	"flowcert/certify/leak"
	"flowcert/certify/proof"
	"flowcert/certify/search"
	"flowcert/model"
	"flowcert/model/random"
)

// released gives the generator's workflows at least one release. Each gateway or service that some
// domain cannot see has one two times in three, to such a domain, of a random part of its secrets.
func released(generate func(uint64) *model.Spec) func(uint64) *model.Spec {
	return func(seed uint64) *model.Spec {
		r := rand.New(rand.NewPCG(seed, 15))
		for {
			spec := generate(r.Uint64())
			w, err := model.Compile(spec)
			if err != nil {
				panic(err)
			}
			for id := range model.ActivityID(len(spec.Activities)) {
				if release, ok := randomRelease(r, w, id); ok {
					spec.Releases = append(spec.Releases, release)
				}
			}
			if len(spec.Releases) > 0 {
				return spec
			}
		}
	}
}

func randomRelease(r *rand.Rand, w *model.Workflow, id model.ActivityID) (model.ReleaseSpec, bool) {
	a := &w.Activities[id]
	var audiences []model.DomainID
	for d := range model.DomainID(len(w.Domains)) {
		if w.High(id, d) {
			audiences = append(audiences, d)
		}
	}
	if a.Kind != model.KindGateway && a.Kind != model.KindService || len(audiences) == 0 || r.IntN(3) == 0 {
		return model.ReleaseSpec{}, false
	}
	to := audiences[r.IntN(len(audiences))]
	release := model.ReleaseSpec{At: []model.Word{{Text: a.ID}}, To: model.Word{Text: w.Domains[to].Name}}
	for i := range model.DocumentID(len(w.Documents)) {
		if w.Secret(i, to) && r.IntN(2) == 0 {
			release.Of = append(release.Of, model.Word{Text: w.Documents[i].Name})
		}
	}
	return release, len(release.Of) > 0
}

// decideEverywhere gives the gravest outcome on the platform, with and without loss, and on an engine.
func decideEverywhere(w *model.Workflow, limit int) exact.Outcome {
	outcome := exact.Holds
	for _, mode := range []exact.Options{{Engine: true}, {Reliable: true}, {}} {
		mode.Limit = limit
		switch found := exact.Decide(w, mode).Outcome; found {
		case exact.Fails:
			return found
		case exact.LimitMet:
			outcome = found
		case exact.Holds:
		}
	}
	return outcome
}

func TestPrecisionWithReleases(t *testing.T) {
	var all, secure, leaking, certified, unconfirmed, needed, established int
	generated(t, released(random.Neutral), 60, func(w *model.Workflow, source string) {
		all++
		outcome := decideEverywhere(w, exact.DefaultLimit)
		domains, obstacles := search.Prove(w)
		switch outcome {
		case exact.Holds:
			secure++
		case exact.Fails:
			leaking++
		case exact.LimitMet:
		}
		if len(obstacles) > 0 {
			if confirmed(w, obstacles, leak.DefaultLimit) {
				established++
				assert.NotEqual(t, exact.Holds, outcome, "a leak, but secure:\n%s", source)
			} else if *misses {
				t.Logf("missed, and the claims %s:\n%s", outcome, source)
			}
			return
		}
		require.NoError(t, proof.Check(w, domains), source)
		assert.NotEqual(t, exact.Fails, outcome, "certified, but refuted:\n%s", source)
		if outcome == exact.LimitMet {
			unconfirmed++
			return
		}
		certified++
		bare := *w
		bare.Releases = nil
		if _, obstacles := search.Prove(&bare); len(obstacles) > 0 {
			needed++
		}
	})
	t.Logf("secure: %d, of which certified: %d (%.1f%%), %d of them only with their releases", secure, certified, percent(certified, secure), needed)
	t.Logf("leaking: %d, of which established: %d; undecided: %d, of which certified: %d", leaking, established, all-secure-leaking, unconfirmed)
	assert.GreaterOrEqual(t, percent(certified, secure), 95.0)
	assert.Greater(t, percent(secure+leaking, all), 95.0)
	assert.Positive(t, needed)
	assert.Positive(t, leaking)
}

func TestCertifiedReleasesAreNeverRefuted(t *testing.T) {
	decided := 0
	generated(t, released(random.Wild), 80, func(w *model.Workflow, source string) {
		result := certify.Check(w, certify.Options{})
		require.False(t, slices.ContainsFunc(result.Findings, func(f certify.Finding) bool { return f.Rule == certify.RuleSelfCheck }), source)
		if result.Verdict == certify.Secure {
			outcome := decideEverywhere(w, stateLimit)
			assert.NotEqual(t, exact.Fails, outcome, source)
			if outcome == exact.Holds {
				decided++
			}
		}
	})
	t.Logf("decided %d", decided)
	assert.Positive(t, decided)
}

// This owes nothing to the derivation: with the named secrets public, the real workflow keeps the rest.
func TestUnnamedSecretsStayProtected(t *testing.T) {
	asked := 0
	generated(t, released(random.Neutral), 100, func(w *model.Workflow, source string) {
		if _, obstacles := search.Prove(w); len(obstacles) > 0 {
			return
		}
		for _, r := range w.Releases {
			for _, i := range r.Of {
				w.Documents[i].Domain = r.To
			}
		}
		w.Releases = nil
		require.NoError(t, w.Link())
		assert.NotEqual(t, exact.Fails, decideEverywhere(w, stateLimit), source)
		asked++
	})
	assert.Positive(t, asked)
}

func TestIsabelleAcceptsWildReleases(t *testing.T) {
	firstCertified(t, released(random.Wild), 2).assertAccepted(t)
}
