package certify

import (
	"fmt"
	"slices"

	"flowcert/certify/internal/derive"
	"flowcert/certify/proof"
	"flowcert/certify/search"
	"flowcert/model"
)

// inRealTerms gives an obstacle to a claim about releases with the indexes of the real workflow. The
// peer of what is told to the ear is the activity itself.
func (c *checker) inRealTerms(o search.Obstacle) *search.Obstacle {
	if o.Claim == nil {
		return &o
	}
	back := derive.Back{Real: c.Workflow, Derived: o.Claim.Workflow}
	if _, target, isRelay := back.Way(o.Peer); isRelay {
		o.Peer = target
	} else if back.Added(o.Peer) {
		o.Peer = o.Activity
	}
	o.Secret, o.Trail = back.Document(o.Secret), slices.Clone(o.Trail)
	for k := range o.Trail {
		o.Trail[k].Document = back.Document(o.Trail[k].Document)
	}
	return &o
}

// within gives a checker for the workflow of a claim, or for the real one if that is nil.
func (c *checker) within(claim *proof.Claim) *checker {
	if claim == nil {
		return c
	}
	return &checker{words: words{claim.Workflow}}
}

// retell puts a finding whose path and runs are those of a claim's workflow into the terms of the
// real one, and says what the claim takes the observer to see.
func (c *checker) retell(f *Finding, claim *proof.Claim) {
	if claim == nil {
		return
	}
	back, observer := derive.Back{Real: c.Workflow, Derived: claim.Workflow}, f.Observers[0]
	allowed := derive.Allowed(c.Workflow, observer)
	if n := len(f.Path); n > 1 && back.Added(f.Path[n-1].Activity) {
		c.noteSight(f, f.Path[n-2].Activity, allowed, claim)
	}
	f.Path = realPath(back, f.Path)
	if f.Counterexample == nil {
		return
	}
	f.Counterexample.retell(back)
	open := func(e model.Event) bool { return allowed.Open(e.Activity, claim.Seen) }
	if runs := f.Counterexample; slices.ContainsFunc(slices.Concat(runs.Common, runs.Allowing, runs.Refusing), open) {
		f.Notes = append(f.Notes, "In these runs a release may have any outcome, so that no secret can hide behind it.")
	}
}

func (c *checker) noteSight(f *Finding, seen model.ActivityID, allowed derive.Allowance, claim *proof.Claim) {
	observer := c.domain(f.Observers[0])
	switch {
	case seen == f.Activity || int(seen) >= len(c.Activities):
	case len(claim.Seen) == 0:
		f.Notes = append(f.Notes, fmt.Sprintf("%s is taken to see the release at %s happen, so no secret may decide whether it does.", observer, c.activity(seen)))
	case allowed[seen] == nil:
		f.Notes = append(f.Notes, fmt.Sprintf("%s enters a secret that is released to %s, so no other secret may decide whether it does.", c.activity(seen), observer))
	}
}

func realPath(back derive.Back, path []Hop) []Hop {
	var hops []Hop
	for k, hop := range path {
		_, target, isRelay := back.Way(hop.Activity)
		switch {
		case !back.Added(hop.Activity):
			hops = append(hops, Hop{hop.Activity, back.Document(hop.Document)})
		case isRelay && k == len(path)-1:
			hops = append(hops, Hop{target, NoDocument})
		}
	}
	if len(hops) > 0 {
		hops[len(hops)-1].Document = NoDocument
	}
	return hops
}

// blameRelease rewords a finding if its obstacle, in real terms, is the outcome of a release.
func (c *checker) blameRelease(f *Finding, o *search.Obstacle) {
	if o.Claim == nil || o.Reason != search.SecretBranch && (o.Reason != search.SecretSent || c.Secret(carrier(o), o.Observer)) {
		return
	}
	named := derive.Allowed(c.Workflow, o.Observer)[o.Activity]
	if named == nil || slices.Contains(named, o.Secret) {
		return
	}
	format, observers := "The outcome of the release at %[1]s depends on %[2]s, which %[3]s must not learn. It names only %[4]s.", f.Observers
	if f.Confirmed > 0 {
		format, observers = "%[3]s can learn about %[2]s from the release at %[1]s, which names only %[4]s.", observers[:f.Confirmed]
	}
	f.Rule = RuleUnnamedSecret
	f.Message = fmt.Sprintf(format, c.activity(o.Activity), c.document(o.Secret), Enumerate(observers, c.domain), Enumerate(named, c.document))
}
