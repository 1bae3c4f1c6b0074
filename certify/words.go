package certify

import (
	"fmt"
	"strings"

	"flowcert/model"
)

// Label names an activity in a sentence: by its name if it has one, and by its identifier. Beside a
// name a long identifier is left out, since a drawing tool made it up.
func Label(w *model.Workflow, id model.ActivityID) string {
	const longest = 14
	switch a := &w.Activities[id]; {
	case a.Name == "" || a.Name == a.ID:
		return a.ID
	case len(a.ID) > longest:
		return `"` + a.Name + `"`
	default:
		return `"` + a.Name + `" (` + a.ID + ")"
	}
}

// Enumerate lists things in a sentence, as "a, b and c". Past a handful it only counts the rest.
func Enumerate[T any](things []T, name func(T) string) string {
	const most = 6
	shown := things
	if len(things) > most {
		shown = things[:most-1]
	}
	var names []string
	for _, thing := range shown {
		names = append(names, name(thing))
	}
	if len(shown) < len(things) {
		names = append(names, fmt.Sprintf("%d more", len(things)-len(shown)))
	}
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}

// words names the parts of a workflow.
type words struct{ *model.Workflow }

func (w words) activity(a model.ActivityID) string { return Label(w.Workflow, a) }
func (w words) document(i model.DocumentID) string { return w.Documents[i].Name }
func (w words) domain(d model.DomainID) string     { return w.Domains[d].Name }
