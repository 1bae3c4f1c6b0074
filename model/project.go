package model

// SourceFile says what became of a file or folder of a project.
type SourceFile struct {
	// Path is relative to the project, with slashes.
	Path string `json:"path"`
	Used bool   `json:"used"`
	// Note is the kind of a file that is used, and else the reason for passing over it.
	Note string `json:"note"`
}

// Use is an activity's reading or writing of a document, by identifier and name.
type Use struct{ Activity, Document string }

// PlaceOf gives the line of a form, table or script at which an activity uses a document, and reports
// whether there is one. If not, it gives the activity's own position. The document may be negative.
func (w *Workflow) PlaceOf(a ActivityID, i DocumentID) (Position, bool) {
	if w.Reading != nil && i >= 0 {
		if place, known := w.Reading.Places[Use{w.Activities[a].ID, w.Documents[i].Name}]; known {
			return place, true
		}
	}
	return w.Activities[a].Position, false
}
