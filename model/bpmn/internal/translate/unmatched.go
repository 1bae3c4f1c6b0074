package translate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
)

// checkLabelsMatch tells of each variable or field that the policy labels and nothing uses: its author
// believes that something is protected, and what is really used may be spelt otherwise.
func (t *translator) checkLabelsMatch() {
	if t.draft != nil || t.widening != nil {
		return
	}
	used, named := map[*document]bool{}, map[*document]bool{}
	for _, n := range t.graph.Nodes {
		for _, d := range n.Documents() {
			used[t.of[d]] = true
		}
	}
	var unlabelled []string
	for _, name := range t.names.Heard() {
		found := t.names.Find(name)
		if len(found) > 0 {
			named[t.of[found[0]]] = true
		}
		if !t.names.Labelled(name) || t.of[found[0]].inferred {
			unlabelled = append(unlabelled, name)
		}
	}
	for _, d := range t.documents {
		if d.record != nil && (used[d] || named[d]) {
			used[d.record] = true
		}
	}
	const mostCompared = 100 // each reads all names
	compared := 0
	for _, d := range t.documents {
		if !d.entered || named[d] {
			continue
		}
		e := model.Error{Position: d.position, Message: fmt.Sprintf("the label of %.80q matches nothing in the diagram", d.Name)}
		if compared++; compared <= mostCompared || !used[d] && len(t.errs) < mostCompared {
			e.Suggestion = nearest(d.Name, unlabelled)
		}
		t.reportUnmatched(d, e, used)
	}
}

// reportUnmatched lets pass what cannot be a mistake about a secret, and only remarks on a variable
// that a policy without "strict" has always been free to list.
func (t *translator) reportUnmatched(d *document, e model.Error, used map[*document]bool) {
	isField := d.record != nil
	switch {
	case e.Suggestion != "" && (!used[d] || isField && !d.listed):
		t.errs = append(t.errs, e)
	case e.Suggestion != "":
		t.assume(d.element, "Only the policy names %.80q; it is taken to be another variable than the diagram's %.80q.", d.Name, e.Suggestion)
	case used[d], isField && used[d.record] && t.public(d.domain):
	case isField || t.policy.Strict:
		e.Message += `; remove it, or name it in the "reads" or "writes" of the activity that uses it`
		t.errs = append(t.errs, e)
	default:
		t.assume(d.element, "The label of %.80q matches nothing in the diagram; it is taken to be a variable that only hidden code uses.", d.Name)
	}
}

// nearest compares word by word, since a long record would make any two of its fields look alike.
func nearest(name string, candidates []string) string {
	own := strings.Split(name, ".")
	for _, candidate := range candidates {
		parts := strings.Split(candidate, ".")
		if len(parts) < len(own) {
			continue
		}
		slips := 0
		for k, word := range own {
			if a, b := condition.Key(word), condition.Key(parts[k]); a != b {
				if slips++; !isSlip(a, b) {
					slips = len(own) + 1
				}
			}
		}
		if slips == 1 {
			return strings.Join(parts[:len(own)], ".")
		}
	}
	if at := slices.IndexFunc(candidates, func(c string) bool { return strings.HasSuffix(strings.ToLower(c), "."+strings.ToLower(name)) }); at >= 0 {
		return candidates[at] // the label names the field without its record
	}
	return ""
}

// isSlip is stricter than [model.Suggest], since here a likeness makes an error: name is no slip for
// age, nor line1 for line2.
func isSlip(a, b string) bool {
	const digits = "0123456789"
	if model.Suggest(a, []string{b}) == "" || strings.TrimRight(a, digits) == strings.TrimRight(b, digits) {
		return false
	}
	letters := func(word string) []rune { return slices.Sorted(slices.Values([]rune(word))) }
	return levenshtein.ComputeDistance(a, b) <= (len(a)+4)/6 || slices.Equal(letters(a), letters(b))
}
