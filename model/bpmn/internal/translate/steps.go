package translate

import (
	"cmp"
	"slices"

	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/control"
	"flowcert/model/bpmn/internal/source"
)

// idle reports whether a routine does nothing that the node of its instance does not.
func (r *routine) idle(i *instance) bool {
	covered := r.domain.Text == "" && len(without(r.reads.list, i.main.Reads)) == 0
	return len(r.sets)+len(r.fails.list)+len(r.raises.list) == 0 && (len(r.reads.list) == 0 || covered)
}

// fill puts a routine's reads and writes on a node.
func (t *translator) fill(n *control.Node, r *routine, maybe bool) {
	reads := documents(nil)
	for _, a := range r.sets {
		if t.flow.work += 1 + len(a.from.list); t.flow.exhausted() {
			return
		}
		reads = append(reads, a.from.list...)
		n.Sets = append(n.Sets, control.Set{Document: a.to, From: a.from.list, Maybe: a.maybe || maybe})
		if !maybe {
			n.Sets[len(n.Sets)-1].Logic = t.logic[a]
		}
	}
	n.Reads = condition.Union(n.Reads, r.reads.list, reads)
}

// perform adds the nodes of a routine, and gives the first and the last.
func (t *translator) perform(i *instance, r *routine, role string, maybe bool) (first, last *control.Node) {
	first = t.graph.Helper(i.main, role)
	first.Domain = cmp.Or(r.domain, first.Domain)
	t.fill(first, r, maybe)
	return first, t.mayFail(i, r, first)
}

// mayFail lets a routine that throws go on only if what decides that says so.
func (t *translator) mayFail(i *instance, r *routine, n *control.Node) *control.Node {
	on := r.fails.list
	if len(r.raises.list) > 0 && !t.catchesErrors(i) {
		on = condition.Union(on, r.raises.list)
	}
	if len(on) == 0 {
		return n
	}
	choice, onward := t.graph.Helper(n, "fails"), t.spare(n, "done")
	t.graph.Link(n, choice, control.Sequence)
	t.branch(choice, onward, t.opaque(i, "throws no exception", on))
	return onward
}

// catchesErrors reports whether some event may catch an error that the instance throws.
func (t *translator) catchesErrors(i *instance) bool {
	for ; i != nil; i = i.parent {
		if slices.ContainsFunc(i.Boundaries, func(event *source.Node) bool { return event.Trigger("error") != nil }) ||
			slices.ContainsFunc(i.children, func(handler *instance) bool {
				t.flow.work++
				return handler.ByEvent && slices.ContainsFunc(handler.Children, func(start *source.Node) bool { return start.Tag == "startEvent" && start.Trigger("error") != nil })
			}) {
			return true
		}
	}
	return false
}

// runAfter puts a routine after all that the instance has so far.
func (t *translator) runAfter(i, owner *instance, r *routine, role string, maybe bool) {
	if !r.idle(owner) {
		first, last := t.perform(owner, r, role, maybe)
		t.graph.Link(i.tail, first, control.Sequence)
		i.tail = last
	}
}

func (t *translator) runBefore(i *instance, r *routine, role string) {
	if !r.idle(i) {
		first, last := t.perform(i, r, role, false)
		t.graph.Link(last, i.entry, control.Sequence)
		i.entry = first
	}
}

// wireCode puts the code around the work, inside any loop.
func (t *translator) wireCode(i *instance) {
	if i.main.Virtual {
		return
	}
	// A machine that does nothing else runs its code itself.
	if main := i.main; i.tail == main && !i.manual && i.Class != source.Gateway && len(main.Writes)+len(i.sent) == 0 && i.opening.idle(i) {
		t.fill(main, &i.late, false)
		i.tail = t.mayFail(i, &i.late, main)
	} else {
		t.runAfter(i, i, &i.opening, "process begins", false)
		t.runAfter(i, i, &i.late, "after", false)
	}
	t.runBefore(i, &i.early, "before")
	t.wireCallees(i)
	if on := i.skips.list; len(on) > 0 {
		choice, onward := t.prepend(i, "skip")
		done := t.spare(i.main, "done")
		t.graph.Link(i.tail, done, control.Sequence)
		// Its listeners run even so.
		skipped := t.graph.Helper(i.main, "skipped")
		t.fill(skipped, &i.early, true)
		t.fill(skipped, &i.late, true)
		t.graph.Link(skipped, done, control.Sequence)
		t.branch(choice, skipped, t.opaque(i, "is skipped", on))
		t.branch(choice, onward, guard{}).Otherwise = true
		i.tail = done
	}
}

// wireLateCode is for the code that depends on how an activity ends. Some runs only if no event
// interrupts it, and some even if one does.
func (t *translator) wireLateCode(i *instance) {
	if i.main.Virtual {
		return
	}
	if len(i.late.sets) > 0 {
		events := filter(i.boundaries(), interrupts)
		for _, event := range events {
			if len(i.children)+len(i.received) > 0 && t.flows(event.domain.Text, i.domain.Text) {
				t.runAfter(event, i, i.late.afterWork(), "interrupted", true)
			}
		}
		if len(events) > 0 {
			t.runAfter(i, i, i.late.afterWork(), "completed", true)
		}
	}
	t.runAfter(i, i, &i.closing, "process ends", true)
}

func (i *instance) boundaries() []*instance {
	events := make([]*instance, len(i.Boundaries))
	for k, n := range i.Boundaries {
		events[k] = i.frame.instances[n]
	}
	return events
}

// afterWork gives the writes of a routine without its exceptions.
func (r *routine) afterWork() *routine { return &routine{sets: r.sets} }

// listenTo puts the listeners of a flow before the node that it leads to.
func (t *translator) listenTo(from *instance, flow *source.Flow, to *control.Node) *control.Node {
	r := from.onFlow[flow]
	if r == nil || r.idle(from) {
		return to
	}
	first, last := t.perform(from, r, "listener", false)
	first.Name, first.Position = "Listener on the "+flow.String(), flow.Position
	t.graph.Link(last, to, control.Sequence)
	return first
}

// foldSets is the last word on the writes of code, once all labels are known.
func (t *translator) foldSets() {
	for _, n := range t.graph.Nodes {
		n.FoldSets(func(d *condition.Document) bool { return t.flows(t.of[d].domain.Text, n.Domain.Text) })
	}
}
