package jsonout

import (
	"strings"

	"flowcert/certify"
	"flowcert/certify/proof"
	"flowcert/model"
)

type finding struct {
	Rule           certify.Rule     `json:"rule"`
	Severity       certify.Severity `json:"severity"`
	Message        string           `json:"message"`
	Position       model.Position   `json:"position"`
	Activity       string           `json:"activity,omitempty"`
	Related        []string         `json:"related,omitempty"`
	Observers      []string         `json:"observers,omitempty"`
	Confirmed      []string         `json:"confirmed,omitempty"`
	Secret         string           `json:"secret,omitempty"`
	Document       string           `json:"document,omitempty"`
	Path           []hop            `json:"path,omitempty"`
	Case           string           `json:"case,omitempty"`
	Notes          []string         `json:"notes,omitempty"`
	Mends          []mend           `json:"mends,omitempty"`
	Counterexample *counterexample  `json:"counterexample,omitempty"`
}

type hop struct {
	Activity string `json:"activity"`
	Document string `json:"document,omitempty"`
}

type mend struct {
	Kind  certify.MendKind `json:"kind"`
	Text  string           `json:"text"`
	Paste string           `json:"paste,omitempty"`
}

type counterexample struct {
	Property    string  `json:"property"`
	ShownOn     string  `json:"shown_on"`
	Observer    string  `json:"observer"`
	Secret      event   `json:"secret"`
	Observation event   `json:"observation"`
	Common      []event `json:"common"`
	Allowing    []event `json:"allowing"`
	Refusing    []event `json:"refusing"`
	Assumed     []call  `json:"assumed"`
}

type event struct {
	Kind     model.EventKind `json:"kind"`
	Activity string          `json:"activity"`
	Peer     string          `json:"peer,omitempty"`
	User     string          `json:"user,omitempty"`
	Document string          `json:"document,omitempty"`
	Value    model.Value     `json:"value,omitzero"`
}

type call struct {
	Function  string        `json:"function"`
	Arguments []model.Value `json:"arguments"`
	Result    model.Value   `json:"result"`
}

func (w names) finding(f certify.Finding) finding {
	out := finding{
		Rule: f.Rule, Severity: f.Severity, Message: f.Message, Position: f.Position, Case: f.Case, Notes: f.Notes,
		Activity: w.activity(f.Activity), Related: each(f.Related, w.activity), Observers: each(f.Observers, w.domain),
		Path:  each(f.Path, func(h certify.Hop) hop { return hop{w.activity(h.Activity), w.document(h.Document)} }),
		Mends: each(f.Mends, func(m certify.Mend) mend { return mend{m.Kind, m.Text, strings.Join(m.Paste, "\n")} }),
	}
	if len(f.Observers) > 0 {
		out.Secret, out.Confirmed = w.document(f.Document), out.Observers[:f.Confirmed]
	} else {
		out.Document = w.document(f.Document)
	}
	if c := f.Counterexample; c != nil {
		out.Counterexample = &counterexample{
			Property: c.Property(), ShownOn: c.ShownOn(),
			Observer: out.Observers[0], Secret: w.event(c.Secret), Observation: w.event(c.Observation()),
			Common: each(c.Common, w.event), Allowing: each(c.Allowing, w.event), Refusing: each(c.Refusing, w.event),
			Assumed: each(c.Assumed, func(r proof.FunctionResult) call {
				return call{w.Functions[r.Function].Name, append([]model.Value{}, r.Arguments...), r.Result}
			}),
		}
	}
	return out
}

func (w names) event(e model.Event) event {
	out := event{Kind: e.Kind, Activity: w.activity(e.Activity), Value: e.Value}
	switch e.Kind {
	case model.SendTrigger, model.RecvTrigger, certify.SeenBranch:
		out.Peer = w.activity(e.Peer)
	case model.SendData, model.RecvData, model.SendAck, model.RecvAck:
		out.Peer, out.Document = w.activity(e.Peer), w.document(e.Document)
	case model.Start, model.End:
		out.User = w.Users[e.User].Name
	case model.ReadStore:
		out.Document = w.document(e.Document)
	case model.Setval, model.Outval:
		out.User, out.Document = w.Users[e.User].Name, w.document(e.Document)
	case model.Fetched, certify.SeenValue:
		out.Document = w.document(e.Document)
	default:
	}
	return out
}
