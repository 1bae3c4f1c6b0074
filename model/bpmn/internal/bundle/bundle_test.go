package bundle_test

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model/bpmn/internal/bundle"
)

// folder makes files that hold their own names. "a -> b" makes a link.
func folder(t *testing.T, names ...string) string {
	t.Helper()
	root := filepath.Join(t.TempDir(), "project")
	for _, name := range names {
		name, target, isLink := strings.Cut(name, " -> ")
		path := filepath.Join(root, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
		if !isLink {
			require.NoError(t, os.WriteFile(path, []byte(name), 0o600))
		} else if err := os.Symlink(target, path); err != nil {
			t.Skip("no links here:", err)
		}
	}
	return root
}

func pack(t *testing.T, add func(*zip.Writer)) string {
	t.Helper()
	var packed bytes.Buffer
	writer := zip.NewWriter(&packed)
	add(writer)
	require.NoError(t, writer.Close())
	path := filepath.Join(t.TempDir(), "project.bar")
	require.NoError(t, os.WriteFile(path, packed.Bytes(), 0o600))
	return path
}

// archive is as folder.
func archive(t *testing.T, names ...string) string {
	t.Helper()
	return pack(t, func(writer *zip.Writer) {
		for _, name := range names {
			name, content, isLink := strings.Cut(name, " -> ")
			header := &zip.FileHeader{Name: name}
			if isLink {
				header.SetMode(fs.ModeSymlink)
			} else if !strings.HasSuffix(name, "/") {
				content = name
			}
			entry, err := writer.CreateHeader(header)
			require.NoError(t, err)
			_, err = entry.Write([]byte(content))
			require.NoError(t, err)
		}
	})
}

func open(t *testing.T, path string, exclude ...string) (b *bundle.Bundle, files, omitted []string) {
	t.Helper()
	b, err := bundle.Open(path, exclude)
	require.NoError(t, err)
	t.Cleanup(b.Close)
	for _, f := range b.Files {
		files = append(files, f.Name)
	}
	for _, o := range b.Omitted {
		omitted = append(omitted, o.Name+": "+o.Why)
	}
	return b, files, omitted
}

func TestWhatNoDeploymentHoldsIsLeftOut(t *testing.T) {
	names := []string{
		"a.bpmn", "sub/b c.form", ".git/x.bpmn", "ui/Node_Modules/p/y.bpmn", "ui/Node_Modules/.bin/tool -> /bin/sh", "._a.bpmn", "old/a.bpmn", "sub/draft.dmn",
		"out/c/certificate.json", "out/c/source/policy.yaml", "out/c/source/project/a.bpmn",
	}
	for _, path := range []string{folder(t, names...), archive(t, names...)} {
		b, files, omitted := open(t, path, "old/", "draft.*")
		assert.Equal(t, []string{"a.bpmn", "sub/b c.form"}, files)
		assert.ElementsMatch(t, []string{
			".git: a hidden folder", "ui/Node_Modules: installed packages", "._a.bpmn: left by an editor or a file manager",
			"old: excluded", "sub/draft.dmn: excluded", "out/c: a certificate",
		}, omitted)
		content, err := b.Read(b.Files[1])
		require.NoError(t, err)
		assert.Equal(t, "sub/b c.form", string(content))
	}
}

func TestLinksWithinAFolderAreFollowedOnce(t *testing.T) {
	b, files, omitted := open(t, folder(t, ".data/a.bpmn", "a.bpmn -> .data/a.bpmn", "sub/b.form", "sub/up -> ..", "alias -> sub"))
	assert.Equal(t, []string{"a.bpmn", "sub/b.form"}, files)
	assert.Len(t, omitted, 3)
	content, err := b.Read(b.Files[0])
	require.NoError(t, err)
	assert.Equal(t, ".data/a.bpmn", string(content))
}

func TestNamesAsWindowsPacksThem(t *testing.T) {
	_, files, _ := open(t, archive(t, "./", `forms\a.form`, "./b.bpmn", "Pr\x81fung.dmn"))
	assert.Equal(t, []string{"Prüfung.dmn", "b.bpmn", "forms/a.form"}, files)
}

func TestRefusals(t *testing.T) {
	claiming := func(size uint64) string {
		return pack(t, func(writer *zip.Writer) {
			entry, err := writer.CreateRaw(&zip.FileHeader{Name: "a.bin", Method: zip.Deflate, CompressedSize64: 1, UncompressedSize64: size})
			require.NoError(t, err)
			_, err = entry.Write([]byte{0})
			require.NoError(t, err)
		})
	}
	for _, c := range []struct{ path, want string }{
		{folder(t, "../outside.bpmn", "a.bpmn -> ../outside.bpmn"), `a.bpmn: this link leads out of the project, to "../outside.bpmn"`},
		{folder(t, "up -> .."), "leads out of the project"},
		{folder(t, "a -> b", "b -> a"), "leads to no file"},
		{archive(t, "../a.bpmn"), "leads out of the archive"},
		{archive(t, `a\..\..\a.bpmn`), "leads out of the archive"},
		{archive(t, "/a.bpmn"), "leads out of the archive"},
		{archive(t, `C:\a.bpmn`), "leads out of the archive"},
		{archive(t, "sub/a.bpmn -> ../../a.bpmn"), "leads out of the project"},
		{archive(t, "a.bpmn -> /a.bpmn"), "leads out of the project"},
		{archive(t, "a.bpmn", "./a.bpmn"), "two entries of this name"},
		{claiming(100 << 20), "unpacks to 100 MiB"},
		{claiming(1 << 63), "passes the limit"},
		{filepath.Join(folder(t, "a.zip"), "a.zip"), "cannot read it as a zip archive"},
		{filepath.Join(t.TempDir(), "absent"), "cannot read it"},
	} {
		_, err := bundle.Open(c.path, nil)
		assert.ErrorContains(t, err, c.want)
	}
	_, err := bundle.Open(folder(t, "a.bpmn"), []string{"b.bpmn"})
	assert.ErrorContains(t, err, `"b.bpmn" matches nothing`)
}

func TestAnEntryThatIsLongerThanItClaimsIsRefused(t *testing.T) {
	b, _, _ := open(t, pack(t, func(writer *zip.Writer) {
		entry, err := writer.CreateRaw(&zip.FileHeader{Name: "a.bpmn", CompressedSize64: 1000, UncompressedSize64: 10})
		require.NoError(t, err)
		_, err = entry.Write(make([]byte, 1000))
		require.NoError(t, err)
	}))
	_, err := b.Read(b.Files[0])
	assert.ErrorContains(t, err, "a.bpmn: cannot read it")
}

func TestWhatIsReadIsLimited(t *testing.T) {
	large := make([]byte, 32<<20+1)
	b := bundle.Of("p", map[string][]byte{"a": large[1:], "b": large[1:], "c": {0}, "d": large, "e\n": {0}})
	for k, want := range []string{"", "", "limit of 2000 files or 64 MiB", "larger than the limit of 32 MiB", "rename it"} {
		if _, err := b.Read(b.Files[k]); want == "" {
			assert.NoError(t, err)
		} else {
			assert.ErrorContains(t, err, want)
		}
	}
}
