package exact

import (
	"cmp"
	"slices"

	"flowcert/certify/internal/derive"
	"flowcert/certify/internal/trialvalues"
	"flowcert/certify/proof"
	"flowcert/model"
)

// enter makes a workflow the one to explore.
func (d *decision) enter(w *model.Workflow, claim *proof.Claim) {
	d.w, d.claim, d.values = w, claim, trialvalues.New(w, max(1, cmp.Or(d.options.Values, DefaultValues)))
}

// observeClaims explores the observer's claims about releases, or the workflow itself if there is
// none. It reports whether it is worth going on to the next observer.
func (d *decision) observeClaims(observer model.DomainID) bool {
	actual := d.w
	claims, err := proof.Claims(actual, observer)
	if err != nil { // they pass the limits on a workflow, and so any limit on states
		d.states += d.options.Limit + 1
		return false
	}
	if len(claims) == 0 {
		return d.observe(observer)
	}
	defer d.enter(actual, nil)
	for k := range claims {
		d.enter(claims[k].Workflow, &claims[k])
		goOn := d.observe(observer)
		for j, i := range d.documents {
			d.documents[j] = derive.Back{Real: actual, Derived: d.w}.Document(i)
		}
		if d.documents = slices.Compact(slices.Sorted(slices.Values(d.documents))); !goOn {
			return false
		}
	}
	return true
}
