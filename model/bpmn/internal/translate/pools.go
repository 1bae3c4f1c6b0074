package translate

import (
	"fmt"
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/control"
	"flowcert/model/bpmn/internal/source"
)

// inside gives the nodes of the process that a pool shows.
func (t *translator) inside(pool *instance) []*instance {
	var nodes []*instance
	if pool.Content != nil {
		for _, n := range pool.Content.Children {
			nodes = append(nodes, t.copies[n]...)
		}
	}
	return nodes
}

func poolDocumentName(pool *instance) string { return "Messages from " + pool.Title() }

// poolDocument stands for whatever a closed pool knows.
func (t *translator) poolDocument(pool *instance) *condition.Document {
	if pool.own == nil {
		name := poolDocumentName(pool)
		for t.known(name) != nil {
			name += "'"
		}
		d := t.declare(name, &pool.Element, "pools")
		d.Type.Kind, d.domain, pool.own = model.TypeText, pool.domain, &d.Document
	}
	return pool.own
}

// closedPoolOf gives the pool whose document would have the name, or nil.
func (t *translator) closedPoolOf(name string) *instance {
	for _, n := range t.diagram.Pools {
		for _, pool := range t.copies[n] {
			if source.Fold(poolDocumentName(pool)) == source.Fold(name) && len(t.inside(pool)) == 0 {
				return pool
			}
		}
	}
	return nil
}

// wirePool lets a pool whose behaviour is not drawn send at the start and after each message that it
// gets, as far as the documents that it knows decide so.
func (t *translator) wirePool(pool *instance) {
	if len(pool.sent) == 0 {
		return
	}
	pool.main.Start = true
	known := pool.all.list
	for _, i := range t.inside(pool) {
		known = condition.Union(known, i.all.list)
	}
	_, stated := t.stated(pool)
	known = t.boundedBy(pool, "Whether the %s sends a message", known)
	if t.public(pool.domain) && !slices.ContainsFunc(known, t.confidential) {
		return // everyone may know what it does, so its messages may as well be there at any time
	}
	stages, repeats := map[string]*control.Node{}, false
	for _, m := range pool.sent {
		if t.graph.Exhausted() {
			return
		}
		sender, on := pool.main, known
		if heard := t.heardBefore(pool, m, stated); len(heard) < len(pool.received) {
			if sender = t.stage(pool, heard, stages); !stated {
				on = without(known, learntLater(pool, heard))
			}
		}
		if from := sender; len(on) > 0 { // a low label does not show that no secret got in
			sender = t.graph.Helper(pool.main, "sent")
			t.optional(from, pool.main, "sends", t.unknown(pool, "sends "+m.Title(), on), sender)
		}
		for _, receiver := range m.to {
			t.graph.Link(sender, receiver.main, messageKind(receiver))
			repeats = repeats || t.graph.Repeats(receiver.main)
		}
	}
	if repeats {
		t.graph.Link(pool.main, pool.main, control.Aside)
	}
}

// heardBefore gives the messages that may reach a pool while one of its own is still awaited. The
// others are sent only after that one was taken for the last time, so they cannot cause it.
func (t *translator) heardBefore(pool *instance, sent *message, stated bool) []*message {
	fromPool := func(m *message) bool { return m.from != nil && m.from.Class == source.Pool }
	if len(t.inside(pool)) > 0 || slices.ContainsFunc(pool.received, fromPool) ||
		slices.ContainsFunc(sent.to, func(receiver *instance) bool { return !t.receivesOnce(receiver, stated) }) {
		return pool.received
	}
	return slices.DeleteFunc(slices.Clone(pool.received), func(m *message) bool {
		return m.from != nil && !slices.ContainsFunc(sent.to, func(receiver *instance) bool { return !t.graph.Precedes(receiver.main, m.from.main) })
	})
}

// receivesOnce takes a start event to be open to a second message, unless the user has said by what
// the pool sends.
func (t *translator) receivesOnce(receiver *instance, stated bool) bool {
	for i := receiver; i != nil; i = i.parent {
		if i.ByEvent || i.NonInterrupting || i.Tag == "adHocSubProcess" {
			return false
		}
	}
	return receiver.Class != source.Pool && len(receiver.children) == 0 && (stated || len(receiver.In) > 0 || receiver.host != nil) &&
		t.graph.Once(receiver.main)
}

// stage gives the node that is the pool while it has heard only some messages.
func (t *translator) stage(pool *instance, heard []*message, stages map[string]*control.Node) *control.Node {
	var members strings.Builder
	for _, m := range heard {
		fmt.Fprintf(&members, "%p ", m)
	}
	key := members.String()
	if stages[key] == nil {
		stages[key] = t.graph.Helper(pool.main, "earlier")
		stages[key].Start = true
		for _, m := range heard {
			if m.from != nil {
				t.graph.Link(m.from.done, stages[key], control.Aside)
			}
		}
	}
	return stages[key]
}

// learntLater gives what a pool knows only from the messages that it has not heard yet.
func learntLater(pool *instance, heard []*message) documents {
	var later, earlier documents
	for _, m := range pool.received {
		if later = append(later, m.payload.list...); slices.Contains(heard, m) {
			earlier = append(earlier, m.payload.list...)
		}
	}
	return without(later, slices.Concat(earlier, pool.writes, pool.given))
}
