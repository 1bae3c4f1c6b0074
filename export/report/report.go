// Package report writes a result as one HTML page, for a reader who knows the business but not the
// theory. The page needs no network, and the same input always gives the same bytes.
package report

import (
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"html/template"
	"path/filepath"
	"strings"
	"sync"

	"flowcert/certify"
	"flowcert/export/text"
	"flowcert/model/bpmn"
	diagramfiles "flowcert/templates/diagram"
	files "flowcert/templates/report"
)

// Input is what a report is made from. Only Result is required.
type Input struct {
	Result *certify.Result
	// Layout is the drawing of a BPMN source.
	Layout *bpmn.Layout
	// Sources are the files that the workflow was read from. The page gives their digests.
	Sources []Source
	// Receipt must be for this result's certificate. It is ignored unless the verdict is secure.
	Receipt *Receipt
	// Certificate is the digest of the certificate that the result was read from, and Signer is the
	// fingerprint of the key whose signature on it was checked.
	Certificate, Signer string
	// Rereading says how this release reads the certificate's source otherwise than its issuer did,
	// and Superseded that this reading is not secure.
	Rereading  []string
	Superseded bool
	// PlatformOnly says that the certificate has no theorems about an engine, as in format 1.
	PlatformOnly bool
	// Version is flowcert's.
	Version string
}

// Source is a file. Only the last part of its path is shown.
type Source struct {
	Path    string
	Content []byte
}

// Receipt says which Isabelle accepted a certificate, and when.
type Receipt struct {
	Isabelle, Date string
}

// page is what the templates see.
type page struct {
	Summary   summary
	Overview  overview
	Findings  list[finding]
	Knowledge knowledge
	Domains   []domain
	Duties    duties
	Proofs    []evidence
	Sources   []fingerprint
	Version   string

	Style  template.CSS
	Script template.JS
	Policy string
}

type fingerprint struct{ Name, Digest string }

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.ParseFS(files.Templates, "*.html.tmpl"))
})

// Render gives the page.
func Render(in Input) ([]byte, error) {
	r := in.Result
	style := files.Style + diagramfiles.Style
	p := page{
		Summary: summarize(in), Knowledge: tabulateKnowledge(r), Domains: describeDomains(r.Workflow),
		Duties: describeDuties(r), Proofs: describeProofs(r), Version: in.Version,
		Style: template.CSS(style), Script: template.JS(files.Script), //nolint:gosec // our own files
		// Should a name ever escape its quoting, the browser still runs and loads nothing of it.
		Policy: fmt.Sprintf("default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src %s; script-src %s",
			allow(style), allow(files.Script)),
	}
	for _, source := range in.Sources {
		digest := sha256.Sum256(source.Content)
		p.Sources = append(p.Sources, fingerprint{filepath.Base(source.Path), hex.EncodeToString(digest[:])})
	}
	var err error
	if p.Overview, err = drawOverview(r, in.Layout); err != nil {
		return nil, fmt.Errorf("drawing the workflow: %w", err)
	}
	if p.Findings, err = describeFindings(r, in.Layout); err != nil {
		return nil, fmt.Errorf("drawing a finding: %w", err)
	}

	var out strings.Builder
	if err := templates().ExecuteTemplate(&out, "report.html.tmpl", p); err != nil {
		return nil, fmt.Errorf("writing the report: %w", err)
	}
	// Control characters and marks that reorder text can only have come from names.
	return []byte(text.SafeLines(out.String())), nil
}

// allow names an inline style sheet or script in a content security policy.
func allow(content string) string {
	digest := sha256.Sum256([]byte(content))
	return "'sha256-" + base64.StdEncoding.EncodeToString(digest[:]) + "'"
}
