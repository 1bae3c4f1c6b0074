package certificate

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"

	"flowcert/certify"
	"flowcert/certify/proof"
	"flowcert/export/certificate/internal/format1"
	"flowcert/export/theory"
)

// Verify checks a certificate's files without Isabelle: their digests, that the labels and duties of
// the stored model are in order, that the stored evidence passes the small checker, and that every
// file but the text of the proofs is what this data renders to. The error is [RejectionError], or
// wraps [ErrNewerFormat].
//
// It also reads the source again. A reading that differs is no damage, since readers get corrected;
// so before relying on the source being secure, ask [Certificate.Superseded].
func Verify(files Files) (*Certificate, error) {
	r, err := readRecord(files)
	if err != nil {
		return nil, err
	}
	c := &Certificate{
		Format: r.Format, Options: theory.Options{AFP: r.AFP}, Files: files,
		Workflow: r.Model, Proofs: r.Proofs, Exhibits: r.Exhibits,
		Statement: r.Statement, Isabelle: r.Isabelle, Predecessor: r.Predecessor, account: r.Assumed.account,
	}
	if c.Source, err = sourceIn(files); err != nil {
		return nil, err
	}
	if err := c.checkClaims(); err != nil {
		return nil, RejectionError{{RecordFile, err.Error()}}
	}
	derive := c.deriveAsStored
	if c.Format == 1 {
		derive = c.deriveFormat1
	}
	derived, err := derive()
	if errors.As(err, new(RejectionError)) {
		return nil, err
	} else if err != nil {
		return nil, RejectionError{{RecordFile, "cannot be rendered: " + err.Error()}}
	}
	if faults := differences(files, derived); len(faults) > 0 {
		return nil, faults
	}
	if err := c.reread(); err != nil {
		return nil, err
	}
	return c, nil
}

// deriveAsStored takes the stored proofs as they are, unless the name of their session, which is a
// digest of their text, says that they are this release's.
func (c *Certificate) deriveAsStored() (Files, error) {
	session, err := c.Session()
	if err != nil {
		return nil, err
	}
	if c.OtherProofs = !bytes.HasPrefix(c.Files["ROOT"], []byte("session "+session.Name+" ")); c.OtherProofs {
		if session, err = session.WithProofs(c.Files.list()); err != nil {
			return nil, err
		}
	}
	return c.derive(session)
}

func (c *Certificate) deriveFormat1() (Files, error) {
	if c.Source.Project != nil {
		return nil, errors.New("format 1 has no projects")
	}
	derived, err := format1.Derive(format1.Stored{
		Record: c.Files[RecordFile], Workflow: c.Workflow, Proofs: c.Proofs, Exhibits: c.Exhibits,
		Sources: c.Source.Paths(), Files: c.Files,
	})
	if err != nil {
		return nil, err
	}
	library := format1.Library()
	for _, path := range slices.Sorted(maps.Keys(library)) {
		if derived[path] = c.Files[path]; Digest(derived[path]) != library[path] {
			return nil, RejectionError{{path, "is missing, or is not what the library of format 1 holds"}}
		}
	}
	return derived, nil
}

// readRecord also checks the digests that the record lists.
func readRecord(files Files) (*record, error) {
	content, ok := files[RecordFile]
	if !ok {
		return nil, RejectionError{{RecordFile, "is missing, so this is not a certificate"}}
	}
	h, err := readHeader(bytes.NewReader(content))
	if err != nil {
		return nil, err
	}
	others := maps.Clone(files)
	delete(others, RecordFile)
	if err := others.Digests().Match(h.Files, RecordFile); err != nil {
		return nil, err
	}
	r, err := decodeRecord(content)
	if err == nil {
		r.header = h // of a repeated key, the one that was checked counts
	}
	return r, err
}

func (c *Certificate) checkClaims() error {
	if violations := certify.Violations(c.Workflow); len(violations) > 0 {
		return fmt.Errorf("its workflow is not secure: %s", violations[0].Message)
	}
	if err := proof.Check(c.Workflow, c.Proofs); err != nil {
		return fmt.Errorf("its relations and witnesses do not hold: %w", err)
	}
	if err := c.checkExhibits(); err != nil {
		return fmt.Errorf("its exhibits do not hold: %w", err)
	}
	return nil
}

// differences blames the record only if nothing else differs, since it holds the others' digests.
func differences(stored, derived Files) RejectionError {
	var faults RejectionError
	for _, path := range slices.Sorted(maps.Keys(derived)) {
		if content, ok := stored[path]; !ok {
			faults = append(faults, Fault{path, "is missing"})
		} else if path != RecordFile && !bytes.Equal(content, derived[path]) {
			faults = append(faults, Fault{path, "is not what " + RecordFile + " renders to" + at(content, derived[path])})
		}
	}
	for _, path := range slices.Sorted(maps.Keys(stored)) {
		if _, ok := derived[path]; !ok {
			faults = append(faults, Fault{path, "was added: it is no part of this certificate"})
		}
	}
	if len(faults) > 0 || bytes.Equal(stored[RecordFile], derived[RecordFile]) {
		return faults
	}
	resealed := bytes.Clone(stored[RecordFile])
	copy(checksumIn(resealed), checksumIn(derived[RecordFile]))
	if bytes.Equal(resealed, derived[RecordFile]) {
		return RejectionError{{RecordFile, "does not match its own checksum: its model, or a file and its digest, were changed"}}
	}
	return RejectionError{{RecordFile, "is not what flowcert writes for this model" + at(resealed, derived[RecordFile])}}
}

// at says where two texts part.
func at(a, b []byte) string {
	common := 0
	for common < min(len(a), len(b)) && a[common] == b[common] {
		common++
	}
	return fmt.Sprintf(" (from line %d)", 1+bytes.Count(a[:common], []byte("\n")))
}
