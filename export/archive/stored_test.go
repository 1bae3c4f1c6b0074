package archive

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/certificate"
	"flowcert/export/internal/testcert"
	"flowcert/export/prover"
	"flowcert/export/prover/provertest"
	"flowcert/export/theory"
	readme "flowcert/templates/certificate"
	templates "flowcert/templates/theory"
	"flowcert/theories"
)

const (
	issuerFile = "issuer.pub"
	pinFile    = "pinned.sha256"

	keepFormats = "A released format never changes: see docs/certificate-format.md, Later releases. " +
		"For one that is not released: go test -short ./export/archive -run 'TestStore$' -store"
)

func storedFolder(format int) string { return filepath.Join("testdata", fmt.Sprint("format-", format)) }

// storedArchives verifies the archives of every format, each with the key in its folder.
func storedArchives(t *testing.T) map[string]*Opened {
	archives := map[string]*Opened{}
	require.NoError(t, filepath.WalkDir("testdata", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".zip" {
			return err
		}
		content, err := os.ReadFile(filepath.Join(filepath.Dir(path), issuerFile))
		require.NoError(t, err)
		key, err := ParsePublicKey(content)
		require.NoError(t, err)
		opened, err := Open(t.Context(), path, OpenOptions{Key: key})
		require.NoError(t, err, "%s\n%s", path, keepFormats)
		require.True(t, strings.HasPrefix(path, storedFolder(opened.Certificate.Format)), path)
		archives[filepath.ToSlash(path)] = opened
		return nil
	}))
	return archives
}

func openStored(t *testing.T) (plain, afp []*certificate.Certificate) {
	archives := storedArchives(t)
	for _, path := range slices.Sorted(maps.Keys(archives)) {
		if c := archives[path].Certificate; c.Options.AFP {
			afp = append(afp, c)
		} else {
			plain = append(plain, c)
		}
	}
	return plain, afp
}

// pinned gives the trusted theories, and the templates of all that is not a proof.
func pinned(t *testing.T) certificate.Files {
	files := certificate.Files{"templates/certificate/readme.txt.tmpl": []byte(readme.Readme)}
	add := func(folder string, embedded fs.FS, pattern string) {
		paths, err := fs.Glob(embedded, pattern)
		require.NoError(t, err)
		require.NotEmpty(t, paths)
		for _, path := range paths {
			files[folder+path], err = fs.ReadFile(embedded, path)
			require.NoError(t, err)
		}
	}
	add("theories/", theories.Files, "statement/*")
	for _, name := range []string{"ROOT", "audit", "definitions", "model", "statement"} {
		add("templates/theory/", templates.Templates, name+".*")
	}
	return files
}

func sessionsOf(t *testing.T, certificates []*certificate.Certificate) []*theory.Session {
	sessions := make([]*theory.Session, len(certificates))
	for k, c := range certificates {
		var err error
		sessions[k], err = c.Session()
		require.NoError(t, err)
	}
	return sessions
}

func requireAccepted(t *testing.T, results []prover.Result) {
	require.NotEmpty(t, results)
	for _, result := range results {
		require.Equal(t, prover.Accepted, result.Outcome, result.String())
	}
}

func TestStoredArchivesVerify(t *testing.T) {
	plain, afp := openStored(t)
	assert.NotEmpty(t, plain)
	assert.NotEmpty(t, afp)
}

func TestStoredArchivesRecheck(t *testing.T) {
	provertest.Require(t)
	plain, _ := openStored(t)
	requireAccepted(t, provertest.Check(t, sessionsOf(t, plain)...))
}

func TestStoredArchivesRecheckAgainstTheAFP(t *testing.T) {
	found, entries := provertest.Require(t), os.Getenv("FLOWCERT_AFP")
	if entries == "" {
		provertest.Skip(t, "$FLOWCERT_AFP does not name the folder thys of the AFP")
	}
	_, afp := openStored(t)
	sessions := sessionsOf(t, afp)

	// With fewer events to match, the entry's BSIA is another predicate than ours.
	other := *sessions[0]
	other.Files = slices.Clone(other.Files)
	k := slices.IndexFunc(other.Files, func(f theory.File) bool { return f.Path == "AFP_Claims.thy" })
	other.Files[k].Content = testcert.Replace(t, other.Files[k].Content,
		`"BasicSecurityPredicates.BSIA (\<lambda>_. UNIV)`, `"BasicSecurityPredicates.BSIA (\<lambda>_. {})`)

	report, err := found.Check(t.Context(), append(sessions, &other), prover.Options{BuildArguments: []string{"-j2", "-d", entries}})
	require.NoError(t, err)
	requireAccepted(t, report.Results[:len(afp)])
	assert.Equal(t, prover.Rejected, report.Results[len(afp)].Outcome)
}

// No set of archives reaches every branch of every template, so the text is pinned as well.
func TestTheFormatPinsTheTrustedTheoriesAndTheFixedTemplates(t *testing.T) {
	pins, err := os.ReadFile(filepath.Join(storedFolder(certificate.Format), pinFile))
	require.NoError(t, err)
	assert.NoError(t, checkManifest(certificate.Files{pinFile: pins}, pinFile, pinned(t).Digests()), keepFormats)
}
