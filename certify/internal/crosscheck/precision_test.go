package crosscheck

import (
	"flag"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"flowcert/certify"
	"flowcert/certify/exact"
	"flowcert/certify/search"
	"flowcert/model"
	"flowcert/model/random"
)

var states = flag.Int("states", 20_000, "how many states the exact checker may spend on one question about precision")

// truth is what the exact checker says of both meanings.
type truth string

const (
	secure         truth = "secure in both"
	leaksOnEngine  truth = "leaks on an engine"
	leaksOnlyPaper truth = "leaks only on the platform"
	undecided      truth = "secure on an engine, else undecided"
	beyondEngine   truth = "undecided on an engine"
)

func decide(w *model.Workflow) truth {
	modes := []exact.Options{{Engine: true}, {}}
	if len(w.Separations)+len(w.Bindings) > 0 {
		modes = append(modes, exact.Options{Duties: true})
	}
	answer := secure
	for _, mode := range modes {
		mode.Limit = *states
		switch result := exact.Decide(w, mode); {
		case result.Outcome == exact.Holds:
		case result.Outcome == exact.Fails && result.Counterexample.Established && mode.Engine:
			return leaksOnEngine
		case result.Outcome == exact.Fails && result.Counterexample.Established:
			return leaksOnlyPaper
		case mode.Engine:
			answer = beyondEngine
		case answer == secure:
			return undecided
		}
	}
	return answer
}

// mixed draws half of its workflows from nested blocks, and a quarter from each other generator.
func mixed(seed uint64) *model.Spec {
	return []func(uint64) *model.Spec{random.Nested, random.Neutral, random.Nested, random.Wild}[seed%4](seed)
}

// tally counts workflows: all, those that have a proof, and those with an established leak.
type tally struct{ all, certified, established, onEngine int }

func (c *tally) add(t *testing.T, w *model.Workflow, source string) (certified, established, onEngine bool) {
	t.Helper()
	_, obstacles := search.Prove(w)
	certified = len(obstacles) == 0
	for _, f := range certify.Check(w, certify.Options{}).Findings {
		assert.NotEqual(t, certify.RuleSelfCheck, f.Rule, "%s\n%s", f.Message, source)
		established = established || f.Severity == certify.SeverityLeak
		onEngine = onEngine || f.Severity == certify.SeverityLeak && f.Counterexample.OnEngine
	}
	for counter, applies := range map[*int]bool{&c.all: true, &c.certified: certified, &c.established: established, &c.onEngine: onEngine} {
		if applies {
			*counter++
		}
	}
	return certified, established, onEngine
}

func TestPrecision(t *testing.T) {
	counts := map[truth]*tally{secure: {}, leaksOnEngine: {}, leaksOnlyPaper: {}, undecided: {}, beyondEngine: {}}
	generated(t, mixed, 200, func(w *model.Workflow, source string) {
		answer := decide(w)
		certified, established, onEngine := counts[answer].add(t, w, source)
		leaks := answer == leaksOnEngine || answer == leaksOnlyPaper
		assert.False(t, certified && leaks, "certified, but it %s:\n%s", answer, source)
		assert.False(t, established && answer == secure, "a leak, but secure:\n%s", source)
		assert.False(t, onEngine && answer == undecided, "a leak on an engine, but secure there:\n%s", source)
		if *misses && (!certified && !established || answer == leaksOnEngine && !onEngine) {
			t.Logf("missed, and it is: %s\n%s", answer, source)
		}
	})
	for _, answer := range slices.Sorted(maps.Keys(counts)) {
		t.Logf("%s: %+v", answer, *counts[answer])
	}
	// An undecided workflow counts as secure unless a leak was established in it.
	sound, leaking := *counts[secure], *counts[leaksOnEngine]
	for _, c := range []*tally{counts[undecided], counts[beyondEngine]} {
		sound.all, sound.certified = sound.all+c.all-c.established, sound.certified+c.certified
	}
	leaking.all, leaking.established = leaking.all+counts[leaksOnlyPaper].all, leaking.established+counts[leaksOnlyPaper].established
	t.Logf("certified: %.1f%%; leaks established: %.1f%%", percent(sound.certified, sound.all), percent(leaking.established, leaking.all))
	assert.GreaterOrEqual(t, percent(sound.certified, sound.all), 88.0)
	assert.GreaterOrEqual(t, percent(leaking.established, leaking.all), 98.0)
}
