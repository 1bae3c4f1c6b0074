package certificate

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"flowcert/certify"
	"flowcert/model"
)

// conduct is what an element of the source does, by the user's names.
type conduct struct {
	id, title, domain string
	// objects has the documents or elements for each of the verbs.
	objects [len(verbs)][]string
}

var verbs = [...]string{"reads", "writes", "takes from outside the workflow a value of", "leads to"}

// conductsOf gives the conduct for each activity. One that a reader has added to an element, as
// ELEMENT/PART, counts as that element.
func conductsOf(w *model.Workflow) map[string]*conduct {
	conducts := map[string]*conduct{}
	for k := range w.Activities {
		a := &w.Activities[k]
		c := &conduct{id: a.ID, title: strconv.Quote(cmp.Or(a.Name, a.ID)), domain: w.Domains[a.Domain].Name}
		if a.Name != "" && !strings.Contains(a.Name, a.ID) {
			c.title += " (" + a.ID + ")"
		}
		conducts[a.ID] = c
	}
	for id := range conducts {
		if element, _, _ := strings.Cut(id, "/"); conducts[element] != nil {
			conducts[id] = conducts[element]
		}
	}
	document := func(i model.DocumentID) string { return w.Documents[i].Name }
	for k := range w.Activities {
		a := &w.Activities[k]
		c := conducts[a.ID]
		var fetched, following []string
		for _, step := range a.Steps {
			if step.Action == model.Fetch {
				fetched = append(fetched, document(step.Document))
			}
		}
		for _, b := range a.Successors {
			if next := conducts[w.Activities[b].ID]; next != c {
				following = append(following, next.title)
			}
		}
		for verb, objects := range [...][]string{words(a.Reads, document), words(a.Writes, document), fetched, following} {
			c.objects[verb] = append(c.objects[verb], objects...)
		}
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
	case strings.Contains(change.What, "steps") || change.Name != after.id:
		clauses = append(clauses, "arrives at its results in another way")
	default:
		clauses = append(clauses, "has "+change.What)
	}
	return after.title + " " + strings.Join(clauses, "; it ") + "."
}
