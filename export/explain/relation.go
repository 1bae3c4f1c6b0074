package explain

import (
	"fmt"
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// describeRelation says in what two related states agree.
func describeRelation(w *model.Workflow, a *model.Activity, r *proof.Relation) []string {
	lines := []string{"s ≈ s' if they agree on everything, except:"}
	memory := func(where string, loose []model.DocumentID) {
		if len(loose) > 0 {
			lines = append(lines, fmt.Sprintf("Mem of %s, %s", documents(w, loose), where))
		}
	}
	memory("at pc = 0", r.Waiting)
	for _, loose := range r.Running {
		switch {
		case a.Kind == model.KindCustom:
			memory("at "+a.Locations[loose.Location], loose.Documents)
		case !a.Attended():
			memory("at pc = 1", loose.Documents)
		case loose.Location == 0:
			memory("at pc = 1 before Start", loose.Documents)
		default:
			memory("at pc = 1 after Start", loose.Documents)
		}
	}
	memory("from pc = 2 on", r.Leaving)
	queue := func(which string, channels []model.Channel) {
		if len(channels) > 0 {
			lines = append(lines, which+" "+join(channels, ", ", func(c model.Channel) string {
				return fmt.Sprintf("(%s, %s)", w.Activities[c.Peer].ID, w.Documents[c.Document].Name)
			}))
		}
	}
	queue("at pc = 0, the AQueue entries", r.Inputs)
	queue("at pc = 3, the MQueue and AQueue entries", r.Outputs)
	var anchors []model.Location
	for _, detour := range r.Detours {
		if !slices.Contains(anchors, detour.Anchor) {
			anchors = append(anchors, detour.Anchor)
			group := slices.DeleteFunc(slices.Clone(r.Detours), func(d proof.Detour) bool { return d.Anchor != detour.Anchor })
			lines = append(lines, fmt.Sprintf("which of the locations %s, %s they are at",
				join(group, ", ", func(d proof.Detour) string { return a.Locations[d.Location] }), a.Locations[detour.Anchor]))
		}
	}
	if len(lines) == 1 {
		return []string{"s ≈ s' if s = s'"}
	}
	return lines
}
