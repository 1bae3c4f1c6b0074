package cmd

import (
	"errors"

	"flowcert/export/certificate"
	"flowcert/export/prover"
)

// status gives the word for a candidate's line, and its exit code.
func (c *candidate) status() (string, int) {
	switch {
	case errors.As(c.err, new(certificate.RejectionError)) || c.result.Outcome == prover.Rejected:
		return string(prover.Rejected), exitFailed
	case c.err != nil:
		return "unreadable", exitBadInput
	case c.result.Outcome == prover.Accepted:
		return string(prover.Accepted), exitOK
	}
	return string(prover.Unfinished), exitNoProver
}

// recheckCode is the lowest code of a failure, so a rejection is never hidden by a lesser fault.
func recheckCode(candidates []*candidate) int {
	code := exitOK
	for _, c := range candidates {
		if _, own := c.status(); own != exitOK && (code == exitOK || own < code) {
			code = own
		}
	}
	return code
}

// recheckLines has a line for each candidate, and lists the theorems if there is only one.
func recheckLines(candidates []*candidate, version prover.Version) []string {
	var lines []string
	judged, rejected := false, false
	for _, c := range candidates {
		word, code := c.status()
		lines = append(lines, word+": "+c.path)
		lines = append(lines, c.details(code == exitOK && len(candidates) == 1)...)
		judged = judged || c.result.Outcome != prover.Unfinished
		rejected = rejected || c.result.Outcome == prover.Rejected
	}
	if judged {
		lines = append(lines, "Checked by "+version.String()+".")
	}
	if rejected && !version.Tested() {
		lines = append(lines, "The fault may lie with this version: flowcert was tested with "+prover.TestedVersion+".")
	}
	return lines
}

func (c *candidate) details(theorems bool) []string {
	if c.err != nil {
		return indented(c.err.Error())
	}
	const mostProblems = 5
	var lines []string
	for _, problem := range c.result.Problems[:min(mostProblems, len(c.result.Problems))] {
		lines = append(lines, indented(problem.String())...)
	}
	if len(c.result.Problems) > mostProblems {
		lines = append(lines, "  ... and more errors")
	}
	if c.certificate.Superseded() {
		lines = append(lines, "  "+supersededWarning)
	}
	if theorems {
		for _, theorem := range c.session.Theorems {
			lines = append(lines, "  "+theorem.Name+": "+theorem.Meaning)
		}
	}
	return lines
}
