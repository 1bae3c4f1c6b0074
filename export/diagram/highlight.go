package diagram

import (
	"fmt"
	"slices"

	"flowcert/certify"
	"flowcert/model"
)

// Highlight is an ascending list of keys. An element of the SVG belongs to it if its data-keys
// attribute holds one of them.
type Highlight []string

func (h Highlight) has(key string) bool {
	_, found := slices.BinarySearch(h, key)
	return found
}

func activityKey(a model.ActivityID) string { return fmt.Sprintf("a%d", a) }
func documentKey(i model.DocumentID) string { return fmt.Sprintf("d%d", i) }

func triggerKey(from, to model.ActivityID) string { return fmt.Sprintf("t%d-%d", from, to) }
func messageKey(from, to model.ActivityID) string { return fmt.Sprintf("m%d-%d", from, to) }

func readKey(a model.ActivityID, i model.DocumentID) string  { return fmt.Sprintf("r%d-%d", a, i) }
func writeKey(a model.ActivityID, i model.DocumentID) string { return fmt.Sprintf("w%d-%d", a, i) }

// PathOf gives what findings are about: a secret's path, or else their activities and document.
func PathOf(findings ...certify.Finding) Highlight {
	var keys Highlight
	for k := range findings {
		keys = appendKeys(keys, &findings[k])
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

func appendKeys(keys Highlight, f *certify.Finding) Highlight {
	for _, a := range involved(f) {
		keys = append(keys, activityKey(a))
	}
	if f.Document != certify.NoDocument {
		keys = append(keys, documentKey(f.Document))
	}
	switch {
	case f.Document == certify.NoDocument:
	case len(f.Path) > 0:
		keys = append(keys, writeKey(f.Path[0].Activity, f.Document))
	case f.Rule == certify.RuleReadUp, f.Rule == certify.RuleNeverWritten:
		keys = append(keys, readKey(f.Activity, f.Document))
	default:
		keys = append(keys, writeKey(f.Activity, f.Document))
	}
	for k := 1; k < len(f.Path); k++ {
		from, i, to := f.Path[k-1].Activity, f.Path[k-1].Document, f.Path[k].Activity
		if i == certify.NoDocument {
			keys = append(keys, triggerKey(from, to))
		} else {
			keys = append(keys, writeKey(from, i), documentKey(i), readKey(to, i), messageKey(from, to))
		}
	}
	return keys
}

func involved(f *certify.Finding) []model.ActivityID {
	var activities []model.ActivityID
	for _, hop := range f.Path {
		activities = append(activities, hop.Activity)
	}
	if f.Activity != certify.NoActivity {
		activities = append(activities, f.Activity)
	}
	return append(activities, f.Related...)
}

// Around picks at most limit activities for [Options.Only]: those of a finding, then their
// neighbours. Of a longer path it keeps both ends.
func Around(w *model.Workflow, f *certify.Finding, limit int) []model.ActivityID {
	centre := involved(f)
	if len(centre) == 0 && f.Document != certify.NoDocument {
		centre = slices.Concat(w.Documents[f.Document].Writers, w.Documents[f.Document].Readers)
	}
	if length := len(f.Path); length > limit {
		centre = slices.Concat(centre[:limit/2], centre[length-(limit+1)/2:length])
	}
	centre = pick(nil, centre, limit)
	picked := slices.Clone(centre)
	for _, a := range centre {
		picked = pick(picked, w.Activities[a].Successors, limit)
		picked = pick(picked, w.Activities[a].Predecessors, limit)
	}
	return picked
}

// Opening picks at most limit activities for [Options.Only], those nearest to the start.
func Opening(w *model.Workflow, limit int) []model.ActivityID {
	var picked []model.ActivityID
	for a := range w.Activities {
		if w.Activities[a].Start {
			picked = pick(picked, []model.ActivityID{model.ActivityID(a)}, limit)
		}
	}
	for k := 0; k < len(picked); k++ {
		picked = pick(picked, w.Activities[picked[k]].Successors, limit)
	}
	return picked
}

func pick(picked, candidates []model.ActivityID, limit int) []model.ActivityID {
	for _, a := range candidates {
		if len(picked) >= limit {
			break
		}
		if !slices.Contains(picked, a) {
			picked = append(picked, a)
		}
	}
	return picked
}
