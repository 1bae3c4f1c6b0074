package text

import (
	"bufio"
	"cmp"
	"fmt"
	"io"

	"flowcert/certify"
	"flowcert/export/internal/narrate"
)

// Options says how a result is laid out.
type Options struct {
	// Columns is the width to wrap at. It is kept between 60 and 120, and 0 means 100.
	Columns int
	Colour  bool
	// Verbose shows every finding with every event of its runs, every guess, and who could take each activity.
	Verbose bool
}

var (
	verdictStyles  = map[certify.Verdict]style{certify.Secure: green, certify.Violation: red, certify.Leak: red, certify.Unproven: yellow}
	severityStyles = map[certify.Severity]style{
		certify.SeverityViolation: red, certify.SeverityLeak: red, certify.SeverityUnproven: yellow, certify.SeverityWarning: cyan,
	}
)

type report struct {
	page
	*certify.Result
	verbose bool
}

// startReport writes the line with the verdict.
func startReport(out io.Writer, result *certify.Result, options Options) report {
	columns := min(max(cmp.Or(options.Columns, 100), 60), 120)
	r := report{page{bufio.NewWriter(out), columns, options.Colour}, result, options.Verbose}
	r.line(r.verdict(), ": ", Safe(r.Workflow.Name))
	return r
}

func (r report) verdict() string {
	if narrate.Empty(r.Result) {
		return r.paint(yellow, string(r.Verdict))
	}
	return r.paint(verdictStyles[r.Verdict], string(r.Verdict))
}

// Write reports a result. Its first word is the verdict.
func Write(out io.Writer, result *certify.Result, options Options) error {
	r := startReport(out, result, options)
	if r.Verdict == certify.Secure || r.Verdict == certify.Unproven {
		r.paragraph("", plain, narrate.Headline(result))
	}
	r.findings()
	r.explorations()
	if r.Verdict == certify.Secure {
		r.outlets()
		r.caveats()
	}
	listed := r.reading()
	if r.verbose {
		r.assignment()
	}
	r.tally(listed)
	return r.out.Flush()
}

func (r report) explorations() {
	for _, e := range r.Explorations {
		r.line()
		r.paragraph("", plain, narrate.Exploration(e))
		for _, bound := range e.Bounds {
			r.paragraph("  - ", plain, bound)
		}
	}
}

func (r report) heading(text string) {
	r.line()
	r.line(r.paint(bold, text))
}

func (r report) outlets() {
	if len(r.Outlets) > 0 {
		r.heading("What leaves:")
	}
	for k := range r.Outlets {
		r.paragraph("  - ", plain, narrate.Outlet(r.Workflow, &r.Outlets[k]))
	}
}

func (r report) caveats() {
	r.heading("Not covered:")
	places := " Each such place is listed above."
	if len(r.Downgrades) == 0 {
		places = " This workflow has no such place."
	}
	r.paragraph("  - ", plain, narrate.TrustCaveat+places)
	r.paragraph("  - ", plain, narrate.ModelCaveat)
}

func (r report) assignment() {
	if len(r.Assignment) > 0 {
		r.heading("One assignment of users that meets the duty constraints:")
	}
	for _, a := range r.Assignment {
		r.paragraph("  ", plain, narrate.Activity(r.Workflow, a.Activity)+": "+r.Workflow.Users[a.User].Name)
	}
}

// tally repeats the verdict after a report so long that its first line has scrolled away.
func (r report) tally(listed int) {
	total, warnings := 0, 0
	for k := range r.Findings {
		if f := &r.Findings[k]; f.Rule != certify.RuleTrustedDowngrade {
			if total++; f.Severity == certify.SeverityWarning {
				warnings++
			}
		}
	}
	if r.Verdict == certify.Secure {
		listed += len(r.Outlets)
	}
	if total < 3 && listed < 10 {
		return
	}
	r.line()
	r.line(r.verdict(), ": ",
		quantity(total-warnings, "problem"), ", ", quantity(warnings, "warning"))
}

func quantity(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
