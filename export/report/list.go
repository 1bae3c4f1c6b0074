package report

import (
	"fmt"
	"path/filepath"

	"flowcert/model"
)

// These bounds keep the page quick to open, whatever the size of the workflow.
const (
	mostRows     = 2000 // of a table or list
	mostCells    = 20000
	mostNames    = 40 // in one cell
	mostFindings = 300
	// mostQualifications stand beside the verdict; the rest are among the findings.
	mostQualifications = 3
	// mostUnwindings is shared among the observers.
	mostUnwindings = 600
	mostEvents     = 200 // of a run or an unwinding
)

// list is the start of a list that may be long. The page always says how much it leaves out.
type list[T any] struct {
	Items []T
	More  int
}

// Total counts the items, shown or not.
func (l list[T]) Total() int { return len(l.Items) + l.More }

func first[T any](limit int, items []T) list[T] {
	shown := min(limit, len(items))
	return list[T]{items[:shown], len(items) - shown}
}

func describeFirst[S, T any](limit int, items []S, describe func(S) T) list[T] {
	start := first(limit, items)
	l := list[T]{More: start.More}
	for _, item := range start.Items {
		l.Items = append(l.Items, describe(item))
	}
	return l
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// place leaves out the folder, which would make the page depend on where it was written.
func place(p model.Position) string {
	if p.Line == 0 {
		return ""
	}
	return fmt.Sprintf("%s:%d", filepath.Base(p.File), p.Line)
}

// activityName is an activity's name, with its identifier if a person is likely to have chosen it.
func activityName(w *model.Workflow, id model.ActivityID) string {
	const longestID = 14
	switch a := &w.Activities[id]; {
	case a.Name == "" || a.Name == a.ID:
		return a.ID
	case len(a.ID) > longestID:
		return a.Name
	default:
		return a.Name + " (" + a.ID + ")"
	}
}
