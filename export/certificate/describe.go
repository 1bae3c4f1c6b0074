package certificate

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"flowcert/certify"
	"flowcert/model"
)

// describeChanges says how a later reading departs from an earlier: first what activities do, then
// the other parts, and last the assumptions.
func describeChanges(before, after *model.Workflow) []string {
	earlier, later := conductsOf(before), conductsOf(after)
	var activities, parts, assumptions []string
	for _, change := range changesBetween(before, after) {
		switch change.Part {
		case "activity":
			activities = append(activities, describeActivity(change, earlier[change.Name], later[change.Name]))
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

// conduct is what an activity does, by the user's names.
type conduct struct {
	title, domain string
	// objects has the documents or activities for each of the verbs.
	objects [len(verbs)][]string
}

var verbs = [...]string{"reads", "writes", "takes from outside the workflow a value of", "leads to"}

func conductsOf(w *model.Workflow) map[string]*conduct {
	document := func(i model.DocumentID) string { return w.Documents[i].Name }
	conducts := map[string]*conduct{}
	for k := range w.Activities {
		a := &w.Activities[k]
		var fetched []model.DocumentID
		for _, step := range a.Steps {
			if step.Action == model.Fetch {
				fetched = append(fetched, step.Document)
			}
		}
		c := &conduct{title: strconv.Quote(cmp.Or(a.Name, a.ID)), domain: w.Domains[a.Domain].Name}
		if a.Name != "" && !strings.Contains(a.Name, a.ID) {
			c.title += " (" + a.ID + ")"
		}
		c.objects = [...][]string{
			words(a.Reads, document), words(a.Writes, document), words(fetched, document),
			words(a.Successors, func(b model.ActivityID) string {
				return strconv.Quote(cmp.Or(w.Activities[b].Name, w.Activities[b].ID))
			}),
		}
		conducts[a.ID] = c
	}
	return conducts
}

func describeActivity(change Change, before, after *conduct) string {
	if after == nil {
		return before.title + " is no longer read as an activity."
	}
	var clauses []string
	also := "also "
	if before == nil {
		before, also = &conduct{domain: after.domain}, ""
		clauses = append(clauses, "was not in the certified model")
	}
	if before.domain != after.domain {
		clauses = append(clauses, fmt.Sprintf("is in %s, not in %s", after.domain, before.domain))
	}
	asIs := func(name string) string { return name }
	for k, verb := range verbs {
		if gained := lacking(after.objects[k], before.objects[k]); len(gained) > 0 {
			clauses = append(clauses, also+verb+" "+certify.Enumerate(gained, asIs))
		}
		if lost := lacking(before.objects[k], after.objects[k]); len(lost) > 0 {
			clauses = append(clauses, "no longer "+verb+" "+certify.Enumerate(lost, asIs))
		}
	}
	switch {
	case len(clauses) > 0:
	case strings.Contains(change.What, "branches"):
		clauses = append(clauses, "chooses its branch by other conditions")
	case strings.Contains(change.What, "steps"):
		clauses = append(clauses, "arrives at its results in another way")
	default:
		clauses = append(clauses, "has "+change.What)
	}
	return after.title + " " + strings.Join(clauses, "; it ") + "."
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
