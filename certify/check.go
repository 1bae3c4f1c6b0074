package certify

import (
	"flowcert/certify/internal/course"
	"flowcert/certify/proof"
	"flowcert/certify/search"
	"flowcert/model"
)

// Options asks for more than the verdict. The zero value asks for nothing more.
type Options struct{}

// Check judges a linked workflow.
func Check(w *model.Workflow, _ Options) *Result {
	c := newChecker(w)
	c.checkAccess()
	result := &Result{Workflow: w, Downgrades: c.downgrades(), Assignment: c.checkDuties()}
	domains := c.checkFlows()
	graph := course.New(w)
	c.warnOfSlips(graph)
	if result.Verdict = c.verdict(); result.Verdict == Secure {
		result.Proofs = domains
		c.warnOfWeakClaims(graph, result)
	}
	result.Findings = c.sorted()
	return result
}

// checkFlows reports where secrets get out. If nothing is reported, the proofs have been checked.
func (c *checker) checkFlows() []proof.Domain {
	domains, obstacles := search.Prove(c.Workflow)
	flows, trials := c.gatherFlows(obstacles), c.newTrials(len(obstacles))
	for k := range flows {
		flows[k].doubt = "No leak was established."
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
