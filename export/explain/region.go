package explain

import (
	"fmt"
	"slices"
	"strings"

	"flowcert/certify/proof"
	"flowcert/model"
)

// Region describes activities that run or not depending on a secret.
type Region struct {
	Title string
	// Activities lists the members, and the entry and exit where it has them.
	Activities []model.ActivityID
	Relation   []string
	// Witnesses says for each member how a witness completes it.
	Witnesses []string
}

func describeRegions(view *proof.View, d *proof.Domain) []Region {
	w := view.Workflow
	members := map[model.ActivityID][]*proof.Note{}
	var dark []*proof.Note
	for k := range d.Notes {
		if note := &d.Notes[k]; note.Role == proof.Inner {
			members[note.Entry] = append(members[note.Entry], note)
		} else if note.Role == proof.Dark && !note.Asleep {
			dark = append(dark, note)
		}
	}
	var regions []Region
	for _, entry := range d.Notes {
		if entry.Exit == nil {
			continue
		}
		inner := members[entry.Activity]
		slices.SortStableFunc(inner, func(x, y *proof.Note) int { return y.Rank - x.Rank })
		exit := w.Activities[*entry.Exit].ID
		regions = append(regions, withMembers(view, inner, Region{
			Title:      fmt.Sprintf("Secret region from %s to %s", w.Activities[entry.Activity].ID, exit),
			Activities: []model.ActivityID{entry.Activity, *entry.Exit},
			Relation: []string{
				"s ≈ s' if s' has at least as many triggers inside as s, wherever they are and whatever the members hold.",
				"Events inside are answered by ⟨⟩. " + exit + "'s Recv(b, Trigger) is answered by running a trigger to it:",
			},
		}))
	}
	if len(dark) > 0 {
		regions = append(regions, withMembers(view, dark, Region{
			Title:    "Secret branches that lead to nothing visible",
			Relation: []string{"s ≈ s' whatever these activities have done. Their events are answered by ⟨⟩."},
		}))
	}
	return regions
}

func withMembers(view *proof.View, notes []*proof.Note, region Region) Region {
	for _, note := range notes {
		region.Activities = append(region.Activities, note.Activity)
		region.Witnesses = append(region.Witnesses, title(&view.Workflow.Activities[note.Activity])+": "+describeDrive(view, note))
	}
	return region
}

func describeDrive(view *proof.View, note *proof.Note) string {
	w, a := view.Workflow, &view.Workflow.Activities[note.Activity]
	if note.Drive == nil {
		return "no witness needs to run it"
	}
	onward := slices.DeleteFunc(slices.Clone(a.Successors), func(b model.ActivityID) bool { return !view.Nearer(note.Activity, b) })
	events := []string{"τ Active"}
	if len(a.Inputs) > 0 {
		events = slices.Insert(events, 0, "δ(acknowledgements)")
	}
	if note.Drive.User != nil {
		user := w.Users[*note.Drive.User].Name
		events = append(events, "Start("+user+")")
		if a.Kind == model.KindCustom {
			events = append(events, "δ(silent steps)")
		}
		events = append(events, "End("+user+")")
	} else if len(a.Steps) > 0 {
		events = append(events, "δ(silent steps)")
	}
	switch {
	case len(a.Steps) == 0:
	case len(a.Outputs) == 0:
		events = append(events, "τ SendData", "τ SendTriggers")
	default:
		events = append(events, "τ SendData", "δ(hidden data)", "τ AckTimeout", "τ SendTriggers")
	}
	if len(onward) > 0 {
		events = append(events, "Send("+join(onward, " or ", func(b model.ActivityID) string { return w.Activities[b].ID })+", Trigger)")
	}
	return strings.Join(events, " . ") + byCases(w, note.Drive.Splits)
}
