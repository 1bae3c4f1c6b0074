package translate

import (
	"fmt"
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/policy"
	"flowcert/model/bpmn/internal/source"
)

// label is all that the diagram and the policy say of an element.
type label struct {
	policy.Label
	// decision is the entry under "decisions", which is a mistake unless it gets consulted.
	decision *decisionEntry
	// entries has the entry of the policy that names it, by section.
	entries map[string]policy.Entry
}

type decisionEntry struct {
	key       model.Word
	consulted bool
}

func (t *translator) label(e *source.Element) *label {
	if t.labels[e.ID] == nil {
		t.labels[e.ID] = &label{}
	}
	return t.labels[e.ID]
}

func (t *translator) readLabels() {
	t.sections = newSections(t.diagram)
	s := t.sections
	t.readProperties(s.pools, "domain", "trusted", "kind", "reads", "writes", "decision")
	t.readProperties(s.activities, "domain", "trusted", "kind", "reads", "writes", "decision", "carries")
	t.readProperties(s.lanes, "domain")
	t.readProperties(s.documents, "domain", "type")
	t.readProperties(s.messages, "carries")
	t.apply(s.pools, t.policy.Pools)
	t.apply(s.lanes, t.policy.Lanes)
	t.apply(s.groups, t.policy.Groups)
	t.apply(s.activities, t.policy.Activities)
	t.apply(s.documents, slices.DeleteFunc(slices.Clone(t.policy.Documents), t.labelsDrawnField))
	t.apply(s.decisions, t.policy.Decisions)
	t.apply(s.messages, t.policy.Messages)
}

func (t *translator) readProperties(s *section, keys ...string) {
	for _, e := range s.elements {
		if len(e.Properties) == 0 || t.labels[e.ID] != nil {
			continue
		}
		own := t.label(e)
		if own.Label = policy.FromProperties(e.Properties, &t.errs, keys...); own.DecidesBy != nil {
			own.decision = &decisionEntry{key: model.Word{Text: e.Title(), Position: e.Position}}
		}
		t.checkDomain(own.Domain)
	}
}

// apply lets an entry by identifier make an exception to one by name.
func (t *translator) apply(s *section, entries []policy.Entry) {
	taken := map[string]model.Word{}
	for _, byID := range []bool{true, false} {
		for _, entry := range entries {
			if (s.byID[source.Tidy(entry.Key.Text)] != nil) != byID {
				continue
			}
			t.checkDomain(entry.Domain)
			decision := &decisionEntry{key: entry.Key}
			for _, e := range t.find(s, entry.Key) {
				earlier, repeated := taken[e.ID]
				if repeated && s != t.sections.documents {
					if s.byID[source.Tidy(earlier.Text)] == nil || len(s.find(entry.Key.Text)) == 1 {
						t.errs.Addf(entry.Key.Position, "the %s is also listed on line %d; keep one entry", e, earlier.Position.Line)
					}
					continue
				}
				own := t.label(e)
				if own.entries == nil {
					own.entries = map[string]policy.Entry{}
				}
				own.entries[s.name] = entry
				if taken[e.ID] = entry.Key; entry.DecidesBy != nil {
					own.decision = decision
				}
				if key := own.Merge(entry.Label); key != "" {
					t.errs.Addf(entry.Key.Position, "the %s already has another %q, from the diagram or an earlier entry; keep one", e, key)
				}
			}
		}
	}
}

// find reports an error if the key names nothing in the section.
func (t *translator) find(s *section, key model.Word) []*source.Element {
	found := s.find(key.Text)
	if len(found) > 0 {
		return found
	}
	message := fmt.Sprintf("the diagram has no %s %.80q", s.noun, key.Text)
	all := t.sections
	for _, other := range []*section{all.pools, all.lanes, all.activities, all.documents, all.groups} {
		if there := other.find(key.Text); len(there) > 0 {
			t.errs.Addf(key.Position, "%s; the %s belongs under %q", message, there[0], other.name)
			return nil
		}
	}
	var known []string
	for _, e := range s.elements {
		known = append(known, e.Name, e.ID)
	}
	hint := `"flowcert init" lists what it has`
	if s == all.documents {
		hint = `a document that is not drawn belongs under "variables"`
	}
	t.misspelt(key, known, message, hint)
	return nil
}

// misspelt gives the hint where no known name is close.
func (t *translator) misspelt(word model.Word, known []string, message, hint string) {
	const mostSuggestions = 100 // each reads all known names
	e := model.Error{Position: word.Position, Message: message}
	if len(t.errs) < mostSuggestions {
		e.Suggestion = model.Suggest(word.Text, known)
	}
	if e.Suggestion == "" {
		e.Message += "; " + hint
	}
	t.errs = append(t.errs, e)
}

// checkDecisions refuses an entry that had no effect: its author believes in a dependency that the
// workflow would not have.
func (t *translator) checkDecisions() {
	for _, e := range t.sections.decisions.elements {
		if entry := t.label(e).decision; entry != nil && !entry.consulted {
			t.errs.Addf(entry.key.Position, "%.80q decides nothing; name the gateway, boundary event or loop that does", entry.key.Text)
		}
	}
}

func (t *translator) resolveDuties(spec *model.Spec) {
	spec.Separations, spec.Bindings = slices.Clone(spec.Separations), slices.Clone(spec.Bindings)
	performed := map[string][]string{}
	for _, i := range t.instances {
		for holder := i; holder != nil && i.main.Manual; holder = holder.parent {
			performed[holder.ID] = append(performed[holder.ID], i.main.ID)
		}
	}
	resolve := func(keys []model.Word) []model.Word {
		var ids []model.Word
		for _, key := range keys {
			found, before := t.find(t.sections.activities, key), len(ids)
			for _, e := range found {
				for _, id := range performed[e.ID] {
					ids = append(ids, model.Word{Text: id, Position: key.Position})
				}
			}
			if len(found) > 0 && len(ids) == before {
				t.errs.Addf(key.Position, "no person performs the %s, so no duty can apply to it", found[0])
			}
		}
		return ids
	}
	for k, s := range spec.Separations {
		spec.Separations[k].Left, spec.Separations[k].Right = resolve(s.Left), resolve(s.Right)
	}
	for k, b := range spec.Bindings {
		spec.Bindings[k].Activities = resolve(b.Activities)
	}
}
