package search

import (
	"slices"

	"flowcert/certify/internal/casesplit"
	"flowcert/model"
)

// noteUnsetDocuments finds the documents that never reach a hidden gateway, because each of their
// writers runs later or never. It reports whether there are any.
func (s *adapter) noteUnsetDocuments() (found bool) {
	for _, id := range s.order.order {
		a := &s.Workflow.Activities[id]
		if len(a.Steps) > 0 || !s.High(id) {
			continue
		}
		for _, i := range a.Reads {
			writers := s.Workflow.Documents[i].Writers
			inTime := func(writer model.ActivityID) bool { return !s.Note(writer).Asleep && !s.over(id, writer) }
			if s.budget <= 0 || slices.ContainsFunc(writers, inTime) {
				continue
			}
			for _, writer := range writers {
				s.establishOrder(id, writer)
			}
			s.edit(id).Unset, found = casesplit.With(s.Note(id).Unset, i), true
		}
	}
	return found
}
