package proof

import (
	"errors"
	"slices"

	"flowcert/certify/internal/crew"
	"flowcert/model"
)

// regionChecker mirrors the theory Region_Check, which looks at the live part of every activity, high or low.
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
	case !c.fitsValues():
		return errors.New("a document may hold a value that the notes rule out, or a shut branch may be taken")
	case !c.note.Asleep && c.note.Role == Dark && !all(c.activity.Successors, c.dark):
		return errors.New("it triggers across the border of a secret region")
	case !c.fitsRole() || c.note.OneUser && !crew.BeginsOnce(c.activity):
		return errors.New("it does not fit its role in the secret regions")
	case c.note.Role == Inner && !c.keepsPromise():
		return errors.New("its token may arrive elsewhere than promised")
	case c.note.Drive != nil && !c.drivable():
		return errors.New("it cannot always be completed unseen")
	case !all(c.note.Owes, c.owed) || c.note.Acked && !all(c.activity.Outputs, c.acked):
		return errors.New("an acknowledgement that the notes count on may not come")
	}
	return nil
}

func (c regionChecker) dark(b model.ActivityID) bool { return c.view.Note(b).Role == Dark }

func (c regionChecker) fitsRole() bool {
	a, note := c.activity, c.note
	if note.Role == Tracked {
		return (!note.Merges || c.view.High(c.id) && len(a.Awaits()) == 0) && all(a.Inputs, func(in model.Channel) bool {
			return c.view.Note(in.Peer).Role == Tracked || c.view.Hidden(in.Peer, c.id, in.Document)
		})
	}
	if !c.view.High(c.id) || !all(a.Inputs, c.acknowledges) {
		return false
	}
	// One that runs once lies on a thread, so it never meets a second token.
	threaded := note.Once && slices.ContainsFunc(note.Threads, func(s Strand) bool { return !c.view.sourced(c.id, s) })
	return note.Role == Dark || note.Drive != nil && (note.Joins || len(a.Awaits()) == 0) && (a.Rearms || threaded)
}

func (c regionChecker) keepsPromise() bool {
	a, promise := c.activity, c.note.Promise
	lower := func(b model.ActivityID) bool { return c.view.lower(c.id, b) }
	if len(a.Awaits()) > 0 && !all(promise, func(g Goal) bool { return lower(g.To) }) {
		return false
	}
	if len(a.Steps) == 0 {
		return all(a.Successors, func(b model.ActivityID) bool {
			aims := c.view.Aims(c.id, b)
			return len(aims) == 0 || slices.Equal(aims, promise)
		})
	}
	// A token on each flow into a join is as good as the join's promise.
	var delivered []Goal
	promised := slices.Clone(promise)
	for _, b := range a.Successors {
		delivered = append(delivered, c.view.Aims(c.id, b)...)
	}
	for _, join := range c.note.Folds {
		if c.view.Note(join).Role != Inner || len(c.view.joined(join)) == 0 {
			return false
		}
		delivered = append(delivered, c.view.Note(join).Promise...)
		for _, p := range c.view.joined(join) {
			promised = append(promised, Goal{p, join})
		}
	}
	slices.SortFunc(delivered, Goal.Compare)
	slices.SortFunc(promised, Goal.Compare)
	return all(a.Successors, lower) && slices.Equal(delivered, promised)
}

// acknowledges reports whether the writer of an input cannot tell from the acknowledgements that
// this activity has run.
func (c regionChecker) acknowledges(in model.Channel) bool {
	switch {
	case c.view.Note(in.Peer).Role != Tracked || c.view.Hidden(in.Peer, c.id, in.Document) || c.note.Asleep:
		return true
	case c.activity.Rearms:
		return c.note.Drive != nil
	}
	return c.note.Role == Dark || slices.Contains(c.note.Behind, in.Peer)
}

// owed reports whether this activity is waiting, or can be made to, while the writer sends.
func (c regionChecker) owed(in model.Channel) bool {
	switch tracked := c.note.Role == Tracked; {
	case !slices.Contains(c.activity.Inputs, in) || c.view.Dead(in.Peer, c.id) || !c.view.High(c.id),
		tracked && !c.view.Hidden(in.Peer, c.id, in.Document):
		return false
	case c.note.Asleep || slices.Contains(c.note.Behind, in.Peer):
		return true
	case c.activity.Rearms:
		return !tracked && c.view.together(in.Peer, c.id)
	}
	return c.note.Once && c.view.earlier(in.Peer, c.id)
}

func (c regionChecker) acked(out model.Channel) bool {
	return c.note.Role == Tracked && !c.view.Hidden(c.id, out.Peer, out.Document) ||
		slices.Contains(c.view.Note(out.Peer).Owes, model.Channel{Peer: c.id, Document: out.Document})
}
