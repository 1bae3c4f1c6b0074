package report

import (
	"slices"
	"strings"

	"flowcert/certify"
	"flowcert/export/internal/narrate"
	"flowcert/model"
)

// outlet is a row of the table of what leaves.
type outlet struct {
	Activity, What, To, Secrets, Amount, Reason string
	Unbounded                                   bool
}

func describeOutlet(w *model.Workflow, o *certify.Outlet) outlet {
	row := outlet{
		Activity: activityName(w, o.Activities[0]), To: w.Domains[o.Audience].Name,
		Secrets: strings.Join(narrate.Secrets(w, o), ", "), Amount: narrate.Amount(w, o), Reason: narrate.Reason(o),
		Unbounded: o.Capacity.Values == 0 && (o.Release == nil || o.Release.Key == nil),
	}
	if row.What = "Release of " + o.Outcome(w); o.Release == nil {
		row.What = "What a trusted user types into " + w.Documents[o.Documents[0]].Name
	}
	return row
}

// releasedCells gives the observer's cell for each secret that a release to it names, or that is
// computed on the way to one.
func releasedCells(r *certify.Result, observer model.DomainID) map[model.DocumentID]cell {
	w, cells := r.Workflow, map[model.DocumentID]cell{}
	for k := range r.Outlets {
		o := &r.Outlets[k]
		if o.Release == nil || !w.Flows(o.Audience, observer) {
			continue
		}
		own := cell{status: declared, Detail: "at " + activityName(w, o.Activities[0]) + " (" + o.Amount() + ")"}
		if o.Release.Key != nil {
			own.status = encrypted
		}
		for _, i := range slices.Concat(o.Secrets, computedFor(w, o.Activities)) {
			if other, listed := cells[i]; listed && !strings.Contains(other.Detail, own.Detail) {
				cells[i] = cell{status: max(own.status, other.status), Detail: other.Detail + "; " + own.Detail}
			} else if !listed {
				cells[i] = own
			}
		}
	}
	return cells
}

// computedFor follows what the activities read back through the documents that nobody enters.
func computedFor(w *model.Workflow, activities []model.ActivityID) []model.DocumentID {
	var computed []model.DocumentID
	met := map[model.DocumentID]bool{}
	for queue := slices.Clone(activities); len(queue) > 0; queue = queue[1:] {
		for _, i := range w.Activities[queue[0]].Reads {
			if met[i] {
				continue
			}
			met[i] = true
			entered := slices.ContainsFunc(w.Documents[i].Writers, func(a model.ActivityID) bool {
				return slices.ContainsFunc(w.Activities[a].Steps, func(s model.Step) bool { return s.Action.Enters() && s.Document == i })
			})
			if !entered {
				computed, queue = append(computed, i), append(queue, w.Documents[i].Writers...)
			}
		}
	}
	return computed
}
