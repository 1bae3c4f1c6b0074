package search

import (
	"cmp"
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// obstacles reports an activity's failures, one for each reason and document.
func (s *adapter) obstacles(id model.ActivityID) []Obstacle {
	a := &s.Workflow.Activities[id]
	var obstacles []Obstacle
	var reported []failure
	for _, f := range s.failures[id] {
		if slices.ContainsFunc(reported, func(g failure) bool { return g.reason == f.reason && g.document == f.document }) {
			continue
		}
		reported = append(reported, f)
		position := a.Position
		if f.Kind == proof.Branch && a.Branches[f.Index].Position.Line > 0 {
			position = a.Branches[f.Index].Position
		} else if f.Kind == proof.BodyStep && a.Steps[f.Index].Position.Line > 0 {
			position = a.Steps[f.Index].Position
		}
		trail := s.trail(Hop{id, f.document})
		obstacles = append(obstacles, Obstacle{
			Observer: s.Observer, Activity: id, Reason: f.reason, Case: f.Label(s.Workflow, id),
			Secret: trail[0].Document, Trail: trail, Peer: f.peer, Position: position, Note: cmp.Or(s.refusals[id], s.refuseFailure(id, f)),
		})
	}
	return obstacles
}

// trail finds a shortest way by which a secret that is entered or shown reaches the hop.
func (s *adapter) trail(end Hop) []Hop {
	next := map[Hop]Hop{end: end}
	start := end
	for queue := []Hop{end}; len(queue) > 0 && (*s.budget > 0 || len(next) < 100); queue = queue[1:] {
		*s.budget--
		if here := queue[0]; s.Workflow.Secret(here.Document, s.Observer) {
			if start = here; s.enters(here) {
				break
			}
		}
		for _, source := range s.sources(queue[0]) {
			if _, seen := next[source]; !seen {
				next[source], queue = queue[0], append(queue, source)
			}
		}
	}
	trail := []Hop{start}
	for ; start != end; start = next[start] {
		trail = append(trail, next[start])
	}
	return trail
}

func (s *adapter) enters(h Hop) bool {
	return slices.ContainsFunc(s.Workflow.Activities[h.Activity].Steps, func(step model.Step) bool {
		return step.Action.Enters() && step.Document == h.Document
	})
}

// sources lists what can disturb a document in an activity's memory.
func (s *adapter) sources(h Hop) []Hop {
	var sources []Hop
	for _, in := range s.LiveInputs(h.Activity) {
		if in.Document == h.Document && s.Hidden(in.Peer, h.Activity, in.Document) {
			sources = append(sources, Hop{in.Peer, in.Document})
		}
	}
	add := func(documents ...model.DocumentID) {
		for _, i := range documents {
			sources = append(sources, Hop{h.Activity, i})
		}
	}
	steps, written := s.Workflow.Activities[h.Activity].Steps, s.enters(h)
	for _, step := range steps {
		for _, set := range step.Set {
			if set.Document == h.Document {
				written = true
				add(set.Value.Documents()...)
			}
		}
	}
	if !written {
		return sources
	}
	// Whether the document is written at all may depend on a secret too.
	for _, step := range steps {
		add(step.Guard.Documents()...)
		if step.From != step.To && step.Action.HasDocument() {
			add(step.Document)
		}
	}
	if cause, inRegion := s.causes[h.Activity]; inRegion {
		sources = append(sources, cause)
	}
	return sources
}
