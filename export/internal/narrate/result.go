// Package narrate puts results into words, so that every kind of report says the same. Its texts
// hold the user's names unescaped.
package narrate

import (
	"fmt"
	"slices"
	"strings"

	"flowcert/certify"
	"flowcert/model"
)

// The two things that no certificate covers.
const (
	TrustCaveat = "What a trusted user types into a lower document is not controlled."
	ModelCaveat = "The claims hold on the paper's platform and on an engine that loses nothing. " +
		"They say nothing of time or chance, nor that the workflow finishes."
)

// PlatformCaveat takes the place of ModelCaveat for a certificate without the engine's theorems.
const PlatformCaveat = "This certificate's claims are about the paper's platform, where messages may never arrive; " +
	"flowcert renew adds those about an engine. They say nothing of time or chance, nor that the workflow finishes."

// Caveats lists the two things that no certificate covers.
var Caveats = []string{TrustCaveat, ModelCaveat}

// Empty reports whether the workflow is secure only because it has no secret.
func Empty(r *certify.Result) bool {
	return r.Verdict == certify.Secure &&
		slices.ContainsFunc(r.Findings, func(f certify.Finding) bool { return f.Rule == certify.RuleNothingConfidential })
}

// Headline says in a sentence what the verdict means.
func Headline(r *certify.Result) string {
	switch r.Verdict {
	case certify.Secure:
		if Empty(r) {
			return "Nothing is confidential, so this verdict is empty."
		}
		if len(r.Workflow.Releases) > 0 {
			return "No domain can learn anything of a secret but the outcomes that are released to it."
		}
		return "No domain can learn a secret from what it sees, not even from which way the workflow goes."
	case certify.Violation:
		return "The workflow breaks its own rules of access or duty."
	case certify.Leak:
		return "A secret can be learnt by a domain that must not know it."
	default:
		return "No certificate was found, and no leak was established."
	}
}

// Activity names an activity by its name and identifier.
func Activity(w *model.Workflow, a model.ActivityID) string { return certify.Label(w, a) }

// Path gives the way of a finding's secret on one line, as "A -[Document]-> B -> C". The middle of a
// long path is left out.
func Path(w *model.Workflow, f *certify.Finding) string {
	const ends = 4
	var out strings.Builder
	for k, hop := range f.Path {
		if len(f.Path) > 2*ends+1 && k >= ends && k < len(f.Path)-ends {
			if k == ends {
				fmt.Fprintf(&out, "(%d more) -> ", len(f.Path)-2*ends)
			}
			continue
		}
		out.WriteString(Activity(w, hop.Activity))
		switch {
		case k == len(f.Path)-1:
		case hop.Document == certify.NoDocument:
			out.WriteString(" -> ")
		default:
			out.WriteString(" -[" + w.Documents[hop.Document].Name + "]-> ")
		}
	}
	return out.String()
}

// Assumed says what a counterexample assumes of the unknown functions, one call a line.
func Assumed(w *model.Workflow, c *certify.Counterexample) []string {
	lines := make([]string, len(c.Assumed))
	for k, call := range c.Assumed {
		arguments := make([]string, len(call.Arguments))
		for j, v := range call.Arguments {
			arguments[j] = value(v)
		}
		lines[k] = fmt.Sprintf(`"%s" is %s`, w.Functions[call.Function].Name, value(call.Result))
		if len(arguments) > 0 {
			lines[k] += " for (" + strings.Join(arguments, ", ") + ")"
		}
	}
	return lines
}

// Exploration says what the exact checker found.
func Exploration(e certify.Exploration) string {
	mode := "Exact check"
	if e.Engine {
		mode = "Exact check on an engine"
	} else if e.Reliable {
		mode = "Exact check with reliable delivery"
	}
	outcome := map[certify.Outcome]string{
		certify.Holds:             "no secret gets out",
		certify.Fails:             "a secret gets out",
		certify.FailsWithinBounds: "a secret gets out, but perhaps only because of the check's bounds",
		certify.LimitMet:          "no answer within the limit on states",
	}[e.Outcome]
	if e.Outcome == certify.Holds && e.States == 0 {
		return fmt.Sprintf("%s: %s (no confidential event changes anything that bears on what is seen).", mode, outcome)
	}
	return fmt.Sprintf("%s: %s (%d states).", mode, outcome, e.States)
}

// Assumption says what a reader had to assume, and of which element.
func Assumption(a model.Assumption) string {
	if a.Element == "" {
		return a.Text
	}
	return a.Element + ": " + a.Text
}
