package translate

import (
	"slices"

	"flowcert/model/bpmn/internal/control"
	"flowcert/model/bpmn/internal/source"
)

// findCallees lists the processes that a computed name may call.
func (t *translator) findCallees(i *instance) {
	if i.Class != source.Call || !i.Effects.Computed || i.Content != nil {
		return
	}
	for _, process := range t.diagram.Processes {
		if t.flow.work++; slices.Contains(i.frame.calls, process) || !i.Effects.Names.Allows(process.ID) {
			continue
		}
		t.calledByName[process] = true
		starts := slices.DeleteFunc(slices.Clone(process.Children), func(n *source.Node) bool {
			return len(n.In)+len(n.Triggers) > 0 || n.Host != nil || n.ByEvent
		})
		for _, start := range starts {
			i.callees = append(i.callees, t.copies[start]...)
		}
	}
}

// wireCallees lets a call start each process that its name may mean.
func (t *translator) wireCallees(i *instance) {
	if len(i.callees) > 0 {
		i.returns = t.spare(i.main, "returned")
		t.graph.Link(i.tail, i.returns, control.Sequence)
		i.tail = i.returns
	}
}

// awaitCallees is done once the callees are wired. What follows depends on whether they come to an end.
func (t *translator) awaitCallees(i *instance) {
	if len(i.callees) == 0 {
		return
	}
	var starts []*control.Node
	for _, start := range i.callees {
		starts = append(starts, start.entry)
	}
	on := control.DecidedBy(t.graph.After(starts...))
	for _, start := range i.callees {
		t.linkIf(i, i.main, "calls "+start.parent.Title(), start.entry, control.Aside)
	}
	t.remark(&i.Element, "The %s is taken to call any process that its name may mean, such as the %s, or one that the project does not hold.",
		i, i.callees[0].parent.scope())
	if len(on) > 0 {
		t.graph.Hold(i.returns, t.boundedBy(i, "Whether the process that the %s calls ends", on))
	}
}

// linkIf adds a trigger that depends on the instance's computed name.
func (t *translator) linkIf(i *instance, from *control.Node, what string, to *control.Node, kind control.EdgeKind) {
	if len(i.decides.list) > 0 && (i.Throws() || i.Class == source.Call) {
		gate, named, other := t.graph.Helper(i.main, "name"), t.graph.Helper(i.main, "named"), t.graph.Helper(i.main, "other name")
		t.graph.Link(from, gate, control.Aside)
		t.branch(gate, named, t.opaque(i, what, i.decides.list))
		t.branch(gate, other, guard{}).Otherwise = true
		from = named
	}
	t.graph.Link(from, to, kind)
}

// mayBeNamedAlike reports whether computed names may make a thrown and a caught trigger meet.
func mayBeNamedAlike(thrower, catcher *instance, thrown, caught source.Trigger) bool {
	a, b := &thrower.Effects, &catcher.Effects
	return a.Computed && (b.Computed || caught.Key == "" || a.Names.Allows(caught.Key)) || b.Computed && (thrown.Key == "" || b.Names.Allows(thrown.Key))
}

// chooseCatcher lets a computed code decide which event catches a fault, and whether any does.
func (t *translator) chooseCatcher(i *instance) {
	choice := t.graph.Helper(i.main, "caught")
	t.graph.Link(i.tail, choice, control.Sequence)
	for k, catcher := range i.catchers {
		catchesAll := k == len(i.catchers)-1 && !slices.ContainsFunc(catcher.Triggers, func(trigger source.Trigger) bool { return trigger.Key != "" })
		if catchesAll {
			t.branch(choice, arrival(catcher), guard{}).Otherwise = true
		} else {
			t.branch(choice, arrival(catcher), t.opaque(i, "is caught by "+catcher.Title(), i.decides.list))
		}
	}
}
