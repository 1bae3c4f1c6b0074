package model

import (
	"fmt"
	"slices"
)

// unexplainedWrites are the assignments that stand for what a service writes without saying how.
type unexplainedWrites struct {
	service ActivityID
	set     []Assignment
}

// admitFreshSecrets lets each confidential document that a service writes without saying how be
// fetched from outside.
func (c *compiler) admitFreshSecrets() {
	if len(c.unexplained) == 0 || len(c.w.Domains) > MaxDomains { // Link reports the latter
		return
	}
	c.w.closeFlows()
	public := c.publicDomains()
	for _, writes := range c.unexplained {
		var above []DocumentID
		for _, set := range writes.set {
			service := &c.w.Activities[writes.service]
			switch label := c.w.Documents[set.Document].Domain; {
			case public[label]:
			case c.w.Flows(label, service.Domain):
				// The result stays an unknown function, or a fetch could explain away what it reads.
				set.Value.Arguments = ascending(append(slices.Clone(set.Value.Arguments), set.Document))
				service.Steps = append(service.Steps, Step{Action: Fetch, Document: set.Document, Position: service.Position})
			default:
				above = append(above, set.Document)
			}
		}
		c.fetchAfter(writes.service, above)
	}
}

// publicDomains marks the domains whose documents every observer may read.
func (c *compiler) publicDomains() []bool {
	public := make([]bool, len(c.w.Domains))
	for d := range DomainID(len(public)) {
		public[d] = true
		for observer := range DomainID(len(public)) {
			public[d] = public[d] && c.w.Flows(d, observer)
		}
	}
	return public
}

// fetchAfter handles documents that some who see the service must not learn. All that a visible
// activity does is visible, so they are fetched right after it, by an activity of their own domain.
func (c *compiler) fetchAfter(service ActivityID, documents []DocumentID) {
	fetchers := map[DomainID]ActivityID{}
	last := service
	for _, i := range documents {
		domain := c.w.Documents[i].Domain
		if _, added := fetchers[domain]; !added {
			fetcher := c.newFetcher(&c.w.Activities[service], domain)
			fetchers[domain] = ActivityID(len(c.w.Activities))
			fetcher.Next, c.w.Activities[last].Next = c.w.Activities[last].Next, []ActivityID{fetchers[domain]}
			c.w.Activities, last = append(c.w.Activities, fetcher), fetchers[domain]
		}
		fetcher := &c.w.Activities[fetchers[domain]]
		fetcher.Writes = append(fetcher.Writes, i)
		fetcher.Steps = append(fetcher.Steps, Step{Action: Fetch, Document: i, Position: fetcher.Position})
	}
}

func (c *compiler) declared(id string) bool {
	_, found := c.activities.find(id)
	return found
}

func (c *compiler) newFetcher(service *Activity, domain DomainID) Activity {
	base := service.ID + "/outside " + c.w.Domains[domain].Name
	id := base
	for n := 2; c.declared(id); n++ {
		id = fmt.Sprintf("%s~%d", base, n)
	}
	return Activity{
		ID: c.activities.declare(Word{id, service.Position}), Name: service.Name + " (outside source)",
		Kind: KindService, Domain: domain, AckTimeout: true, Locations: plainLocations[:1:1],
		Steps: []Step{{To: Done, Action: Silent, Position: service.Position}}, Position: service.Position,
	}
}
