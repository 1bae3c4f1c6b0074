// Package testcert makes certificates for tests, and forges them.
package testcert

import (
	"bytes"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/export/certificate"
	"flowcert/export/theory"
)

// Example reads a file of the examples folder, for a test that runs in a sub-package of export.
func Example(t testing.TB, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("..", "..", "examples", path))
	require.NoError(t, err)
	return content
}

// Of certifies a workflow file of the examples folder.
func Of(t testing.TB, path string) *certificate.Certificate {
	t.Helper()
	return From(t, certificate.Source{Workflow: Example(t, path)}, theory.Options{})
}

// From certifies a source.
func From(t testing.TB, source certificate.Source, options theory.Options) *certificate.Certificate {
	t.Helper()
	w, _, err := source.Read()
	require.NoError(t, err)
	c, err := certificate.New(certify.Check(w, certify.Options{Exhibits: true}), source, options)
	require.NoError(t, err)
	return c
}

// Replace changes the first occurrence of a text, which must be there.
func Replace(t testing.TB, content []byte, old, replacement string) []byte {
	t.Helper()
	require.Contains(t, string(content), old)
	return bytes.Replace(content, []byte(old), []byte(replacement), 1)
}

// Forge gives a certificate's files with one of them changed, and its digest in the record redone.
func Forge(files certificate.Files, path string, content []byte) certificate.Files {
	forged := maps.Clone(files)
	forged[certificate.RecordFile] = bytes.Replace(files[certificate.RecordFile],
		[]byte(certificate.Digest(files[path])), []byte(certificate.Digest(content)), 1)
	forged[path] = content
	return forged
}

// Flip changes one byte of a copy.
func Flip(content []byte, k int) []byte {
	flipped := bytes.Clone(content)
	flipped[k] ^= 1
	return flipped
}

// Rejected requires that the error is a rejection, and that it names the file.
func Rejected(t testing.TB, err error, path string) {
	t.Helper()
	_, isRejection := errors.AsType[certificate.RejectionError](err)
	require.True(t, isRejection, "%s: want a rejection, got: %v", path, err)
	require.ErrorContains(t, err, path)
}
