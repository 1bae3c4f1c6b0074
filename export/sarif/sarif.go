// Package sarif writes a result as a SARIF 2.1.0 log, for code scanning and editors.
package sarif

import (
	"crypto/sha256"
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"flowcert/certify"
	"flowcert/export/internal/narrate"
	"flowcert/export/internal/safejson"
	"flowcert/model"
)

const schemaURI = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

// gitHubFingerprint is the one key by which GitHub tracks a finding.
const gitHubFingerprint = "primaryLocationLineHash"

// Write writes the log of one check. The version is that of flowcert.
func Write(out io.Writer, r *certify.Result, version string) error {
	w := converter{Workflow: r.Workflow, rules: certify.Rules(), seen: map[string]int{}}
	only := run{
		Tool:       tool{toolComponent{Name: "flowcert", Version: version}},
		ColumnKind: "unicodeCodePoints",
		Results:    make([]result, len(r.Findings)),
		Properties: runProperties{Verdict: string(r.Verdict), NotCovered: narrate.Caveats},
	}
	for _, rule := range w.rules {
		summary := message{rule.Summary}
		help := message{fmt.Sprintf("%s See %s in flowcert's docs/findings.md.", rule.Summary, rule.Rule)}
		only.Tool.Driver.Rules = append(only.Tool.Driver.Rules,
			reportingDescriptor{string(rule.Rule), summary, summary, help, reportingConfiguration{level(rule.Severity)}})
	}
	for k := range r.Findings {
		only.Results[k] = w.result(&r.Findings[k])
	}
	w.addReading(&only, r)
	for _, assumption := range w.Assumptions {
		only.Properties.Assumptions = append(only.Properties.Assumptions, narrate.Assumption(assumption))
	}
	for _, exploration := range r.Explorations {
		only.Properties.Exact = append(only.Properties.Exact, narrate.Exploration(exploration))
	}
	return safejson.Write(out, log{schemaURI, "2.1.0", []run{only}})
}

func level(severity certify.Severity) string {
	if severity == certify.SeverityWarning {
		return "warning"
	}
	return "error"
}

type converter struct {
	*model.Workflow
	rules []certify.RuleInfo
	// seen counts the findings with each fingerprint.
	seen map[string]int
}

func (w converter) result(f *certify.Finding) result {
	lines := append([]string{f.Message}, f.Notes...)
	if f.Counterexample != nil {
		for _, assumed := range narrate.Assumed(w.Workflow, f.Counterexample) {
			lines = append(lines, "Assumed: "+assumed)
		}
	}
	for _, mend := range f.Mends {
		lines = append(lines, "Mend: "+mend.Text)
		lines = append(lines, mend.Paste...)
	}
	place := location{PhysicalLocation: physical(f.Position)}
	if f.Activity != certify.NoActivity {
		place.LogicalLocations = []logicalLocation{{w.Activities[f.Activity].ID}}
	}
	fingerprint := w.fingerprint(f)
	out := result{
		RuleID:              string(f.Rule),
		RuleIndex:           slices.Index(w.rules, f.Rule.Info()),
		Level:               level(f.Severity),
		Message:             plainText(strings.Join(lines, "\n")),
		Locations:           []location{place},
		CodeFlows:           w.codeFlows(f),
		PartialFingerprints: map[string]string{"flowcert/v1": fingerprint, gitHubFingerprint: fingerprint},
		Properties:          resultProperties{Severity: string(f.Severity)},
	}
	if f.Counterexample != nil {
		out.Properties.ShownOn = f.Counterexample.ShownOn()
	}
	for k, a := range f.Related {
		related := w.at(a, narrate.Activity(w.Workflow, a))
		related.ID = k + 1
		out.RelatedLocations = append(out.RelatedLocations, related)
	}
	return out
}

// fingerprint depends on names alone, so that a finding stays the same when lines move.
func (w converter) fingerprint(f *certify.Finding) string {
	identity := []string{string(f.Rule)}
	if f.Activity != certify.NoActivity {
		identity = append(identity, w.Activities[f.Activity].ID)
	}
	if f.Document != certify.NoDocument {
		identity = append(identity, w.Documents[f.Document].Name)
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%q", identity))
	hash := fmt.Sprintf("%x", sum[:12])
	w.seen[hash]++
	return fmt.Sprintf("%s:%d", hash, w.seen[hash])
}

func (w converter) at(a model.ActivityID, text string) location {
	return location{PhysicalLocation: physical(w.Activities[a].Position), Message: plainText(text)}
}

func physical(p model.Position) physicalLocation {
	if p.File == "" {
		return physicalLocation{}
	}
	address := url.URL{Path: filepath.ToSlash(filepath.Clean(p.File))}
	if filepath.IsAbs(p.File) {
		address.Scheme, address.Path = "file", "/"+strings.TrimPrefix(address.Path, "/")
	}
	out := physicalLocation{ArtifactLocation: artifactLocation{address.String()}}
	if p.Line > 0 {
		out.Region = region{p.Line, p.Column}
	}
	return out
}

// markup defuses what SARIF would read as a link or a placeholder in a message.
var markup = strings.NewReplacer("](", "] (", "{", "{{", "}", "}}")

func plainText(text string) message { return message{markup.Replace(text)} }
