package model

// EventKind names the events of the paper, with each kind of message and internal event apart.
type EventKind string

// The kinds of event, and the fields of [Event] that each uses beside Activity.
const (
	SendTrigger EventKind = "send_trigger" // Peer
	RecvTrigger EventKind = "recv_trigger" // Peer
	SendData    EventKind = "send_data"    // Peer, Document, Value
	RecvData    EventKind = "recv_data"    // Peer, Document, Value
	SendAck     EventKind = "send_ack"     // Peer, Document
	RecvAck     EventKind = "recv_ack"     // Peer, Document

	Start  EventKind = "start"  // User
	End    EventKind = "end"    // User
	Setval EventKind = "setval" // User, Document, Value
	Outval EventKind = "outval" // User, Document, Value

	Fetched EventKind = "fetched" // a service gets a value from outside; Document, Value
	// ReadStore is part of an [Arrival], where a run on an engine is told; Document, Value.
	ReadStore EventKind = "read_store"

	Activate      EventKind = "activate"       // the paper's τ Active
	Compute       EventKind = "compute"        // a silent step of the body; Choice
	QueueData     EventKind = "queue_data"     // τ SendData
	AckTimeout    EventKind = "ack_timeout"    // τ AckTimeout
	QueueTriggers EventKind = "queue_triggers" // τ SendTriggers
	Rearm         EventKind = "rearm"          // back to waiting
)

// Event is something that one activity does. Fields that its kind does not use are zero, so events
// compare with ==.
type Event struct {
	Kind     EventKind  `json:"kind"`
	Activity ActivityID `json:"activity"`
	Peer     ActivityID `json:"peer,omitempty"`
	User     UserID     `json:"user,omitempty"`
	Document DocumentID `json:"document,omitempty"`
	Value    Value      `json:"value,omitzero"`
	// Choice tells apart the silent steps that leave one location; see [Activity.Choice].
	Choice int `json:"choice,omitempty"`
}

// IsReceive reports whether the event takes a message from the platform.
func (e Event) IsReceive() bool {
	return e.Kind == RecvTrigger || e.Kind == RecvData || e.Kind == RecvAck
}

// EntersOrShows reports whether a document's value passes between the workflow and the outside.
// Only such an event can be confidential.
func (e Event) EntersOrShows() bool { return e.Kind == Setval || e.Kind == Outval || e.Kind == Fetched }

// Delivery gives the event that receives what e sends, and reports false if e sends nothing.
func (e Event) Delivery() (Event, bool) {
	delivery := Event{Activity: e.Peer, Peer: e.Activity, Document: e.Document, Value: e.Value}
	switch e.Kind {
	case SendTrigger:
		delivery.Kind = RecvTrigger
	case SendData:
		delivery.Kind = RecvData
	case SendAck:
		delivery.Kind = RecvAck
	default:
		return Event{}, false
	}
	return delivery, true
}

// Visibility is an event's place in a view.
type Visibility string

// The three sets of a view.
const (
	Visible      Visibility = "V"
	Neutral      Visibility = "N"
	Confidential Visibility = "C"
)

// GlobalView classifies an event for an observer, by Definition 3 of the paper.
func (w *Workflow) GlobalView(e Event, observer DomainID) Visibility {
	switch {
	case !w.High(e.Activity, observer):
		return Visible
	case e.EntersOrShows() && w.Secret(e.Document, observer):
		return Confidential
	}
	return Neutral
}
