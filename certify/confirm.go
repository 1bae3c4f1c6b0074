package certify

import (
	"slices"

	"flowcert/certify/internal/engineleak"
	"flowcert/certify/leak"
	"flowcert/certify/search"
	"flowcert/model"
)

// ownSteps is what the search for each leak may spend on each meaning, whatever the others do.
const ownSteps = 6000

// inquiry is the search for a leak at one obstacle.
type inquiry struct {
	obstacle search.Obstacle
	// workflow is the one that the obstacle is in, and finder searches its engine.
	workflow *model.Workflow
	finder   *engineleak.Finder
	shown    *shownLeak
	// elsewhere is a leak that was met on the way, in which the obstacle's activity has no part.
	elsewhere *shownLeak
	// These say that the search on that meaning has ended within its bound, without a leak.
	engineDone, platformDone bool
}

// reserve is what searches may spend beyond their own steps, so that the cost of all is linear in the
// workflow and its findings. Those that find a leak have an allowance of their own, so that neither
// kind starves the other.
type reserve struct{ left, forLeaks int }

// leakAllowance is enough for 200 leaks in 1,000 activities on the platform, where each search plans a
// run from the start. On an engine they share their runs, and need little of it.
const leakAllowance = 6_000_000

// spend runs a search that may draw half of the reserve, or most if that is less.
func (r *reserve) spend(most int, search func(limit int) (steps int, found bool)) {
	steps, found := search(ownSteps + min(r.left/2, most))
	if steps = max(0, steps-ownSteps); found && steps <= r.forLeaks {
		r.forLeaks -= steps
	} else {
		r.left = max(0, r.left-steps)
	}
}

// confirm searches the flows for leaks: on an engine, and failing that on the paper's platform. Each
// first gets enough for a run through the whole workflow, so that a hard case cannot starve the rest.
func (c *checker) confirm(flows []flow) {
	if c.weighing || len(flows) == 0 {
		return
	}
	var inquiries []*inquiry
	finders := map[*model.Workflow]*engineleak.Finder{}
	for k := range flows {
		for _, o := range flows[k].obstacles {
			w := o.In(c.Workflow)
			if finders[w] == nil {
				finders[w] = engineleak.New(w)
			}
			inquiries = append(inquiries, flows[k].inquire(w, finders[w], o))
		}
	}
	slices.SortStableFunc(inquiries, func(p, q *inquiry) int { return p.finder.Rank(&p.obstacle) - q.finder.Rank(&q.obstacle) })
	size := leak.DefaultLimit + 200*len(c.Activities)
	engine, platform := reserve{size, leakAllowance}, reserve{size, leakAllowance}
	for round, most := range []int{ownSteps + 40*len(c.Activities), size} {
		if round > 0 && (c.has(SeverityViolation) || slices.ContainsFunc(inquiries, func(q *inquiry) bool { return q.shown != nil })) {
			// The verdict is settled, so the hard cases are worth less.
			engine.left, platform.left = engine.left/8, platform.left/8
		}
		for _, q := range inquiries {
			if q.shown == nil && !q.engineDone && (round == 0 || engine.left > 8*ownSteps) {
				engine.spend(most, func(limit int) (int, bool) { return q.onEngine(limit), q.shown != nil })
			}
			if q.shown == nil && !q.platformDone && (round == 0 || platform.left > 8*ownSteps) {
				platform.spend(most, func(limit int) (int, bool) { return q.onPlatform(limit), q.shown != nil })
			}
		}
	}
	adoptStrayLeaks(inquiries)
	for k := range flows {
		flows[k].conclude()
	}
}

func (q *inquiry) onEngine(limit int) (steps int) {
	result := q.finder.Confirm(&q.obstacle, limit)
	if q.engineDone = !result.BoundMet; result.Elsewhere {
		q.elsewhere = shownOnEngine(result.Runs)
	} else if result.Runs != nil {
		q.shown = shownOnEngine(result.Runs)
	}
	return result.Steps
}

func (q *inquiry) onPlatform(limit int) (steps int) {
	result := leak.Confirm(q.workflow, q.obstacle, limit)
	if q.platformDone = result.Status == leak.NotFound; result.Status == leak.Confirmed {
		q.shown = shownOnPlatform(result.Runs)
	}
	return result.Steps
}

// adoptStrayLeaks keeps an established leak from being dropped because no finding owns it.
func adoptStrayLeaks(inquiries []*inquiry) {
	learns := map[model.DomainID]bool{}
	for _, q := range inquiries {
		learns[q.obstacle.Observer] = learns[q.obstacle.Observer] || q.shown != nil
	}
	for _, q := range inquiries {
		if !learns[q.obstacle.Observer] && q.elsewhere != nil {
			q.shown, learns[q.obstacle.Observer] = q.elsewhere, true
		}
	}
}

func (fl *flow) inquire(w *model.Workflow, finder *engineleak.Finder, o search.Obstacle) *inquiry {
	// An engine has no acknowledgements to wait for.
	q := &inquiry{obstacle: o, workflow: w, finder: finder, engineDone: o.Reason == search.NoTimeout}
	fl.inquiries = append(fl.inquiries, q)
	return q
}

// conclude moves the obstacles that are known to leak to the front.
func (fl *flow) conclude() {
	var open []search.Obstacle
	fl.obstacles = nil
	for _, q := range fl.inquiries {
		if q.shown == nil {
			open, fl.boundMet = append(open, q.obstacle), fl.boundMet || !q.engineDone || !q.platformDone
		} else if fl.obstacles = append(fl.obstacles, q.obstacle); fl.shown == nil {
			fl.shown = q.shown
		}
	}
	fl.confirmed, fl.obstacles = len(fl.obstacles), append(fl.obstacles, open...)
}

// doubt says why the flow is no established leak.
func (fl *flow) doubt() string {
	if fl.boundMet {
		return "The search for a leak met its bound."
	}
	return "The search found no leak, but that proves nothing."
}
