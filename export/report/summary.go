package report

import (
	"strings"

	"flowcert/certify"
	"flowcert/export/internal/narrate"
	"flowcert/model"
)

// summary is the top of the page: the verdict and what it rests on.
type summary struct {
	Name, Size string
	Verdict    certify.Verdict
	// Tone is the verdict whose colour the page takes.
	Tone     certify.Verdict
	Headline string
	// Gravest is the first finding, unless that is a warning.
	Gravest string
	// Exception counts the places where something leaves a secure workflow.
	Exception string
	// Qualifications are the warnings that take the meaning out of a secure verdict.
	Qualifications []string
	Tally          string
	Rereading      []string
	Superseded     bool

	Certificate, Signer      string
	Receipt                  *Receipt
	Outlets                  list[outlet]
	Assumptions              list[sentence]
	Reading                  *reading
	TrustCaveat, ModelCaveat string
}

type sentence struct{ Element, Text, Place string }

func summarize(in Input) summary {
	r, w := in.Result, in.Result.Workflow
	s := summary{
		Name: w.Name, Verdict: r.Verdict, Headline: narrate.Headline(r), Tally: tally(r.Findings),
		Certificate: in.Certificate, Signer: in.Signer, Rereading: in.Rereading, Superseded: in.Superseded,
		TrustCaveat: narrate.TrustCaveat, ModelCaveat: narrate.ModelCaveat,
		Size: strings.Join([]string{
			count(len(w.Activities), "activity", "activities"), count(len(w.Documents), "document", "documents"),
			count(len(w.Domains), "domain", "domains"), count(len(w.Users), "user", "users"),
		}, " · "),
	}
	if s.Tone = r.Verdict; in.Superseded || narrate.Empty(r) {
		s.Tone = certify.Unproven
	}
	if in.PlatformOnly {
		s.ModelCaveat = narrate.PlatformCaveat
	}
	if r.Verdict == certify.Secure {
		s.Receipt = in.Receipt
		if len(r.Outlets) > 0 {
			s.Exception = count(len(r.Outlets), "place", "places")
		}
	}
	if f := gravest(r); f != nil {
		s.Gravest = f.Message
	}
	for k := 0; k < len(r.Findings) && len(s.Qualifications) < mostQualifications; k++ {
		if f := &r.Findings[k]; f.Rule == certify.RuleNothingConfidential || f.Rule == certify.RuleNoExhibit {
			s.Qualifications = append(s.Qualifications, f.Message)
		}
	}
	s.Outlets = describeFirst(mostRows, r.Outlets, func(o certify.Outlet) outlet { return describeOutlet(w, &o) })
	s.Reading = describeReading(r)
	s.Assumptions = describeFirst(mostRows, narrate.Faults(w), func(a model.Assumption) sentence {
		return sentence{a.Element, a.Text, place(a.Position)}
	})
	return s
}

// gravest gives the finding behind the verdict, and nil if there are only warnings.
func gravest(r *certify.Result) *certify.Finding {
	if len(r.Findings) == 0 || r.Findings[0].Severity == certify.SeverityWarning {
		return nil
	}
	return narrate.Causes(r)[0].Finding
}

func tally(findings []certify.Finding) string {
	counts := map[certify.Severity]int{}
	for k := range findings {
		counts[findings[k].Severity]++
	}
	var parts []string
	add := func(severity certify.Severity, one, many string) {
		if counts[severity] > 0 {
			parts = append(parts, count(counts[severity], one, many))
		}
	}
	add(certify.SeverityViolation, "violation", "violations")
	add(certify.SeverityLeak, "leak", "leaks")
	add(certify.SeverityUnproven, "point left unproven", "points left unproven")
	add(certify.SeverityWarning, "warning", "warnings")
	if len(parts) == 0 {
		return ""
	}
	return "Findings: " + strings.Join(parts, ", ") + "."
}
