package derive

import "flowcert/model"

// Back reads the indexes of a derived workflow as those of the real one.
type Back struct{ Real, Derived *model.Workflow }

// Added reports whether the activity is a relay or the ear.
func (b Back) Added(a model.ActivityID) bool { return int(a) >= len(b.Real.Activities) }

// Way gives the gateway and the target between which the activity stands, if it is a relay.
func (b Back) Way(a model.ActivityID) (gateway, target model.ActivityID, isRelay bool) {
	if relay := &b.Derived.Activities[a]; b.Added(a) && relay.Kind == model.KindGateway {
		return relay.Predecessors[0], relay.Successors[0], true
	}
	return 0, 0, false
}

// Document gives the document itself, or the one that it is a copy of.
func (b Back) Document(i model.DocumentID) model.DocumentID {
	if count := model.DocumentID(len(b.Real.Documents)); i >= count {
		return i - count
	}
	return i
}

// Event gives the real event that stands for a derived one, and reports false if that concerns only
// the relays or the ear.
func (b Back) Event(e model.Event) (model.Event, bool) {
	if b.Added(e.Activity) {
		return e, false
	}
	e.Document = b.Document(e.Document)
	gateway, target, relayed := b.Way(e.Peer)
	switch {
	case relayed && e.Kind == model.SendTrigger:
		e.Peer = target
	case relayed:
		e.Peer = gateway
	}
	return e, !b.Added(e.Peer)
}
