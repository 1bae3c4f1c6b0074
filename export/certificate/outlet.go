package certificate

import (
	"flowcert/certify"
	"flowcert/model"
)

// outlet is a release or a trusted user's entry.
type outlet struct {
	Kind      string   `json:"kind"`
	At        []string `json:"at"`
	To        string   `json:"to"`
	Of        []string `json:"of"`
	Documents []string `json:"documents"`
	Key       string   `json:"key,omitempty"`
	Capacity  string   `json:"capacity"`
	Why       string   `json:"why,omitempty"`
}

func outletsOf(w *model.Workflow) []outlet {
	document := func(i model.DocumentID) string { return w.Documents[i].Name }
	var outlets []outlet
	for _, o := range certify.Outlets(w) {
		out := outlet{
			Kind: "trusted-user", At: words(o.Activities, func(a model.ActivityID) string { return w.Activities[a].ID }),
			To: w.Domains[o.Audience].Name, Of: words(o.Secrets, document), Documents: words(o.Documents, document), Capacity: o.Amount(),
		}
		if r := o.Release; r != nil {
			if out.Kind, out.Why = "release", r.Why; r.Key != nil {
				out.Key = document(*r.Key)
			}
		}
		outlets = append(outlets, out)
	}
	return outlets
}
