package proof

import (
	"slices"

	"flowcert/certify/internal/crew"
	"flowcert/model"
)

// restate gives promises, threads and facts to the notes of format 1, which have only entries, exits
// and unset documents. A region is one thread, from its entry to its exit.
func (v *View) restate(notes []Note) {
	edit := func(id model.ActivityID) *Note {
		note := *v.Note(id)
		note.Activity, v.Notes[id] = id, &note
		return &note
	}
	once := func(id model.ActivityID) bool { return !v.Workflow.Activities[id].Rearms }
	top := 0
	for k := range notes {
		if top = max(top, notes[k].Rank); len(notes[k].Promise)+len(notes[k].Knows) > 0 {
			return
		}
	}
	for k := range notes {
		old := &notes[k]
		for _, i := range old.Unset {
			note := edit(old.Activity)
			note.Knows = append(slices.Clip(note.Knows), Fact{Document: i})
		}
		if old.Exit != nil {
			edit(*old.Exit).Merges = true
		}
		exit := v.Note(old.Entry).Exit
		if old.Role != Inner || exit == nil {
			continue
		}
		member := edit(old.Activity)
		if member.Promise = []Goal{{anyFlow, *exit}}; once(old.Activity) {
			member.Once, member.Threads = true, []Strand{{Head: old.Entry, Level: top - old.Rank + 1}}
			entry := edit(old.Entry)
			entry.Once, entry.Threads = once(old.Entry), []Strand{{Head: old.Entry}}
		}
	}
}

// Lane says of a trigger only whether it passes through a secret region; [View.Aims] says where to.
type Lane int

// The lanes that are not an activity. Any other lane is the identifier of the trigger's target.
const (
	IntoRegion Lane = -1
	Nowhere    Lane = -2
)

// Lane gives the lane of a trigger.
func (v *View) Lane(from, to model.ActivityID) Lane {
	switch target := v.Note(to); {
	case target.Role == Dark:
		return Nowhere
	case target.Role == Inner, target.Merges, v.Note(from).Role == Inner:
		return IntoRegion
	}
	return Lane(to)
}

// LaneGuards lists the guards of a gateway's branches into one lane.
func (v *View) LaneGuards(gateway model.ActivityID, lane Lane) []*model.Expr {
	return v.Guards(gateway, func(to model.ActivityID) bool { return v.Lane(gateway, to) == lane })
}

// Unconstrained reports whether the user can take the activity in any run without breaking a duty
// constraint, whoever takes the other activities.
func Unconstrained(w *model.Workflow, u model.UserID, a model.ActivityID) bool {
	return len(crew.Rivals(w, a, u)) == 0 && all(w.Bindings, func(b model.Binding) bool { return !slices.Contains(b.Activities, a) })
}
