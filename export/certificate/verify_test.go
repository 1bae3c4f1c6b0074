package certificate_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/certify/proof"
	"flowcert/certify/search"
	"flowcert/export/certificate"
	"flowcert/export/internal/testcert"
	"flowcert/export/theory"
	"flowcert/model"
)

const (
	record = certificate.RecordFile
	source = "source/workflow.yaml"
)

func verify(files certificate.Files) error {
	_, err := certificate.Verify(files)
	return err
}

func TestEverySecureCaseIsRepeatableAndVerifies(t *testing.T) {
	for _, folder := range []string{"secure", "custom-secure", "beyond"} {
		paths, err := filepath.Glob("../../examples/cases/" + folder + "/*.yaml")
		require.NoError(t, err)
		require.NotEmpty(t, paths)
		for _, path := range paths {
			path = strings.TrimPrefix(filepath.ToSlash(path), "../../examples/")
			c := testcert.Of(t, path)
			assert.Equal(t, c.Digest(), testcert.Of(t, path).Digest(), path)
			assert.NoError(t, verify(c.Files), path)
		}
	}
}

func TestRecordAndReadmeSayWhatIsAssumed(t *testing.T) {
	c := testcert.Of(t, "cases/secure/trusted-verdict.yaml")
	var stored struct {
		Format  int
		Assumed struct{ Downgrades []map[string]string }
	}
	require.NoError(t, json.Unmarshal(c.Files[record], &stored))
	assert.Equal(t, 2, stored.Format)
	require.Len(t, stored.Assumed.Downgrades, 1)
	place := stored.Assumed.Downgrades[0]
	assert.Equal(t, "1 bit", place["capacity"])
	assert.Contains(t, string(c.Files[certificate.ReadmeFile]), "What a trusted user enters in "+place["activity"]+", to HR\n"+
		"    In:      "+place["document"]+"\n    Secrets: Report\n    Amount:  1 bit\n")
}

func TestTheReadmeStaysShort(t *testing.T) {
	text := []byte(`format: 1
domains: {Low: [High], High: []}
users: {u: {clearance: High, trusted: true}}
documents: {Verdict: {domain: Low, type: bool}}
start: [A0]
activities:
`)
	for k := range 35 {
		text = fmt.Appendf(text, "  A%d: {domain: High, writes: [Verdict]}\n", k)
	}
	c := testcert.From(t, certificate.Source{Workflow: text}, theory.Options{})
	assert.Contains(t, string(c.Files[certificate.ReadmeFile]), "A29, to Low\n    In:      Verdict\n    Amount:  1 bit\n  - and 5 more, which certificate.json lists\n")
	assert.Equal(t, 35, strings.Count(string(c.Files[record]), `"trusted-user"`))
}

func TestNamesStayTextInTheRecordAndTheReadme(t *testing.T) {
	const name = `"a \"}],: \\ \e[2J\nHOW TO CHECK IT \\"`
	c := testcert.From(t, certificate.Source{Workflow: []byte("format: 1\nname: " + name + `
domains: {Low: []}
users: {u: {clearance: Low}}
start: [A]
activities: {A: {domain: Low}}
`)}, theory.Options{})
	require.NoError(t, verify(c.Files))
	assert.NotContains(t, string(c.Files[certificate.ReadmeFile]), "\x1b")
	assert.Equal(t, 1, strings.Count(string(c.Files[certificate.ReadmeFile]), "\nHOW TO CHECK IT"))
}

func TestAnyChangedRemovedOrAddedFileIsNamed(t *testing.T) {
	c := testcert.Of(t, "hiring.yaml")
	for path, content := range c.Files {
		files := maps.Clone(c.Files)
		files[path] = testcert.Flip(content, len(content)/2)
		testcert.Rejected(t, verify(files), path)
		delete(files, path)
		testcert.Rejected(t, verify(files), path)
	}
	files := maps.Clone(c.Files)
	files["Extra.thy"] = nil
	testcert.Rejected(t, verify(files), "Extra.thy: was added")
}

