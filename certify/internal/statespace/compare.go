package statespace

import (
	"iter"
	"slices"

	"flowcert/certify/internal/comparison"
	"flowcert/certify/internal/corrections"
	"flowcert/certify/proof"
	"flowcert/model"
)

// Breach is a trace for which the explored system has no correction.
type Breach struct {
	// Deletion says that Prefix, Secret, Suffix is a trace, and BSD fails. Otherwise Prefix, Suffix
	// and Prefix, Secret are traces, and BSIA fails.
	Deletion bool
	Prefix   []model.Event
	Secret   model.Event
	// Suffix ends with the visible event that no correction reaches.
	Suffix []model.Event
}

// Comparison decides BSD and BSIA of the space.
type Comparison struct {
	*Space
	decision *comparison.Comparison
}

// Compare prepares a comparison.
func (s *Space) Compare() *Comparison { return &Comparison{s, comparison.New(s)} }

// Cut reports whether some runs were not followed because they are crowded.
func (c *Comparison) Cut() bool { return c.decision.Cut }

// Breaches yields breaches, shortest prefix first. If it yields none and the space is not spent,
// the explored system has none.
func (c *Comparison) Breaches() iter.Seq[Breach] {
	return func(yield func(Breach) bool) {
		if len(c.confiders()) == 0 {
			return
		}
		for found := range c.decision.Breaches() {
			events, starts := c.Trace(found.End.Labels())
			shared := starts[len(found.Secret.Before.Labels())]
			b := Breach{Deletion: found.Deletion, Secret: c.Event(found.Secret.Label)}
			if b.Prefix, b.Suffix = events[:shared:shared], events[shared:starts[len(starts)-1]+1]; b.Deletion {
				b.Suffix = b.Suffix[1:]
			}
			if !yield(b) {
				return
			}
		}
	}
}

// Establishes reports whether the breach is one of the unbounded system too, where calls that are
// not among the results give the unset value. It replays both of the breach's traces.
func (c *Comparison) Establishes(b Breach, results []proof.FunctionResult) bool {
	m := model.Semantics{Workflow: c.w, Meaning: proof.MeaningOf(results)}
	shown, other := b.Prefix, slices.Concat(b.Prefix, []model.Event{b.Secret})
	if b.Deletion {
		shown, other = other, shown
	}
	start := m.NewRun()
	if m.Replay(slices.Concat(shown, b.Suffix)) != nil || slices.ContainsFunc(other, func(e model.Event) bool { return !start.Do(e) }) {
		return false
	}
	if !c.MissesCorrections {
		return true
	}
	index, _ := corrections.Unmatched(c.w, corrections.Question{Observer: c.Observer, Results: results, Start: start, Suffix: b.Suffix})
	return index >= 0
}
