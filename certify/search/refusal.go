package search

import (
	"fmt"
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// A refusal is one sentence: what stopped the proof, a semicolon, and what the user can change.

func (s *adapter) name(id model.ActivityID) string { return s.Workflow.Activities[id].Name }

func (s *adapter) refuse(id model.ActivityID, format string, arguments ...any) string {
	return s.name(id) + " " + fmt.Sprintf(format, arguments...)
}

// refuseGateway says why the observer may tell where a gateway's token has gone.
func (s *adapter) refuseGateway(id model.ActivityID) string {
	successors := s.Live(id).Successors
	k := slices.IndexFunc(successors, s.onward)
	if k < 0 {
		return s.refuse(id, "never leads on; give it a branch that does")
	}
	aims := s.Aims(id, successors[k])
	goal := s.name(aims[0].To)
	for _, b := range successors {
		switch other := s.Aims(id, b); {
		case !s.ranked(b):
			return s.refuse(id, "may repeat until a secret has some value; add a branch that is always free to leave the loop")
		case len(other) == 0:
			return s.refuse(id, "can go to %s, which does not lead on to %s; lead every branch there", s.name(b), goal)
		case !slices.Equal(other, aims):
			return s.refuseGoals(id, aims, other)
		}
	}
	return s.refuse(id, "does not lead on to %s for every value, as a document may also be unset; add a branch with otherwise", goal)
}

func (s *adapter) refuseGoals(id model.ActivityID, some, others []proof.Goal) string {
	end := some[0].To
	switch {
	case !all(slices.Concat(some, others), func(g proof.Goal) bool { return g.To == end }):
		end = slices.MinFunc(slices.Concat(some, others), func(x, y proof.Goal) int { return s.distances[x.To] - s.distances[y.To] }).To
		if out, sends := s.visibleOutput(end); sends && s.High(end) {
			return s.refuse(end, "writes %[1]s for %[2]s on only some branches of %[3]s; write %[1]s only after the branches meet",
				s.Workflow.Documents[out.Document].Name, s.name(out.Peer), s.name(id))
		}
		return s.refuse(end, "is reached from only some branches of %s; let all branches meet at a hidden activity before anything visible", s.name(id))
	case len(some) != len(others):
		return s.refuse(end, "is triggered more often by one branch of %s than by another; let parallel paths meet at a join", s.name(id))
	case s.High(end):
		return s.refuse(end, "is a join that waits for branches of %s that exclude each other; let them merge before it", s.name(id))
	}
	return s.refuse(end, "is visible, and sees which branch of %s triggers it; let the branches meet at a hidden activity before it", s.name(id))
}

// refuseFailure explains a failure that no secret region came near to mending.
func (s *adapter) refuseFailure(id model.ActivityID, f failure) string {
	document := s.Workflow.Documents[f.document].Name
	switch f.reason {
	case SecretSent:
		return s.refuse(f.peer, "is visible and may receive %s from %s; let it read another document, or one that no secret reaches", document, s.name(id))
	case NoTimeout:
		return s.refuse(f.peer, "may not be waiting to acknowledge %s; give %s its timeout back", document, s.name(id))
	case SecretBranch, SecretStep:
	}
	return s.refuse(id, "may not finish alike for every value of %s; give it a way to the end that neither tests, asks for nor shows it", document)
}
