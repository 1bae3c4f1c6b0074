package explain

import (
	"cmp"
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
	var regions []Region
	var dark []*proof.Note
	seen := map[model.ActivityID]bool{}
	for k := range d.Notes {
		if note := view.Note(d.Notes[k].Activity); note.Role == proof.Inner && !seen[note.Activity] {
			regions = append(regions, describeRegion(view, note, seen))
		} else if note.Role == proof.Dark && !note.Asleep {
			dark = append(dark, note)
		}
	}
	if len(dark) > 0 {
		regions = append(regions, withMembers(view, dark, Region{
			Title:    "Secret branches that lead to nothing visible",
			Relation: []string{"s ≈ s' whatever these activities have done. Their events are answered by ⟨⟩."},
		}))
	}
	return regions
}

// describeRegion gathers the inner activities that sequence flows connect to the first.
func describeRegion(view *proof.View, first *proof.Note, seen map[model.ActivityID]bool) Region {
	var entries, exits []model.ActivityID
	inner := []*proof.Note{first}
	visit := func(neighbours []model.ActivityID, border *[]model.ActivityID) {
		for _, id := range neighbours {
			switch note := view.Note(id); {
			case note.Role == proof.Tracked && !note.Asleep && !slices.Contains(*border, id):
				*border = append(*border, id)
			case note.Role == proof.Inner && !seen[id]:
				seen[id], inner = true, append(inner, note)
			}
		}
	}
	seen[first.Activity] = true
	for done := 0; done < len(inner); {
		member := view.Live(inner[done].Activity)
		done++
		visit(member.Predecessors, &entries)
		visit(member.Successors, &exits)
	}
	slices.SortStableFunc(inner, func(x, y *proof.Note) int { return y.Rank - x.Rank })
	name := func(id model.ActivityID) string { return view.Workflow.Activities[id].ID }
	exit := join(exits, " and ", name)
	return withMembers(view, inner, Region{
		Title:      fmt.Sprintf("Secret region from %s to %s", cmp.Or(join(entries, " and ", name), "the start"), exit),
		Activities: slices.Concat(entries, exits),
		Relation: []string{
			"s ≈ s' if the triggers inside promise at least as much in s' as in s, wherever they are and whatever the members hold.",
			"Events inside are answered by ⟨⟩. " + exit + "'s Recv(b, Trigger) is answered by running the triggers to it:",
		},
	})
}

func withMembers(view *proof.View, notes []*proof.Note, region Region) Region {
	for _, note := range notes {
		region.Activities = append(region.Activities, note.Activity)
		region.Witnesses = append(region.Witnesses, title(&view.Workflow.Activities[note.Activity])+": "+describeDrive(view, note))
	}
	return region
}

func describeDrive(view *proof.View, note *proof.Note) string {
	w, a := view.Workflow, view.Live(note.Activity)
	if note.Drive == nil {
		return "no witness needs to run it"
	}
	onward, conjunction := slices.Clone(a.Successors), " and "
	if len(a.Steps) == 0 {
		onward, conjunction = slices.DeleteFunc(onward, func(b model.ActivityID) bool { return !view.Nearer(note.Activity, b) }), " or "
	}
	events := []string{"τ Active"}
	if len(a.Inputs) > 0 {
		events = slices.Insert(events, 0, "δ(acknowledgements)")
	}
	if note.Drive.User != nil {
		user := join(note.Drive.Users(), " or ", func(u model.UserID) string { return w.Users[u].Name })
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
	case note.Acked:
		events = append(events, "τ SendData", "δ(hidden data)", awaitAcks, "τ SendTriggers")
	default:
		events = append(events, "τ SendData", "δ(hidden data)", "τ AckTimeout", "τ SendTriggers")
	}
	if len(onward) > 0 {
		events = append(events, "Send("+join(onward, conjunction, func(b model.ActivityID) string { return w.Activities[b].ID })+", Trigger)")
	}
	return strings.Join(events, " . ") + byCases(w, note.Drive.Splits)
}
