package crosscheck

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/certify/exact"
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

// verdictCount counts the verdicts for each outcome of the exact checker.
type verdictCount map[exact.Outcome]map[certify.Verdict]int

func (t verdictCount) add(outcome exact.Outcome, verdict certify.Verdict) {
	if t[outcome] == nil {
		t[outcome] = map[certify.Verdict]int{}
	}
	t[outcome][verdict]++
}

func (t verdictCount) precision() float64 {
	return percent(t[exact.Holds][certify.Secure], t[exact.Holds][certify.Secure]+t[exact.Holds][certify.Unproven])
}

func TestPrecisionWithReleases(t *testing.T) {
	all, needing := verdictCount{}, verdictCount{}
	generated(t, released(random.Neutral), 80, func(w *model.Workflow, source string) {
		outcome, verdict := decideEverywhere(w, exact.DefaultLimit), certify.Check(w, certify.Options{}).Verdict
		assert.False(t, verdict == certify.Secure && outcome == exact.Fails, "certified, but refuted:\n%s", source)
		assert.False(t, verdict == certify.Leak && outcome == exact.Holds, "a leak, but secure:\n%s", source)
		if *misses && verdict == certify.Unproven {
			t.Logf("missed, and the outcome is %s:\n%s", outcome, source)
		}
		all.add(outcome, verdict)
		if w.Releases = nil; decideEverywhere(w, exact.DefaultLimit) == exact.Fails {
			needing.add(outcome, verdict)
		}
	})
	t.Logf("all: %v; %.1f%% of the secure are certified", all, all.precision())
	t.Logf("those that leak without their releases: %v; %.1f%%", needing, needing.precision())
	assert.GreaterOrEqual(t, all.precision(), 95.0)
	assert.LessOrEqual(t, percent(all[exact.LimitMet][certify.Secure], all[exact.Holds][certify.Secure]), 2.0)
	assert.Positive(t, needing[exact.Holds][certify.Secure])
	assert.Positive(t, needing[exact.Fails][certify.Leak])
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
