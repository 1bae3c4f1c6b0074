package duty

import (
	"slices"

	"flowcert/model"
)

// explain cuts pairs that cannot be met down to the fewest constraints, and then to the pairs of
// those that matter.
func (s *solver) explain(pairs []constraint) Conflict {
	var wholes [][]constraint
	for k, pair := range pairs {
		if k == 0 || pair.origin != pairs[k-1].origin {
			wholes = append(wholes, nil)
		}
		wholes[len(wholes)-1] = append(wholes[len(wholes)-1], pair)
	}
	conflicts := func(wholes [][]constraint) bool { return s.conflicts(slices.Concat(wholes...)) }
	core := shrink(s, wholes, conflicts)
	pairs = shrink(s, slices.Concat(core...), s.conflicts)
	for size := 1; size < len(core) && s.work > 0; size++ {
		if smaller := findSubset(s, nil, wholes, size, conflicts); smaller != nil {
			pairs = shrink(s, slices.Concat(smaller...), s.conflicts)
			break
		}
	}
	_, possible := rolesOf(s.workflow, pairs)
	return Conflict{Constraints: s.describe(pairs), Smallest: s.work > 0, Shortage: possible}
}

func (s *solver) conflicts(constraints []constraint) bool {
	outcome := s.solve(constraints)
	return outcome == shortage || outcome == impossible
}

// shrink drops items while the rest still conflict: large runs of them first, single ones last.
func shrink[T any](s *solver, items []T, conflicts func([]T) bool) []T {
	for run := len(items) / 2; run > 0; run /= 2 {
		for end := len(items); end > 0 && s.work > 0; end -= run {
			if rest := slices.Concat(items[:max(end-run, 0)], items[end:]); conflicts(rest) {
				items = rest
			}
		}
	}
	return items
}

// findSubset extends the chosen items by some of the rest to a conflicting set of the given size.
func findSubset[T any](s *solver, chosen, rest []T, size int, conflicts func([]T) bool) []T {
	if len(chosen) == size {
		if conflicts(chosen) {
			return chosen
		}
		return nil
	}
	for k := 0; len(chosen)+len(rest)-k >= size && s.work > 0; k++ {
		if found := findSubset(s, append(chosen, rest[k]), rest[k+1:], size, conflicts); found != nil {
			return found
		}
	}
	return nil
}

func (s *solver) describe(constraints []constraint) Constraints {
	var set Constraints
	var activities []model.ActivityID
	for k, c := range constraints {
		activities = slices.AppendSeq(activities, c.activities)
		switch {
		case k > 0 && c.origin == constraints[k-1].origin:
		case c.binds():
			set.Bindings = append(set.Bindings, c.origin-len(s.workflow.Separations))
		default:
			set.Separations = append(set.Separations, c.origin)
		}
	}
	slices.Sort(activities)
	set.Activities = slices.Compact(activities)
	return set
}
