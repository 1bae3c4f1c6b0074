package proof

import (
	"errors"
	"slices"

	"flowcert/certify/internal/casesplit"
	"flowcert/model"
)

// regionChecker mirrors the theory Region_Check, which looks at every activity, high or low.
type regionChecker struct {
	view     *View
	id       model.ActivityID
	activity *model.Activity
	note     *Note
}

func (c regionChecker) check() error {
	switch {
	case !c.ordered():
		return errors.New("the order that the notes claim does not follow from the sequence flows")
	case len(c.note.Unset) > 0 && !c.starved():
		return errors.New("a document that the notes call unset may reach it")
	case !c.note.Asleep && !all(c.activity.Successors, c.mayTrigger):
		return errors.New("it triggers across the border of a secret region")
	case !c.fitsRole():
		return errors.New("it does not fit its role in the secret regions")
	case c.note.Drive != nil && !c.drivable():
		return errors.New("it cannot always be completed unseen")
	}
	return nil
}

func (c regionChecker) ordered() bool {
	if c.activity.Start && (c.note.Asleep || len(c.note.Behind) > 0) {
		return false
	}
	return c.note.Asleep || all(c.activity.Successors, func(b model.ActivityID) bool {
		next := c.view.Note(b)
		return !next.Asleep && all(next.Behind, func(earlier model.ActivityID) bool {
			return earlier == c.id && !c.activity.Rearms || slices.Contains(c.note.Behind, earlier)
		})
	})
}

func (c regionChecker) starved() bool {
	return len(c.activity.Steps) == 0 && all(c.activity.Inputs, func(in model.Channel) bool {
		writer := c.view.Note(in.Peer)
		return !slices.Contains(c.note.Unset, in.Document) || writer.Asleep || slices.Contains(writer.Behind, c.id)
	})
}

func (c regionChecker) mayTrigger(b model.ActivityID) bool {
	next, region := c.view.Note(b), c.id
	if c.note.Role == Inner {
		region = c.note.Entry
	}
	switch {
	case c.view.Lane(c.id, b) != IntoRegion:
		return c.note.Role == Tracked || next.Role == Dark
	case c.note.Role == Dark:
		return false
	case next.Role == Tracked:
		exit := c.view.Note(region).Exit
		return exit != nil && *exit == b && c.view.High(b)
	}
	// An activity that runs once must never meet the region's trigger a second time.
	return next.Entry == region && (c.note.Role == Tracked || c.view.Workflow.Activities[b].Rearms ||
		!c.activity.Rearms && next.Rank < c.note.Rank)
}

func (c regionChecker) fitsRole() bool {
	a, onward := c.activity, 0
	for _, b := range a.Next {
		if c.view.Lane(c.id, b) == IntoRegion {
			onward++
		}
	}
	if c.note.Role == Tracked {
		return (onward <= 1 || c.note.Asleep) &&
			all(a.Awaits(), func(b model.ActivityID) bool { return c.view.Lane(b, c.id) >= 0 }) &&
			all(a.Inputs, func(in model.Channel) bool {
				return c.view.Note(in.Peer).Role == Tracked || c.view.Hidden(in.Peer, c.id, in.Document)
			})
	}
	if !c.view.High(c.id) || !all(a.Inputs, c.acknowledges) {
		return false
	}
	entry := &c.view.Workflow.Activities[c.note.Entry]
	return c.note.Role == Dark || c.note.Drive != nil && !a.Start && !c.note.Asleep && len(a.Awaits()) == 0 &&
		(a.Rearms || !entry.Rearms) && (len(a.Steps) == 0 || onward == 1) &&
		all(a.Next, func(b model.ActivityID) bool { return c.view.Lane(c.id, b) != IntoRegion || c.view.Nearer(c.id, b) })
}

// acknowledges reports whether the writer of an input cannot tell from the acknowledgements that
// this activity has run.
func (c regionChecker) acknowledges(in model.Channel) bool {
	switch {
	case c.view.Note(in.Peer).Role != Tracked || c.view.Hidden(in.Peer, c.id, in.Document):
		return true
	case c.activity.Rearms:
		return c.note.Drive != nil
	}
	return c.note.Role == Dark || slices.Contains(c.note.Behind, in.Peer)
}

func (c regionChecker) drivable() bool {
	w, a, drive := c.view.Workflow, c.activity, c.note.Drive
	if c.note.Asleep || drive.User != nil && (!w.MayTake(*drive.User, c.id) || !Unconstrained(w, *drive.User, c.id)) {
		return false
	}
	if len(a.Steps) == 0 {
		guards := c.view.Guards(c.id, func(to model.ActivityID) bool { return c.view.Nearer(c.id, to) })
		return casesplit.Covers(w, drive.Splits, guards)
	}
	return (a.AckTimeout || len(a.Outputs) == 0) && c.descends(0) &&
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

// Unconstrained reports whether the user can take the activity in any run without breaking a duty
// constraint, whoever takes the other activities.
func Unconstrained(w *model.Workflow, u model.UserID, a model.ActivityID) bool {
	apart := func(side, other []model.ActivityID) bool {
		return !slices.Contains(side, a) || all(other, func(b model.ActivityID) bool { return !w.MayTake(u, b) })
	}
	return all(w.Separations, func(s model.Separation) bool { return apart(s.Left, s.Right) && apart(s.Right, s.Left) }) &&
		all(w.Bindings, func(b model.Binding) bool { return !slices.Contains(b.Activities, a) })
}
