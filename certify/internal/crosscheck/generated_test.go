package crosscheck

import (
	"flag"
	"slices"
	"testing"

	"flowcert/certify/internal/fixture"
	"flowcert/certify/leak"
	"flowcert/certify/search"
	"flowcert/model"
)

var (
	sample    = flag.Uint64("sample", 0, "how many workflows each test generates (0: a quick sample)")
	first     = flag.Uint64("first", 0, "the first seed")
	unreduced = flag.Int("unreduced", 2000, "how many states a workflow may have to be explored without reductions")
	misses    = flag.Bool("misses", false, "log each workflow that is neither certified nor refuted")
)

// generated calls check with each workflow of the sample, and its file.
func generated(t *testing.T, generate func(uint64) *model.Spec, quick uint64, check func(w *model.Workflow, source string)) {
	t.Helper()
	if *sample > 0 {
		quick = *sample
	}
	for seed := range quick {
		check(fixture.Compile(t, generate(*first+seed)))
	}
}

func confirmed(w *model.Workflow, obstacles []search.Obstacle, limit int) bool {
	return slices.ContainsFunc(obstacles, func(o search.Obstacle) bool { return leak.Confirm(w, o, limit).Status == leak.Confirmed })
}

func percent(part, whole int) float64 { return 100 * float64(part) / float64(whole) }
