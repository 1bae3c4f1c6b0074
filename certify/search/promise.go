package search

import (
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// promise goes through the members from the exits backwards, and gives each a rank, a promise and a
// way to keep it.
func (s *adapter) promise(r *region) (refusal string) {
	for queue := slices.Clone(r.members); len(queue) > 0; queue = queue[1:] {
		id, a := queue[0], s.Live(queue[0])
		if *s.budget--; s.ranked(id) || len(a.Steps) > 0 && !all(a.Successors, s.ranked) {
			continue
		}
		note := s.edit(id)
		if len(a.Steps) == 0 {
			s.promiseBranch(id)
		} else if note.Drive, refusal = s.driveBody(id); refusal != "" {
			return refusal
		} else {
			note.Promise, note.Folds = s.gather(id)
		}
		if note.Drive != nil {
			note.Rank, queue = s.ranks, append(queue, s.predecessors(id)...)
			s.ranks++
		}
	}
	for _, id := range slices.Backward(r.members) {
		astray := func(b model.ActivityID) bool {
			aims := s.Aims(id, b)
			return len(aims) > 0 && !slices.Equal(aims, s.Note(id).Promise)
		}
		if a := s.Live(id); len(a.Steps) == 0 && (!s.ranked(id) && slices.ContainsFunc(a.Successors, s.onward) ||
			s.ranked(id) && slices.ContainsFunc(a.Successors, astray)) {
			return s.refuseGateway(id)
		}
	}
	if k := slices.IndexFunc(r.members, func(id model.ActivityID) bool { return !s.ranked(id) }); k >= 0 {
		return s.refuse(r.members[k], "starts paths that never all come to an end; let a gateway decide whether the loop goes on")
	}
	return ""
}

func all[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(x T) bool { return !holds(x) })
}

// ranked reports whether it is known where a token for the activity arrives.
func (s *adapter) ranked(id model.ActivityID) bool {
	return s.Note(id).Role != proof.Inner || s.Note(id).Drive != nil
}

func (s *adapter) onward(id model.ActivityID) bool {
	return s.ranked(id) && s.Note(id).Role != proof.Dark
}

// promiseBranch lets a gateway promise what its first onward branch aims at, if such a branch is always enabled.
func (s *adapter) promiseBranch(id model.ActivityID) {
	successors := s.Live(id).Successors
	if k := slices.IndexFunc(successors, s.onward); k >= 0 {
		aims := s.Aims(id, successors[k])
		drive := s.driveGateway(id, func(b model.ActivityID) bool { return s.ranked(b) && slices.Equal(s.Aims(id, b), aims) })
		if note := s.edit(id); drive != nil {
			note.Promise, note.Drive = aims, drive
		}
	}
}

// gather sums up what an activity's successors aim at. The flows into a join become its promise.
func (s *adapter) gather(id model.ActivityID) (goals []proof.Goal, folds []model.ActivityID) {
	for _, b := range s.Live(id).Successors {
		goals = append(goals, s.Aims(id, b)...)
	}
	for k := 0; k < len(goals); k++ {
		join := goals[k].To
		awaited := s.Workflow.Activities[join].Awaits()
		port := func(p model.ActivityID) int { return slices.Index(goals, proof.Goal{From: p, To: join}) }
		if s.Note(join).Role != proof.Inner || !all(awaited, func(p model.ActivityID) bool { return port(p) >= 0 }) {
			continue
		}
		for _, p := range awaited {
			goals = slices.Delete(goals, port(p), port(p)+1)
		}
		goals, folds, k = append(goals, s.Note(join).Promise...), append(folds, join), -1
	}
	slices.SortFunc(goals, proof.Goal.Compare)
	return goals, folds
}
