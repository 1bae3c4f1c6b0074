package certificate

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"flowcert/certify"
	"flowcert/model"
)

// Change is a difference between the certified workflow and another.
type Change struct {
	// Part is "workflow", "domain", "user", "document", "activity", "separation", "binding",
	// "release", "assumption" or "guess".
	Part string
	Name string
	// What is "added", "removed", or "changed" with the aspects that did. Of a guess, it says that it matters.
	What string
}

func (c Change) String() string { return c.Part + " " + c.Name + ": " + c.What }

// Changes lists how today's workflow differs from the certified one; if it lists nothing, the
// certificate covers it. Parts are matched by name, so neither comments, layout nor the order of
// declarations count.
func (c *Certificate) Changes(today *model.Workflow) []Change {
	return changesBetween(c.Workflow, today)
}

// Changes lists how a workflow differs from today's reading of the stored source, which must not
// have been refused.
func (r *Rereading) Changes(today *model.Workflow) []Change {
	return changesBetween(r.Result.Workflow, today)
}

func changesBetween(earlier, later *model.Workflow) []Change {
	before, after := outlineOf(earlier), outlineOf(later)
	var changes []Change
	for _, part := range []string{"workflow", "domain", "user", "document", "activity", "separation", "binding", "release", "assumption"} {
		names := slices.AppendSeq(slices.Collect(maps.Keys(before[part])), maps.Keys(after[part]))
		slices.Sort(names)
		for _, name := range slices.Compact(names) {
			if what := compareAspects(before[part], after[part], name); what != "" {
				changes = append(changes, Change{part, name, what})
			}
		}
	}
	return append(changes, strictGuesses(later)...)
}

// strictGuesses lists the guesses that keep a workflow from being secure, however alike its model is.
func strictGuesses(w *model.Workflow) []Change {
	if w.Reading == nil || !w.Reading.Strict {
		return nil
	}
	var changes []Change
	for _, g := range certify.Check(w, certify.Options{}).Guesses {
		if g.Matters {
			changes = append(changes, Change{"guess", g.Element, "matters, and the policy is strict"})
		}
	}
	return changes
}

func compareAspects(before, after map[string][]aspect, name string) string {
	old, existed := before[name]
	now, exists := after[name]
	switch {
	case !existed:
		return "added"
	case !exists:
		return "removed"
	}
	var changed []string
	for k := range old {
		if old[k] != now[k] {
			changed = append(changed, old[k].key)
		}
	}
	if len(changed) == 0 {
		return ""
	}
	return fmt.Sprintf("changed (%s)", strings.Join(changed, ", "))
}
