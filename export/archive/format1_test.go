package archive

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/certificate"
	"flowcert/export/internal/testcert"
)

func openFormat1(t *testing.T, name string) *certificate.Certificate {
	opened, err := Open(t.Context(), "testdata/format-1/"+name+".zip", OpenOptions{})
	require.NoError(t, err)
	return opened.Certificate
}

func TestEveryAlteredFileOfFormat1IsCaught(t *testing.T) {
	files := openFormat1(t, "afp").Files
	for _, path := range slices.Sorted(maps.Keys(files)) {
		if !strings.HasPrefix(path, "source/") {
			_, err := certificate.Verify(testcert.Forge(files, path, slices.Concat(files[path], []byte("\n"))))
			testcert.Rejected(t, err, path+": is ")
		}
	}
}

func TestFormat1HoldsNothingOfALaterFormat(t *testing.T) {
	files := openFormat1(t, "hiring").Files
	for old, replacement := range map[string]string{
		`"afp": false`:     `"predecessor": "` + strings.Repeat("0", 64) + `", "afp": false`,
		`"action":"ask"`:   `"action":"fetch"`,
		`"format": 1`:      `"format": 2`,
		`"observer": 0`:    `"observer": 0, "claims": []`,
		`"name": "Hiring"`: `"name": "Hiring", "releases": []`,
	} {
		forged := testcert.Replace(t, files[certificate.RecordFile], old, replacement)
		_, err := certificate.Verify(testcert.Forge(files, certificate.RecordFile, forged))
		testcert.Rejected(t, err, ": ")
	}
}

func TestAStoredArchiveClaimsJustItsOwnTheorems(t *testing.T) {
	for path, opened := range storedArchives(t) {
		session, err := opened.Certificate.Session()
		require.NoError(t, err)
		record := string(opened.Certificate.Files[certificate.RecordFile])
		for _, theorem := range session.Theorems {
			assert.Contains(t, record, `"name": "`+theorem.Name+`"`, path)
		}
		assert.Len(t, session.Theorems, strings.Count(record, `"meaning": `), path)
	}
}

func TestFormat1IsJudgedByTodaysReading(t *testing.T) {
	for name, want := range map[string]struct {
		superseded bool
		difference string
	}{
		"second-issuer/fetched-score":       {true, `"Fetch" also takes from outside the workflow a value of Score.`},
		"second-issuer/listener-set":        {true, `"user task Calc" no longer reads memo; it also writes memo.`},
		"second-issuer/listener-set-public": {false, "also writes memo"},
		"second-issuer/trial":               {false, "a value of Allocation"},
	} {
		c := openFormat1(t, name)
		require.NotNil(t, c.Rereading, name)
		assert.Equal(t, want.superseded, c.Superseded(), name)
		assert.Contains(t, strings.Join(c.Rereading.Differences, "\n"), want.difference, name)
	}
	assert.Nil(t, openFormat1(t, "hiring").Rereading)
	refused := openFormat1(t, "second-issuer/undeclared-prefix-hides-task")
	assert.True(t, refused.Superseded())
	assert.ErrorContains(t, refused.Rereading.Err, "is not declared")
}
