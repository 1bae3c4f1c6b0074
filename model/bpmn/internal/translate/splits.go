package translate

import (
	"slices"

	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/control"
	"flowcert/model/bpmn/internal/source"
)

// maxConditions bounds the conditions of one split, each of which may have to name all the others.
const maxConditions = 200

// split is the outgoing flows of a node.
type split struct {
	decision
	always, conditional []*source.Flow
	fallback            *source.Flow // the default flow
	conditions          []*condition.Condition
}

func (t *translator) wireFlows(i *instance) {
	s := split{decision: decision{t, i, "The decision at the %s", i.before.list}}
	if i.Class != source.Gateway {
		s.decision.fallback = condition.Union(i.all.list, i.before.list)
	}
	exclusive := i.Tag == "exclusiveGateway" || i.Tag == "eventBasedGateway"
	s.sort(i, exclusive || i.Tag == "inclusiveGateway" || i.Tag == "complexGateway")
	switch count := len(s.conditional); {
	case count == 0:
		for _, flow := range i.Out {
			t.graph.Link(i.tail, t.destination(i, flow), control.Sequence)
		}
	case i.Tag == "eventBasedGateway":
		s.race()
	case count > maxConditions && (!exclusive || slices.ContainsFunc(s.conditions, isStated)):
		t.errs.Addf(i.Position, "the %s has more than the limit of %d conditional flows; split it", i, maxConditions)
	case exclusive || count == 1 && len(s.always) == 0:
		s.exclusive()
	default:
		s.inclusive()
	}
}

func isStated(c *condition.Condition) bool { return !c.Prose }

// sort tells the kinds of flow apart. At a gateway that decides, each flow is conditional.
func (s *split) sort(i *instance, decides bool) {
	for _, flow := range i.Out {
		switch {
		case flow.Condition != "" && (i.Tag == "parallelGateway" || i.Tag == "eventBasedGateway"):
			// Engines ignore such a condition, but its author meant something by it.
			s.assume(&flow.Element, "The %s leaves the %s, where its condition has no effect.", flow, i)
		case flow.Default && s.fallback == nil:
			s.fallback = flow
			continue
		}
		marked := flow.Condition != "" || flow.Conditional && len(i.Out) > 1
		if i.Tag != "parallelGateway" && (marked || decides && len(i.Out) > 1) {
			s.conditional, s.conditions = append(s.conditional, flow), append(s.conditions, s.read(&flow.Effects, i.local.outer, flow.Condition))
		} else {
			s.always = append(s.always, flow)
		}
	}
}

// destination gives the node that a flow triggers.
func (t *translator) destination(from *instance, flow *source.Flow) *control.Node {
	var entries []*control.Node
	for _, target := range t.targets(from, flow.To) {
		entries = append(entries, target.entry)
	}
	if len(entries) == 0 {
		loose := t.graph.Helper(from.main, "loose end")
		from.parent.ends = append(from.parent.ends, loose)
		return t.listenTo(from, flow, loose)
	}
	return t.listenTo(from, flow, t.fanOut(from.main, entries))
}

// chooser gives the node that makes the choice: the gateway itself where it does nothing else.
func (s *split) chooser(guards []guard) *control.Node {
	i := s.owner
	// A branch without a condition is a free choice only at a gateway that reads nothing.
	readsBeside := len(i.main.Reads) > 0 && slices.ContainsFunc(guards, func(g guard) bool { return g.when == "" })
	if i.Class == source.Gateway && i.tail == i.main && len(i.writes)+len(i.sent) == 0 && !readsBeside {
		return i.main
	}
	choice := s.graph.Helper(i.main, "decision")
	s.graph.Link(i.tail, choice, control.Sequence)
	return choice
}

