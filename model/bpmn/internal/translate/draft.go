package translate

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/policy"
	"flowcert/model/bpmn/internal/source"
)

// draftDomain is where a draft puts all that the diagram does not label.
const draftDomain = "Internal"

// Draft lists what a policy for the diagram has to say, and what it may. The error is a [model.Errors].
func Draft(diagram *source.Diagram) (*policy.Draft, error) {
	draft := &policy.Draft{Name: diagram.Name, Domains: []string{draftDomain}, Needed: map[string]bool{}, Sections: map[string][]policy.Line{}}
	rules, s := &policy.Policy{}, newSections(diagram)
	for _, e := range slices.Concat(s.pools.elements, s.lanes.elements, s.activities.elements, s.documents.elements) {
		if domain := e.Properties["domain"].Text; domain != "" && !slices.Contains(draft.Domains, domain) && len(draft.Domains) < model.MaxDomains {
			draft.Domains = append(draft.Domains, domain)
		}
		draft.Trusts = draft.Trusts || e.Properties["trusted"].Text == "true"
	}
	for _, domain := range draft.Domains {
		rules.Domains = append(rules.Domains, model.DomainSpec{Name: model.Word{Text: domain}})
	}
	for _, name := range undrawn(diagram, s) {
		rules.Variables = append(rules.Variables, policy.Entry{Key: model.Word{Text: name}})
	}
	t := newTranslator(diagram, rules)
	t.draft, t.asked = draft, map[[2]string]bool{}
	if _, err := t.run(); err != nil {
		return nil, err
	}
	t.listElements()
	return draft, nil
}

// undrawn gives the documents that only the diagram's properties name.
func undrawn(diagram *source.Diagram, s sections) []string {
	var names []string
	seen := map[string]bool{}
	for _, e := range slices.Concat(s.decisions.elements, elementsOf(diagram.Processes), s.messages.elements) {
		label := policy.FromProperties(e.Properties, &model.Errors{}, "reads", "writes", "carries", "decision")
		for _, word := range slices.Concat(label.Reads, label.Writes, label.Carries, label.DecidesBy) {
			if key := source.Fold(word.Text); len(s.documents.find(word.Text)) == 0 && !seen[key] {
				names, seen[key] = append(names, word.Text), true
			}
		}
	}
	return names
}

// ask offers, in a draft, the line that would confirm an assumption.
func (t *translator) ask(section string, e *source.Element, assumed documents) {
	if t.draft == nil || t.asked[[2]string{section, e.ID}] {
		return
	}
	t.asked[[2]string{section, e.ID}] = true
	line := t.line(section, e)
	line.Documents, line.Active = []string{}, false
	for _, d := range assumed {
		// What stands for a closed pool's knowledge cannot be named in a policy.
		if t.of[d].section != "pools" {
			line.Documents = append(line.Documents, d.Name)
		}
	}
	t.draft.Sections[section] = append(t.draft.Sections[section], line)
}

func (t *translator) line(section string, e *source.Element) policy.Line {
	line := policy.Line{Key: t.keyIn(section, e), Note: e.Noun(), Number: e.Position.Line, Active: t.draft.Needed[e.ID], Aliases: []string{e.ID}}
	for _, alias := range []string{e.Name, e.Alias} {
		if alias != "" {
			line.Aliases = append(line.Aliases, alias)
		}
	}
	if line.Key != e.Name && e.Name != "" {
		line.Note = e.String()
	}
	if file := e.Position.File; file != "" && file != t.diagram.Position.File {
		line.Note += fmt.Sprintf(" in %q", filepath.Base(file))
	}
	if domain := t.label(e).Domain; domain != nil {
		line.Domain, line.Note = domain.Text, line.Note+", labelled in the diagram"
	}
	return line
}

func (t *translator) listElements() {
	add := func(section string, line policy.Line) {
		t.draft.Sections[section] = append(t.draft.Sections[section], line)
	}
	for _, n := range slices.Concat(t.diagram.Pools, t.diagram.Processes) {
		if n.Class == source.Pool || len(n.Pools) == 0 && len(n.Children) > 0 {
			add("pools", t.line("pools", &n.Element))
		}
	}
	for _, lane := range t.diagram.Lanes {
		add("lanes", t.line("lanes", &lane.Element))
	}
	t.listGroups()
	for _, n := range t.diagram.Nodes {
		if !t.asked[[2]string{"activities", n.ID}] {
			add("activities", t.line("activities", &n.Element))
		}
	}
	t.headActivities()
	for _, d := range t.documents {
		if d.conjured && !d.nameless && !slices.Contains(t.draft.Variables, d.Name) {
			t.draft.Variables = append(t.draft.Variables, d.Name)
		}
		if d.section == "pools" || d.conjured {
			continue
		}
		line := t.line(d.section, d.element)
		if line.Key = d.Name; !line.Active {
			line.Domain = d.domain.Text
		}
		add(d.section, line)
	}
	for _, name := range t.draft.Variables {
		add("variables", policy.Line{Key: name, Note: "used in an expression"})
	}
}

// listGroups labels all groups or none, since those of one task must agree.
func (t *translator) listGroups() {
	groups := t.sections.groups.elements
	needed := slices.ContainsFunc(groups, func(g *source.Element) bool { return t.draft.Needed[g.ID] })
	labelled := slices.ContainsFunc(t.instances, func(i *instance) bool { return len(i.Groups) > 0 && i.domain.Text != draftDomain })
	for _, group := range groups {
		line := t.line("groups", group)
		// A group's label would override what the diagram says of the task's lane.
		line.Key, line.Active = group.Name, needed && !labelled
		t.draft.Sections["groups"] = append(t.draft.Sections["groups"], line)
	}
}

// headActivities files each activity under its lane and candidate groups.
func (t *translator) headActivities() {
	headings := map[string]string{}
	for _, n := range t.diagram.Nodes {
		var places []string
		for at := n; at != nil && places == nil; at = cmp.Or(at.Host, at.Parent) {
			switch {
			case len(at.Lanes) > 0:
				places = []string{at.Lanes[0].String()}
			case len(at.Pools) > 0:
				places = []string{at.Pools[0].String()}
			case at.Parent == nil:
				places = []string{at.String()}
			}
		}
		for _, group := range t.groupsOf(n) {
			places = append(places, group.String())
		}
		headings[n.ID] = strings.Join(places, ", ")
	}
	for _, section := range []string{"activities", "decisions"} {
		for k, line := range t.draft.Sections[section] {
			t.draft.Sections[section][k].Heading = headings[line.Aliases[0]]
		}
	}
}
