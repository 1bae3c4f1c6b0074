package certificate_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/certificate"
	"flowcert/export/internal/testcert"
	"flowcert/export/theory"
	"flowcert/model/bpmn"
)

const overlooked = `format: 1
domains: {Low: [High], High: []}
users: {clerk: {clearance: Low}, doctor: {clearance: High}}
documents: {Report: {domain: High}, Memo: {domain: Low}}
start: [Examine]
activities:
  Examine: {name: See the patient, domain: High, writes: [Report], next: [File]}
  File: {domain: Low}
`

// misread verifies the certificate of a release that did not see an edit to the source.
func misread(t *testing.T, source certificate.Source) *certificate.Certificate {
	c := testcert.From(t, certificate.Source{Workflow: []byte(overlooked)}, theory.Options{})
	files, err := certificate.Reissue(c, source, c.Files)
	require.NoError(t, err)
	c, err = certificate.Verify(files)
	require.NoError(t, err)
	return c
}

func edited(t *testing.T, old, replacement string) certificate.Source {
	return certificate.Source{Workflow: testcert.Replace(t, []byte(overlooked), old, replacement)}
}

func TestACorrectedReadingIsNoDamage(t *testing.T) {
	for _, change := range []struct {
		old, replacement, want string
		superseded             bool
	}{
		{"File: {", "File: {reads: [Memo], ", `"File" also reads Memo.`, false},
		{"File: {", "File: {reads: [Report], ", `"File" also reads Report.`, true},
		{"writes: [Report]", "writes: [Memo]", `"See the patient" (Examine) also writes Memo; it no longer writes Report.`, true},
		{"Memo: {domain: Low}", "Memo: {domain: High}", "The document Memo is in High, not in Low.", false},
		{"Report: {domain: High}, Memo: {domain: Low}", "Memo: {domain: Low}, Report: {domain: High}",
			"The same parts come in another order, or with other inner steps.", false},
		{"  File: {", "  Log: {domain: Low, reads: [Memo]}\n  File: {", `"Log" was not in the certified model; it reads Memo.`, false},
	} {
		c := misread(t, edited(t, change.old, change.replacement))
		require.NotNil(t, c.Rereading, change.want)
		assert.Equal(t, []string{change.want}, c.Rereading.Differences)
		assert.Equal(t, change.superseded, c.Superseded(), change.want)
		assert.Empty(t, c.Workflow.Activities[1].Reads, "the theorems stay about the stored model")
		_, err := c.Renew()
		assert.Equal(t, change.superseded, err != nil, change.want)
	}
	assert.Nil(t, misread(t, edited(t, "format: 1", "format: 1 # a comment")).Rereading)
}

func TestASourceThatIsRefusedTodayIsSuperseded(t *testing.T) {
	c := misread(t, edited(t, "start:", "unheard_of: true\nstart:"))
	assert.True(t, c.Superseded())
	assert.ErrorContains(t, c.Rereading.Err, "source/workflow.yaml:5:1")
}

func TestAProjectsFilesKeepTheirNamesUnderPortablePaths(t *testing.T) {
	source := certificate.Source{Policy: []byte("format: 1\n")}
	for _, name := range []string{".hidden/x.form", "Forms/a.form", "aux.dmn", "forms/b.form", "main.bpmn", "prêt à signer.form"} {
		source.Project = append(source.Project, bpmn.File{Name: name, Data: []byte(name)})
	}
	c := misread(t, source)
	assert.Equal(t, source, c.Source)
	assert.Equal(t, []string{
		"source/renamed/1-x.form", "source/project/Forms/a.form", "source/renamed/3-aux.dmn", "source/renamed/4-b.form",
		"source/project/main.bpmn", "source/renamed/6-pr_t_signer.form", "source/policy.yaml",
	}, c.Source.Paths())

	const list = "source/renamed.json"
	for _, name := range []string{"../outside", "main.bpmn"} {
		testcert.Rejected(t, verify(testcert.Forge(c.Files, list, testcert.Replace(t, c.Files[list], `"aux.dmn"`, `"`+name+`"`))), list)
	}
}
