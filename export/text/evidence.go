package text

import (
	"cmp"
	"io"
	"strings"

	"flowcert/certify"
	"flowcert/export/explain"
)

// WriteEvidence writes the verdict and, for each observer, the views, relations and witnesses.
func WriteEvidence(out io.Writer, result *certify.Result, domains []explain.Domain, options Options) error {
	r := startReport(out, result, options)
	if r.Verdict != certify.Secure {
		r.paragraph("", plain, "There is no certificate. This is how far the search got; flowcert check says what to mend.")
	}
	for k := range domains {
		r.observer(&domains[k])
	}
	return r.out.Flush()
}

func (r report) observer(d *explain.Domain) {
	list := func(names []string) string { return cmp.Or(strings.Join(names, ", "), "none") }
	r.heading("Observer " + Safe(d.Name))
	r.paragraph("  Low:     ", plain, list(d.Low))
	r.paragraph("  High:    ", plain, list(d.High))
	r.paragraph("  Secrets: ", plain, list(d.Secrets))
	if len(d.High) == 0 {
		r.paragraph("  ", plain, "Every event of a low activity is in V, so there is nothing to unwind.")
		return
	}
	for _, view := range d.Views {
		r.paragraph("  - ", plain, view)
	}
	for _, f := range d.Failures {
		r.line()
		r.paragraph("  ", bold, f.Title)
		r.paragraph("    ", red, "No witness for "+f.Case+": "+f.Reason)
	}
	for k := range d.Activities {
		r.unwinding(&d.Activities[k])
	}
	for _, region := range d.Regions {
		r.line()
		r.paragraph("  ", bold, region.Title)
		for _, sentence := range region.Relation {
			r.paragraph("    ", plain, sentence)
		}
		r.items(region.Witnesses)
	}
}

func (r report) items(items []string) {
	for _, item := range items {
		r.paragraph("      - ", plain, item)
	}
}

func (r report) unwinding(a *explain.Activity) {
	r.line()
	r.paragraph("  ", bold, a.Title)
	if a.Lemma != "" {
		r.paragraph("    ", plain, "Lemma "+a.Lemma)
	}
	r.paragraph("    ", plain, a.Relation[0])
	r.items(a.Relation[1:])
	r.line()
	rows := [][]string{{"Transition e", "View", "Condition", "Witness"}}
	for _, row := range a.Rows {
		rows = append(rows, []string{row.Case, string(row.View), row.Condition, row.Witness})
	}
	r.table("    ", rows)
}
