package certificate_test

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/certificate"
	"flowcert/export/internal/testcert"
)

func stored(t *testing.T, folder string) certificate.Digests {
	files := certificate.Files{}
	require.NoError(t, fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[path], err = os.ReadFile(filepath.Join(folder, path))
		}
		return err
	}))
	return files.Digests()
}

func put(t *testing.T, folder, path string, content []byte) {
	path = filepath.Join(folder, path)
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
	require.NoError(t, os.WriteFile(path, content, 0o600))
}

func TestWriteReplacesNothingEmptinessOrACertificate(t *testing.T) {
	first, second := testcert.Of(t, "hiring.yaml"), testcert.Of(t, "cases/secure/relay.yaml")
	for _, folder := range []string{t.TempDir(), filepath.Join(t.TempDir(), "new", "folder") + "/"} {
		for _, c := range []*certificate.Certificate{first, first, second} {
			require.NoError(t, c.Write(t.Context(), folder))
			assert.Equal(t, c.Files.Digests(), stored(t, folder))
		}
		put(t, folder, "ROOT", []byte("damaged"))
		require.NoError(t, second.Write(t.Context(), folder))
		assert.Equal(t, second.Files.Digests(), stored(t, folder))
		drafts, err := filepath.Glob(filepath.Join(folder, "..", ".flowcert-*"))
		require.NoError(t, err)
		assert.Empty(t, drafts)
	}
}

func TestWriteLosesNothingOfTheUsers(t *testing.T) {
	first, second := testcert.Of(t, "hiring.yaml"), testcert.Of(t, "cases/secure/relay.yaml")
	for _, c := range []struct{ path, content, want string }{
		{"notes.txt", "mine", "would lose notes.txt"},
		{"library/Mine.thy", "mine", "would lose library/Mine.thy"},
		{".git/HEAD", "mine", "would lose .git/"},
		{source, "mine", "would lose edits in " + source},
		{record, `{"format": 1, "files": {"ROOT": ""}}`, "neither empty nor a certificate"},
		{record, `{"kind": "flowcert certificate", "format": 3}`, "use a newer flowcert"},
	} {
		folder := t.TempDir()
		require.NoError(t, first.Write(t.Context(), folder))
		put(t, folder, c.path, []byte(c.content))
		before := stored(t, folder)
		require.ErrorContains(t, second.Write(t.Context(), folder), c.want)
		assert.Equal(t, before, stored(t, folder))
	}

	folder := t.TempDir()
	put(t, folder, "thesis.tex", []byte("mine"))
	require.ErrorContains(t, first.Write(t.Context(), folder), "neither empty nor a certificate")
	require.ErrorContains(t, first.Write(t.Context(), filepath.Join(folder, "thesis.tex")), "not a folder")
	t.Chdir(t.TempDir())
	require.ErrorContains(t, first.Write(t.Context(), "."), "the current folder")
}

func TestASourceEditedInPlaceCanBeCertifiedAgain(t *testing.T) {
	first, second, folder := testcert.Of(t, "hiring.yaml"), testcert.Of(t, "cases/secure/relay.yaml"), t.TempDir()
	require.NoError(t, first.Write(t.Context(), folder))
	put(t, folder, source, second.Source.Workflow)
	require.NoError(t, second.Write(t.Context(), folder))
	assert.Equal(t, second.Files.Digests(), stored(t, folder))
}

func TestAnInterruptedWriteLeavesNothing(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	parent := t.TempDir()
	require.ErrorIs(t, testcert.Of(t, "hiring.yaml").Write(ctx, filepath.Join(parent, "out")), context.Canceled)
	assert.Empty(t, stored(t, parent))
}
