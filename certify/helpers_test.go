package certify

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"flowcert/model"
	"flowcert/model/yamlfile"
)

// clinic is the head of a workflow file, up to its start.
const clinic = `format: 1
domains: {HR: [Med], Med: []}
users: {clerk: {clearance: HR}, doctor: {clearance: Med, trusted: true}}
documents: {Report: {domain: Med, type: [fit, unfit]}, Verdict: {domain: HR, type: bool}, Letter: {domain: HR}}
`

func parse(t testing.TB, source string) *model.Workflow {
	t.Helper()
	w, err := yamlfile.Read("test.yaml", []byte(source))
	require.NoError(t, err)
	return w
}

// examples reads the files under examples/ that match, by their path from there.
func examples(t testing.TB, pattern string) map[string]string {
	t.Helper()
	root := filepath.Join("..", "examples")
	paths, err := filepath.Glob(filepath.Join(root, pattern))
	require.NoError(t, err)
	require.NotEmpty(t, paths, pattern)
	sources := map[string]string{}
	for _, path := range paths {
		source, err := os.ReadFile(path)
		require.NoError(t, err)
		sources[filepath.ToSlash(path[len(root)+1:])] = string(source)
	}
	return sources
}

func example(t testing.TB, path string) *model.Workflow {
	t.Helper()
	return parse(t, examples(t, path)[path])
}

func problems(r *Result) []Finding {
	return slices.DeleteFunc(slices.Clone(r.Findings), func(f Finding) bool { return f.Severity == SeverityWarning })
}

func messages(r *Result, rule Rule) []string {
	var texts []string
	for _, f := range r.Findings {
		if f.Rule == rule {
			texts = append(texts, f.Message)
		}
	}
	return texts
}
