package translate

import (
	"fmt"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/source"
)

// data is the documents around an instance.
type data struct {
	reads  documentSet
	writes documents
	// given is what it is drawn or stated to read.
	given documents
	// carried is what its messages carry, and all is what it and the nodes inside it read and write.
	carried, all documentSet
	// before is what the activities just before it read and write; after is what it adds to the
	// before of the next.
	before, after documentSet
	// unstated is the part of before that hidden code has, of which nothing says what it writes.
	unstated documentSet
	// own is the document that stands for a closed pool's knowledge.
	own *condition.Document
}

func (t *translator) traceData() {
	t.findCatchers()
	t.surveyVariables()
	t.widenWrites()
	for _, i := range t.instances {
		if t.flow.exhausted() {
			return
		}
		t.traceCode(i)
		t.guessCode(i)
		t.traceOrder(i)
	}
	for _, m := range t.messages {
		t.tracePayload(m)
	}
	for _, i := range t.instances {
		t.flow.add(&i.all, i.writes...)
	}
	t.widenScopes()
	t.flow.finish()
}

// hidesInputs reports whether a machine does the work, and nothing says on what.
func (t *translator) hidesInputs(i *instance) bool {
	if i.manual || i.transparent || len(i.Reads) > 0 || len(i.children) > 0 || t.label(&i.Element).Reads != nil {
		return false
	}
	switch i.Class {
	case source.Event:
		return i.Throws() && len(i.writes) > 0
	case source.Gateway:
		return len(i.writes) > 0
	case source.Task, source.SubProcess, source.Call:
		return i.Tag != "receiveTask" && (i.Tag != "sendTask" || len(i.sent) == 0 || len(i.writes) > 0)
	}
	return false
}

// traceOrder looks through gateways and events for the activities just before each node.
func (t *translator) traceOrder(i *instance) {
	t.flow.include(&i.all, &i.reads, &i.carried)
	t.flow.include(&i.after, &i.all)
	if i.Class == source.Event || i.Class == source.Gateway {
		t.flow.include(&i.after, &i.before)
	}
	for _, flow := range i.Out {
		for _, next := range t.targets(i, flow.To) {
			t.flow.include(&next.before, &i.after)
			t.traceUnstated(i, next)
		}
	}
	for _, catcher := range i.catchers {
		t.flow.include(&catcher.before, &i.after)
	}
	if i.parent == nil {
		return
	}
	t.flow.include(&i.parent.all, &i.all)
	switch {
	case i.host != nil:
		t.flow.include(&i.before, &i.host.all)
	case i.ByEvent:
		t.flow.include(&i.before, &i.parent.all)
	case len(i.In) == 0:
		t.flow.include(&i.before, &i.parent.before, &i.parent.reads)
		t.flow.add(&i.before, t.documentsOf(i.parent.scope().Inputs)...)
	}
}

// attachData gives an instance's documents to its nodes.
func (t *translator) attachData(i *instance) {
	if len(i.children) == 0 {
		i.main.Reads, i.main.Writes = condition.Union(i.reads.list, without(i.carried.list, i.writes)), i.writes
		return
	}
	scope := i.scope()
	if i.main.Reads = i.reads.list; len(i.reads.list) > 0 {
		i.main.Writes = without(t.documentsOf(scope.Inputs), i.reads.list)
	}
	if len(i.writes) > 0 {
		i.done.Writes = i.writes
		for _, inner := range i.descendants()[1:] {
			i.done.Writes = without(i.done.Writes, inner.writes)
		}
	}
	var sources documents
	switch {
	case len(i.done.Writes) == 0:
	case len(scope.Outputs) > 0:
		sources = t.documentsOf(scope.Outputs)
	case t.label(&i.Element).Reads != nil:
		sources = i.reads.list
	default:
		sources = without(i.all.list, i.done.Writes)
		t.guess("activities", model.GuessActivity, &i.Element, sources, fmt.Sprintf("Nothing inside the %s writes %s; it is taken to be computed from %s.",
			i, inWords(i.done.Writes), inWords(sources))).mayReadMore(i)
		sources = t.widen("activities", i, sources)
	}
	i.done.Reads = condition.Union(sources, without(i.carried.list, i.done.Writes))
}
