// Package certificate makes, writes and verifies certificates.
//
// A certificate is a source, its model, the evidence for that, and files that follow from those. So
// verifying one is making it again from its own data, and comparing every byte. Only the text of
// the proofs and the reading of the source may differ from one release to the next.
package certificate

import (
	"fmt"
	"maps"

	"flowcert/certify"
	"flowcert/certify/proof"
	"flowcert/export/certificate/internal/layout"
	"flowcert/export/prover"
	"flowcert/export/theory"
	"flowcert/model"
)

// The files that every certificate has beside its source and its theories.
const (
	RecordFile = "certificate.json"
	ReadmeFile = "README.txt"
)

// Format is the format that this release writes. It covers all of a certificate but the text of
// its proofs.
const Format = 2

// Certificate is a certificate that was just made or verified. Do not change its fields.
type Certificate struct {
	Format int
	Source Source
	// Workflow is what the theorems are about.
	Workflow *model.Workflow
	Proofs   []proof.Domain
	// Exhibits has one entry for each domain.
	Exhibits []proof.Exhibit
	Options  theory.Options
	// Files is the whole folder.
	Files Files

	// Statement is the digest of what is claimed; see [theory.Session.Statement]. Isabelle names
	// the version that the stored proofs were written for. Format 1 has neither.
	Statement, Isabelle string
	// Predecessor is the digest of the certificate that this one renews, if any.
	Predecessor string
	// OtherProofs reports that the stored text of the proofs is neither this release's nor that of
	// format 1, so that nothing but the digests and a signature vouch for it.
	OtherProofs bool
	// Rereading is nil unless this release reads or judges the source otherwise than the issuer did.
	Rereading *Rereading

	account account
	session *theory.Session
}

// New makes the certificate of a secure workflow. The result must hold exhibits, and the source must
// be what its workflow was read from.
func New(result *certify.Result, source Source, options theory.Options) (*Certificate, error) {
	return issue(result, &Certificate{Source: source, Options: theory.Options{AFP: options.AFP}})
}

func issue(result *certify.Result, c *Certificate) (*Certificate, error) {
	if result.Verdict != certify.Secure {
		return nil, fmt.Errorf("a workflow whose verdict is %s has no certificate", result.Verdict)
	}
	c.Format, c.Isabelle = Format, prover.TestedName
	c.Workflow, c.Proofs, c.Exhibits = result.Workflow, result.Proofs, result.Exhibits
	c.account = accountOf(result)
	if err := c.checkExhibits(); err != nil {
		return nil, err
	}
	session, err := c.Session()
	if err != nil {
		return nil, err
	}
	c.Statement = session.Statement()
	if c.Files, err = c.derive(session); err != nil {
		return nil, err
	}
	return c, nil
}

// Digest identifies the certificate: it is the SHA-256 of certificate.json, which holds the digest
// of every other file.
func (c *Certificate) Digest() string { return Digest(c.Files[RecordFile]) }

// Session gives the theories as this release renders them, which is what Isabelle may be given. It
// never holds text of the stored theories.
func (c *Certificate) Session() (*theory.Session, error) {
	if c.session != nil {
		return c.session, nil
	}
	var err error
	c.session, err = theory.Render(c.Workflow, c.Proofs, c.Exhibits, theory.Options{AFP: c.Options.AFP, Format: c.Format})
	return c.session, err
}

// derive makes all files in the current format, around these theories.
func (c *Certificate) derive(session *theory.Session) (Files, error) {
	var err error
	files := Files{}
	for _, file := range session.Files {
		files[file.Path] = file.Content
	}
	maps.Copy(files, c.Source.files())
	r := c.record(session)
	if files[ReadmeFile], err = readme(r, c.Source); err != nil {
		return nil, err
	}
	r.Files = files.Digests()
	content, err := layout.JSON(r)
	files[RecordFile] = seal(content)
	return files, err
}

func (c *Certificate) checkExhibits() error {
	if len(c.Exhibits) != len(c.Workflow.Domains) {
		return fmt.Errorf("there are %d exhibits for %d domains", len(c.Exhibits), len(c.Workflow.Domains))
	}
	for k, exhibit := range c.Exhibits {
		if exhibit.Observer != model.DomainID(k) {
			return fmt.Errorf("exhibit %d is not for domain %d", k, k)
		}
		if err := exhibit.Check(c.Workflow); err != nil {
			return err
		}
	}
	return nil
}
