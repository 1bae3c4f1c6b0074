package translate

import (
	"fmt"
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/control"
	"flowcert/model/bpmn/internal/source"
)

// message is a message flow, or a signal or message that finds its receivers by name.
type message struct {
	*source.Element
	from    *instance // nil at a loose end
	to      []*instance
	drawn   []*source.Document
	payload documentSet
}

// broadcasts reports whether the node may reach receivers to which no flow is drawn.
func broadcasts(n *source.Node) bool {
	return n.Throws() && (n.Trigger("signal") != nil || n.Trigger("message") != nil)
}

func (t *translator) ends(n *source.Node) []*instance {
	if n != nil && n.Class == source.Process {
		if len(n.Pools) == 0 {
			t.errs.Addf(n.Position, "a message flow ends at the %s itself, which has no pool; connect it to an event or activity", n)
			return nil
		}
		n = n.Pools[0]
	}
	return t.copies[n]
}

func (t *translator) send(m *message) {
	if t.messages = append(t.messages, m); m.from != nil {
		m.from.sent = append(m.from.sent, m)
	}
	for _, receiver := range m.to {
		receiver.received = append(receiver.received, m)
	}
	t.flow.work += len(m.to)
}

func (t *translator) findMessages() {
	for _, flow := range t.diagram.Messages {
		senders := t.ends(flow.From)
		if len(senders) == 0 {
			senders = []*instance{nil}
		}
		for _, sender := range senders {
			if !t.flow.exhausted() {
				t.send(&message{Element: &flow.Element, from: sender, to: t.ends(flow.To), drawn: flow.Payload})
			}
		}
	}
	catchers := slices.DeleteFunc(slices.Clone(t.instances), func(i *instance) bool {
		return i.Throws() || i.Trigger("signal") == nil && i.Trigger("message") == nil
	})
	for _, i := range t.instances {
		if !broadcasts(i.Node) || t.flow.exhausted() {
			continue
		}
		t.flow.work += len(catchers)
		if receivers := slices.DeleteFunc(slices.Clone(catchers), func(c *instance) bool { return !reaches(i, c) }); len(receivers) > 0 {
			t.send(&message{Element: &i.Element, from: i, to: receivers})
			t.remark(&i.Element, "The %s is taken to reach the %s%s, although no flow is drawn.", i, receivers[0], andMore(len(receivers)-1))
		}
	}
}

func andMore(count int) string {
	if count == 0 {
		return ""
	}
	return fmt.Sprintf(" and %d more", count)
}

// reaches matches a signal unless the names tell it apart, and a message if its name is the same and
// no flow says where it goes.
func reaches(thrower, catcher *instance) bool {
	for _, thrown := range thrower.Triggers {
		for _, caught := range catcher.Triggers {
			switch {
			case thrown.Kind != caught.Kind:
			case thrower.Effects.Computed || catcher.Effects.Computed:
				if (thrown.Kind == "signal" || thrown.Kind == "message" && len(thrower.sent) == 0) && mayBeNamedAlike(thrower, catcher, thrown, caught) {
					return true
				}
			case thrown.Kind == "signal" && (thrown.Key == caught.Key || thrown.Key == "" || caught.Key == ""):
				return true
			case thrown.Kind == "message" && thrown.Key == caught.Key && thrown.Key != "" && len(thrower.sent) == 0:
				return true
			}
		}
	}
	return false
}

// tracePayload settles what a message carries: the sender has to know it, and each receiver reads it.
func (t *translator) tracePayload(m *message) {
	declared := t.label(m.Element).Carries
	for sender := m.from; declared == nil && sender != nil; sender = sender.parent {
		declared = t.label(&sender.Element).Carries
	}
	t.flow.add(&m.payload, t.narrowed(m.drawn, declared)...)
	if m.from != nil {
		t.flow.include(&m.payload, &m.from.sends)
	}
	if m.from != nil && m.from.Effects.SendsOnly && m.Element == &m.from.Element {
		t.flow.add(&m.payload, t.documentsOf(m.from.Reads)...)
	} else if declared == nil && len(m.drawn) == 0 {
		t.assumePayload(m)
	}
	switch {
	case m.from == nil:
	case m.from.Class == source.Pool && len(t.inside(m.from)) == 0:
		m.from.writes = condition.Union(m.from.writes, m.payload.list)
	default:
		t.flow.include(&m.from.carried, &m.payload)
	}
	for _, receiver := range m.to {
		t.flow.include(&receiver.reads, &m.payload)
	}
}

func (t *translator) assumePayload(m *message) {
	t.flow.add(&m.payload, t.known(m.Name)...)
	switch sender := m.from; {
	case sender == nil:
	case sender.Class == source.Pool && len(t.inside(sender)) == 0:
		t.flow.add(&m.payload, t.poolDocument(sender))
	case sender.Class == source.Pool:
		for _, i := range t.inside(sender) {
			t.flow.include(&m.payload, &i.all)
		}
	default:
		t.flow.include(&m.payload, &sender.all)
		if len(sender.Reads)+len(sender.writes)+len(sender.children) == 0 && t.label(&sender.Element).Reads == nil {
			t.flow.include(&m.payload, &sender.before)
		}
	}
	// A pool is already taken to send all that it knows.
	open := m.from != nil && m.from.Class != source.Pool
	if open {
		t.flow.include(&m.payload, t.widened("messages", m.Element, m.from)...)
	}
	t.flow.then(func() {
		text := fmt.Sprintf("%s is taken to carry %s.", m.subject(), inWords(m.payload.list))
		if g := t.guess("messages", model.GuessMessage, m.Element, m.payload.list, text); open {
			g.mayReadMore(m.from, m.to...)
		}
	})
}

func (m *message) subject() string {
	switch {
	case m.from != nil && m.Element == &m.from.Element:
		return fmt.Sprintf("What the %s sends", m.from)
	case m.from != nil && len(m.to) > 0:
		return fmt.Sprintf("The %s, from the %s to the %s,", m.Element, m.from, m.to[0])
	}
	return fmt.Sprintf("The %s", m.Element)
}

func (t *translator) wireMessages() {
	for _, m := range t.messages {
		for _, receiver := range m.to {
			if m.from != nil && m.from.Class != source.Pool {
				t.linkIf(m.from, m.from.done, "reaches "+receiver.Title(), receiver.main, messageKind(receiver))
			}
		}
	}
	for _, i := range t.instances {
		switch {
		case i.Class == source.Pool:
			t.wirePool(i)
		case len(i.received) > 1 && !i.AwaitsAll:
			t.remark(&i.Element, "The %s is taken to go on once any one of its messages has come.", i)
		}
		if i.Class == source.Pool && len(i.received) > 0 && len(t.inside(i)) > 0 {
			t.assume(&i.Element, "Messages that end at the edge of the %s are taken to reach no activity inside it.", i)
		}
	}
}

func messageKind(receiver *instance) control.EdgeKind {
	if receiver.Class == source.Pool {
		return control.Aside
	}
	return control.Message
}
