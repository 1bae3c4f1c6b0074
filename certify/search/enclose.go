package search

import (
	"fmt"
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// maxWidenings bounds how far before a failing activity its region may begin.
const maxWidenings = 16

// enclose puts a failing activity, or its branches, into a secret region. If it cannot, it says why.
func (s *adapter) enclose(id model.ActivityID, f failure) (enclosed bool, refusal string) {
	cause := Hop{id, f.document}
	if s.leadsNowhere(id) {
		refusal = s.establish(&region{entry: noActivity, fringe: []model.ActivityID{id}}, cause)
		return refusal == "", refusal
	}
	if s.distances[id] == 0 {
		return false, ""
	}
	// Branches that lead nowhere may be all that the secret decides.
	if fringe := s.darkSuccessors(id); f.reason == SecretBranch && len(fringe) > 0 && s.Note(id).Exit == nil &&
		s.steadyWithout(id, fringe) && s.establish(&region{entry: noActivity, fringe: fringe}, cause) == "" {
		s.revisit(id)
		return true, ""
	}
	entry := id
	if f.reason != SecretBranch || s.Note(id).Exit != nil {
		entry = s.order.immediate[id]
	}
	for range maxWidenings {
		if entry == noActivity {
			break
		}
		why, found := s.tryExits(id, entry, cause)
		if found {
			return true, ""
		}
		if refusal == "" {
			refusal = why
		}
		entry = s.order.immediate[entry]
	}
	return false, refusal
}

// tryExits forms the least region that begins at the entry and holds the failing activity.
func (s *adapter) tryExits(id, entry model.ActivityID, cause Hop) (refusal string, found bool) {
	for exit := range s.exits(id) {
		candidate := s.delimit(id, entry, exit)
		if candidate == nil {
			continue
		}
		why := s.establish(candidate, cause)
		if why == "" {
			return "", true
		}
		if refusal == "" {
			refusal = why
		}
	}
	return refusal, false
}

func (s *adapter) darkSuccessors(id model.ActivityID) []model.ActivityID {
	return slices.DeleteFunc(slices.Clone(s.Workflow.Activities[id].Successors), func(b model.ActivityID) bool {
		return !s.leadsNowhere(b) || s.Note(b).Role == proof.Dark
	})
}

// steadyWithout reports whether a gateway would have its witnesses once the fringe is dark.
func (s *adapter) steadyWithout(id model.ActivityID, fringe []model.ActivityID) bool {
	for _, b := range fringe {
		s.edit(b).Role = proof.Dark
	}
	_, failures := unwind(s.View, id)
	for _, b := range fringe {
		s.edit(b).Role = proof.Tracked
	}
	return len(failures) == 0
}

// delimit finds the least region between entry and exit that holds the failing activity, or its
// branches if it is the entry. There is none if a path enters or leaves elsewhere.
func (s *adapter) delimit(id, entry, exit model.ActivityID) *region {
	if s.Note(entry).Role != proof.Tracked || s.Note(exit).Role != proof.Tracked {
		return nil
	}
	r := &region{entry: entry, exit: exit, inside: map[model.ActivityID]bool{}}
	closed := true
	add := func(b model.ActivityID) {
		if !r.inside[b] {
			closed = closed && b != entry && b != exit && s.distances[b] != 0 && !s.Workflow.Activities[b].Start
			r.inside[b], r.members = true, append(r.members, b)
		}
	}
	addSuccessors := func(a model.ActivityID) {
		for _, b := range s.Workflow.Activities[a].Successors {
			if s.leadsNowhere(b) {
				r.fringe = append(r.fringe, b)
			} else if b != exit {
				add(b)
			}
		}
	}
	if id == entry {
		addSuccessors(id)
	} else {
		add(id)
	}
	for _, b := range s.members[entry] {
		add(b)
	}
	if old := s.Note(entry).Exit; old != nil && *old != exit {
		add(*old)
	}
	for k := 0; closed && k < len(r.members); k++ {
		s.budget--
		addSuccessors(r.members[k])
		for _, p := range s.Workflow.Activities[r.members[k]].Predecessors {
			if p != entry && !s.Note(p).Asleep {
				add(p)
			}
		}
	}
	if !closed {
		return nil
	}
	return r
}

func (s *adapter) refuse(id model.ActivityID, format string, arguments ...any) string {
	return s.Workflow.Activities[id].Name + " " + fmt.Sprintf(format, arguments...)
}
