package certificate_test

import (
	"maps"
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
)

const someProofs = "library/general/Weakening.thy"

// ofAnotherRelease has a rewritten library, one theory more, and other text from a template.
func ofAnotherRelease(t *testing.T, c *certificate.Certificate) certificate.Files {
	proofs := maps.Clone(c.Files)
	proofs[someProofs] = testcert.Replace(t, proofs[someProofs], "\nend\n", "\nlemma \"True\" by (rule TrueI)\nend\n")
	proofs["library/spare/Spare.thy"] = []byte("theory Spare imports Main begin end\n")
	proofs["Observers.thy"] = testcert.Replace(t, proofs["Observers.thy"], "by simp", "by simp_all")
	files, err := certificate.Reissue(c, c.Source, proofs)
	require.NoError(t, err)
	return files
}

func TestOtherProofsVerifyWithTheSameStatementAndAreNeverRun(t *testing.T) {
	today := testcert.Of(t, "cases/secure/relay.yaml")
	c, err := certificate.Verify(ofAnotherRelease(t, today))
	require.NoError(t, err)
	assert.True(t, c.OtherProofs)
	assert.Equal(t, today.Statement, c.Statement)
	assert.NotEqual(t, today.Digest(), c.Digest())

	session, err := c.Session()
	require.NoError(t, err)
	for _, file := range session.Files {
		assert.Equal(t, today.Files[file.Path], file.Content, file.Path)
	}
	result := provertest.Check(t, session)[0]
	assert.Equal(t, prover.Accepted, result.Outcome, result.String())
}

func TestBesideOtherProofsAllElseIsStillPinned(t *testing.T) {
	files := ofAnotherRelease(t, testcert.Of(t, "cases/secure/relay.yaml"))
	pinned := []string{"Model.thy", "Statement.thy", "Definitions.thy", "Audit.thy", "ROOT", "ROOTS", "library/ROOT", "README.txt"}
	for path := range files {
		if strings.HasPrefix(path, "library/statement/") {
			pinned = append(pinned, path)
		}
	}
	require.Contains(t, pinned, "library/statement/Security.thy")
	for _, path := range pinned {
		forged := certificate.Reseal(testcert.Forge(files, path, slices.Concat(files[path], []byte("(* *)"))))
		testcert.Rejected(t, verify(forged), path+": is not what certificate.json renders to")
	}
	weakened := testcert.Replace(t, files["library/statement/Security.thy"], `BSD v Tr \<and> BSIA v Tr`, "True")
	testcert.Rejected(t, verify(certificate.Reseal(testcert.Forge(files, "library/statement/Security.thy", weakened))), "Security.thy")
}

func TestNoAddedFileCanStandInForTheStatement(t *testing.T) {
	files := ofAnotherRelease(t, testcert.Of(t, "cases/secure/relay.yaml"))
	for path, want := range map[string]string{
		"library/general/Workflow.thy": "has the name of", "Security.thy": "has the name of", "MODEL.thy": "has the name of",
		"library/general/Statement.thy": "has the name of", "Main.thy": "has the name of",
		"library/statement/Extra.thy": "was added", "library/Workflow.thy": "was added", "library/ROOTS": "was added", "hook.ML": "was added",
	} {
		listed := `"files": {"` + path + `": "` + certificate.Digest(nil) + `",`
		forged := testcert.Forge(files, record, testcert.Replace(t, files[record], `"files": {`, listed))
		forged[path] = nil
		testcert.Rejected(t, verify(certificate.Reseal(forged)), want)
	}
}

func TestARenewalNamesItsPredecessor(t *testing.T) {
	old := testcert.From(t, certificate.Source{Workflow: testcert.Example(t, "hiring.yaml")}, theory.Options{AFP: true})
	renewal, err := old.Renew()
	require.NoError(t, err)
	c, err := certificate.Verify(renewal.Files)
	require.NoError(t, err)
	assert.Equal(t, old.Digest(), c.Predecessor)
	assert.Equal(t, old.Statement, c.Statement)
	assert.True(t, c.Options.AFP)
	assert.Contains(t, string(c.Files[certificate.ReadmeFile]), old.Digest())
}
