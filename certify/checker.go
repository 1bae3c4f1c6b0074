package certify

import (
	"cmp"
	"slices"

	"flowcert/model"
)

// checker gathers the findings of one workflow.
type checker struct {
	words
	staff    []staff // by domain
	findings []Finding
	// weighing is set where only the problems are wanted, with no runs and no mends that take a search.
	weighing bool
}

func newChecker(w *model.Workflow) *checker {
	return &checker{words: words{w}, staff: staffByDomain(w)}
}

// Violations checks only the labels against the paper's Definition 2, the keys of releases, and the duty
// constraints. The list is empty if all hold; it has an unproven finding if the search for users gave up.
func Violations(w *model.Workflow) []Finding {
	c := newChecker(w)
	c.checkAccess()
	c.checkKeys()
	c.checkDuties()
	return c.sorted()
}

// about starts a finding, at the activity if there is one. A flow finding starts out unproven.
func (c *checker) about(rule Rule, a model.ActivityID, i model.DocumentID, message string) Finding {
	f := Finding{Rule: rule, Severity: rule.Info().Severity, Position: c.Position, Message: message, Activity: a, Document: i}
	if f.Severity == SeverityLeak {
		f.Severity = SeverityUnproven
	}
	if a != NoActivity {
		f.Position = c.Activities[a].Position
	}
	return f
}

func (c *checker) add(f Finding) {
	c.place(&f)
	c.findings = append(c.findings, f)
}

var severities = []Severity{SeverityViolation, SeverityLeak, SeverityUnproven, SeverityWarning}

func (c *checker) sorted() []Finding {
	// Findings are large, so it is their indices that are moved about.
	order := make([]int, len(c.findings))
	for k := range order {
		order[k] = k
	}
	slices.SortFunc(order, func(i, j int) int {
		f, g := &c.findings[i], &c.findings[j]
		return cmp.Or(
			slices.Index(severities, f.Severity)-slices.Index(severities, g.Severity),
			cmp.Compare(f.Position.File, g.Position.File), f.Position.Line-g.Position.Line, i-j)
	})
	findings := make([]Finding, len(order))
	for k, from := range order {
		findings[k] = c.findings[from]
	}
	return findings
}

// verdict is that of the gravest finding so far.
func (c *checker) verdict() Verdict {
	for k, verdict := range []Verdict{Violation, Leak, Unproven} {
		if c.has(severities[k]) {
			return verdict
		}
	}
	return Secure
}

func (c *checker) has(severity Severity) bool {
	return slices.ContainsFunc(c.findings, func(f Finding) bool { return f.Severity == severity })
}
