package certify

import (
	"fmt"

	"flowcert/certify/exact"
	"flowcert/certify/leak"
	"flowcert/model"
)

// explore has the exact checker decide the workflow. It can refute a verdict but never make one secure.
func (c *checker) explore(options exact.Options) Exploration {
	before, leaks := c.verdict(), c.has(SeverityLeak)
	result := exact.Decide(c.Workflow, options)
	exploration := Exploration{Reliable: options.Reliable, Outcome: Outcome(result.Outcome), States: result.States, Bounds: result.Bounds}
	switch {
	case result.Outcome == exact.Holds && leaks && !options.Reliable && len(result.Bounds) == 0:
		c.failSelfCheck("A leak was found, but the exact checker says that there is none.")
	case result.Outcome != exact.Fails:
	case !result.Counterexample.Established:
		exploration.Outcome = FailsWithinBounds
	case !leaks:
		c.exactFinding(result.Counterexample, options.Reliable)
		if before == Secure {
			c.failSelfCheck("A certificate was found, but the exact checker refutes it.")
		}
	}
	return exploration
}

func (c *checker) exactFinding(breach *exact.Counterexample, reliable bool) {
	runs := leak.Illustrate(c.Workflow, breach)
	if runs == nil {
		c.failSelfCheck("The exact checker's counterexample could not be replayed.")
		return
	}
	secret, observer := breach.Secret, c.domain(breach.Observer)
	message := fmt.Sprintf("%s can learn about %s from what happens at %s.",
		observer, c.document(secret.Document), c.activity(runs.Observation.Activity))
	f := c.about(RuleLeansOnLoss, secret.Activity, secret.Document, "If data that is sent always arrives, "+message)
	if !reliable {
		f.Rule, f.Severity, f.Message, f.Confirmed = RuleExactLeak, SeverityLeak, message, 1
	}
	f.Observers = []model.DomainID{breach.Observer}
	f.Path = c.wayTo(secret.Activity, func(a model.ActivityID) bool { return a == runs.Observation.Activity })
	f.illustrate(runs)
	c.add(f)
}
