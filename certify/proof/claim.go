package proof

import (
	"errors"
	"fmt"

	"flowcert/certify/internal/derive"
	"flowcert/model"
)

// Claim is one of the claims about releases: that a derived workflow is secure for the observer.
type Claim struct {
	// Seen lists, ascending, the secrets that the observer sees being entered. Releases of no other
	// secrets are real, and the rest may have any outcome. The claim with none says where secrets get
	// out; the others say about what.
	Seen []model.DocumentID
	// Workflow keeps the indexes of the real workflow. It appends low activities that show the observer
	// the outcomes, and the low documents that they read.
	Workflow *model.Workflow
}

// Claims derives the observer's claims from a linked workflow. There are none if nothing is released
// to the observer: the workflow must then be secure as it stands.
func Claims(w *model.Workflow, observer model.DomainID) ([]Claim, error) {
	var claims []Claim
	for _, seen := range derive.Allowed(w, observer).Namings() {
		derived, err := derive.Workflow(w, observer, seen)
		if err != nil {
			return nil, err
		}
		claims = append(claims, Claim{seen, derived})
	}
	return claims, nil
}

// forClaims applies a check to the evidence for each of the observer's claims, or to the evidence
// itself if it has none.
func forClaims(w *model.Workflow, d *Domain, check func(*model.Workflow, *Domain) error) error {
	claims, err := Claims(w, d.Observer)
	switch {
	case err != nil:
		return err
	case len(claims) != len(d.Claims):
		return fmt.Errorf("the evidence covers %d claims about releases, and there are %d", len(d.Claims), len(claims))
	case len(claims) == 0:
		return check(w, d)
	case len(d.Unwindings)+len(d.Notes) > 0:
		return errors.New("there is evidence beside that for the claims about releases")
	}
	for k, claim := range claims {
		evidence := &d.Claims[k]
		if evidence.Observer != d.Observer || len(evidence.Claims) > 0 {
			return errors.New("the evidence for a claim about releases is malformed")
		}
		if err := check(claim.Workflow, evidence); err != nil {
			return fmt.Errorf("claim %d about releases: %w", k+1, err)
		}
	}
	return nil
}
