package search

import (
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// maxExits bounds how many ends are tried for a region.
const maxExits = 16

// enclose puts a failing activity, or its branches, into a secret region. If it cannot, it says why.
func (s *adapter) enclose(id model.ActivityID, f failure) (enclosed bool, refusal string) {
	cause := Hop{id, f.document}
	if s.leadsNowhere(id) {
		refusal = s.establish(&region{fringe: []model.ActivityID{id}}, cause)
		return refusal == "", refusal
	}
	if s.distances[id] == 0 {
		return false, ""
	}
	try := func(r *region) bool {
		why := s.establish(r, cause)
		if refusal == "" {
			refusal = why
		}
		return why == ""
	}
	// Branches that lead nowhere may be all that the secret decides.
	if fringe := s.darkSuccessors(id); f.reason == SecretBranch && len(fringe) > 0 && s.establish(&region{fringe: fringe}, cause) == "" {
		return true, ""
	}
	for exit := range s.exits(id) {
		// A gateway that stays outside need not cover every case.
		if f.reason == SecretBranch && try(s.delimit(exit, s.Live(id).Successors...)) || try(s.delimit(exit, id)) {
			return true, ""
		}
	}
	return false, refusal
}

func (s *adapter) darkSuccessors(id model.ActivityID) []model.ActivityID {
	return slices.DeleteFunc(slices.Clone(s.successors(id)), func(b model.ActivityID) bool {
		return !s.leadsNowhere(b) || s.Note(b).Role == proof.Dark
	})
}

// delimit finds the region that reaches from some activities to the exit, or to what is exposed. It
// takes in the earlier regions that lead into it, whose promises change.
func (s *adapter) delimit(exit model.ActivityID, from ...model.ActivityID) *region {
	r, seen := &region{}, map[model.ActivityID]bool{}
	for queue := slices.Clone(from); len(queue) > 0 && *s.budget > 0; queue = queue[1:] {
		id := queue[0]
		switch *s.budget--; {
		case seen[id]:
		case s.leadsNowhere(id):
			r.fringe = append(r.fringe, id)
		case id == exit || s.distances[id] == 0:
			r.exits = append(r.exits, id)
		default:
			r.members, queue = append(r.members, id), append(queue, s.Live(id).Successors...)
		}
		seen[id] = true
	}
	for _, id := range r.exits {
		delete(seen, id)
	}
	for k := 0; k < len(r.members); k++ {
		for _, p := range s.predecessors(r.members[k]) {
			if *s.budget--; !seen[p] && s.Note(p).Role == proof.Inner {
				seen[p], r.members = true, append(r.members, p)
			}
		}
	}
	return r
}
