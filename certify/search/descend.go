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
