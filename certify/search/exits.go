package search

import (
	"iter"
	"slices"

	"flowcert/model"
)

// never is the distance of an activity that leads to nothing exposed.
const never = -1

// exposed reports whether the observer would notice that the activity runs.
func (s *adapter) exposed(id model.ActivityID) bool {
	if !s.High(id) {
		return true
	}
	_, sends := s.visibleOutput(id)
	return sends && s.runs(id)
}

// visibleOutput finds an output that a visible activity may still receive.
func (s *adapter) visibleOutput(id model.ActivityID) (model.Channel, bool) {
	for _, out := range s.Workflow.Activities[id].Outputs {
		if !s.High(out.Peer) && !s.over(out.Peer, id) {
			return out, true
		}
	}
	return model.Channel{}, false
}

// distancesToExposed counts the sequence flows from each activity to the nearest exposed one.
func (s *adapter) distancesToExposed() []int {
	distances := make([]int, len(s.Workflow.Activities))
	var queue []model.ActivityID
	for id := range model.ActivityID(len(distances)) {
		if s.exposed(id) {
			queue = append(queue, id)
		} else {
			distances[id] = never
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, p := range s.predecessors(queue[0]) {
			if distances[p] == never && (s.runs(queue[0]) || slices.Contains(s.Live(p).Successors, queue[0])) {
				distances[p], queue = distances[queue[0]]+1, append(queue, p)
			}
		}
	}
	return distances
}

func (s *adapter) leadsNowhere(id model.ActivityID) bool { return s.distances[id] == never }

// exits yields, nearest first, the activities that lie on every path from id to an exposed one.
// A flow gains at most one step, so such an activity is the only way into its distance. Last comes
// noActivity, for a region that ends only at what is exposed.
func (s *adapter) exits(id model.ActivityID) iter.Seq[model.ActivityID] {
	return func(yield func(model.ActivityID) bool) {
		seen, pending := map[model.ActivityID]bool{id: true}, []model.ActivityID{id}
		tried := 0
		for distance := s.distances[id] - 1; distance > 0 && tried < maxExits && *s.budget > 0; distance-- {
			var nearer []model.ActivityID
			for ; len(pending) > 0; pending = pending[1:] {
				*s.budget--
				for _, b := range s.Live(pending[0]).Successors {
					if seen[b] || s.leadsNowhere(b) {
						continue
					}
					if seen[b] = true; s.distances[b] == distance {
						nearer = append(nearer, b)
					} else {
						pending = append(pending, b)
					}
				}
			}
			if pending = nearer; len(nearer) == 1 {
				if tried++; !yield(nearer[0]) {
					return
				}
			}
		}
		yield(noActivity)
	}
}
