package cmd

import (
	"fmt"
	"strings"
	"time"

	"flowcert/certify"
	"flowcert/export/archive"
	"flowcert/export/certificate"
)

const supersededWarning = "It is superseded: today's reading of its source is not secure. `flowcert verify` says why."

// findingsOn says what was checked, and as plainly what was not.
func findingsOn(opened *archive.Opened) []string {
	c := opened.Certificate
	signature, voucher := "none: anyone may have made this certificate", "nobody vouches for it"
	if opened.Signer != nil {
		signature, voucher = "valid, by the key "+opened.Signer.Fingerprint(), "the signer vouches for it"
	} else if opened.Signed {
		signature = "present but NOT CHECKED: anyone may have made it; give --key"
	}
	var lines []string
	add := func(present bool, key, text string) {
		if present {
			lines = append(lines, fmt.Sprintf("  %-10s %s", key, text))
		}
	}
	add(true, "workflow", c.Workflow.Name)
	add(true, "digest", fmt.Sprintf("%s (format %d)", c.Digest(), c.Format))
	add(c.Statement != "", "statement", c.Statement)
	add(c.Predecessor != "", "renews", c.Predecessor)
	add(true, "signature", signature)
	add(c.Rereading == nil && !c.OtherProofs, "content", "the model matches the stored source, and the theories match the model")
	add(c.Rereading == nil && c.OtherProofs, "content", "the model matches the stored source, and the statement matches the model")
	add(c.Rereading != nil, "content", "the statement matches the model, which is the issuer's reading of the source; "+voucher)
	add(true, "proofs", "passed flowcert's own checker; Isabelle was NOT run (`flowcert recheck` does that)")
	add(c.OtherProofs, "proof text", "is not this release's and was NOT CHECKED; "+voucher+", and `flowcert recheck` does not use it")
	add(c.Isabelle != "", "written", "for "+c.Isabelle)
	if r := opened.Receipt; r != nil {
		add(true, "receipt", fmt.Sprintf("says that %s accepted it on %s; %s", r.Isabelle, r.Date.Format(time.DateOnly), voucher))
	}
	add(opened.Report != nil, "report", "matches its digest, but was not compared with the model; "+voucher)
	if c.Rereading == nil {
		return lines
	}
	headline, advice := "Note: this release reads the source differently, and finds that secure too.",
		"`flowcert renew` issues a certificate of today's reading."
	if c.Superseded() {
		headline, advice = "It is not damaged, but this release does not find its source secure.",
			"Its theorems still hold of the stored model. Run `flowcert check` on the source, mend it, and certify it again."
	}
	lines = append(lines, headline)
	for _, line := range rereadingLines(c) {
		lines = append(lines, "  "+line)
	}
	return append(lines, advice)
}

// rereadingLines says what is read differently, and what follows from it.
func rereadingLines(c *certificate.Certificate) []string {
	const mostDifferences, mostFindings = 12, 3
	r := c.Rereading
	if r == nil {
		return nil
	}
	if r.Err != nil {
		return append([]string{"The source is refused:"}, atMost(mostDifferences, strings.Split(r.Err.Error(), "\n"))...)
	}
	var findings []string
	for k := range r.Result.Findings {
		if f := &r.Result.Findings[k]; f.Severity != certify.SeverityWarning {
			findings = append(findings, string(f.Severity)+": "+f.Message)
		}
	}
	return append(atMost(mostDifferences, r.Differences), atMost(mostFindings, findings)...)
}

func atMost(count int, lines []string) []string {
	kept := append([]string{}, lines[:min(count, len(lines))]...)
	if len(lines) > count {
		kept = append(kept, fmt.Sprintf("... and %d more", len(lines)-count))
	}
	return kept
}
