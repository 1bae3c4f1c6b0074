package certify

import (
	"flowcert/certify/exact"
	"flowcert/certify/exhibit"
	"flowcert/certify/internal/flowgraph"
	"flowcert/certify/internal/release"
	"flowcert/certify/proof"
	"flowcert/certify/search"
	"flowcert/model"
)

// Options asks for more than the verdict. The zero value asks for nothing more.
type Options struct {
	// Exhibits asks, of a secure workflow, for the runs that show that its claims are not empty.
	Exhibits bool
	// Exact has the whole workflow explored as well, on the paper's platform and on an engine, each up
	// to MaxStates states; 0 means DefaultMaxStates.
	Exact     bool
	MaxStates int
	// Reliable adds to Exact an exploration of the platform in which an activity must take the data
	// already sent to it before it starts.
	Reliable bool
}

// DefaultMaxStates is the default of [Options.MaxStates].
const DefaultMaxStates = exact.DefaultLimit

// Check judges a linked workflow.
func Check(w *model.Workflow, options Options) *Result {
	c := newChecker(w)
	c.checkAccess()
	c.checkKeys()
	result := &Result{Workflow: w, Downgrades: c.downgrades(), Outlets: Outlets(w), Assignment: c.checkDuties()}
	domains := c.checkFlows()
	if options.Exact {
		result.Explorations = c.exploreAll(options)
	}
	result.Guesses = c.weighGuesses()
	if options.Exhibits && c.verdict() == Secure {
		result.Exhibits = c.findExhibits()
	}
	graph := flowgraph.New(w)
	c.warnOfSlips(graph)
	if result.Verdict = c.verdict(); result.Verdict == Secure {
		result.Proofs = domains
		c.warnOfWeakClaims(graph, result)
		c.warnOfReleases()
	}
	result.Findings = c.sorted()
	return result
}

func (c *checker) findExhibits() []proof.Exhibit {
	exhibits := make([]proof.Exhibit, len(c.Domains))
	for d := range exhibits {
		exhibits[d] = exhibit.Find(c.Workflow, model.DomainID(d))
		exhibits[d].Engine = exhibit.OnEngine(c.Workflow, model.DomainID(d))
		if err := exhibits[d].Check(c.Workflow); err != nil {
			c.failSelfCheck("The run that the search found did not pass the checker: " + err.Error() + ".")
			return nil
		}
	}
	return exhibits
}

// checkFlows reports where secrets get out. If nothing is reported, the proofs have been checked.
func (c *checker) checkFlows() []proof.Domain {
	domains, obstacles := search.Prove(c.Workflow)
	flows, trials := c.gatherFlows(obstacles), c.newTrials(len(obstacles))
	if !c.weighing {
		trials.releases = release.NewTrials(c.Workflow, obstacles, releaseSearches(c.Workflow))
	}
	c.confirm(flows)
	for k := range flows {
		c.add(c.flowFinding(&flows[k], trials))
	}
	if c.verdict() == Secure {
		if err := proof.Check(c.Workflow, domains); err != nil {
			c.failSelfCheck("The proof that the search found did not pass the checker: " + err.Error() + ".")
		}
	}
	return domains
}

func (c *checker) failSelfCheck(message string) {
	f := c.about(RuleSelfCheck, NoActivity, NoDocument, message)
	f.Notes = []string{"This is a fault in flowcert. Please report it, with the workflow if you can share it."}
	c.add(f)
}
