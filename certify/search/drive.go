package search

import (
	"slices"

	"flowcert/certify/internal/crew"
	"flowcert/certify/proof"
	"flowcert/model"
)

// driveBody finds a way to complete an activity that is no gateway, without a confidential event.
// If there is none it says why.
func (s *adapter) driveBody(id model.ActivityID) (*proof.Drive, string) {
	a, drive := s.Live(id), &proof.Drive{}
	needsAcks := !a.AckTimeout && len(a.Outputs) > 0
	if needsAcks {
		if out, deaf := s.deafReader(id, a.Outputs); deaf {
			return nil, s.refuseFailure(id, failure{reason: NoTimeout, document: out.Document, peer: out.Peer})
		}
	}
	if a.Attended() {
		users := s.findUsers(id)
		if len(users) == 0 {
			return nil, s.refuse(id, "may be left without a user by the duty constraints; list one more user who can take it")
		}
		if drive.User = &users[0]; len(users) > 1 {
			drive.Reserves = users[1:]
		}
	}
	locations := []model.Location{0}
	for _, step := range a.Steps {
		if step.To != model.Done && !slices.Contains(locations, step.To) {
			locations = append(locations, step.To)
		}
	}
	var ok bool
	drive.Descents, ok = descend(s.Workflow, a, locations, model.Done, func(step *model.Step) bool { return !step.Action.HasDocument() })
	if !ok {
		return nil, s.refuse(id, "cannot always reach its end; give it a way there that neither tests, asks for nor shows a document")
	}
	s.edit(id).Acked = needsAcks
	return drive, ""
}

// findUsers looks for the fewest users of whom one is always left, those with few rivals first.
func (s *adapter) findUsers(id model.ActivityID) []model.UserID {
	w := s.Workflow
	single := func(b model.ActivityID) bool { return crew.BeginsOnce(&w.Activities[b]) }
	var users []model.UserID
	rivals := map[model.UserID]int{}
	for u := range model.UserID(len(w.Users)) {
		if !w.MayTake(u, id) {
			continue
		}
		own := crew.Rivals(w, id, u)
		if rivals[u] = len(own); all(own, single) {
			users = append(users, u)
		}
		if len(own) == 0 {
			break
		}
	}
	slices.SortStableFunc(users, func(x, y model.UserID) int { return rivals[x] - rivals[y] })
	for k := range users {
		if crew.Staffed(w, id, users[:k+1], single) {
			return users[:k+1]
		}
	}
	return nil
}

// driveGateway finds a way for a gateway always to take a branch to an acceptable target.
func (s *adapter) driveGateway(id model.ActivityID, acceptable func(model.ActivityID) bool) *proof.Drive {
	if splits, ok := coveringSplits(s.Workflow, s.Guards(id, acceptable)); ok {
		return &proof.Drive{Splits: splits}
	}
	return nil
}
