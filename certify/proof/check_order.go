package proof

import (
	"slices"

	"flowcert/model"
)

// ordered mirrors the theory Order_Check.
func (c regionChecker) ordered() bool {
	a, note := c.activity, c.note
	if note.Once && a.Rearms || len(note.Shut) > 0 && len(a.Next) > 0 || a.Start && (note.Asleep || len(note.Behind) > 0) ||
		!c.fitsJoin() || !all(note.Threads, c.fitsThread) {
		return false
	}
	return note.Asleep || all(a.Successors, c.precedes) && c.handsOn()
}

func (c regionChecker) fitsJoin() bool {
	awaited := c.view.joined(c.id)
	switch {
	case len(awaited) == 0:
		return true
	case c.note.Asleep:
		return slices.ContainsFunc(awaited, func(p model.ActivityID) bool { return c.view.Note(p).Asleep || c.view.shut(p, c.id) != nil })
	}
	return all(c.note.Behind, func(earlier model.ActivityID) bool {
		return slices.ContainsFunc(awaited, func(p model.ActivityID) bool {
			return p == earlier && c.view.Note(p).Once || slices.Contains(c.view.Note(p).Behind, earlier)
		})
	})
}

func (c regionChecker) precedes(b model.ActivityID) bool {
	next := c.view.Note(b)
	return len(c.view.joined(b)) > 0 || !next.Asleep && all(next.Behind, func(earlier model.ActivityID) bool {
		return earlier == c.id && !c.activity.Rearms || slices.Contains(c.note.Behind, earlier)
	})
}

// sourced reports whether the activity makes the thread's token by its only run.
func (v *View) sourced(id model.ActivityID, s Strand) bool {
	return s.Head == id && !v.Workflow.Activities[id].Start
}

func (c regionChecker) fitsThread(s Strand) bool {
	if c.view.sourced(c.id, s) {
		return !c.activity.Rearms
	}
	return !c.activity.Start || s.Head == c.id
}

// level gives an activity's level on the thread of a strand.
func (v *View) level(id model.ActivityID, s Strand) (int, bool) {
	for _, own := range v.Note(id).Threads {
		if own.Head == s.Head && own.Number == s.Number {
			return own.Level, true
		}
	}
	return 0, false
}

// handsOn reports whether the activity holds each token that it passes on, and passes it to one successor.
func (c regionChecker) handsOn() bool {
	passed := map[Strand]bool{}
	return all(c.activity.Successors, func(b model.ActivityID) bool {
		awaited := c.view.Workflow.Activities[b].Awaits()
		return all(c.view.Note(b).Threads, func(s Strand) bool {
			if c.view.sourced(b, s) || len(awaited) > 0 && awaited[s.Via] != c.id {
				return true
			}
			own, member := c.view.level(c.id, s)
			thread := Strand{Head: s.Head, Number: s.Number}
			twice := passed[thread] && len(c.activity.Next) > 0
			passed[thread] = true
			return member && !twice && (own < s.Level || own == s.Level && !c.note.Once)
		})
	})
}

func (v *View) together(a, b model.ActivityID) bool {
	return slices.ContainsFunc(v.Note(a).Threads, func(s Strand) bool {
		_, shared := v.level(b, s)
		return shared
	})
}

func (v *View) earlier(a, b model.ActivityID) bool {
	return slices.ContainsFunc(v.Note(a).Threads, func(s Strand) bool {
		level, shared := v.level(b, s)
		return shared && s.Level < level
	})
}
