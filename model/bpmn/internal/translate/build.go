package translate

import (
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/control"
	"flowcert/model/bpmn/internal/source"
)

// build turns the instances into the control graph.
func (t *translator) build() {
	owners := map[string]*instance{}
	t.graph.Assume = func(n *control.Node, text string) {
		t.assume(&owners[n.Origin].Element, "The %s %s.", owners[n.Origin], text)
	}
	t.graph.Depends = func(n *control.Node, on documents) documents {
		return t.waitsOn(owners[n.Origin], on)
	}
	for _, i := range t.instances {
		own := t.label(&i.Element)
		owners[i.ID] = i
		i.main = t.graph.Add(&control.Node{
			ID: i.id, Name: i.Title(), Origin: i.ID, Domain: i.domain, Position: i.Position, Virtual: i.Class == source.Process,
			Manual: i.manual, Trusted: own.Trusted != nil && *own.Trusted, AllMessages: i.AwaitsAll,
		})
		i.entry, i.done = i.main, i.main
		if len(i.children) > 0 && !i.main.Virtual {
			i.done = t.graph.Helper(i.main, "end")
		}
		if i.tail = i.done; i.Tag == "parallelGateway" {
			i.main.Join = control.All
		}
		if !i.main.Virtual {
			t.attachData(i)
		}
	}
	t.each(t.wireCode, t.wireArrival, t.wireConditions, t.wireLoop, t.wireBoundaries, t.wireLateCode, t.wireThrows, t.wireOut, t.wireScope)
	if t.flow.exhausted() || t.graph.Exhausted() {
		return
	}
	t.wireMessages()
	// Inner scopes come later in the list, and must be closed first.
	for _, i := range slices.Backward(t.instances) {
		t.closeScope(i)
	}
	for _, i := range t.instances {
		t.awaitCompensation(i)
		t.awaitCallees(i)
		t.wireInterruptions(i)
	}
}

// waitsOn lets the policy lift an approximated join only where that cannot be mistaken for what it
// says of another decision of the same element.
func (t *translator) waitsOn(i *instance, on documents) documents {
	const subject = "When the %s has waited for all its branches"
	if len(on) == 0 {
		return nil
	}
	if len(i.Out) > 1 || i.Loop != nil {
		t.remark(&i.Element, subject+" is taken to depend on %s.", i, inWords(on))
		return on
	}
	return t.boundedBy(i, subject, on)
}

// prepend puts a choice before all that the instance has so far.
func (t *translator) prepend(i *instance, role string) (choice, onward *control.Node) {
	choice, onward = t.graph.Helper(i.main, role), i.entry
	i.entry = choice
	return choice, onward
}

// extend puts a choice after all that the instance has so far, and a new tail for it to lead to.
func (t *translator) extend(i *instance, role string) *control.Node {
	choice := t.graph.Helper(i.main, role)
	t.graph.Link(i.tail, choice, control.Sequence)
	i.tail = t.spare(i.main, "done")
	return choice
}

// wireConditions holds back an event until its condition holds, and likewise the end of an ad-hoc
// sub-process and a complex gateway.
func (t *translator) wireConditions(i *instance) {
	if (i.Class == source.Event || len(i.decides.list) > 0 && i.Tag == "receiveTask") && !i.Throws() && i.host == nil && !startsHandler(i) {
		if g := t.eventGuard(i); g.when != "" {
			choice, onward := t.prepend(i, "condition")
			t.branch(choice, onward, g)
			if timer := i.deadline(); timer != nil {
				t.branch(choice, timer.entry, guard{}).Otherwise = true
			}
		}
	}
	if i.Completion != "" {
		g := decision{t, i, "The completion of the %s", condition.Union(i.all.list, i.before.list)}.guard(i.Completion, "completes")
		choice := t.extend(i, "completion")
		t.branch(choice, i.tail, g)
	}
}

func (t *translator) wireLoop(i *instance) {
	if i.Loop == nil {
		return
	}
	first, again := t.loopGuards(i)
	body := i.entry
	repeat := t.extend(i, "repeat")
	t.branch(repeat, body, again)
	// However many instances there are, they come to an end.
	t.branch(repeat, i.tail, guard{}).Otherwise = !i.Loop.MultiInstance
	if i.Loop.TestBefore {
		test, _ := t.prepend(i, "loop test")
		t.branch(test, body, first)
		t.branch(test, i.tail, guard{}).Otherwise = true
	}
}

