package certify

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"flowcert/certify/internal/release"
	"flowcert/model"
)

// Outlet is a place where something of a secret may leave: a release, or a trusted user's entry.
type Outlet struct {
	// Release is nil for a trusted user's entry.
	Release    *model.Release
	Activities []model.ActivityID
	// Documents are those in which it leaves. A gateway has none. Some may be for domains above
	// the audience only.
	Documents []model.DocumentID
	Audience  model.DomainID
	// Secrets are those that the outcome may depend on, or that the trusted user works with there.
	Secrets []model.DocumentID
	// Capacity counts the outcomes of one pass, and Repeats says that a run may have more than one.
	Capacity Capacity
	Repeats  bool
}

// Outlets lists the workflow's releases, and then its trusted users' entries.
func Outlets(w *model.Workflow) []Outlet {
	var outlets []Outlet
	for k := range w.Releases {
		outlets = append(outlets, outletOf(w, &w.Releases[k]))
	}
	for _, d := range Downgrades(w) {
		at, audience := []model.ActivityID{d.Activity}, w.Documents[d.Document].Domain
		outlets = append(outlets, Outlet{
			Activities: at, Documents: []model.DocumentID{d.Document}, Audience: audience,
			Secrets: release.Known(w, d.Activity, audience), Capacity: d.Capacity, Repeats: release.Repeats(w, at),
		})
	}
	return outlets
}

func outletOf(w *model.Workflow, r *model.Release) Outlet {
	return Outlet{
		Release: r, Activities: r.At, Documents: release.Documents(w, r), Audience: r.To, Secrets: release.Secrets(w, r),
		Capacity: Capacity{Values: release.Outcomes(w, r)}, Repeats: release.Repeats(w, r.At),
	}
}

// Amount says in words how much can leave, such as "2 outcomes, 1 bit".
func (o *Outlet) Amount() string {
	amount := o.Capacity.String()
	switch {
	case o.Release == nil:
	case o.Release.Key != nil:
		amount = "ciphertext"
	case o.Capacity.Values == 1:
		amount = "only that it happens"
	case o.Capacity.Values > 1:
		amount = strconv.Itoa(o.Capacity.Values) + " outcomes, " + amount
	}
	if o.Repeats {
		amount += ", each time that it repeats"
	}
	return amount
}

// Outcome names what the audience sees, such as "which way Decide goes".
func (o *Outlet) Outcome(w *model.Workflow) string {
	var parts []string
	at := Label(w, o.Activities[0])
	if len(o.Documents) > 0 {
		parts = append(parts, "what "+at+" writes into "+Enumerate(o.Documents, words{w}.document))
	}
	if slices.ContainsFunc(o.Activities, func(a model.ActivityID) bool { return w.Activities[a].Kind == model.KindGateway }) {
		parts = append(parts, "which way "+at+" goes")
	}
	return cmp.Or(strings.Join(parts, ", and "), "that "+at+" runs")
}
