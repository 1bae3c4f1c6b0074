// Package search computes views, unwinding relations and witnesses. Nothing here is trusted:
// package proof and Isabelle check what it finds.
package search

import (
	"slices"
	"sync"

	"flowcert/certify/proof"
	"flowcert/model"
)

// Reason is why an activity could not be certified.
type Reason string

// The reasons.
const (
	// SecretBranch means that a gateway's choice depends on a secret.
	SecretBranch Reason = "secret-branch"
	// SecretSent means that a value which depends on a secret goes to a visible activity.
	SecretSent Reason = "secret-sent"
	// NoTimeout means that an activity waits for the acknowledgement of hidden data.
	NoTimeout Reason = "no-timeout"
	// SecretStep means that a custom activity's progress depends on a secret, or needs one.
	SecretStep Reason = "secret-step"
)

// Obstacle is an osc case for which there is no witness.
type Obstacle struct {
	Observer model.DomainID
	Activity model.ActivityID
	Reason   Reason
	// Case is the transition, in the paper's notation.
	Case string
	// Secret is the confidential document at the start of the trail.
	Secret model.DocumentID
	// Trail leads from where the secret is written to the document that Activity stumbles over.
	Trail []Hop
	// Peer is the receiver of the data, or the target of the branch. For SecretStep it is Activity.
	Peer     model.ActivityID
	Position model.Position
	// Note says in one sentence what stopped the proof, and what the user can change.
	Note string
	// Claim is the claim about releases that it stands in the way of, if any; see [Obstacle.In].
	Claim *proof.Claim
}

// Hop is a document in the memory of an activity.
type Hop struct {
	Activity model.ActivityID
	Document model.DocumentID
}

// Prove looks for the evidence for every domain of a linked workflow. It is complete if there are
// no obstacles; otherwise it lacks the activities that stand in the way.
func Prove(w *model.Workflow) ([]proof.Domain, []Obstacle) {
	domains := make([]proof.Domain, len(w.Domains))
	found := make([][]Obstacle, len(w.Domains))
	known := newSurvey(w)
	var group sync.WaitGroup
	for k := range domains {
		group.Go(func() { domains[k], found[k] = proveClaims(w, model.DomainID(k), known) })
	}
	group.Wait()
	var obstacles []Obstacle
	for _, some := range found {
		obstacles = append(obstacles, some...)
	}
	return domains, obstacles
}

func proveFor(w *model.Workflow, observer model.DomainID, known survey) (proof.Domain, []Obstacle) {
	if domain, ok := proveWithPaperViews(w, observer); ok {
		return domain, nil
	}
	return proveWithAdaptedViews(w, observer, known)
}

// proveWithAdaptedViews notes what documents may hold only where that helps, since it lengthens the proof.
func proveWithAdaptedViews(w *model.Workflow, observer model.DomainID, known survey) (proof.Domain, []Obstacle) {
	domain, obstacles := newAdapter(w, observer, known.plain()).prove()
	if len(obstacles) == 0 || known.refined() == nil {
		return domain, obstacles
	}
	if s := newAdapter(w, observer, known.refined()); s != nil {
		if better, fewer := s.prove(); len(fewer) < len(obstacles) {
			return better, fewer
		}
	}
	return domain, obstacles
}

func proveWithPaperViews(w *model.Workflow, observer model.DomainID) (proof.Domain, bool) {
	domain := proof.Domain{Observer: observer}
	view := proof.NewView(w, &domain)
	var high []model.ActivityID
	for id := range model.ActivityID(len(w.Activities)) {
		if view.High(id) {
			high = append(high, id)
		}
	}
	domain.Unwindings = slices.Grow(domain.Unwindings, len(high))
	for _, id := range high {
		unwinding, failures := unwind(view, id)
		if len(failures) > 0 {
			return domain, false
		}
		domain.Unwindings = append(domain.Unwindings, unwinding)
	}
	return domain, true
}
