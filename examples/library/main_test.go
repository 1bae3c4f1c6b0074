package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/archive"
)

func TestASecureWorkflowGetsAnIntactCertificate(t *testing.T) {
	var out strings.Builder
	folder := filepath.Join(t.TempDir(), "hiring")
	require.NoError(t, certifyFile(t.Context(), &out, "../hiring.yaml", folder))
	assert.Regexp(t, "^secure: ", out.String())
	_, err := archive.Open(t.Context(), folder, archive.OpenOptions{})
	require.NoError(t, err)
}

func TestALeakGetsNone(t *testing.T) {
	var out strings.Builder
	folder := filepath.Join(t.TempDir(), "hiring")
	require.EqualError(t, certifyFile(t.Context(), &out, "../hiring-leak.yaml", folder), "no certificate: the verdict is leak")
	assert.Contains(t, out.String(), "secret-branch")
	assert.NoDirExists(t, folder)
}
