package narrate

import (
	"fmt"

	"flowcert/certify"
	"flowcert/model"
)

// Event says what happens in an event.
func Event(w *model.Workflow, e model.Event) string {
	return event(w, e, func(a model.ActivityID) string { return Activity(w, a) })
}

func event(w *model.Workflow, e model.Event, name func(model.ActivityID) string) string {
	self := name(e.Activity)
	datum := func() string { return w.Documents[e.Document].Name + " = " + value(e.Value) }
	switch e.Kind {
	case model.SendTrigger:
		if w.Activities[e.Activity].Kind == model.KindGateway {
			return fmt.Sprintf("%s chooses %s", self, name(e.Peer))
		}
		return fmt.Sprintf("%s triggers %s", self, name(e.Peer))
	case model.RecvTrigger:
		return fmt.Sprintf("%s is triggered by %s", self, name(e.Peer))
	case model.SendData:
		return fmt.Sprintf("%s sends %s to %s", self, datum(), name(e.Peer))
	case model.RecvData:
		return fmt.Sprintf("%s receives %s from %s", self, datum(), name(e.Peer))
	case model.SendAck:
		return fmt.Sprintf("%s acknowledges %s to %s", self, w.Documents[e.Document].Name, name(e.Peer))
	case model.RecvAck:
		return fmt.Sprintf("%s hears that %s has %s", self, name(e.Peer), w.Documents[e.Document].Name)
	case model.Start:
		return fmt.Sprintf("%s starts %s", w.Users[e.User].Name, self)
	case model.End:
		return fmt.Sprintf("%s finishes %s", w.Users[e.User].Name, self)
	case model.Setval:
		return fmt.Sprintf("%s enters %s in %s", w.Users[e.User].Name, datum(), self)
	case model.Fetched:
		return fmt.Sprintf("%s fetches %s from outside", self, datum())
	case model.ReadStore:
		if !e.Value.IsSet() {
			return fmt.Sprintf("%s finds %s unset", self, w.Documents[e.Document].Name)
		}
		return fmt.Sprintf("%s reads %s", self, datum())
	case model.Outval:
		return fmt.Sprintf("%s is shown %s in %s", w.Users[e.User].Name, datum(), self)
	case certify.SeenBranch:
		return fmt.Sprintf("%s is seen to choose %s", self, name(e.Peer))
	case certify.SeenValue:
		return fmt.Sprintf("%s is seen to have %s", self, datum())
	case certify.SeenRun:
		return self + " is seen to have run"
	default:
		return self + " " + internalEvents[e.Kind]
	}
}

var internalEvents = map[model.EventKind]string{
	model.Activate:      "becomes active",
	model.Compute:       "takes a step",
	model.QueueData:     "gets its documents ready to send",
	model.AckTimeout:    "stops waiting for acknowledgements",
	model.QueueTriggers: "gets its triggers ready to send",
	model.Rearm:         "waits to be triggered again",
}

func value(v model.Value) string {
	if v.Kind() == model.TypeText {
		return "'" + v.String() + "'"
	}
	return v.String()
}
