package search

import (
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// proveClaims proves each claim about the observer's releases, or the workflow itself if there is none.
func proveClaims(w *model.Workflow, observer model.DomainID, known survey) (proof.Domain, []Obstacle) {
	// Without its claims the evidence fails its check, which then reports the error.
	claims, _ := proof.Claims(w, observer)
	if len(claims) == 0 {
		return proveFor(w, observer, known)
	}
	domain := proof.Domain{Observer: observer, Claims: make([]proof.Domain, len(claims))}
	var obstacles []Obstacle
	for k := range claims {
		claim := &claims[k]
		evidence, found := proveFor(claim.Workflow, observer, newSurvey(claim.Workflow))
		domain.Claims[k] = evidence
		before := obstacles
		for _, o := range found {
			earlier := before
			if int(o.Peer) >= len(w.Activities) {
				earlier = obstacles // what is told to the ear may reach a real reader too
			}
			// What has nothing to do with the releases stands in the way of every claim.
			if !slices.ContainsFunc(earlier, func(e Obstacle) bool { return e.Activity == o.Activity && e.Reason == o.Reason && e.Secret == o.Secret }) {
				o.Claim = claim
				obstacles = append(obstacles, o)
			}
		}
	}
	return domain, obstacles
}

// In gives the workflow whose indexes the obstacle uses: that of its claim, or else the real one.
func (o *Obstacle) In(w *model.Workflow) *model.Workflow {
	if o.Claim != nil {
		return o.Claim.Workflow
	}
	return w
}
