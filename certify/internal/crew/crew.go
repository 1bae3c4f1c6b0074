// Package crew says when an activity is sure to find a user, whoever has taken the others. It mirrors
// the theory Crews.
package crew

import (
	"slices"

	"flowcert/model"
)

// Rivals lists the activities that are separated from a, and that one of the users could take.
// With no users it lists all that are separated from it.
func Rivals(w *model.Workflow, a model.ActivityID, users ...model.UserID) []model.ActivityID {
	var rivals []model.ActivityID
	for _, s := range w.Separations {
		if slices.Contains(s.Left, a) {
			rivals = append(rivals, s.Right...)
		}
		if slices.Contains(s.Right, a) {
			rivals = append(rivals, s.Left...)
		}
	}
	slices.Sort(rivals)
	return slices.DeleteFunc(slices.Compact(rivals), func(b model.ActivityID) bool {
		return len(users) > 0 && !slices.ContainsFunc(users, func(u model.UserID) bool { return w.MayTake(u, b) })
	})
}

// Staffed reports whether the users outnumber the rivals, of which each has a single user. Or else
// the activity is only bound to others, whose user is fit for it.
func Staffed(w *model.Workflow, a model.ActivityID, users []model.UserID, single func(model.ActivityID) bool) bool {
	if slices.ContainsFunc(users, func(u model.UserID) bool { return !w.MayTake(u, a) }) {
		return false
	}
	groups := slices.DeleteFunc(slices.Clone(w.Bindings), func(b model.Binding) bool { return !slices.Contains(b.Activities, a) })
	if len(groups) == 0 {
		rivals, distinct := Rivals(w, a, users...), slices.Compact(slices.Sorted(slices.Values(users)))
		return len(distinct) == len(users) && len(rivals) < len(users) &&
			!slices.ContainsFunc(rivals, func(b model.ActivityID) bool { return b == a || !single(b) })
	}
	own := &w.Activities[a]
	return len(groups) == 1 && len(Rivals(w, a)) == 0 && !slices.ContainsFunc(groups[0].Activities, func(b model.ActivityID) bool {
		return w.Activities[b].Domain != own.Domain || own.Trusted && !w.Activities[b].Trusted
	})
}

// BeginsOnce reports whether at most one user ever takes the activity.
func BeginsOnce(a *model.Activity) bool {
	return !a.Rearms && !slices.ContainsFunc(a.Steps, func(step model.Step) bool {
		return step.Action == model.Begin && step.From != 0 || step.To == 0
	})
}
