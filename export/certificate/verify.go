package certificate

import (
	"bytes"
	"fmt"
	"maps"
	"slices"

	"flowcert/certify"
	"flowcert/certify/proof"
	"flowcert/export/theory"
)

// Verify checks a certificate's files without Isabelle and without the search: their digests, that
// the model is what the source reads as, that its labels and duties are in order, that the stored
// proofs pass the small checker, and that every file is what this data renders to. The error is
// [RejectionError], or wraps [ErrNewerFormat].
func Verify(files Files) (*Certificate, error) {
	r, err := readRecord(files)
	if err != nil {
		return nil, err
	}
	c := &Certificate{
		Format: r.Format, Source: sourceIn(files), Options: theory.Options{AFP: r.AFP},
		Proofs: r.Proofs, Exhibits: r.Exhibits, Files: files,
	}
	// From here on the workflow is the reader's, so the stored model is only ever compared.
	if c.Workflow, _, err = c.Source.Read(); err != nil {
		return nil, RejectionError{{c.Source.Paths()[0], "cannot be read:\n" + err.Error()}}
	}
	if !sameJSON(c.Workflow, r.Model) {
		return nil, c.sourceFaults()
	}
	if err := c.checkClaims(); err != nil {
		return nil, RejectionError{{RecordFile, err.Error()}}
	}
	derived, err := formats[c.Format](c)
	if err != nil {
		return nil, RejectionError{{RecordFile, "cannot be rendered: " + err.Error()}}
	}
	if faults := differences(files, derived); len(faults) > 0 {
		return nil, faults
	}
	return c, nil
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

func (c *Certificate) sourceFaults() RejectionError {
	var faults RejectionError
	for _, path := range c.Source.Paths() {
		faults = append(faults, Fault{path, "does not read as the model in " + RecordFile})
	}
	return faults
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
	if len(faults) == 0 && !bytes.Equal(stored[RecordFile], derived[RecordFile]) {
		return RejectionError{{RecordFile, "is not what flowcert writes for this model" + at(stored[RecordFile], derived[RecordFile])}}
	}
	return faults
}

// at says where two texts part.
func at(a, b []byte) string {
	common := 0
	for common < min(len(a), len(b)) && a[common] == b[common] {
		common++
	}
	return fmt.Sprintf(" (from line %d)", 1+bytes.Count(a[:common], []byte("\n")))
}
