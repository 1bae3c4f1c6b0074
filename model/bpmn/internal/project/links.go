package project

import (
	"cmp"
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/source"
)

// linker follows the references that lead from one diagram into another.
type linker struct {
	*reader
	processes map[string]*source.Node
	nodes     map[string][]*source.Node
	// keys has what the messages, signals, errors and escalations with an identifier are known by.
	keys map[string][]string
}

func (r *reader) link() {
	l := &linker{r, map[string]*source.Node{}, map[string][]*source.Node{}, map[string][]string{}}
	for _, d := range r.diagrams {
		l.index(d)
	}
	for _, d := range r.diagrams {
		for _, n := range slices.Concat(d.Pools, d.Nodes) {
			l.linkNode(d, n)
		}
		for _, flow := range d.Messages {
			l.linkFlow(d, flow)
		}
	}
}

func (l *linker) index(d *diagramFile) {
	for _, process := range d.Processes {
		if id := d.xmlOf(&process.Element).Attribute("id"); id != "" && len(process.Children) > 0 {
			l.processes[id] = process
		}
	}
	for _, n := range slices.Concat(d.Pools, d.Nodes) {
		l.nodes[n.ID] = append(l.nodes[n.ID], n)
	}
	d.index()
	for _, x := range d.at[d.Position].Children {
		if slices.Contains([]string{"message", "signal", "error", "escalation"}, x.Tag) {
			id, key := source.Fold(x.Attribute("id")), source.Fold(cmp.Or(x.Attribute("errorCode"), x.Attribute("escalationCode"), x.Attribute("name")))
			l.keys[id] = append(l.keys[id], key)
		}
	}
}

func (l *linker) process(reference string) *source.Node {
	return cmp.Or(l.processes[reference], l.processes[unqualified(reference)])
}

func (l *linker) linkNode(d *diagramFile, n *source.Node) {
	x := d.xmlOf(&n.Element)
	// An empty process stands in for one that is defined elsewhere.
	switch open := n.Content == nil || len(n.Content.Children) == 0; {
	case n.Class == source.Call && open:
		if callee := l.process(cmp.Or(x.Attribute("calledElement"), setting(x, "processId"))); callee != nil {
			n.Content, n.Manual = callee, false
		}
	case n.Class == source.Pool && open:
		if process := l.process(x.Attribute("processRef")); process != nil {
			if n.Content != nil {
				n.Content.Pools = nil
			}
			n.Content, process.Pools = process, append(process.Pools, n)
		}
	}
	for k := range n.Triggers {
		l.linkTrigger(d, x, &n.Triggers[k])
	}
}

// linkTrigger finds a definition that the file refers to and lacks. If several fit, it may be any.
func (l *linker) linkTrigger(d *diagramFile, x *tree, trigger *source.Trigger) {
	reference := cmp.Or(x.Attribute(trigger.Kind+"Ref"), x.First(trigger.Kind+"EventDefinition").Attribute(trigger.Kind+"Ref"))
	if reference == "" || d.find(reference) != nil || trigger.Key != source.Fold(reference) {
		return
	}
	keys := slices.Compact(slices.Clone(l.keys[strings.ToLower(unqualified(reference))]))
	if len(keys) == 1 {
		trigger.Key = keys[0]
	} else if len(keys) > 1 && trigger.Kind != "message" {
		trigger.Key = ""
	}
}

// linkFlow ties the loose ends of a message flow to the nodes of other files.
func (l *linker) linkFlow(d *diagramFile, flow *source.Flow) {
	end := func(known *source.Node, attribute string) *source.Node {
		reference := d.xmlOf(&flow.Element).Attribute(attribute)
		found := l.nodes[unqualified(reference)]
		if known != nil || d.find(reference) != nil || len(found) == 0 {
			return known
		}
		if len(found) > 1 {
			l.errs.Addf(flow.Position, "the %s leads to %.80q, which is defined at %s and at %s; make it unique", flow, reference, found[0].Position, found[1].Position)
		}
		return found[0]
	}
	wasLoose := flow.From == nil || flow.To == nil
	if flow.From, flow.To = end(flow.From, "sourceRef"), end(flow.To, "targetRef"); wasLoose && flow.From != nil && flow.To != nil {
		d.Assumptions = slices.DeleteFunc(d.Assumptions, func(a model.Assumption) bool { return a.Position == flow.Position })
	}
}
