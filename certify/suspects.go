package certify

import (
	"fmt"
	"slices"

	"flowcert/model"
)

// suspects gives, for the problems of a trial, the guesses that each one's secret passes through.
func (s *scale) suspects(t trial, candidates []int) []group {
	owners := map[string][]int{}
	for _, k := range candidates {
		for _, id := range s.guesses[k].Activities {
			owners[id] = append(owners[id], k)
		}
	}
	var groups []group
	seen := map[string]bool{}
	for k := range t.problems {
		f := &t.problems[k]
		members := s.onPath(t.workflow, f, owners)
		slices.Sort(members)
		members = slices.Compact(members)
		if key := fmt.Sprint(members); len(members) > 0 && !seen[key] {
			groups, seen[key] = append(groups, group{members, f.Message}), true
		}
	}
	return groups
}

// onPath looks for the places where the secret is read only because of the widening.
func (s *scale) onPath(w *model.Workflow, f *Finding, owners map[string][]int) []int {
	var members []int
	for k := 1; k < len(f.Path); k++ {
		if i, reader := f.Path[k-1].Document, f.Path[k].Activity; i != NoDocument && !s.readsAlready(w, reader, i) {
			members = append(members, nearestOwners(w, reader, owners)...)
		}
	}
	if len(members) == 0 && len(f.Path) > 0 {
		return nearestOwners(w, f.Path[0].Activity, owners) // what it writes may have got a higher label
	}
	return members
}

func (s *scale) readsAlready(w *model.Workflow, reader model.ActivityID, i model.DocumentID) bool {
	a, exists := s.activities[w.Activities[reader].ID]
	return exists && slices.ContainsFunc(s.base.Activities[a].Reads, func(j model.DocumentID) bool {
		return s.base.Documents[j].Name == w.Documents[i].Name
	})
}

// nearestOwners also looks before the activity, since a part may be taken to read what is used there.
func nearestOwners(w *model.Workflow, from model.ActivityID, owners map[string][]int) []int {
	const farthest = 100
	queue := []model.ActivityID{from}
	for k := 0; k < len(queue) && k < farthest; k++ {
		a := &w.Activities[queue[k]]
		if found := owners[a.ID]; found != nil {
			return found
		}
		queue = append(queue, a.Predecessors[:min(len(a.Predecessors), farthest)]...)
	}
	return nil
}
