package search

import (
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

func stepsLeaving(a *model.Activity) map[model.Location][]int {
	leaving := map[model.Location][]int{}
	for k, step := range a.Steps {
		leaving[step.From] = append(leaving[step.From], k)
	}
	return leaving
}

// descend ranks the locations so that from each, whatever the memory holds, a usable step leads to
// the goal or to a lower rank. The result is ascending by location.
func descend(w *model.Workflow, a *model.Activity, locations []model.Location, goal model.Location,
	usable func(*model.Step) bool,
) ([]proof.Descent, bool) {
	var descents []proof.Descent
	ranked, leaving := map[model.Location]bool{goal: true}, stepsLeaving(a)
	for progress := true; progress; {
		progress = false
		for _, l := range slices.Backward(locations) {
			if ranked[l] {
				continue
			}
			var guards []*model.Expr
			for _, k := range leaving[l] {
				if step := &a.Steps[k]; ranked[step.To] && usable(step) {
					guards = append(guards, step.Guard)
				}
			}
			if splits, ok := coveringSplits(w, guards); ok {
				descents = append(descents, proof.Descent{Location: l, Rank: len(descents), Splits: splits})
				ranked[l], progress = true, true
			}
		}
	}
	slices.SortFunc(descents, func(x, y proof.Descent) int { return int(x.Location - y.Location) })
	return descents, len(descents) == len(locations)
}

// driveBody finds a way to complete an activity that is no gateway, without a confidential event.
// If there is none it says why.
func driveBody(w *model.Workflow, id model.ActivityID) (*proof.Drive, string) {
	a, drive := &w.Activities[id], &proof.Drive{}
	if !a.AckTimeout && len(a.Outputs) > 0 {
		return nil, "has no timeout, so it may never finish"
	}
	if a.Attended() {
		for k := range w.Users {
			if u := model.UserID(k); drive.User == nil && w.MayTake(u, id) && proof.Unconstrained(w, u, id) {
				drive.User = &u
			}
		}
		if drive.User == nil {
			return nil, "may be left without a user by the duty constraints"
		}
	}
	locations := []model.Location{0}
	for _, step := range a.Steps {
		if step.To != model.Done && !slices.Contains(locations, step.To) {
			locations = append(locations, step.To)
		}
	}
	var ok bool
	drive.Descents, ok = descend(w, a, locations, model.Done,
		func(step *model.Step) bool { return !step.Action.HasDocument() })
	if !ok {
		return nil, "cannot always reach its end"
	}
	return drive, ""
}

// driveGateway finds a way for a gateway always to take a branch to an acceptable target.
func driveGateway(view *proof.View, id model.ActivityID, acceptable func(model.ActivityID) bool) *proof.Drive {
	if splits, ok := coveringSplits(view.Workflow, view.Guards(id, acceptable)); ok {
		return &proof.Drive{Splits: splits}
	}
	return nil
}
