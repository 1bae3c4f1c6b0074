package exact

import (
	"flowcert/certify/internal/comparison"
	"flowcert/certify/internal/enginefacts"
	"flowcert/certify/internal/enginespace"
	"flowcert/certify/internal/trialvalues"
	"flowcert/model"
)

// EngineTrace is the events of a [Counterexample] on an engine.
type EngineTrace struct {
	Prefix []model.EngineEvent
	Secret model.EngineEvent
	Suffix []model.EngineEvent
}

// onEngine explores the engine under one meaning of the unknown functions.
func (d *decision) onEngine(view *enginefacts.View, meaning model.Meaning, table *trialvalues.Table) exploration {
	config := enginespace.Config{
		View: view, Base: model.Semantics{Workflow: d.w, Meaning: meaning}.NewEngine(),
		Values: d.values, Meaning: meaning, Limit: d.options.Limit - d.states,
	}
	space := enginespace.New(config)
	c := comparison.New(space)
	for breach := range c.Breaches() {
		b, spelt := space.Spell(breach)
		found := &Counterexample{
			Observer: view.Observer, Property: propertyOf(b.Deletion), Secret: *space.Event(config.Base, breach.Secret.Label).Work,
			Engine: &EngineTrace{b.Prefix, b.Secret, b.Suffix}, Results: table.Results(), Established: spelt && !space.MissesCorrections,
		}
		if spelt && !found.Established {
			var cost int
			found.Established, cost = uncorrectable(config, b, found)
			space.ChargeStates(cost)
		}
		if d.keep(found) {
			break
		}
	}
	return exploration{space.Cost(), c.Cut, space.Sampled}
}

// uncorrectable reports whether no value that was left untried gives the breach a correction.
func uncorrectable(config enginespace.Config, b enginespace.Breach, found *Counterexample) (established bool, cost int) {
	defer config.Base.Rewind(0)
	for _, e := range b.Prefix {
		config.Base.Do(e)
	}
	if !b.Deletion {
		config.Base.Do(b.Secret)
	}
	miss, cost := enginespace.Unmatched(config, found.Results, b.Suffix)
	return miss != nil, cost
}
