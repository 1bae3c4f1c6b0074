package text

import (
	"flowcert/certify"
	"flowcert/export/internal/narrate"
)

// mostConsequences bounds those that are spelt out beneath their cause.
const mostConsequences = 3

// findings writes one finding for each cause, and the two runs of only the first, unless it is verbose.
func (r report) findings() {
	told, folded := false, false
	for _, cause := range narrate.Causes(r.Result) {
		// Downgrades have their place among what leaves, and guesses have theirs.
		if cause.Rule == certify.RuleTrustedDowngrade || cause.Rule == certify.RuleGuess {
			continue
		}
		r.finding(cause.Finding, r.verbose || !told)
		folded = folded || len(cause.Consequences) > 0 || told && cause.Counterexample != nil
		told = told || cause.Counterexample != nil
		r.consequences(cause)
	}
	if folded && !r.verbose {
		r.line()
		r.paragraph("", faint, "With --verbose, check shows every finding, and the two runs of each leak.")
	}
}

func (r report) consequences(cause narrate.Cause) {
	if r.verbose {
		for _, f := range cause.Consequences {
			r.finding(f, true)
		}
		return
	}
	if len(cause.Consequences) > 0 {
		r.paragraph("  Also: ", plain, quantity(len(cause.Consequences), "more finding")+" of this cause.")
	}
	also := cause.Also()
	for _, f := range also[:min(len(also), mostConsequences)] {
		r.paragraph("    - ", plain, f.Message)
	}
}

func (r report) finding(f *certify.Finding, withRuns bool) {
	r.line()
	place := Safe(f.Position.String())
	if place != "" {
		place += ": "
	}
	r.line(place, r.paint(severityStyles[f.Severity], string(f.Severity)), " [", string(f.Rule), "]")
	r.paragraph("  ", plain, f.Message)
	if len(f.Path) > 1 {
		r.paragraph("  Path: ", plain, narrate.Path(r.Workflow, f))
	}
	if f.Counterexample != nil && withRuns {
		r.comparison(narrate.Compare(r.Workflow, f, r.verbose))
		for _, assumed := range narrate.Assumed(r.Workflow, f.Counterexample) {
			r.paragraph("  Assumed: ", plain, assumed)
		}
	}
	for _, note := range f.Notes {
		r.paragraph("  Note: ", plain, note)
	}
	label := "  Mend: "
	for _, mend := range f.Mends {
		r.paragraph(label, plain, mend.Text)
		for _, line := range mend.Paste {
			r.line("          ", Safe(line))
		}
		label = "    or: "
	}
}
