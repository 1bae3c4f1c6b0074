package certify

import (
	"flowcert/certify/leak"
)

// doubts says why a flow is no established leak. The empty status means that it was not searched.
var doubts = map[leak.Status]string{
	leak.NotFound: "The search found no leak, but that proves nothing.",
	leak.BoundMet: "The search for a leak met its bound.",
	"":            "No leak was searched for, since the other findings used up the search's bound.",
}

// confirm searches the flows for leaks, within one budget. Each search may use half of what is left,
// so that a hard case cannot starve the rest. Every flow has its first turn before any has a second.
func (c *checker) confirm(flows []flow) {
	if c.weighing {
		return
	}
	left, searches := leak.DefaultLimit+200*len(c.Activities), 0
	for k := range flows {
		searches += len(flows[k].obstacles)
	}
	least := 1000 + len(c.Activities) // a search costs this much before it begins
	for turn := 0; searches > 0; turn++ {
		for k := range flows {
			fl := &flows[k]
			if turn >= len(fl.obstacles) {
				continue
			}
			share := left
			if searches--; searches > 0 {
				share /= 2
			}
			if share < least {
				return
			}
			result := leak.Confirm(c.Workflow, fl.obstacles[turn], share)
			left -= max(result.Steps, least)
			fl.record(turn, result)
		}
	}
}

func (fl *flow) record(k int, result leak.Result) {
	if result.Status != leak.Confirmed {
		if fl.status != leak.BoundMet {
			fl.status = result.Status
		}
		return
	}
	fl.obstacles[fl.confirmed], fl.obstacles[k] = fl.obstacles[k], fl.obstacles[fl.confirmed]
	if fl.confirmed++; fl.confirmed == 1 {
		fl.runs = result.Runs
	}
}

// illustrate gives a finding its two runs.
func (f *Finding) illustrate(runs *leak.Runs) {
	allowing, refusing := runs.With, runs.Without
	if runs.Property == leak.Insertion {
		allowing, refusing = refusing, allowing
	}
	f.Counterexample = &Counterexample{
		Common: allowing[:runs.Shared:runs.Shared], Secret: runs.Secret,
		Allowing: allowing[runs.Shared:], Refusing: refusing[runs.Shared:], Assumed: runs.Results,
	}
	if !runs.ObeysDuties {
		f.Notes = append(f.Notes, "These runs break a duty constraint. A certificate must hold with and without the constraints.")
	}
}