// race lets the events after an event-based gateway decide, each of which waits for its own trigger.
func (s *split) race() {
	on, _ := s.stated(s.owner)
	guards := make([]guard, len(s.owner.Out))
	for k, flow := range s.owner.Out[1:] {
		guards[k+1] = s.unknown(s.owner, branchLabel(flow), on)
	}
	choice := s.chooser(guards)
	for k, flow := range s.owner.Out {
		s.branch(choice, s.destination(s.owner, flow), guards[k]).Otherwise = k == 0
	}
}

func (s *split) translated() []guard {
	if len(s.conditional) == 0 {
		return nil
	}
	labels := make([]string, len(s.conditional))
	for k, flow := range s.conditional {
		labels[k] = branchLabel(flow)
	}
	return s.guards(s.conditions, labels)
}

// lastLabelled gives the index of the last flow that has only a label, or -1.
func (s *split) lastLabelled() int {
	for k, c := range slices.Backward(s.conditions) {
		if c.Prose {
			return k
		}
	}
	return -1
}

// exclusive takes the first flow whose condition holds. People who draw labels mean that one of them
// applies, so without a default the last such flow takes what is left.
func (s *split) exclusive() {
	if last := s.lastLabelled(); s.fallback == nil && last >= 0 && len(s.conditional) > 1 && s.conditional[last].Condition == "" {
		s.fallback = s.conditional[last]
		s.conditional, s.conditions = slices.Delete(s.conditional, last, last+1), slices.Delete(s.conditions, last, last+1)
	}
	guards := s.translated()
	remainder := -1
	if s.fallback == nil && len(guards) > 1 {
		remainder = s.lastLabelled()
	}
	choice := s.chooser(guards)
	for k, flow := range s.conditional {
		g := s.inTurn(guards, k, remainder)
		e := s.branch(choice, s.destination(s.owner, flow), g)
		if e.Position = flow.Position; k == remainder {
			e.When, e.Otherwise = "", true
		}
	}
	if s.fallback != nil {
		e := s.branch(choice, s.destination(s.owner, s.fallback), guard{})
		e.Position, e.Otherwise = s.fallback.Position, true
	}
}

// inTurn adds to a condition that no earlier one holds: taking a branch tells that too.
func (s *split) inTurn(guards []guard, k, remainder int) guard {
	if s.conditions[k].Prose || guards[k].when == "" {
		return guards[k]
	}
	var earlier []guard
	for j, g := range guards[:k] {
		if j != remainder && g.when != "" && !s.conditions[k].Excludes(s.conditions[j]) {
			earlier, s.flow.work = append(earlier, g), s.flow.work+len(g.when)/8
		}
	}
	if len(earlier) == 0 || s.flow.exhausted() {
		return guards[k]
	}
	return guards[k].and(anyOf(earlier).negated())
}

// inclusive forks to one gate for each flow, and sees to it that at least one is taken.
func (s *split) inclusive() {
	i, guards := s.owner, s.translated()
	for k, g := range guards {
		if g.when == "" {
			guards[k] = s.opaque(i, branchLabel(s.conditional[k]), nil)
		}
	}
	fork, flows := i.tail, s.conditional
	switch last := s.lastLabelled(); {
	case s.fallback != nil:
		flows, guards = append(flows, s.fallback), append(guards, anyOf(guards).negated())
	case len(s.always) > 0:
	case last >= 0:
		guards[last] = anyOf([]guard{guards[last], anyOf(guards).negated()})
	default:
		fork = s.graph.Helper(i.main, "fork")
		s.branch(s.chooser(guards), fork, anyOf(guards))
	}
	for _, flow := range s.always {
		s.graph.Link(fork, s.destination(i, flow), control.Sequence)
	}
	for k, flow := range flows {
		gate := s.optional(fork, i.main, "branch", guards[k], s.destination(i, flow))
		gate.Name, gate.Out[0].Position = i.Title()+" ("+branchLabel(flow)+")", flow.Position
		i.parent.ends = append(i.parent.ends, gate.Skip)
	}
}
