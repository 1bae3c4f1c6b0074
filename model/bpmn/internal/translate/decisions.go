package translate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/control"
	"flowcert/model/bpmn/internal/source"
)

// guard is a condition with the documents that it depends on. An empty one is a free choice.
type guard struct {
	when string
	on   documents
}

// stated gives what the policy says a decision reads, and reports whether it says so.
func (t *translator) stated(i *instance) (documents, bool) {
	own := t.label(&i.Element)
	if own.decision == nil {
		return nil, false
	}
	own.decision.consulted = true
	return t.listed(own.DecidesBy), true
}

func (i *instance) function() string {
	if i.Name == "" {
		return i.id
	}
	return fmt.Sprintf("%.60s [%s]", i.Name, i.id)
}

// opaque is an unknown function of its own, even of no documents.
func (t *translator) opaque(i *instance, what string, on documents) guard {
	label := fmt.Sprintf("%s %.60s", i.function(), what)
	if t.functions[label]++; t.functions[label] > 1 {
		label = fmt.Sprintf("%d. %s", t.functions[label], label)
	}
	return guard{condition.Unknown(label, on), on}
}

// unknown is a free choice where there is nothing to depend on, so that a loop can go either way
// each time round.
func (t *translator) unknown(i *instance, what string, on documents) guard {
	if len(on) == 0 {
		return guard{}
	}
	return t.opaque(i, what, on)
}

// decision is the conditions of one element, which share what is assumed for them.
type decision struct {
	*translator
	owner    *instance
	subject  string
	fallback documents
}

// assumed gives what a condition depends on beside the documents that it names.
func (d decision) assumed(conditions ...*condition.Condition) documents {
	list := d.fallback
	for _, c := range conditions {
		for _, name := range c.Variables {
			d.reportVariable(d.owner, name)
		}
	}
	return condition.Union(d.decidesBy(d.owner, d.subject, list), d.owner.inputs())
}

// inputs gives what is drawn into a gateway or event, which its decision is sure to read.
func (i *instance) inputs() documents {
	if i.Class == source.Gateway {
		return i.reads.list
	}
	return nil
}

// guards translates the conditions. One that is only prose gets an unknown function of all that any
// of them depends on, so that it can also stand for "and none of the others".
func (d decision) guards(conditions []*condition.Condition, labels []string) []guard {
	var assumed documents
	if slices.ContainsFunc(conditions, func(c *condition.Condition) bool { return !c.Closed() }) {
		assumed = d.assumed(conditions...)
	} else {
		// The conditions leave nothing open, but the element must still be cleared for these.
		list, _ := d.stated(d.owner)
		d.owner.main.Reads = condition.Union(d.owner.main.Reads, list)
	}
	all := assumed
	for _, c := range conditions {
		if len(c.Documents) > 0 {
			all = condition.Union(all, c.Documents)
		}
	}
	guards := make([]guard, len(conditions))
	for k, c := range conditions {
		if c.Prose || len(all) == 0 && !c.Closed() {
			guards[k] = d.unknown(d.owner, labels[k], all)
			continue
		}
		text, exact := c.Render(d.owner.function(), assumed)
		if guards[k] = (guard{text, c.Documents}); !c.Closed() {
			guards[k].on = condition.Union(c.Documents, assumed)
		} else if !exact {
			d.remark(&d.owner.Element, "The condition %.80q of the %s is taken as an unknown function of %s.", c, d.owner, inWords(c.Documents))
		}
	}
	return guards
}

func (d decision) guard(text, label string) guard {
	return d.guards([]*condition.Condition{d.own(text)}, []string{label})[0]
}

// branch adds a way out of a choice.
func (t *translator) branch(choice, to *control.Node, g guard) *control.Edge {
	choice.Chooses = true
	if len(g.on) > 0 && !slices.Equal(choice.DecidesBy, g.on) {
		choice.DecidesBy = condition.Union(choice.DecidesBy, g.on)
	}
	t.flow.work += len(g.on)
	e := t.graph.Link(choice, to, control.Sequence)
	e.When = g.when
	return e
}

// optional lets from trigger a node if the guard holds. The gate stands for the element of owner.
func (t *translator) optional(from, owner *control.Node, role string, g guard, to ...*control.Node) *control.Node {
	gate := t.graph.Helper(owner, role)
	gate.Skip = t.spare(gate, "skipped")
	t.graph.Link(from, gate, control.Sequence)
	t.branch(gate, t.fanOut(gate, to), g)
	t.branch(gate, gate.Skip, guard{}).Otherwise = true
	return gate
}

// fanOut gives one node that triggers all of the targets.
func (t *translator) fanOut(owner *control.Node, targets []*control.Node) *control.Node {
	if len(targets) == 1 {
		return targets[0]
	}
	fork := t.graph.Helper(owner, "onward")
	for _, target := range targets {
		t.graph.Link(fork, target, control.Sequence)
	}
	return fork
}

func (t *translator) spare(of *control.Node, role string) *control.Node {
	n := t.graph.Helper(of, role)
	n.Spare = true
	return n
}

// anyOf is the disjunction of the guards, balanced so that it stays shallow.
func anyOf(guards []guard) guard {
	if len(guards) <= 1 {
		return append(slices.Clone(guards), guard{when: "false"})[0]
	}
	left, right := anyOf(guards[:len(guards)/2]), anyOf(guards[len(guards)/2:])
	return guard{"(" + left.when + ") or (" + right.when + ")", condition.Union(left.on, right.on)}
}

func (g guard) negated() guard { return guard{"not (" + g.when + ")", g.on} }

func (g guard) and(other guard) guard {
	return guard{"(" + g.when + ") and " + other.when, condition.Union(g.on, other.on)}
}

func branchLabel(flow *source.Flow) string {
	if flow.To == nil {
		return "takes " + flow.Title()
	}
	return "takes " + cmp.Or(flow.Name, strings.Join(strings.Fields(flow.Condition), " "), "the way to "+flow.To.Title())
}
