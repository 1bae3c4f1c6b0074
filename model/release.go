package model

import (
	"slices"
	"strings"
)

// Release lets the outcome of gateways or services be seen by a domain and those that it flows to.
type Release struct {
	// At has several activities where one element of a diagram compiles to them.
	At []ActivityID `json:"at"`
	To DomainID     `json:"to"`
	// Of lists the secrets that the outcome may depend on.
	Of []DocumentID `json:"of"`
	// Key is set if the outcome is ciphertext under that key.
	Key      *DocumentID `json:"key,omitempty"`
	Why      string      `json:"why,omitempty"`
	Position Position    `json:"-"`
}

// ReleaseSpec declares a release. Key is nil where the outcome is not encrypted.
type ReleaseSpec struct {
	At       []Word
	To       Word
	Of       []Word
	Key      *Word
	Why      string
	Position Position
}

func (c *compiler) releases(specs []ReleaseSpec) {
	labelsKnown := len(specs) > 0 && len(c.errs) == 0 && len(c.w.Domains) <= MaxDomains
	if labelsKnown {
		c.w.closeFlows()
	}
	for k := range specs {
		spec := &specs[k]
		r := Release{At: c.releasePlaces(spec), Of: c.documents.resolveAll(spec.Of), Why: strings.TrimSpace(normal(spec.Why)), Position: spec.Position}
		if len(spec.Of) == 0 {
			c.errs.Addf(spec.Position, `a release needs "of": the secrets that its outcome may depend on`)
		}
		audienceKnown := false
		if spec.To.Text == "" {
			c.errs.Addf(spec.Position, `a release needs "to": the domain that sees its outcome`)
		} else {
			r.To, audienceKnown = c.domains.resolve(spec.To)
		}
		if audienceKnown && labelsKnown {
			c.requireSecrets(spec.Of, r.To)
		}
		if spec.Key != nil {
			c.releaseKey(&r, *spec.Key)
		}
		c.w.Releases = append(c.w.Releases, r)
	}
}

func (c *compiler) releasePlaces(spec *ReleaseSpec) []ActivityID {
	if len(spec.At) == 0 {
		c.errs.Addf(spec.Position, `a release needs "at": the gateway or service whose outcome is seen`)
	}
	for _, word := range spec.At {
		if id, known := c.activities.find(word.Text); known && !c.w.Activities[id].releasable() {
			c.errs.Addf(word.Position, "a release must be at a gateway or a service, and %s is of kind %s; "+
				`for what a person enters, use "trusted: true"`, excerpt(word.Text), c.w.Activities[id].Kind)
		}
	}
	return c.activities.resolveAll(spec.At)
}

func (a *Activity) releasable() bool { return a.Kind == KindGateway || a.Kind == KindService }

func (c *compiler) requireSecrets(names []Word, audience DomainID) {
	for _, word := range names {
		if i, known := c.documents.find(word.Text); known && !c.w.Secret(i, audience) {
			c.errs.Addf(word.Position, `%s is no secret from %s, which may read it anyway; leave it out of "of"`,
				excerpt(word.Text), excerpt(c.w.Domains[audience].Name))
		}
	}
}

// releaseKey adds the key to what the release's services read.
func (c *compiler) releaseKey(r *Release, name Word) {
	key, known := c.documents.resolve(name)
	if !known {
		return
	}
	r.Key = &key
	if len(r.At) > 0 {
		c.w.Assumptions = append(c.w.Assumptions, Assumption{
			Element: c.w.Activities[r.At[0]].ID, Position: r.Position,
			Text: "Its outcome is taken to be ciphertext, which shows nothing to one who lacks the key " + c.w.Documents[key].Name + ".",
		})
	}
	for _, id := range r.At {
		if a := &c.w.Activities[id]; a.Kind == KindGateway {
			c.errs.Addf(name.Position, `%s is a gateway, and a branch cannot be encrypted; "key" needs a service`, excerpt(a.ID))
		} else if !holds(a.Writes, key) {
			a.Reads = ascending(append(slices.Clone(a.Reads), key))
		}
	}
}

// fetchStoredKeys has the services that read a key fetch it, if nothing writes it. Left unset it
// would be no secret, and neither would what is decrypted with it.
func (c *compiler) fetchStoredKeys() {
	for _, r := range c.w.Releases {
		if r.Key == nil || slices.ContainsFunc(c.w.Activities, func(a Activity) bool { return holds(a.Writes, *r.Key) }) {
			continue
		}
		for k := range c.w.Activities {
			if a := &c.w.Activities[k]; a.Kind == KindService && holds(a.Reads, *r.Key) {
				a.Writes = ascending(append(slices.Clone(a.Writes), *r.Key))
				a.Steps = append(a.Steps, Step{Action: Fetch, Document: *r.Key, Position: a.Position})
			}
		}
	}
}

func (v *validator) releases() {
	for _, r := range v.Releases {
		v.enter("workflow", v.Name, r.Position)
		v.text(r.Why)
		v.require(below(r.To, len(v.Domains)), "a release's domain does not exist")
		v.require(len(r.Of) > 0 && isSet(r.Of, len(v.Documents)), "a release must name its secrets, each once")
		v.require(r.Key == nil || below(*r.Key, len(v.Documents)), "a release's key does not exist")
		v.require(len(r.At) > 0 && isSet(r.At, len(v.Activities)) && !slices.ContainsFunc(r.At, func(id ActivityID) bool {
			a := &v.Activities[id]
			return !a.releasable() || a.Attended() || r.Key != nil && a.Kind == KindGateway
		}), "a release must be at gateways or services, and one with a key at services")
	}
}