func TestNoByteOfTheRecordIsFree(t *testing.T) {
	c := testcert.Of(t, "cases/secure/relay.yaml")
	random, files := rand.New(rand.NewPCG(1, 2)), maps.Clone(c.Files)
	for range 300 {
		k := random.IntN(len(c.Files[record]))
		files[record] = testcert.Flip(c.Files[record], k)
		require.ErrorContains(t, verify(files), record, "byte %d", k)
	}
}

func TestRedoneDigestsHideNothing(t *testing.T) {
	c := testcert.Of(t, "hiring.yaml")
	for path, content := range c.Files {
		if path != record && path != source {
			forged := testcert.Forge(c.Files, path, slices.Concat(content, []byte("(* *)")))
			testcert.Rejected(t, verify(forged), path+": is not what certificate.json renders to")
		}
	}
	forged := testcert.Forge(c.Files, source, testcert.Example(t, "hiring-leak.yaml"))
	testcert.Rejected(t, verify(forged), record+": does not match its own checksum")
	forged = certificate.Reseal(testcert.Forge(c.Files, source, testcert.Example(t, "cases/secure/relay.yaml")))
	testcert.Rejected(t, verify(forged), source+": does not read as the model")

	forged = testcert.Forge(c.Files, record,
		testcert.Replace(t, c.Files[record], `"files": {`, `"files": {"Extra.thy": "`+certificate.Digest(nil)+`",`))
	forged["Extra.thy"] = nil
	testcert.Rejected(t, verify(forged), "Extra.thy: was added")
}

func TestAChangedRecordIsRejected(t *testing.T) {
	c := testcert.Of(t, "hiring.yaml")
	for _, change := range []struct{ old, replacement, want string }{
		{`"time_out",`, ``, "its relations and witnesses do not hold"},
		{`"proofs": [`, `"proofs": [], "unread": [`, "its relations and witnesses do not hold"},
		{`"exhibits": [`, `"exhibits": [], "unread": [`, "its exhibits do not hold"},
		{`"downgrades": [`, `"unread": [`, "is not what flowcert writes"},
		{`"afp": false`, `"format": 7, "afp": false`, "is not what flowcert writes"},
		{`"model": {`, `"unread": {`, "holds no model"},
		{`"format": 2`, `"format": 0`, "is not the record of a flowcert certificate"},
	} {
		err := verify(testcert.Forge(c.Files, record, testcert.Replace(t, c.Files[record], change.old, change.replacement)))
		testcert.Rejected(t, err, record+": "+change.want)
	}
}

func TestAViolationWithGoodWitnessesIsRejected(t *testing.T) {
	text := certificate.Source{Workflow: testcert.Example(t, "cases/violation/too-few-doctors.yaml")}
	w, _, err := text.Read()
	require.NoError(t, err)
	result := certify.Check(w, certify.Options{})
	_, err = certificate.New(result, text, theory.Options{})
	require.ErrorContains(t, err, "has no certificate")

	result.Verdict = certify.Secure
	result.Proofs, _ = search.Prove(w)
	result.Exhibits = make([]proof.Exhibit, len(w.Domains))
	for d := range result.Exhibits {
		result.Exhibits[d].Observer = model.DomainID(d)
	}
	forged, err := certificate.New(result, text, theory.Options{})
	require.NoError(t, err)
	testcert.Rejected(t, verify(forged.Files), record+": its workflow is not secure")
}

func TestANewerFormatIsRefusedUnread(t *testing.T) {
	err := verify(certificate.Files{record: []byte(`{"kind": "flowcert certificate", "format": 3, "files": ["new"]}`)})
	require.ErrorIs(t, err, certificate.ErrNewerFormat)
	assert.ErrorContains(t, err, "has format 3, and this release knows formats up to 2")
}

func FuzzVerify(f *testing.F) {
	c := testcert.Of(f, "cases/beyond/secret-branch-rejoins.yaml")
	f.Add(c.Files[record])
	f.Fuzz(func(t *testing.T, content []byte) {
		files := maps.Clone(c.Files)
		files[record] = content
		if verify(files) == nil {
			assert.Equal(t, c.Files[record], content)
		}
	})
}
