package search

import (
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// relationSearch grows one activity's relation from equality until its transitions respect it.
type relationSearch struct {
	view     *proof.View
	id       model.ActivityID
	activity *model.Activity
	// leaving lists the steps from each location, by index. It is set once a step needs grouping.
	leaving map[model.Location][]int
	proof.Relation
	grown bool
}

func findRelation(view *proof.View, id model.ActivityID) proof.Relation {
	s := relationSearch{view: view, id: id, activity: view.Live(id)}
	s.Inputs, s.Outputs = view.HiddenChannels(id)
	for _, in := range s.Inputs {
		s.Waiting = append(s.Waiting, in.Document)
	}
	slices.Sort(s.Waiting)
	s.Waiting = slices.Compact(s.Waiting)
	for s.grown = true; s.grown; {
		s.grown = false
		s.loosen(0, s.Waiting...)
		for k := range s.activity.Steps {
			s.follow(k)
		}
		if len(s.activity.Branches) > 0 {
			s.loosen(model.Done, s.LooseAt(0)...)
		}
		if s.activity.Rearms {
			s.extend(&s.Waiting, s.Leaving)
		}
	}
	slices.SortFunc(s.Running, func(x, y proof.Loose) int { return int(x.Location - y.Location) })
	return s.Relation
}

// follow makes room for one step: either both states take it, or it goes unnoticed.
func (s *relationSearch) follow(index int) {
	step := &s.activity.Steps[index]
	if !s.confidential(index) && s.Anchor(step.From) == step.From {
		if effect := effectOf(s.view.Workflow, step, s.LooseAt(step.From)); effect.steady {
			s.loosen(step.To, effect.loose...)
			return
		}
	}
	if !s.invisible(index) || s.Anchor(step.From) != s.Anchor(step.To) && !s.group(step) {
		// There is no witness. What is loose here still counts further on.
		s.loosen(step.To, s.LooseAt(step.From)...)
	}
	if step.Action.Enters() {
		s.loosen(step.To, step.Document)
	}
	for _, set := range step.Set {
		s.loosen(step.To, set.Document)
	}
}

func (s *relationSearch) confidential(index int) bool {
	return s.view.Classify(s.id, proof.Case{Kind: proof.BodyStep, Index: index}) == model.Confidential
}

func (s *relationSearch) invisible(index int) bool {
	step := &s.activity.Steps[index]
	return step.To != model.Done && (step.Action == model.Silent || s.confidential(index))
}

func (s *relationSearch) loosen(l model.Location, documents ...model.DocumentID) {
	if len(documents) == 0 {
		return
	}
	if l == model.Done {
		s.extend(&s.Leaving, documents)
		return
	}
	anchor := s.Anchor(l)
	k := slices.IndexFunc(s.Running, func(loose proof.Loose) bool { return loose.Location == anchor })
	if k < 0 {
		k, s.Running = len(s.Running), append(s.Running, proof.Loose{Location: anchor})
	}
	s.extend(&s.Running[k].Documents, documents)
}

func (s *relationSearch) extend(loose *[]model.DocumentID, documents []model.DocumentID) {
	isNew := func(i model.DocumentID) bool {
		_, found := slices.BinarySearch(*loose, i)
		return !found
	}
	if slices.ContainsFunc(documents, isNew) {
		union := slices.Concat(*loose, documents)
		slices.Sort(union)
		*loose, s.grown = slices.Compact(union), true
	}
}

// group makes both ends of the step count as one location, with the nearest anchor that works.
func (s *relationSearch) group(step *model.Step) bool {
	if s.leaving == nil {
		s.leaving = stepsLeaving(s.activity)
	}
	candidates := []model.Location{step.From}
	for k := 0; k < len(candidates); k++ {
		anchor := candidates[k]
		if members, ok := s.membersBefore(anchor, step); ok && s.adopt(anchor, members) {
			return true
		}
		for _, index := range s.leaving[anchor] {
			if to := s.activity.Steps[index].To; to != model.Done && !slices.Contains(candidates, to) {
				candidates = append(candidates, to)
			}
		}
	}
	return false
}

// membersBefore lists the locations that must become detours of the anchor for the step to go
// unnoticed, and reports false if one of them has a visible step.
func (s *relationSearch) membersBefore(anchor model.Location, step *model.Step) ([]model.Location, bool) {
	if s.Anchor(anchor) != anchor {
		return nil, false
	}
	anchors, detours := map[model.Location]model.Location{}, map[model.Location][]model.Location{}
	for _, d := range s.Detours {
		anchors[d.Location], detours[d.Anchor] = d.Anchor, append(detours[d.Anchor], d.Location)
	}
	var members []model.Location
	seen := map[model.Location]bool{anchor: true}
	for queue := []model.Location{step.From, step.To}; len(queue) > 0; queue = queue[1:] {
		l := queue[0]
		if seen[l] {
			continue
		}
		seen[l], members = true, append(members, l)
		for _, index := range s.leaving[l] {
			if !s.invisible(index) {
				return nil, false
			}
			queue = append(queue, s.activity.Steps[index].To)
		}
		if old, grouped := anchors[l]; grouped {
			queue = append(queue, old)
		}
		queue = append(queue, detours[l]...)
	}
	return append(members, slices.DeleteFunc(detours[anchor], func(l model.Location) bool { return seen[l] })...), true
}

// adopt makes the members detours of the anchor, if silent steps always lead there.
func (s *relationSearch) adopt(anchor model.Location, members []model.Location) bool {
	descents, ok := descend(s.view.Workflow, s.activity, members, anchor,
		func(step *model.Step) bool { return step.Action == model.Silent })
	if !ok {
		return false
	}
	for _, member := range members {
		s.loosen(anchor, s.LooseAt(member)...)
	}
	s.Running = slices.DeleteFunc(s.Running, func(l proof.Loose) bool { return slices.Contains(members, l.Location) })
	s.Detours = slices.DeleteFunc(s.Detours, func(d proof.Detour) bool { return slices.Contains(members, d.Location) })
	for _, descent := range descents {
		s.Detours = append(s.Detours, proof.Detour{Descent: descent, Anchor: anchor})
	}
	slices.SortFunc(s.Detours, func(x, y proof.Detour) int { return int(x.Location - y.Location) })
	s.grown = true
	return true
}
