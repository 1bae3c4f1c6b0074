package cmd

import (
	"slices"
	"time"

	"github.com/spf13/cobra"

	"flowcert/certify"
	"flowcert/export/archive"
	"flowcert/export/certificate"
	"flowcert/export/report"
)

// certificateReport gathers what the report on a verified certificate is made from. The receipt is
// nil, or for this certificate. The version is left out, so that an archive does not depend on it.
func certificateReport(command *cobra.Command, c *certificate.Certificate, receipt *archive.Receipt) (report.Input, error) {
	// The certificate holds no warnings and no staffing, so the workflow is judged again for those.
	result, err := judge(command, c.Workflow, certify.Options{Exhibits: true})
	if err != nil {
		return report.Input{}, err
	}
	if result.Verdict == certify.Secure {
		result.Proofs, result.Exhibits = c.Proofs, c.Exhibits
	}
	in := report.Input{
		Result: result, Certificate: c.Digest(), Rereading: rereadingLines(c), Superseded: c.Superseded(), PlatformOnly: c.Format == 1,
	}
	if c.Source.Policy != nil && drawingFits(c) {
		if _, in.Layout, err = c.Source.Read(); err != nil {
			return report.Input{}, err
		}
	}
	for _, path := range c.Source.Paths() {
		in.Sources = append(in.Sources, report.Source{Path: path, Content: c.Files[path]})
	}
	if receipt != nil {
		in.Receipt = &report.Receipt{Isabelle: receipt.Isabelle.String(), Date: receipt.Date.Format(time.DateOnly)}
	}
	return in, nil
}

// drawingFits reports whether today's reading has the activities and documents of the certified model,
// which the author's drawing is tied to.
func drawingFits(c *certificate.Certificate) bool {
	r := c.Rereading
	return r == nil || r.Result != nil && !slices.ContainsFunc(c.Changes(r.Result.Workflow), func(change certificate.Change) bool {
		return (change.Part == "activity" || change.Part == "document") && (change.What == "added" || change.What == "removed")
	})
}
