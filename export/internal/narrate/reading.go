package narrate

import (
	"fmt"
	"path/filepath"
	"slices"

	"flowcert/certify"
	"flowcert/model"
)

// Guesses sorts the guesses of a result by how much they deserve the reader's attention.
type Guesses struct {
	Matter []certify.WeighedGuess
	// Involved are the guesses by which a document gets to where a problem is reported.
	Involved []certify.WeighedGuess
	Rest     []certify.WeighedGuess
}

// SortGuesses keeps the order of the guesses within each class.
func SortGuesses(r *certify.Result) Guesses {
	w := r.Workflow
	troubled := map[string][]string{} // the documents that each activity is faulted for getting
	note := func(a model.ActivityID, i model.DocumentID) {
		if a != certify.NoActivity && i != certify.NoDocument && !slices.Contains(troubled[w.Activities[a].ID], w.Documents[i].Name) {
			troubled[w.Activities[a].ID] = append(troubled[w.Activities[a].ID], w.Documents[i].Name)
		}
	}
	for k := range r.Findings {
		if f := &r.Findings[k]; f.Severity != certify.SeverityWarning {
			note(f.Activity, f.Document)
			for j := 1; j < len(f.Path); j++ {
				note(f.Path[j].Activity, f.Path[j-1].Document)
			}
		}
	}
	involved := func(g certify.WeighedGuess) bool {
		return slices.ContainsFunc(g.Activities, func(id string) bool {
			return slices.ContainsFunc(troubled[id], func(document string) bool { return slices.Contains(g.Documents, document) })
		})
	}
	var sorted Guesses
	for _, g := range r.Guesses {
		switch {
		case g.Matters:
			sorted.Matter = append(sorted.Matter, g)
		case involved(g):
			sorted.Involved = append(sorted.Involved, g)
		default:
			sorted.Rest = append(sorted.Rest, g)
		}
	}
	return sorted
}

// Tally counts the guesses that need no attention. It is empty if there are none.
func (g Guesses) Tally() string {
	other := ""
	if len(g.Matter)+len(g.Involved) > 0 {
		other = "other "
	}
	switch len(g.Rest) {
	case 0:
		return ""
	case 1:
		return "1 " + other + "guess does not matter: the verdict stands even if its part reads all that is in scope."
	}
	return fmt.Sprintf("%d %sguesses do not matter: the verdict stands even if their parts read all that is in scope.", len(g.Rest), other)
}

// Faults gives the assumptions that are no guesses.
func Faults(w *model.Workflow) []model.Assumption {
	if w.Reading == nil {
		return w.Assumptions
	}
	return w.Reading.Faults
}

// Reading gives what the workflow rests on, which is nothing for a workflow file.
func Reading(w *model.Workflow) model.Reading {
	if w.Reading == nil {
		return model.Reading{}
	}
	return *w.Reading
}

// Where says where in the policy a line belongs.
func Where(line model.PolicyLine) string {
	if at := line.Replaces; at.Line > 0 {
		return fmt.Sprintf("under %q, in place of the entry at %s:%d", line.Section, filepath.Base(at.File), at.Line)
	}
	return fmt.Sprintf("under %q", line.Section)
}

// Inferred says which label a document got, and why.
func Inferred(label model.InferredLabel) string {
	return fmt.Sprintf("%s is in %s: %s", label.Document, label.Domain, label.Reason)
}

// Worker introduces the settings of a job worker.
func Worker(w model.WorkerList) string {
	return fmt.Sprintf("To hold the %s worker %q to that:", w.Engine, w.Job)
}
