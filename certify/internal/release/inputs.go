package release

import (
	"slices"

	"flowcert/model"
)

// Write is a document and an activity that writes it.
type Write struct {
	Activity model.ActivityID
	Document model.DocumentID
}

// Probe finds where the audience can choose an input of the release anew before each of its rounds.
// It follows the data back through gateways and services; what a hidden person writes is theirs.
func Probe(w *model.Workflow, r *model.Release) (Write, bool) {
	if !Repeats(w, r.At) {
		return Write{}, false
	}
	queue, met := slices.Clone(r.At), map[model.DocumentID]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, i := range w.Activities[queue[0]].Reads {
			if met[i] {
				continue
			}
			met[i] = true
			for _, id := range w.Documents[i].Writers {
				switch writer := &w.Activities[id]; {
				case !w.High(id, r.To) && writer.Rearms && chooses(writer, i):
					return Write{id, i}, true
				case !writer.Attended():
					queue = append(queue, id)
				}
			}
		}
	}
	return Write{}, false
}

// chooses reports whether the activity gets the document from outside, or from unknown code.
func chooses(a *model.Activity, i model.DocumentID) bool {
	return enters(a, i) || slices.ContainsFunc(assigned(a, i), func(e *model.Expr) bool { return e.Op == model.OpUnknown })
}

func enters(a *model.Activity, i model.DocumentID) bool {
	return slices.ContainsFunc(a.Steps, func(s model.Step) bool { return s.Action.Enters() && s.Document == i })
}

func assigned(a *model.Activity, i model.DocumentID) []*model.Expr {
	var values []*model.Expr
	for _, step := range a.Steps {
		for _, set := range step.Set {
			if set.Document == i {
				values = append(values, set.Value)
			}
		}
	}
	return values
}

// Known lists, ascending, the secrets from the audience that the activity reads or writes.
func Known(w *model.Workflow, a model.ActivityID, audience model.DomainID) []model.DocumentID {
	return slices.DeleteFunc(slices.Clone(w.Activities[a].Documents), func(i model.DocumentID) bool { return !w.Secret(i, audience) })
}
