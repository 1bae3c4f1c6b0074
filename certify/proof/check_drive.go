package proof

import (
	"slices"

	"flowcert/certify/internal/casesplit"
	"flowcert/certify/internal/crew"
	"flowcert/model"
)

func (c regionChecker) drivable() bool {
	w, a, drive := c.view.Workflow, c.activity, c.note.Drive
	if drive.User != nil && !crew.Staffed(w, c.id, drive.Users(), func(b model.ActivityID) bool { return c.view.Note(b).OneUser }) {
		return false
	}
	if len(a.Steps) == 0 {
		guards := c.view.Guards(c.id, func(to model.ActivityID) bool { return c.view.Nearer(c.id, to) })
		return casesplit.Covers(w, drive.Splits, guards)
	}
	return (a.AckTimeout || c.note.Acked || len(a.Outputs) == 0) && c.descends(0) &&
		all(a.Steps, func(step model.Step) bool { return step.To == model.Done || c.descends(step.To) })
}

func (c regionChecker) descends(l model.Location) bool {
	a, drive := c.activity, c.note.Drive
	find := func(l model.Location) int {
		return slices.IndexFunc(drive.Descents, func(d Descent) bool { return d.Location == l })
	}
	here := find(l)
	if here < 0 {
		return false
	}
	beginsWithUser := all(a.Steps, func(step model.Step) bool { return step.From != 0 || step.Action == model.Begin })
	var guards []*model.Expr
	for _, step := range a.Steps {
		possible := step.Action == model.Silent || step.Action == model.Begin && drive.User != nil ||
			step.Action == model.Finish && beginsWithUser
		there := find(step.To)
		lower := step.To == model.Done || there >= 0 && drive.Descents[there].Rank < drive.Descents[here].Rank
		if step.From == l && possible && lower {
			guards = append(guards, step.Guard)
		}
	}
	return casesplit.Covers(c.view.Workflow, drive.Descents[here].Splits, guards)
}
