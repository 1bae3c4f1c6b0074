package jsonout

import (
	"flowcert/certify"
	"flowcert/export/internal/narrate"
	"flowcert/model"
)

type outlet struct {
	Kind      string   `json:"kind"`
	At        []string `json:"at"`
	To        string   `json:"to"`
	Of        []string `json:"of"`
	Documents []string `json:"documents"`
	Key       string   `json:"key,omitempty"`
	// Outcomes and Bits are nil where the capacity is unbounded.
	Outcomes *int           `json:"outcomes"`
	Bits     *float64       `json:"bits"`
	Repeats  bool           `json:"repeats"`
	Why      string         `json:"why,omitempty"`
	Text     string         `json:"text"`
	Position model.Position `json:"position"`
}

func (w names) outlet(o certify.Outlet) outlet {
	out := outlet{
		Kind: "trusted-user", At: each(o.Activities, w.activity), To: w.domain(o.Audience), Of: each(o.Secrets, w.document),
		Documents: each(o.Documents, w.document), Repeats: o.Repeats, Text: narrate.Outlet(w.Workflow, &o),
		Position: w.Activities[o.Activities[0]].Position,
	}
	if o.Capacity.Values > 0 {
		out.Outcomes, out.Bits = new(o.Capacity.Values), new(o.Capacity.Bits())
	}
	if r := o.Release; r != nil {
		out.Kind, out.Why, out.Position = "release", r.Why, r.Position
		if r.Key != nil {
			out.Key = w.document(*r.Key)
		}
	}
	return out
}
