package search

import (
	"fmt"
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// maxWidenings bounds how far before a failing activity its region may begin.
const maxWidenings = 16

// exposed reports whether the observer would notice that the activity runs.
func (s *adapter) exposed(id model.ActivityID) bool {
	return !s.High(id) || slices.ContainsFunc(s.Workflow.Activities[id].Outputs, func(out model.Channel) bool {
		return !s.High(out.Peer) && !s.over(out.Peer, id)
	})
}

// pathsToVisible gives each activity's next step on a shortest path to an exposed one: itself if
// it is exposed, and noActivity if there is no such path.
func (s *adapter) pathsToVisible() []model.ActivityID {
	toward := make([]model.ActivityID, len(s.Workflow.Activities))
	var queue []model.ActivityID
	for k := range toward {
		if id := model.ActivityID(k); s.exposed(id) {
			toward[k], queue = id, append(queue, id)
		} else {
			toward[k] = noActivity
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, p := range s.Workflow.Activities[queue[0]].Predecessors {
			if toward[p] == noActivity {
				toward[p], queue = queue[0], append(queue, p)
			}
		}
	}
	return toward
}

func (s *adapter) leadsNowhere(id model.ActivityID) bool { return s.toward[id] == noActivity }

// enclose puts a failing activity, or its branches, into a secret region. If it cannot, it says why.
func (s *adapter) enclose(id model.ActivityID, f failure) (enclosed bool, refusal string) {
	cause := Hop{id, f.document}
	if s.leadsNowhere(id) {
		refusal = s.establish(&region{entry: noActivity, fringe: []model.ActivityID{id}}, cause)
		return refusal == "", refusal
	}
	if s.toward[id] == id {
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

// tryExits tries the activities on a path to the observer as the exit, the nearest first.
func (s *adapter) tryExits(id, entry model.ActivityID, cause Hop) (refusal string, found bool) {
	for before, exit := id, s.toward[id]; exit != before && s.High(exit) && s.budget > 0; before, exit = exit, s.toward[exit] {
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
			closed = closed && b != entry && b != exit && s.toward[b] != b && !s.Workflow.Activities[b].Start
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
