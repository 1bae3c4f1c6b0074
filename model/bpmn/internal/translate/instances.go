package translate

import (
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/control"
	"flowcert/model/bpmn/internal/source"
)

// maxCallDepth bounds the nesting of call activities.
const maxCallDepth = 50

// instance is a node at one place in the workflow: each call activity has its own copy of the
// process that it calls.
type instance struct {
	*source.Node
	id           string
	parent, host *instance
	children     []*instance
	frame        *frame
	domain       model.Word
	manual       bool

	sent, received []*message
	data
	code
	wiring
}

// frame is one copy of a process.
type frame struct {
	prefix    string
	instances map[*source.Node]*instance
	calls     []*source.Node // the processes that are being called, outermost first
}

// wiring is the nodes that an instance became.
type wiring struct {
	// Flows arrive at entry and leave from tail. In between, main does the work, and done is reached
	// each time that it is over.
	entry, main, done, tail *control.Node
	// ends has the nodes inside at which a token is used up.
	ends []*control.Node
	// catchers has the events that catch the link or fault that it throws, and undoes those that
	// catch its compensation. thrown is set on both.
	catchers, undoes []*instance
	thrown           bool
	// resumes is reached when the compensation is over.
	resumes *control.Node
	// returns is reached when a process that it calls by a computed name is over.
	returns *control.Node
}

// scope gives the process or sub-process whose nodes are the instance's children, or nil.
func (i *instance) scope() *source.Node {
	switch i.Class {
	case source.Process, source.SubProcess:
		return i.Node
	case source.Call:
		return i.Content
	}
	return nil
}

// descendants lists the instance and all inside it.
func (i *instance) descendants() []*instance {
	list := []*instance{i}
	for k := 0; k < len(list); k++ {
		list = append(list, list[k].children...)
	}
	return list
}

func (i *instance) within(outer *instance) bool {
	for i != nil && i != outer {
		i = i.parent
	}
	return i != nil
}

func (t *translator) instantiate() {
	called, messaged := map[*source.Node]bool{}, map[*source.Node]bool{}
	for _, n := range t.diagram.Nodes {
		called[n.Content] = true
	}
	for _, flow := range t.diagram.Messages {
		messaged[flow.From], messaged[flow.To] = true, true
	}
	for _, process := range t.diagram.Processes {
		if !called[process] {
			t.instantiateProcess(process)
		}
	}
	for _, process := range t.diagram.Processes {
		if len(t.copies[process]) == 0 && (len(process.Children) == 0 || len(t.copies[process.Children[0]]) == 0) {
			t.instantiateProcess(process) // it is only called from a circle of calls, which is then found
		}
	}
	for _, pool := range t.diagram.Pools {
		if messaged[pool] || pool.Content != nil && messaged[pool.Content] && pool.Content.Pools[0] == pool {
			t.add(pool, nil, &frame{instances: map[*source.Node]*instance{}})
		}
	}
	for _, i := range t.instances {
		i.host, i.manual = i.frame.instances[i.Host], t.isManual(i)
	}
}

func (t *translator) instantiateProcess(process *source.Node) {
	if len(process.Children) > 0 {
		t.roots = append(t.roots, t.add(process, nil, &frame{instances: map[*source.Node]*instance{}, calls: []*source.Node{process}}))
	}
}

func (t *translator) add(n *source.Node, parent *instance, f *frame) *instance {
	i := &instance{Node: n, id: f.prefix + n.ID, parent: parent, frame: f}
	f.instances[n], t.copies[n], t.instances = i, append(t.copies[n], i), append(t.instances, i)
	scope := i.scope()
	switch {
	case scope == nil:
		return i
	case n.Class != source.Call:
	case slices.Contains(f.calls, scope):
		t.errs.Addf(n.Position, "the %s cannot be translated: it calls a process from within that process; draw the repetition as a loop", n)
		return i
	case len(t.instances) > 2*source.MaxNodes || len(f.calls) > maxCallDepth:
		if len(t.errs) == 0 {
			t.errs.Addf(n.Position, "with the %s, the called processes pass the limit of %d elements or of %d nested calls", n, 2*source.MaxNodes, maxCallDepth)
		}
		return i
	default:
		f = &frame{prefix: i.id + "/", instances: map[*source.Node]*instance{}, calls: append(slices.Clip(f.calls), scope)}
	}
	for _, child := range scope.Children {
		i.children = append(i.children, t.add(child, i, f))
	}
	return i
}

func (t *translator) isManual(i *instance) bool {
	own, manual := t.label(&i.Element), i.Manual
	works := len(i.children) == 0 && i.Class != source.Event && i.Class != source.Gateway
	if own.Kind != nil {
		manual = *own.Kind == model.KindUser
	}
	switch trusted := own.Trusted != nil && *own.Trusted; {
	case !works && (manual || trusted):
		t.errs.Addf(i.Position, `the %s is no work that one person does, so it takes neither "kind: user" nor "trusted"`, i)
	case trusted && !manual:
		t.errs.Addf(i.Position, `the %s is automatic, and only a person can be trusted; if one performs it, add "kind: user"`, i)
	}
	return manual
}

// targets gives the copies of a node that a flow from the instance leads to.
func (t *translator) targets(from *instance, n *source.Node) []*instance {
	if near := from.frame.instances[n]; near != nil {
		return []*instance{near}
	}
	return t.copies[n]
}
