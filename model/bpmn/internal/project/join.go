package project

import (
	"cmp"
	"path"
	"slices"

	"flowcert/model/bpmn/internal/source"
)

// join makes one diagram of all. Those that nothing calls come first, and the first gives the name.
func (r *reader) join() *source.Diagram {
	if len(r.diagrams) == 1 {
		return r.diagrams[0].Diagram
	}
	r.link()
	r.qualify()
	calledFrom := map[string]int{}
	for _, d := range r.diagrams {
		for _, n := range d.Nodes {
			if n.Class == source.Call && n.Content != nil && n.Content.Position.File != d.Position.File {
				calledFrom[n.Content.Position.File] = 1
			}
		}
	}
	slices.SortStableFunc(r.diagrams, func(a, b *diagramFile) int { return calledFrom[a.Position.File] - calledFrom[b.Position.File] })
	whole := &source.Diagram{Name: r.diagrams[0].Name, Position: r.diagrams[0].Position}
	for _, d := range r.diagrams {
		for k := range d.Planes {
			d.Planes[k].Name = cmp.Or(d.Planes[k].Name, d.Name, path.Base(d.file.Name))
		}
		whole.Pools, whole.Processes = append(whole.Pools, d.Pools...), append(whole.Processes, d.Processes...)
		whole.Lanes, whole.Nodes = append(whole.Lanes, d.Lanes...), append(whole.Nodes, d.Nodes...)
		whole.Documents, whole.Messages = append(whole.Documents, d.Documents...), append(whole.Messages, d.Messages...)
		whole.Planes, whole.Assumptions = append(whole.Planes, d.Planes...), append(whole.Assumptions, d.Assumptions...)
	}
	if len(whole.Nodes) > source.MaxNodes {
		r.errs.Addf(whole.Nodes[source.MaxNodes].Position, "the project has more than the limit of %d activities, events and gateways", source.MaxNodes)
	}
	mergeDocuments(whole)
	return whole
}

// elements lists all of a diagram that has an identifier, except for its processes and its drawing.
func (d *diagramFile) elements() []*source.Element {
	var all []*source.Element
	for _, n := range slices.Concat(d.Pools, d.Nodes) {
		all = append(all, &n.Element)
		for _, flow := range n.Out {
			all = append(all, &flow.Element)
		}
	}
	for _, process := range d.Processes {
		if len(process.Children) == 0 || d.xmlOf(&process.Element).Attribute("id") == "" {
			all = append(all, &process.Element)
		}
	}
	for _, lane := range d.Lanes {
		all = append(all, &lane.Element)
	}
	for _, document := range d.Documents {
		all = append(append(all, &document.Element), document.Parts...)
	}
	for _, flow := range d.Messages {
		all = append(all, &flow.Element)
	}
	return all
}

// qualify puts the identifier of a file's first process before each identifier that other files have
// too. Numbering them would move a policy's labels whenever a file is added.
func (r *reader) qualify() {
	owner, shared := map[string]*diagramFile{}, map[string]bool{}
	for _, d := range r.diagrams {
		for _, e := range slices.Concat(d.elements(), elementsOf(d.Processes)) {
			owner[e.ID] = cmp.Or(owner[e.ID], d)
			shared[e.ID] = shared[e.ID] || owner[e.ID] != d
		}
	}
	for _, d := range r.diagrams {
		prefix, renamed := path.Base(d.file.Name), map[string]string{}
		if k := slices.IndexFunc(d.Processes, func(process *source.Node) bool { return len(process.Children) > 0 }); k >= 0 {
			prefix = d.Processes[k].ID
		}
		for _, e := range d.elements() {
			if !shared[e.ID] {
				continue
			}
			if renamed[e.ID] == "" {
				id := prefix + "." + e.ID
				for owner[id] != nil {
					id += "~"
				}
				renamed[e.ID], owner[id] = id, d
			}
			e.ID, e.Alias = renamed[e.ID], e.ID
		}
		d.renameMentions(renamed)
	}
}

func elementsOf(nodes []*source.Node) []*source.Element {
	elements := make([]*source.Element, len(nodes))
	for k, n := range nodes {
		elements[k] = &n.Element
	}
	return elements
}

func (d *diagramFile) renameMentions(renamed map[string]string) {
	rename := func(ids ...*string) {
		for _, id := range ids {
			*id = cmp.Or(renamed[*id], *id)
		}
	}
	for k := range d.Assumptions {
		rename(&d.Assumptions[k].Element)
	}
	for _, plane := range d.Planes {
		for k := range plane.Shapes {
			rename(&plane.Shapes[k].ID)
		}
		for k := range plane.Edges {
			rename(&plane.Edges[k].ID, &plane.Edges[k].From, &plane.Edges[k].To)
		}
	}
}
