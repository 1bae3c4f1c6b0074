package explain

import (
	"fmt"

	"flowcert/certify/proof"
	"flowcert/model"
)

// describeClaims gives the evidence for the observer's claims about releases one after another.
func describeClaims(w *model.Workflow, d *proof.Domain, focus Focus) Domain {
	out := describeDomain(w, &proof.Domain{Observer: d.Observer}, focus)
	claims, _ := proof.Claims(w, d.Observer) // the evidence was found for them, so they can be derived
	for k, claim := range claims {
		name, meaning := "where", "each release may have any outcome"
		if k > 0 {
			name, meaning = fmt.Sprintf("about%d", k), "the observer sees "+documents(w, claim.Seen)+" being entered, and the releases of only that are real"
		}
		part, label := describeDomain(claim.Workflow, &d.Claims[k], focus), "Claim "+name+": "
		out.Views = append(out.Views, label+meaning+". Low relays and a low ear show the observer the outcomes.")
		for _, view := range part.Views[len(generalViews):] {
			out.Views = append(out.Views, label+view)
		}
		for _, a := range part.Activities {
			a.Title = label + a.Title
			out.Activities = append(out.Activities, a)
		}
		for _, region := range part.Regions {
			region.Title = label + region.Title
			out.Regions = append(out.Regions, region)
		}
	}
	return out
}
