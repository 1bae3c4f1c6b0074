package narrate

import (
	"fmt"
	"slices"
	"strings"

	"flowcert/certify"
	"flowcert/model"
)

// Outlet says in sentences who learns what there, how much, of which secrets, and why.
func Outlet(w *model.Workflow, o *certify.Outlet) string {
	audience, secrets := w.Domains[o.Audience].Name, strings.Join(Secrets(w, o), ", ")
	if o.Release == nil {
		text := fmt.Sprintf("A trusted user in %s writes %s, from %s to %s: %s.", Activity(w, o.Activities[0]),
			w.Documents[o.Documents[0]].Name, w.Domains[w.Activities[o.Activities[0]].Domain].Name, audience, o.Amount())
		if secrets != "" {
			text += " They work with " + secrets + "."
		}
		return text
	}
	outcome := o.Outcome(w)
	if slices.ContainsFunc(o.Documents, func(i model.DocumentID) bool { return w.Secret(i, o.Audience) }) {
		audience, outcome = "Each domain from "+audience+" up", outcome+", as far as it may read them"
	}
	return fmt.Sprintf("%s learns %s: %s. It depends on no secret but %s. Reason: %s", audience, outcome, Amount(w, o), secrets, Reason(o))
}

// Secrets names all of an outlet's secrets.
func Secrets(w *model.Workflow, o *certify.Outlet) []string {
	names := make([]string, len(o.Secrets))
	for k, i := range o.Secrets {
		names[k] = w.Documents[i].Name
	}
	return names
}

// Amount says how much leaves, and under which key if it is encrypted.
func Amount(w *model.Workflow, o *certify.Outlet) string {
	if o.Release == nil || o.Release.Key == nil {
		return o.Amount()
	}
	return o.Amount() + " (key: " + w.Documents[*o.Release.Key].Name + ")"
}

// Reason gives the reason that was stated for an outlet, or says that there is none.
func Reason(o *certify.Outlet) string {
	switch {
	case o.Release == nil:
		return "A trusted user decides."
	case o.Release.Why == "":
		return "none is stated."
	}
	return o.Release.Why
}
