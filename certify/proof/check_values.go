package proof

import (
	"slices"

	"flowcert/certify/internal/casesplit"
	"flowcert/model"
)

// fitsValues mirrors the theory Value_Check.
func (c regionChecker) fitsValues() bool {
	return all(c.note.Knows, c.known) && all(c.note.Gives, c.given) && all(c.activity.Branches, func(b model.Branch) bool {
		shut := c.view.shut(c.id, b.To)
		return shut == nil || casesplit.Never(c.view.Workflow, shut.Splits, b.Guard)
	})
}

func implied(facts []Fact, f Fact) bool {
	k := slices.IndexFunc(facts, func(g Fact) bool { return g.Document == f.Document })
	return k >= 0 && subset(facts[k].Values, f.Values)
}

func (c regionChecker) known(f Fact) bool {
	return all(c.activity.Inputs, func(in model.Channel) bool {
		writer := c.view.Note(in.Peer)
		return in.Document != f.Document || writer.Asleep || slices.Contains(writer.Behind, c.id) ||
			c.view.earlier(c.id, in.Peer) || implied(writer.Gives, f)
	}) && all(c.activity.Steps, func(step model.Step) bool {
		return !casesplit.Changes(&step, f.Document) || step.To == model.Done && (!c.activity.Rearms || implied(c.note.Gives, f))
	})
}

func (c regionChecker) given(f Fact) bool {
	received := slices.ContainsFunc(c.activity.Inputs, func(in model.Channel) bool { return in.Document == f.Document })
	return (!received || implied(c.note.Knows, f)) && all(c.activity.Steps, func(step model.Step) bool {
		return (!step.Action.Enters() || step.Document != f.Document) && all(step.Set, func(set model.Assignment) bool {
			values, known := casesplit.Results(set.Value)
			return set.Document != f.Document || known && subset(values, f.Values)
		})
	})
}
