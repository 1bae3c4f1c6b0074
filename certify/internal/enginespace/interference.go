package enginespace

import (
	"slices"

	"flowcert/model"
)

// maxRivals bounds the activities that are looked at for interference. Past it, there may be some.
const maxRivals = 512

// undisturbed reports whether nothing that can happen before the activity's next move changes that
// move, or is changed by it.
func (s *Space) undisturbed(at *snapshot, a model.ActivityID, active []model.ActivityID) bool {
	if len(active) == 1 {
		return true
	}
	touches := s.footprint(at, a)
	if touches == nil {
		return true
	}
	reached := map[model.ActivityID]bool{}
	var queue []model.ActivityID
	reach := func(b model.ActivityID) {
		_, running := at.task(b)
		missing := func(from model.ActivityID) bool {
			return !reached[from] && at.tokens.Copies(model.Token{From: from, To: b}) == 0
		}
		starts := at.tokens.Copies(model.Token{From: model.Launch, To: b}) > 0
		if b != a && !reached[b] && s.Bears(b) && (running || starts || !slices.ContainsFunc(s.Activities[b].Awaits(), missing)) {
			reached[b], queue = true, append(queue, b)
		}
	}
	for _, b := range active {
		reach(b)
	}
	for k := 0; k < len(queue); k++ { //nolint:intrange // the queue grows
		if s.work++; k == maxRivals || touches(queue[k]) {
			return false
		}
		for _, b := range s.Activities[queue[k]].Successors {
			reach(b)
		}
	}
	return true
}

// mayStore reports whether the activity can change the stored document without a confidential event.
func (s *Space) mayStore(at *snapshot, a model.ActivityID, i model.DocumentID) bool {
	if !holds(s.Activities[a].Writes, i) {
		return false
	}
	_, running := at.task(a)
	return running && s.get(at, a, i).unsaved || slices.ContainsFunc(s.Activities[a].Steps, func(step model.Step) bool {
		assigns := slices.ContainsFunc(step.Set, func(set model.Assignment) bool { return set.Document == i })
		return !s.Confides(a, &step) && (assigns || step.Action.Enters() && step.Document == i)
	})
}

// footprint tells of another activity whether it shares a document or a duty with this one's next
// move. It is nil if none can.
func (s *Space) footprint(at *snapshot, id model.ActivityID) func(model.ActivityID) bool {
	a := &s.Activities[id]
	k, running := at.task(id)
	var reads, writes []model.DocumentID
	var rivals []model.Rivals
	if !running {
		reads = s.Inspects(id)
	} else if s.constrained(id) && at.tasks[k].user == model.NoUser {
		rivals = s.Rivals[id]
	}
	if running || a.Instant() {
		writes = without(a.Writes, func(i model.DocumentID) bool { return !s.Relevant(i) || !s.mayStore(at, id, i) })
	}
	if len(reads)+len(writes)+len(rivals) == 0 {
		return nil
	}
	return func(other model.ActivityID) bool {
		b := &s.Activities[other]
		return slices.ContainsFunc(reads, func(i model.DocumentID) bool { return s.mayStore(at, other, i) }) ||
			slices.ContainsFunc(writes, func(i model.DocumentID) bool {
				return s.mayStore(at, other, i) || holds(s.Inspects(other), i) || !s.Hidden(other) && holds(b.Reads, i)
			}) ||
			slices.ContainsFunc(rivals, func(r model.Rivals) bool { return slices.Contains(r.Activities, other) })
	}
}
