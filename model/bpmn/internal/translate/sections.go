package translate

import (
	"maps"
	"slices"

	"flowcert/model/bpmn/internal/source"
)

// section is the elements that one part of the policy may name.
type section struct {
	name, noun string
	elements   []*source.Element
	byID       map[string]*source.Element
	byName     map[string][]*source.Element
}

func newSection(name, noun string, elements []*source.Element) *section {
	s := &section{name, noun, elements, map[string]*source.Element{}, map[string][]*source.Element{}}
	for _, e := range elements {
		for _, name := range slices.Compact([]string{source.Fold(e.Name), source.Fold(e.Alias)}) {
			if s.byID[e.ID] == nil && name != "" {
				s.byName[name] = append(s.byName[name], e)
			}
		}
		s.byID[e.ID] = e
	}
	return s
}

// also adds elements by those of their names and identifiers that mean nothing else in the section.
func (s *section) also(elements []*source.Element) *section {
	more := newSection(s.name, s.noun, slices.DeleteFunc(elements, func(e *source.Element) bool { return s.find(e.ID) != nil }))
	for name, bearers := range more.byName {
		if s.byName[name] == nil {
			s.byName[name] = bearers
		}
	}
	maps.Copy(s.byID, more.byID)
	s.elements = append(s.elements, more.elements...)
	return s
}

// find gives the element with the identifier, and else those with the name.
func (s *section) find(key string) []*source.Element {
	if e := s.byID[source.Tidy(key)]; e != nil {
		return []*source.Element{e}
	}
	return s.byName[source.Fold(key)]
}

func elementsOf(nodes ...[]*source.Node) []*source.Element {
	var elements []*source.Element
	for _, n := range slices.Concat(nodes...) {
		elements = append(elements, &n.Element)
	}
	return elements
}

type sections struct{ pools, lanes, groups, activities, documents, decisions, messages *section }

func newSections(d *source.Diagram) sections {
	var lanes, documents, messages []*source.Element
	for _, lane := range d.Lanes {
		lanes = append(lanes, &lane.Element)
	}
	for _, document := range d.Documents {
		documents = append(append(documents, document.Parts...), &document.Element)
	}
	for _, flow := range d.Messages {
		messages = append(messages, &flow.Element)
	}
	for _, n := range d.Nodes {
		if broadcasts(n) {
			messages = append(messages, &n.Element)
		}
	}
	return sections{
		pools:      newSection("pools", "pool or process", elementsOf(d.Pools, d.Processes)),
		lanes:      newSection("lanes", "lane", lanes),
		groups:     newSection("groups", "candidate group", groupElements(d)),
		activities: newSection("activities", "activity, event or gateway", elementsOf(d.Nodes)),
		documents:  newSection("documents", "data object or store", documents),
		decisions:  newSection("decisions", "gateway, event, activity or pool", elementsOf(d.Nodes, d.Pools)),
		messages:   newSection("messages", "message flow or sender", messages).also(senders(d)),
	}
}

func (s sections) named(name string) *section {
	all := []*section{s.pools, s.lanes, s.activities, s.documents, s.decisions, s.messages}
	return all[slices.IndexFunc(all, func(one *section) bool { return one.name == name })]
}

// senders gives what messages leave from, with the sub-processes around it.
func senders(d *source.Diagram) []*source.Element {
	from := slices.DeleteFunc(slices.Clone(d.Nodes), func(n *source.Node) bool { return !broadcasts(n) })
	for _, flow := range d.Messages {
		from = append(from, flow.From)
	}
	var found []*source.Element
	for _, n := range from {
		for ; n != nil && n.Class != source.Process; n = n.Parent {
			found = append(found, &n.Element)
		}
	}
	return found
}
