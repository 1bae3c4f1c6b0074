package translate

import (
	"cmp"
	"slices"

	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/control"
	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/source"
)

// startsHandler reports whether the instance is the start event of an event sub-process.
func startsHandler(i *instance) bool {
	return i.Tag == "startEvent" && i.parent.ByEvent && len(i.parent.In) == 0
}

// watched gives the activity or scope that a boundary event or a handler's start event belongs to.
func watched(event *instance) *instance {
	if startsHandler(event) {
		return event.parent.parent
	}
	return event.host
}

// arrival gives the node at which a token comes to an event that catches something.
func arrival(event *instance) *control.Node {
	if startsHandler(event) {
		return event.parent.entry
	}
	return event.entry
}

func isFault(event *instance) bool {
	return event.Trigger("error") != nil || event.Trigger("escalation") != nil || event.Trigger("cancel") != nil
}

func interrupts(event *instance) bool {
	return watched(event) != nil && !event.NonInterrupting && event.Trigger("compensate") == nil
}

func interruptsScope(handler *instance) bool {
	return slices.ContainsFunc(handler.children, func(i *instance) bool { return startsHandler(i) && interrupts(i) })
}

// eventGuard gives the condition under which an event occurs.
func (t *translator) eventGuard(event *instance) guard {
	around := event.before.list
	if event.host != nil {
		around = condition.Union(around, event.host.before.list)
	}
	const subject = "Whether the %s occurs"
	d := decision{t, event, subject, around}
	var on documents
	switch conditional, timer := event.Trigger("conditional"), event.Trigger("timer"); {
	case conditional != nil && len(event.Triggers) == 1:
		if conditional.Expression == "" {
			d.fallback = condition.Union(around, t.names.Mentioned(event.Name))
		}
		g := d.guard(conditional.Expression, "occurs")
		if len(event.decides.list) == 0 {
			return g
		}
		on = g.on
	case conditional != nil:
		c := d.own(conditional.Expression)
		on = condition.Union(c.Documents, d.assumed(c))
	case watched(event) != nil && (isFault(event) || len(event.Triggers) == 0):
		on = t.decidesBy(event, subject, faultsBy(event))
	case timer != nil:
		c := d.timer(timer.Expression)
		if on, _ = t.stated(event); len(c.Variables) > 0 || event.Effects.Tests[timer.Expression].Outside {
			on = d.assumed(c)
		} else if len(on)+len(c.Documents) == 0 && watched(event) != nil {
			t.remark(&event.Element, "The timer of the %s is taken to run out or not whatever the documents hold; time is not modelled.", event)
		}
		on = condition.Union(on, c.Documents)
	default:
		on, _ = t.stated(event)
	}
	return t.unknown(event, "occurs", condition.Union(on, event.decides.list))
}

// faultsBy gives what may make an activity fail.
func faultsBy(event *instance) documents {
	var list documents
	for _, i := range faultSources(event) {
		if i.Effects.Held && len(i.guesses) == 0 && slices.ContainsFunc(i.Effects.Steps, func(s effect.Step) bool { return s.Throws }) {
			// Its code says when.
			list = slices.Concat(list, i.early.raises.list, i.early.fails.list, i.late.raises.list, i.late.fails.list, i.skips.list)
		} else {
			list = append(list, i.all.list...)
		}
	}
	return condition.Union(list)
}

// faultSources gives who may raise an event's fault. Where the ways to it are drawn, only the machines
// inside can raise it unseen, and code only if it throws or is hidden.
func faultSources(event *instance) []*instance {
	all := watched(event).descendants()
	if !event.thrown {
		return all[:1]
	}
	return filter(all, func(i *instance) bool {
		throws := slices.ContainsFunc(i.Effects.Steps, func(s effect.Step) bool { return s.Throws || !s.Fails.Constant() }) ||
			slices.ContainsFunc(i.Effects.Parts, func(p effect.Part) bool { return p.Kind == effect.Bean || p.Kind == effect.Unread })
		works := len(i.children) == 0 && i.Class != source.Event && i.Class != source.Gateway && !i.manual && !i.Effects.Held
		return (works || throws) && !i.within(handlerOf(event))
	})
}

func handlerOf(event *instance) *instance {
	if startsHandler(event) {
		return event.parent
	}
	return event
}

// spontaneous gives the condition under which an event occurs without a drawn thrower, and reports
// whether it can.
func (t *translator) spontaneous(event *instance) (guard, bool) {
	if event.thrown && event.Trigger("compensate") != nil {
		return guard{}, false
	}
	g := t.eventGuard(event)
	return g, !event.thrown || g.when != "" || len(event.Triggers) > 1
}

