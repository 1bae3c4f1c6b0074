// Package exact decides BSD and BSIA of a small workflow system from their definitions, by
// exploring its states. It makes no use of unwinding, so it is an independent check on certificates.
package exact

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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
}

// Decide reports whether BSD and BSIA hold for every observer, under the global view.
func Decide(w *model.Workflow, options Options) Result {
	options.Limit, options.Meanings = cmp.Or(options.Limit, DefaultLimit), cmp.Or(options.Meanings, DefaultMeanings)
	d := &decision{w: w, options: options, values: trialvalues.New(w, max(1, cmp.Or(options.Values, DefaultValues)))}
	for observer := range model.DomainID(len(w.Domains)) {
		if !d.observe(observer) {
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
	options Options
	values  *trialvalues.Values
	states  int
	found   *Counterexample

	// What was bounded.
	documents                  []model.DocumentID
	crowded, results, meanings bool
}

// observe reports whether it is worth going on to the next observer.
func (d *decision) observe(observer model.DomainID) bool {
	tried := 0
	for meaning, table := range d.values.Meanings(nil) {
		if tried++; tried > d.options.Meanings {
			d.meanings = true
			break
		}
		c := statespace.New(d.w, statespace.Config{
			Observer: observer, Values: d.values, Meaning: meaning,
			Reliable: d.options.Reliable, Duties: d.options.Duties, Limit: d.options.Limit - d.states,
		}).Compare()
		for breach := range c.Breaches() {
			found := &Counterexample{
				Observer: observer, Property: Insertion, Prefix: breach.Prefix, Secret: breach.Secret, Suffix: breach.Suffix,
				Results: table.Results(),
			}
			if breach.Deletion {
				found.Property = Deletion
			}
			if found.Established = c.Establishes(breach, found.Results); found.Established || d.found == nil {
				d.found = found
			}
			if found.Established {
				break
			}
		}
		d.account(c, table)
		if c.Spent() || d.found != nil && d.found.Established {
			return false
		}
	}
	return true
}

func (d *decision) account(c *statespace.Comparison, table *trialvalues.Table) {
	d.states += c.Cost()
	d.crowded = d.crowded || c.Cut
	d.documents = slices.Compact(slices.Sorted(slices.Values(append(d.documents, c.Sampled...))))
	d.results = d.results || d.values.Bounded(table)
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
	if d.crowded {
		bounds = append(bounds, fmt.Sprintf("Runs with more than %d copies of one message in flight were left out.", statespace.MaxCopies))
	}
	return bounds
}
