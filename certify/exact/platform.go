package exact

import (
	"flowcert/certify/internal/statespace"
	"flowcert/certify/internal/trialvalues"
	"flowcert/model"
)

// onPlatform explores the paper's platform under one meaning of the unknown functions.
func (d *decision) onPlatform(observer model.DomainID, meaning model.Meaning, table *trialvalues.Table) exploration {
	c := statespace.New(d.w, statespace.Config{
		Observer: observer, Values: d.values, Meaning: meaning,
		Reliable: d.options.Reliable, Duties: d.options.Duties, Limit: d.options.Limit - d.states,
	}).Compare()
	for b := range c.Breaches() {
		if d.keep(&Counterexample{
			Observer: observer, Property: propertyOf(b.Deletion), Prefix: b.Prefix, Secret: b.Secret, Suffix: b.Suffix,
			Results: table.Results(), Established: c.Establishes(b, table.Results()),
		}) {
			break
		}
	}
	return exploration{c.Cost(), c.Cut(), c.Sampled}
}
