package certify

import (
	"fmt"

	"flowcert/model"
)

// place points a finding at the form or table in which its activity uses its document, and names
// the others that its secret passes.
func (c *checker) place(f *Finding) {
	if c.Reading == nil || len(c.Reading.Places) == 0 || f.Activity == NoActivity {
		return
	}
	placed := false
	point := func(a model.ActivityID, i model.DocumentID) {
		switch at, known := c.PlaceOf(a, i); {
		case !known || at == f.Position:
		case a == f.Activity && !placed:
			f.Position, placed = at, true
		default:
			f.Notes = append(f.Notes, fmt.Sprintf("%s uses %s at %s.", c.activity(a), c.document(i), at))
		}
	}
	point(f.Activity, f.Document)
	for k := 1; k < len(f.Path); k++ {
		point(f.Path[k].Activity, f.Path[k-1].Document)
	}
}
