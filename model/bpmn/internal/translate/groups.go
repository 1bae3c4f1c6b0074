package translate

import (
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/source"
)

// groupElements makes an element of each candidate group, at the first task that names it.
func groupElements(d *source.Diagram) []*source.Element {
	var groups []*source.Element
	seen := map[string]bool{}
	for _, n := range d.Nodes {
		for _, name := range n.Groups {
			if key := source.Fold(name); !seen[key] {
				seen[key], groups = true, append(groups, &source.Element{ID: "group/" + key, Name: name, Tag: "candidateGroup", Position: n.Position})
			}
		}
	}
	return groups
}

func (t *translator) groupsOf(n *source.Node) []*source.Element {
	var groups []*source.Element
	for _, name := range n.Groups {
		groups = append(groups, t.sections.groups.byName[source.Fold(name)]...)
	}
	return groups
}

// groupDomain gives the label of a task's candidate groups. Each of them sees the task, so if one is
// labelled, all must be, and alike.
func (t *translator) groupDomain(i *instance) *model.Word {
	groups := t.groupsOf(i.Node)
	domain := t.agreed(i, groups)
	if k := slices.IndexFunc(groups, func(g *source.Element) bool { return t.label(g).Domain == nil }); domain != nil && k >= 0 {
		t.unlabelled(groups[k], "groups")
	}
	return domain
}
