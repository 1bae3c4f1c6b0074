// Package certificate makes, writes and verifies certificates.
//
// A certificate is a source, the proofs for it, and files that follow from those two alone. So
// verifying one is making it again from its own data, and comparing every byte.
package certificate

import (
	"fmt"
	"maps"

	"flowcert/certify"
	"flowcert/certify/proof"
	"flowcert/export/theory"
	"flowcert/model"
)

// The files that every certificate has beside its source and its theories.
const (
	RecordFile = "certificate.json"
	ReadmeFile = "README.txt"
)

// Format is the format that this release writes. It covers every byte of a certificate, the text of
// the theories included.
const Format = 1

// formats gives, for each format that was ever released, the files that its data must come with.
// Before a change to any of them is released, the code that makes them is copied and kept here.
var formats = map[int]func(*Certificate) (Files, error){Format: (*Certificate).derive}

// Certificate is a certificate that was just made or verified. Do not change its fields.
type Certificate struct {
	Format   int
	Source   Source
	Workflow *model.Workflow
	Proofs   []proof.Domain
	// Exhibits has one entry for each domain.
	Exhibits []proof.Exhibit
	Options  theory.Options
	// Files is the whole folder.
	Files Files

	session *theory.Session
}

// New makes the certificate of a secure workflow. The result must hold exhibits, and the source must
// be what its workflow was read from.
func New(result *certify.Result, source Source, options theory.Options) (*Certificate, error) {
	if result.Verdict != certify.Secure {
		return nil, fmt.Errorf("a workflow whose verdict is %s has no certificate", result.Verdict)
	}
	c := &Certificate{
		Format: Format, Source: source, Options: options,
		Workflow: result.Workflow, Proofs: result.Proofs, Exhibits: result.Exhibits,
	}
	err := c.checkExhibits()
	if err == nil {
		c.Files, err = c.derive()
	}
	if err != nil {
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
	c.session, err = theory.Render(c.Workflow, c.Proofs, c.Exhibits, c.Options)
	return c.session, err
}

// derive makes all files in the current format.
func (c *Certificate) derive() (Files, error) {
	session, err := c.Session()
	if err != nil {
		return nil, err
	}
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
	files[RecordFile], err = r.encode()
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
