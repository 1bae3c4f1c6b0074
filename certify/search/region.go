package search

import (
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// region is a candidate for a secret region.
type region struct {
	members, exits []model.ActivityID
	// fringe lists activities that lead to nothing visible; all that follow them are dark too.
	fringe []model.ActivityID
}

// establish writes the region into the notes, or says why it is none and leaves them as they were.
func (s *adapter) establish(r *region, cause Hop) (refusal string) {
	if *s.budget <= 0 {
		return "the search for a secret region met its bound; let the branches meet sooner"
	}
	dark := s.darkClosure(r.fringe)
	untracked, saved := slices.Concat(r.members, dark), map[model.ActivityID]proof.Note{}
	for _, id := range slices.Concat(untracked, r.exits) {
		saved[id] = *s.edit(id)
	}
	for _, id := range r.exits {
		s.edit(id).Merges = s.High(id) && len(s.Workflow.Activities[id].Awaits()) == 0
	}
	for k, id := range untracked {
		note := s.edit(id)
		note.Role, note.Merges, note.Acked = proof.Dark, false, false
		note.Masked, note.Promise, note.Folds, note.Drive = nil, nil, nil, nil
		if k < len(r.members) {
			note.Role, note.Joins = proof.Inner, len(s.Workflow.Activities[id].Awaits()) > 0
		}
	}
	if refusal = s.judge(r, untracked, cause.Activity); refusal != "" {
		for id, note := range saved {
			// The order that was found on the way holds all the same.
			note.Behind, note.Joins = s.Notes[id].Behind, note.Joins || s.Notes[id].Joins && len(s.Notes[id].Behind) > 0
			*s.Notes[id] = note
		}
		return refusal
	}
	for _, id := range untracked {
		if _, known := s.causes[id]; !known {
			s.causes[id] = cause
		}
		s.shield(id)
	}
	for _, id := range r.exits {
		s.revisitPredecessors(id)
	}
	return ""
}

func (s *adapter) darkClosure(fringe []model.ActivityID) []model.ActivityID {
	var dark []model.ActivityID
	seen := map[model.ActivityID]bool{}
	for queue := slices.Clone(fringe); len(queue) > 0; queue = queue[1:] {
		if id := queue[0]; !seen[id] && s.Note(id).Role != proof.Dark {
			*s.budget--
			seen[id], dark = true, append(dark, id)
			queue = append(queue, s.successors(id)...)
		}
	}
	return dark
}

func (s *adapter) judge(r *region, untracked []model.ActivityID, failing model.ActivityID) (refusal string) {
	if refusal = s.promise(r); refusal == "" && s.Note(failing).Role == proof.Tracked {
		if _, failures := unwind(s.View, failing); len(failures) > 0 {
			refusal = s.refuseGateway(failing)
		}
	}
	for _, id := range untracked {
		if refusal == "" {
			refusal = s.judgeAcknowledgements(id)
		}
	}
	if refusal != "" {
		return refusal
	}
	for _, id := range slices.SortedFunc(slices.Values(r.members), func(x, y model.ActivityID) int { return s.levels[x] - s.levels[y] }) {
		if s.once(id) && !s.single(id) {
			return s.refuse(id, "may be reached by two paths at once; let parallel paths meet at a join")
		}
	}
	return ""
}

// shield adapts the channels and neighbours of an activity that has entered a region.
func (s *adapter) shield(id model.ActivityID) {
	a, note := &s.Workflow.Activities[id], s.Note(id)
	for _, out := range a.Outputs {
		if !s.hide(id, out) {
			// Its reader is visible, so it is over by now, or this activity would be exposed.
			s.establishOrder(out.Peer, id)
		}
	}
	for _, in := range a.Inputs {
		switch {
		case !s.hideable(in.Peer) && (a.Rearms && note.Drive != nil || !a.Rearms && note.Role == proof.Dark):
		case !s.hideable(in.Peer) && !a.Rearms && s.over(in.Peer, id):
			s.establishOrder(in.Peer, id)
		default:
			s.hide(in.Peer, model.Channel{Peer: id, Document: in.Document})
		}
	}
	s.revisit(id)
	s.revisitPredecessors(id)
}

func (s *adapter) revisitPredecessors(id model.ActivityID) {
	for _, p := range s.predecessors(id) {
		s.revisit(p)
	}
}
