package explain

import (
	"fmt"
	"slices"
	"strings"

	"flowcert/certify/proof"
	"flowcert/model"
)

// describeRelation says in what two related states agree.
func describeRelation(w *model.Workflow, a *model.Activity, r *proof.Relation) []string {
	lines := []string{"s ≈ s' if they agree on everything, except:"}
	lines = append(lines, describeMemory(w, a, r)...)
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

// describeMemory has a line for each set of loose documents, with the places where it is the set.
func describeMemory(w *model.Workflow, a *model.Activity, r *proof.Relation) []string {
	var sets []string
	places, total := map[string][]string{}, 0
	at := func(place string, loose []model.DocumentID) {
		total++
		if set := documents(w, loose); len(loose) > 0 {
			if places[set] == nil {
				sets = append(sets, set)
			}
			places[set] = append(places[set], place)
		}
	}
	at("at pc = 0", r.Waiting)
	uniform := true
	for l := range model.Location(len(a.Locations)) {
		uniform = uniform && slices.Equal(r.LooseAt(l), r.LooseAt(0))
	}
	switch {
	case uniform:
		at("at pc = 1", r.LooseAt(0))
	case a.Kind == model.KindCustom:
		for l, name := range a.Locations {
			at("at "+name, r.LooseAt(model.Location(l)))
		}
	default:
		at("at pc = 1 before Start", r.LooseAt(0))
		at("at pc = 1 after Start", r.LooseAt(1))
	}
	at("from pc = 2 on", r.Leaving)
	lines := make([]string, len(sets))
	for k, set := range sets {
		if lines[k] = "Mem of " + set; len(places[set]) < total {
			lines[k] += ", " + strings.Join(places[set], "; ")
		}
	}
	return lines
}
