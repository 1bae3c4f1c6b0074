// Package exact decides BSD and BSIA of a small workflow system from their definitions, by
// exploring its states. It makes no use of unwinding, so it is an independent check on certificates.
package exact

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"flowcert/certify/internal/enginefacts"
	"flowcert/certify/internal/statespace"
	"flowcert/certify/internal/trialvalues"
	"flowcert/certify/proof"
	"flowcert/model"
)

// The defaults of [Options].
const (
	DefaultLimit    = 1_000_000
	DefaultValues   = 2
	DefaultMeanings = 256
)

// Options says which system to decide, and how far to look. Zero numbers stand for the defaults.
type Options struct {
	// Engine decides the runs on an engine, which obey the duty constraints, instead of the paper's
	// platform. Reliable and Duties then mean nothing.
	Engine bool
	// Reliable makes an activity take the data already sent to it before it starts.
	Reliable bool
	// Duties cuts the traces down by the duty constraints.
	Duties bool
	// Limit bounds the states, over all observers and meanings.
	Limit int
	// Values is how many values a text or integer document takes beside those near its literals.
	Values int
	// Meanings bounds the meanings of the unknown functions that are tried for each observer.
	Meanings int
}

// Outcome is the answer of [Decide].
type Outcome string

// The outcomes.
const (
	Holds    Outcome = "holds"
	Fails    Outcome = "fails"
	LimitMet Outcome = "limit-met"
)

// Property names one of the two predicates.
type Property string

// The predicates.
const (
	Deletion  Property = "BSD"
	Insertion Property = "BSIA"
)

// Result is what [Decide] found.
type Result struct {
	Outcome Outcome
	// States counts the states met. Large ones, and those that are compared often, count more.
	States int
	// Bounds says, in sentences that hold the user's names, what was left out of the system.
	Bounds []string
	// Counterexample is set if the outcome is Fails.
	Counterexample *Counterexample
}

// Counterexample is a trace that has no correction. Where BSD fails, Prefix, Secret, Suffix is a
// trace. Where BSIA fails, Prefix, Suffix and Prefix, Secret are traces.
type Counterexample struct {
	Observer model.DomainID
	Property Property
	Prefix   []model.Event
	Secret   model.Event
	// Suffix ends with the visible event that no correction reaches.
	Suffix []model.Event
	// Results is the meaning of the unknown functions. Other calls give the unset value.
	Results []proof.FunctionResult
	// Established says that no correction exists beyond the bounds either.
	Established bool
	// Engine takes the place of Prefix and Suffix under [Options.Engine].
	Engine *EngineTrace
	// Claim is the claim about releases that fails, if any. The events are those of its workflow.
	Claim *proof.Claim
}

// Decide reports whether BSD and BSIA hold for every observer, under the global view. For an observer
// with releases it decides each of the claims about them.
func Decide(w *model.Workflow, options Options) Result {
	options.Limit, options.Meanings = cmp.Or(options.Limit, DefaultLimit), cmp.Or(options.Meanings, DefaultMeanings)
	d := &decision{options: options}
	d.enter(w, nil)
	for observer := range model.DomainID(len(w.Domains)) {
		if !d.observeClaims(observer) {
			break
		}
	}
	result := Result{Outcome: Holds, States: d.states, Bounds: d.bounds(), Counterexample: d.found}
	if d.found != nil {
		result.Outcome = Fails
	} else if d.states > options.Limit {
		result.Outcome = LimitMet
	}
	return result
}

type decision struct {
	w       *model.Workflow
	claim   *proof.Claim // the one that w is derived for, if any
	options Options
	values  *trialvalues.Values
	states  int
	found   *Counterexample

	// What was bounded.
	documents                  []model.DocumentID
	crowded, results, meanings bool
}

// exploration is what it took to explore under one meaning of the unknown functions.
type exploration struct {
	cost    int
	crowded bool
	sampled []model.DocumentID
}

// observe reports whether it is worth going on to the next observer.
func (d *decision) observe(observer model.DomainID) bool {
	explore := func(meaning model.Meaning, table *trialvalues.Table) exploration {
		return d.onPlatform(observer, meaning, table)
	}
	if d.options.Engine {
		view := enginefacts.NewOrder(d.w).View(observer)
		explore = func(meaning model.Meaning, table *trialvalues.Table) exploration {
			return d.onEngine(view, meaning, table)
		}
	}
	tried := 0
	for meaning, table := range d.values.Meanings(nil) {
		if tried++; tried > d.options.Meanings {
			d.meanings = true
			break
		}
		x := explore(meaning, table)
		d.states, d.crowded, d.results = d.states+x.cost, d.crowded || x.crowded, d.results || d.values.Bounded(table)
		d.documents = slices.Compact(slices.Sorted(slices.Values(append(d.documents, x.sampled...))))
		if d.states > d.options.Limit || d.found != nil && d.found.Established {
			return false
		}
	}
	return true
}

// keep holds on to the first counterexample, or an established one, and reports whether it is that.
func (d *decision) keep(found *Counterexample) bool {
	if found.Established || d.found == nil {
		d.found, found.Claim = found, d.claim
	}
	return found.Established
}

func propertyOf(deletion bool) Property {
	if deletion {
		return Deletion
	}
	return Insertion
}

func (d *decision) bounds() []string {
	var bounds []string
	if len(d.documents) > 0 {
		names := make([]string, len(d.documents))
		for k, i := range d.documents {
			names[k] = fmt.Sprintf("%s (%d)", d.w.Documents[i].Name, len(d.values.Of(i)))
		}
		bounds = append(bounds, "Only some values were typed into "+strings.Join(names, ", ")+".")
	}
	if d.results {
		bounds = append(bounds, "Unknown functions gave only some texts and integers.")
	}
	if d.meanings {
		bounds = append(bounds, fmt.Sprintf("Only %d meanings of the unknown functions were tried.", d.options.Meanings))
	}
	if d.crowded && d.options.Engine {
		bounds = append(bounds, fmt.Sprintf("Runs with more than %d tokens on one flow were left out.", enginefacts.MaxCopies))
	} else if d.crowded {
		bounds = append(bounds, fmt.Sprintf("Runs with more than %d copies of one message in flight were left out.", statespace.MaxCopies))
	}
	return bounds
}
