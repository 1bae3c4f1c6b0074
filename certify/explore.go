package certify

import (
	"fmt"
	"slices"

	"flowcert/certify/exact"
	"flowcert/certify/internal/engineleak"
	"flowcert/certify/internal/enginespace"
	"flowcert/certify/leak"
	"flowcert/model"
)

// exploreAll has the exact checker decide both meanings. The engine is explored first, so that a leak
// is told in its terms, and listed last.
func (c *checker) exploreAll(options Options) []Exploration {
	engine := c.explore(exact.Options{Limit: options.MaxStates, Engine: true})
	explorations := []Exploration{c.explore(exact.Options{Limit: options.MaxStates})}
	if options.Reliable {
		explorations = append(explorations, c.explore(exact.Options{Limit: options.MaxStates, Reliable: true}))
	}
	return append(explorations, engine)
}

// explore has the exact checker decide the workflow. It can refute a verdict but never make one secure.
func (c *checker) explore(options exact.Options) Exploration {
	before, leaks := c.verdict(), c.has(SeverityLeak)
	leaksHere := !options.Reliable && slices.ContainsFunc(c.findings, func(f Finding) bool {
		return f.Severity == SeverityLeak && f.Counterexample.OnEngine == options.Engine
	})
	result := exact.Decide(c.Workflow, options)
	exploration := Exploration{
		Engine: options.Engine, Reliable: options.Reliable, Outcome: Outcome(result.Outcome), States: result.States, Bounds: result.Bounds,
	}
	switch {
	case result.Outcome == exact.Holds && leaksHere && len(result.Bounds) == 0:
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

// showBreach gives nil if the counterexample cannot be replayed.
func showBreach(w *model.Workflow, breach *exact.Counterexample) *shownLeak {
	if trace := breach.Engine; trace != nil {
		b := enginespace.Breach{Deletion: breach.Property == exact.Deletion, Prefix: trace.Prefix, Secret: trace.Secret, Suffix: trace.Suffix}
		if runs := engineleak.New(w).Illustrate(breach.Observer, b, breach.Results); runs != nil {
			return shownOnEngine(runs)
		}
	} else if runs := leak.Illustrate(w, breach); runs != nil {
		return shownOnPlatform(runs)
	}
	return nil
}

func (c *checker) exactFinding(breach *exact.Counterexample, reliable bool) {
	inner := c.within(breach.Claim)
	shown := showBreach(inner.Workflow, breach)
	if shown == nil {
		c.failSelfCheck("The exact checker's counterexample could not be replayed.")
		return
	}
	secret, seen := breach.Secret, shown.counterexample.Observation().Activity
	f := c.about(RuleLeansOnLoss, secret.Activity, secret.Document, "If data that is sent always arrives, ")
	if !reliable {
		f.Rule, f.Severity, f.Message, f.Confirmed = RuleExactLeak, SeverityLeak, "", 1
	}
	f.Observers = []model.DomainID{breach.Observer}
	f.Path = inner.wayTo(secret.Activity, func(a model.ActivityID) bool { return a == seen })
	f.illustrate(shown)
	c.retell(&f, breach.Claim)
	f.Message += fmt.Sprintf("%s can learn about %s from what happens at %s.",
		c.domain(breach.Observer), c.document(secret.Document), c.activity(f.Counterexample.Observation().Activity))
	c.add(f)
}