// loopGuards gives the conditions for the first round and for each further one.
func (t *translator) loopGuards(i *instance) (first, again guard) {
	d := decision{t, i, "How often the %s runs", condition.Union(i.all.list, i.before.list)}
	var conditions []*condition.Condition
	for _, text := range i.Loop.Conditions {
		if i.Loop.MultiInstance && strings.Trim(text, "0123456789") == "" {
			conditions = append(conditions, condition.Opaque(text, nil, nil, false))
		} else {
			conditions = append(conditions, d.own(text))
		}
	}
	if repeats := i.Effects.Repeats; i.Effects.Collects || !repeats.Constant() {
		found, unknown := d.dependencies(i.local.outer, repeats)
		conditions = append(conditions, condition.Opaque("", found, unknown, repeats.Outside))
	}
	if !i.Loop.MultiInstance && len(conditions) == 1 && conditions[0].Closed() {
		g := d.guards(conditions, []string{"repeats"})[0]
		return g, g
	}
	on := t.documentsOf(i.Loop.Collection)
	open := len(on)+len(conditions) == 0
	for _, c := range conditions {
		on, open = condition.Union(on, c.Documents), open || !c.Closed()
	}
	if open {
		on = condition.Union(on, d.assumed(conditions...))
	} else {
		stated, _ := t.stated(i)
		on = condition.Union(on, stated)
	}
	return t.unknown(i, "runs", on), t.unknown(i, "repeats", on)
}

func (t *translator) wireOut(i *instance) {
	switch {
	case i.parent == nil:
	case len(i.Out) > 0:
		t.wireFlows(i)
	case !stopsToken(i):
		i.parent.ends = append(i.parent.ends, i.tail)
	}
}

// wireScope starts the nodes of a process or sub-process that no flow leads to. Its start events are
// alternatives; all others begin together.
func (t *translator) wireScope(scope *instance) {
	var starts []*control.Node
	for _, i := range scope.children {
		switch {
		case i.host != nil || i.Tag != "startEvent" && (len(i.In) > 0 || i.thrown):
		case i.ByEvent:
			t.wireHandler(i)
		case i.Tag == "startEvent":
			starts = append(starts, i.entry)
		case scope.Tag == "adHocSubProcess":
			on := t.decidesBy(scope, "What is done in the %s", condition.Union(scope.all.list, scope.before.list))
			gate := t.optional(scope.main, scope.main, "choice", t.unknown(scope, "does "+i.Title(), on), i.entry)
			scope.ends = append(scope.ends, gate.Skip)
		default:
			t.graph.Link(scope.main, t.beginning(i), control.Sequence)
		}
	}
	from := scope.main
	if len(starts) > 1 {
		from = t.graph.Helper(scope.main, "start")
		from.Chooses, from.Virtual = true, scope.main.Virtual
		t.graph.Link(scope.main, from, control.Sequence)
	}
	for _, start := range starts {
		t.graph.Link(from, start, control.Sequence)
	}
}

// beginning gives an activity that begins a process and gets messages a turn to wait for as well.
func (t *translator) beginning(i *instance) *control.Node {
	if len(i.received) == 0 || len(i.sent) == 0 {
		return i.entry
	}
	begin := t.graph.Helper(i.main, "begin")
	t.graph.Link(begin, i.entry, control.Sequence)
	return begin
}

func (t *translator) closeScope(scope *instance) {
	for _, i := range scope.children {
		if i.Tag == "inclusiveGateway" || i.Tag == "complexGateway" {
			t.graph.Synchronise(i.main, scope.main, false)
		}
	}
	if scope.done == scope.main {
		return
	}
	for _, end := range scope.ends {
		// A skipped branch may have been taken up by an inclusive join.
		if !end.Spare || !slices.ContainsFunc(end.Out, func(e *control.Edge) bool { return e.Kind == control.Sequence }) {
			t.graph.Link(end, scope.done, control.Sequence)
		}
	}
	t.graph.Synchronise(scope.done, scope.main, true)
	for _, i := range scope.children {
		// These end the scope without waiting for its other branches.
		if i.Throws() && i.Trigger("terminate") != nil || i.ByEvent && len(i.Out) == 0 && interruptsScope(i) {
			t.graph.Link(i.tail, scope.done, control.Sequence)
		}
	}
}
