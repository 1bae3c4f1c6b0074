package certificate

import (
	"cmp"
	"slices"

	"flowcert/model"
)

// describeChanges says how a later reading departs from an earlier: first what activities do, then
// the other parts, and last the assumptions.
func describeChanges(before, after *model.Workflow) []string {
	earlier, later := conductsOf(before), conductsOf(after)
	var activities, parts, assumptions []string
	told := map[string]bool{}
	for _, change := range changesBetween(before, after) {
		switch change.Part {
		case "activity":
			if id := cmp.Or(later[change.Name], earlier[change.Name]).id; !told[id] {
				activities, told[id] = append(activities, describeActivity(change, earlier[id], later[id])), true
			}
		case "assumption": // told below, in its own words
		default:
			parts = append(parts, describePart(change, before, after))
		}
	}
	text := func(a model.Assumption) string { return a.Text }
	for _, added := range lacking(words(after.Assumptions, text), words(before.Assumptions, text)) {
		assumptions = append(assumptions, "Also assumed: "+added)
	}
	for _, dropped := range lacking(words(before.Assumptions, text), words(after.Assumptions, text)) {
		assumptions = append(assumptions, "No longer assumed: "+dropped)
	}
	return slices.Concat(activities, parts, assumptions)
}

func describePart(change Change, before, after *model.Workflow) string {
	subject := "The " + change.Part + " " + change.Name
	domainOf := func(w *model.Workflow) string {
		k := slices.IndexFunc(w.Documents, func(d model.Document) bool { return d.Name == change.Name })
		return w.Domains[w.Documents[k].Domain].Name
	}
	switch isDocument := change.Part == "document"; {
	case change.What == "removed":
		return subject + " is no longer read from the source."
	case change.What == "added" && isDocument:
		return subject + ", in " + domainOf(after) + ", was not in the certified model."
	case change.What == "added":
		return subject + " was not in the certified model."
	case isDocument && domainOf(before) != domainOf(after):
		return subject + " is in " + domainOf(after) + ", not in " + domainOf(before) + "."
	}
	return subject + " has " + change.What + "."
}

func words[T any](items []T, word func(T) string) []string {
	all := make([]string, len(items))
	for k, item := range items {
		all[k] = word(item)
	}
	return all
}

// lacking gives, once each, the words of the first list that the second lacks.
func lacking(these, those []string) []string {
	seen := make(map[string]bool, len(those))
	for _, word := range those {
		seen[word] = true
	}
	var missing []string
	for _, word := range these {
		if !seen[word] {
			missing, seen[word] = append(missing, word), true
		}
	}
	return missing
}