// wireBoundaries lets an activity end by one of its boundary events. One that may take long, since it
// has nodes inside or waits for a message, may also be interrupted before it gets anywhere.
func (t *translator) wireBoundaries(i *instance) {
	lasts := len(i.children)+len(i.received) > 0
	var early, late *control.Node
	var beside []*instance
	for _, n := range i.Boundaries {
		event := i.frame.instances[n]
		if !interrupts(event) {
			beside = append(beside, event)
			continue
		}
		g, possible := t.spontaneous(event)
		if !possible {
			continue
		}
		if late == nil {
			late = t.extend(i, "outcome")
			t.branch(late, i.tail, guard{}).Otherwise = true
		}
		t.branch(late, event.entry, g).Position = event.Position
		if lasts {
			if early == nil {
				var onward *control.Node
				early, onward = t.prepend(i, "early outcome")
				t.branch(early, onward, guard{})
			}
			t.branch(early, event.entry, g).Position = event.Position
		}
	}
	t.wireBeside(i, beside, lasts || late != nil)
}

// wireBeside wires the boundary events that leave their activity running.
func (t *translator) wireBeside(i *instance, events []*instance, fromEntry bool) {
	var begin *control.Node
	for _, event := range events {
		from := i.tail
		switch compensates := event.Trigger("compensate") != nil; {
		case compensates && event.thrown:
			t.graph.Link(i.tail, event.entry, control.Aside)
			continue
		case !compensates && fromEntry:
			if begin == nil {
				var onward *control.Node
				begin, onward = t.prepend(i, "begin")
				t.graph.Link(begin, onward, control.Sequence)
			}
			from = begin
		}
		t.mayOccur(from, event, i.parent)
	}
}

func (t *translator) mayOccur(from *control.Node, event, scope *instance) {
	if g, possible := t.spontaneous(event); possible {
		gate := t.optional(from, event.main, "occurs", g, arrival(event))
		if event.Trigger("compensate") == nil {
			scope.ends = append(scope.ends, gate.Skip)
		}
	}
}

// wireHandler lets an event sub-process begin at any time after its scope has.
func (t *translator) wireHandler(handler *instance) {
	scope := handler.parent
	starts := slices.DeleteFunc(slices.Clone(handler.children), func(i *instance) bool { return !startsHandler(i) })
	for _, start := range starts {
		if start.Trigger("compensate") != nil && start.thrown {
			t.graph.Link(scope.done, handler.entry, control.Aside)
		} else {
			t.mayOccur(scope.main, start, scope)
		}
	}
	if len(starts) == 0 {
		on := t.decidesBy(handler, "Whether the %s runs", scope.all.list)
		scope.ends = append(scope.ends, t.optional(scope.main, handler.main, "occurs", t.unknown(handler, "runs", on), handler.entry).Skip)
	}
}

// wireInterruptions makes it visible to a domain when its work is cut short from one that it may not
// see. The workflow cannot stop an activity, so a helper in that domain gets the news instead.
func (t *translator) wireInterruptions(i *instance) {
	if i.parent == nil || t.public(i.domain) {
		return
	}
	told := map[string]bool{}
	for _, victim := range t.victims(i) {
		if domain := victim.Domain; !victim.Virtual && !told[domain.Text] && !t.flows(i.domain.Text, domain.Text) {
			told[domain.Text] = true
			notice := t.graph.Helper(i.main, "interrupts")
			notice.Name, notice.Domain = victim.Name+" (cut short by "+i.Title()+")", domain
			t.graph.Link(i.main, notice, control.Aside)
			t.remark(&i.Element, "The %s can keep %.80q from running, so %.80q is taken to notice it.", i, victim.Name, domain.Text)
		}
	}
}

func (t *translator) victims(i *instance) []*control.Node {
	var victims []*control.Node
	if scope := endedScope(i); scope != nil {
		victims = t.graph.Concurrent(i.main, scope.main)
	}
	// A fault that only a drawn event throws has its victims worked out there.
	if interrupts(i) && (!i.thrown || slices.ContainsFunc(arrival(i).In, func(e *control.Edge) bool { return e.From.Chooses })) {
		for _, inner := range watched(i).descendants() {
			if !inner.within(handlerOf(i)) {
				victims = append(victims, inner.main)
			}
		}
	}
	if len(i.received) == 0 {
		return victims
	}
	// A message that wins a race also keeps all that lies on the other ways from happening.
	if interrupts(i) && i.host != nil {
		victims = append(victims, t.graph.After(i.host.tail)...)
	}
	for _, flow := range i.In {
		if race := cmp.Or(i.frame.instances[flow.From], i); race.Tag == "eventBasedGateway" {
			victims = append(victims, t.graph.After(race.main)...)
		}
	}
	return victims
}
