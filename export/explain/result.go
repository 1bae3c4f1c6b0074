package explain

import (
	"fmt"
	"slices"

	"flowcert/certify"
	"flowcert/certify/search"
	"flowcert/model"
)

// Focus is the one activity to describe, or Everything.
type Focus model.ActivityID

// Everything is the focus that leaves nothing out.
const Everything Focus = -1

func (f Focus) has(a model.ActivityID) bool { return f == Everything || f == Focus(a) }

func (f Focus) uses(w *model.Workflow, i model.DocumentID) bool {
	return f == Everything || slices.Contains(w.Activities[f].Documents, i)
}

// Failure is a transition for which the search found no witness.
type Failure struct {
	ID    model.ActivityID
	Title string
	Case  string
	// Reason names the secret that stands in the way.
	Reason string
}

// Result describes the evidence behind a verdict. If that is not secure, it describes as much as the
// search could find, and where it failed.
func Result(result *certify.Result, focus Focus) []Domain {
	w, proofs := result.Workflow, result.Proofs
	var obstacles []search.Obstacle
	if result.Verdict != certify.Secure {
		proofs, obstacles = search.Prove(w)
	}
	described := make([]Domain, len(proofs))
	for k := range proofs {
		described[k] = describeDomain(w, &proofs[k], focus)
		if result.Verdict != certify.Secure {
			for j := range described[k].Activities {
				described[k].Activities[j].Lemma = ""
			}
		}
	}
	for k := range obstacles {
		if o := &obstacles[k]; focus.has(o.Activity) {
			d := &described[o.Observer]
			d.Failures = append(d.Failures, Failure{o.Activity, title(&w.Activities[o.Activity]), o.Case, reason(w, o)})
		}
	}
	return described
}

var reasons = map[search.Reason]string{
	search.SecretBranch: "whether the branch is enabled depends on the secret %s",
	search.SecretSent:   "the value is visible, and depends on the secret %s",
	search.NoTimeout:    "without τ AckTimeout, s' may be left waiting for an acknowledgement of data that depends on the secret %s",
	search.SecretStep:   "the step depends on the secret %s, or is confidential and cannot be left out",
}

func reason(w *model.Workflow, o *search.Obstacle) string {
	text := fmt.Sprintf(reasons[o.Reason], w.Documents[o.Secret].Name)
	if o.Note != "" {
		text += ". No secret region helps: " + o.Note
	}
	return text + "."
}
