package search

import (
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// region is a candidate for a secret region. With no entry it has only a fringe.
type region struct {
	entry, exit model.ActivityID
	members     []model.ActivityID
	inside      map[model.ActivityID]bool
	// fringe lists activities that lead to nothing visible; all that follow them are dark too.
	fringe []model.ActivityID

	ranks  map[model.ActivityID]int
	drives map[model.ActivityID]*proof.Drive
}

func (r *region) onward(b model.ActivityID) bool { return r.inside[b] || b == r.exit }

// establish writes the region into the notes, or says why it is none and changes nothing.
func (s *adapter) establish(r *region, cause Hop) (refusal string) {
	r.ranks, r.drives = map[model.ActivityID]int{}, map[model.ActivityID]*proof.Drive{}
	if s.budget < 0 {
		return "the search for a secret region met its bound"
	}
	if r.entry != noActivity {
		if refusal = s.judgeShape(r, cause.Activity); refusal == "" {
			refusal = s.rank(r)
		}
	}
	dark := s.darkClosure(r.fringe)
	for _, id := range slices.Concat(r.members, dark) {
		if refusal == "" {
			refusal = s.judgeAcknowledgements(r, id)
		}
	}
	if refusal == "" {
		s.record(r, dark, cause)
	}
	return refusal
}

func (s *adapter) darkClosure(fringe []model.ActivityID) []model.ActivityID {
	var dark []model.ActivityID
	seen := map[model.ActivityID]bool{}
	for queue := slices.Clone(fringe); len(queue) > 0; queue = queue[1:] {
		if id := queue[0]; !seen[id] && s.Note(id).Role != proof.Dark {
			s.budget--
			seen[id], dark = true, append(dark, id)
			queue = append(queue, s.Workflow.Activities[id].Successors...)
		}
	}
	return dark
}

// judgeShape requires that a single trigger passes through the region.
func (s *adapter) judgeShape(r *region, failing model.ActivityID) string {
	w := s.Workflow
	if slices.ContainsFunc(w.Activities[r.exit].Awaits(), func(p model.ActivityID) bool { return r.inside[p] || p == r.entry }) {
		return s.refuse(r.exit, "is a join that waits for one of the branches")
	}
	for _, id := range append([]model.ActivityID{r.entry}, r.members...) {
		a := &w.Activities[id]
		if onward := slices.DeleteFunc(slices.Clone(a.Next), func(b model.ActivityID) bool { return !r.onward(b) }); len(onward) > 1 {
			return s.refuse(id, "starts parallel paths inside the branches")
		}
		if id != r.entry && len(a.Awaits()) > 0 {
			return s.refuse(id, "is a join inside the branches")
		}
	}
	if failing != r.entry {
		return ""
	}
	onward, astray := s.Guards(failing, r.onward), s.Guards(failing, func(b model.ActivityID) bool { return !r.onward(b) })
	relation := findRelation(s.View, failing)
	for _, guards := range [][]*model.Expr{onward, astray} {
		if _, steady := steadySplits(w, relation.LooseAt(0), guards); !steady {
			return s.refuseGateway(r, failing)
		}
	}
	return ""
}

// refuseGateway says why a gateway may fail to hand the trigger on.
func (s *adapter) refuseGateway(r *region, id model.ActivityID) string {
	activities := s.Workflow.Activities
	for _, b := range activities[id].Successors {
		if !r.onward(b) {
			return s.refuse(id, "can go to %s, which does not lead on to %s", activities[b].Name, activities[r.exit].Name)
		}
	}
	return s.refuse(id, "does not lead on to %s for every value; a document may also be unset", activities[r.exit].Name)
}

// rank orders the members from the exit backwards, each with a way to hand the trigger on.
func (s *adapter) rank(r *region) string {
	w := s.Workflow
	ranked := func(b model.ActivityID) bool { return b == r.exit || r.drives[b] != nil }
	for queue := slices.Clone(r.members); len(queue) > 0; queue = queue[1:] {
		id, a := queue[0], &w.Activities[queue[0]]
		waits := func(b model.ActivityID) bool {
			return r.inside[b] && !ranked(b) && (len(a.Steps) > 0 || !w.Activities[b].Rearms)
		}
		if s.budget--; !r.inside[id] || ranked(id) || slices.ContainsFunc(a.Successors, waits) {
			continue
		}
		var drive *proof.Drive
		if len(a.Steps) == 0 {
			drive = driveGateway(s.View, id, ranked)
		} else {
			var why string
			if drive, why = driveBody(w, id); drive == nil {
				return s.refuse(id, "%s", why)
			}
		}
		if drive != nil {
			r.ranks[id], r.drives[id] = len(r.ranks), drive
			queue = append(queue, a.Predecessors...)
		}
	}
	for _, id := range slices.Backward(r.members) {
		if !ranked(id) && len(w.Activities[id].Steps) == 0 {
			return s.refuseGateway(r, id)
		}
	}
	if len(r.drives) < len(r.members) {
		return s.refuse(r.exit, "is not reached from every branch")
	}
	return ""
}

// judgeAcknowledgements requires that no writer whose channel stays visible can tell from the
// acknowledgements whether the activity has run.
func (s *adapter) judgeAcknowledgements(r *region, id model.ActivityID) string {
	w, a := s.Workflow, &s.Workflow.Activities[id]
	for _, in := range a.Inputs {
		if s.hideable(in.Peer) || !a.Rearms && (!r.inside[id] || s.over(in.Peer, id)) {
			continue
		}
		if a.Rearms && r.drives[id] == nil && len(a.Steps) == 0 {
			r.drives[id] = driveGateway(s.View, id, func(model.ActivityID) bool { return true })
		} else if a.Rearms && r.drives[id] == nil {
			r.drives[id], _ = driveBody(w, id)
		}
		if (!a.Rearms || r.drives[id] == nil) && !s.High(in.Peer) {
			return s.refuse(id, "acknowledges %s to %s, which can then tell whether it has run",
				w.Documents[in.Document].Name, w.Activities[in.Peer].Name)
		}
	}
	return ""
}

// hideable reports whether hiding one of the activity's outputs costs it no witness.
func (s *adapter) hideable(writer model.ActivityID) bool {
	return s.High(writer) && s.Workflow.Activities[writer].AckTimeout
}

func (s *adapter) record(r *region, dark []model.ActivityID, cause Hop) {
	if r.entry != noActivity {
		s.edit(r.entry).Exit, s.members[r.entry] = &r.exit, r.members
		s.revisit(r.entry)
	}
	for _, id := range slices.Concat(r.members, dark) {
		note := s.edit(id)
		note.Role, note.Exit, note.Drive, note.Masked = proof.Dark, nil, r.drives[id], nil
		if r.inside[id] {
			note.Role, note.Entry, note.Rank = proof.Inner, r.entry, r.ranks[id]
		}
		delete(s.members, id)
		if _, known := s.causes[id]; !known {
			s.causes[id] = cause
		}
		s.shield(id)
	}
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
	for _, p := range a.Predecessors {
		s.revisit(p)
	}
}
