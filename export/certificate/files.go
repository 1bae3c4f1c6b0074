package certificate

import (
	"crypto/sha256"
	"encoding/hex"
	"maps"
	"slices"
	"strings"

	"flowcert/export/theory"
)

// Files is the content of a folder, by slash-separated paths.
type Files map[string][]byte

func (f Files) list() []theory.File {
	files := make([]theory.File, 0, len(f))
	for path, content := range f {
		files = append(files, theory.File{Path: path, Content: content})
	}
	return files
}

// Digest gives the SHA-256 of some bytes, as sha256sum prints it.
func Digest(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

// Digests is the digest of each file, by its path.
type Digests map[string]string

// Digests computes the digest of each file.
func (f Files) Digests() Digests {
	digests := make(Digests, len(f))
	for path, content := range f {
		digests[path] = Digest(content)
	}
	return digests
}

// Match compares files with a list of them, which the faults call by the given name. It returns nil
// or [RejectionError].
func (d Digests) Match(listed Digests, list string) error {
	var faults RejectionError
	for _, path := range slices.Sorted(maps.Keys(listed)) {
		if digest, present := d[path]; !present {
			faults = append(faults, Fault{path, "is missing, though " + list + " lists it"})
		} else if digest != listed[path] {
			faults = append(faults, Fault{path, "does not have the digest that " + list + " gives for it"})
		}
	}
	for _, path := range slices.Sorted(maps.Keys(d)) {
		if _, known := listed[path]; !known {
			faults = append(faults, Fault{path, "was added: " + list + " does not list it"})
		}
	}
	if len(faults) == 0 {
		return nil
	}
	return faults
}

// Fault is a reason to reject a certificate, and the file in which it lies.
type Fault struct {
	Path string
	// Text goes on from the file's name.
	Text string
}

func (f Fault) String() string { return f.Path + ": " + f.Text }

// RejectionError is the error of a certificate that is not intact. Paths and texts may hold a stranger's
// control characters.
type RejectionError []Fault

func (f RejectionError) Error() string {
	lines := make([]string, len(f))
	for k, fault := range f {
		lines[k] = fault.String()
	}
	return strings.Join(lines, "\n")
}
