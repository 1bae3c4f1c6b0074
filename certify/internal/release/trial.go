package release

import (
	"slices"

	"flowcert/certify/search"
	"flowcert/model"
)

// Trials tries other releases on a workflow, within a bound on the number of searches.
type Trials struct {
	w    *model.Workflow
	left int
	// standing has the obstacles of the workflow as it is.
	standing map[place]bool
}

type place struct {
	observer model.DomainID
	activity model.ActivityID
	reason   search.Reason
}

// NewTrials takes a linked workflow with the obstacles that it has.
func NewTrials(w *model.Workflow, obstacles []search.Obstacle, searches int) *Trials {
	t := &Trials{w: w, left: searches, standing: map[place]bool{}}
	for _, o := range obstacles {
		t.standing[place{o.Observer, o.Activity, o.Reason}] = true
	}
	return t
}

// try reports false if the bound is met, or if the releases give away a key.
func (t *Trials) try(releases []model.Release) ([]search.Obstacle, bool) {
	if t.left <= 0 {
		return nil, false
	}
	t.left--
	w := *t.w
	w.Releases = releases
	for k := range releases {
		if r := &releases[k]; r.Key != nil {
			if exposure, _ := KeyExposure(&w, r); exposure == KeyNamed {
				return nil, false
			}
		}
	}
	_, obstacles := search.Prove(&w)
	return obstacles, true
}

// Needless lists releases that a secure workflow can do without, all at once.
func (t *Trials) Needless() []*model.Release {
	var needless []*model.Release
	kept := t.w.Releases
	for k := len(kept) - 1; k >= 0; k-- {
		fewer := slices.Concat(kept[:k], kept[k+1:])
		if obstacles, tried := t.try(fewer); tried && len(obstacles) == 0 {
			kept, needless = fewer, append(needless, &t.w.Releases[k])
		}
	}
	slices.Reverse(needless)
	return needless
}

// Offer is a release that has been seen to settle an obstacle.
type Offer struct {
	model.Release
	// Replaces is the workflow's release whose place it takes, or nil.
	Replaces *model.Release
}

// Settle looks for a release at the activities to each audience, so that the obstacle goes for all
// who see the outcome and no other comes. No secret can be left out of an offer.
func (t *Trials) Settle(o *search.Obstacle, at []model.ActivityID, audiences []model.DomainID) []Offer {
	var offers []Offer
	releases := t.w.Releases
	for _, audience := range audiences {
		same := func(r model.Release) bool { return r.To == audience && slices.Contains(r.At, at[0]) }
		s := settling{Trials: t, obstacle: o, offer: Offer{Release: model.Release{At: at, To: audience}}, others: releases}
		if k := slices.IndexFunc(t.w.Releases, same); k >= 0 {
			s.offer = Offer{t.w.Releases[k], &t.w.Releases[k]}
			j := slices.IndexFunc(releases, same)
			s.others = slices.Concat(releases[:j], releases[j+1:])
		}
		of := s.shrink(s.grow())
		if of == nil {
			return nil
		}
		s.offer.Of = slices.Sorted(slices.Values(of))
		offers, releases = append(offers, s.offer), slices.Concat(s.others, []model.Release{s.offer.Release})
	}
	return offers
}

// settling is the search for one offer.
type settling struct {
	*Trials
	obstacle *search.Obstacle
	offer    Offer
	others   []model.Release
}

// missing gives the secret of each obstacle that the offer, with these secrets, leaves or brings.
func (s *settling) missing(of []model.DocumentID) ([]model.DocumentID, bool) {
	r := s.offer.Release
	r.Of = of
	obstacles, tried := s.try(slices.Concat(s.others, []model.Release{r}))
	var secrets []model.DocumentID
	for _, o := range obstacles {
		concerned := o.Activity == s.obstacle.Activity || slices.Contains(r.At, o.Activity)
		if concerned && s.w.Flows(r.To, o.Observer) || !s.standing[place{o.Observer, o.Activity, o.Reason}] {
			secrets = append(secrets, o.Secret)
		}
	}
	return secrets, tried
}

// grow names the secrets that stand in the way until none does, and gives nil if that fails.
func (s *settling) grow() []model.DocumentID {
	of := slices.Clone(s.offer.Of)
	for missing := []model.DocumentID{s.obstacle.Secret}; len(missing) > 0; {
		before := len(of)
		for _, i := range missing {
			if int(i) < len(s.w.Documents) && s.w.Secret(i, s.offer.To) && !slices.Contains(of, i) {
				of = append(of, i)
			}
		}
		if len(of) == before {
			return nil
		}
		var tried bool
		if missing, tried = s.missing(of); !tried {
			return nil
		}
	}
	return of
}

// shrink drops each secret that is not needed, and gives nil if the bound is met first.
func (s *settling) shrink(of []model.DocumentID) []model.DocumentID {
	for k := len(of) - 1; k >= 0 && len(of) > 1; k-- {
		if s.left <= 0 {
			return nil
		}
		fewer := slices.Concat(of[:k], of[k+1:])
		if missing, tried := s.missing(fewer); tried && len(missing) == 0 {
			of = fewer
		}
	}
	return of
}
