// Package samples gives results to the tests of the output formats.
package samples

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/model"
	"flowcert/model/random"
	"flowcert/model/yamlfile"
)

// Hostile leaks, and has names that a terminal or a viewer might obey.
const Hostile = `format: 1
name: "Title\e[2J"
domains: {"Low\e[31m": [High], High: []}
users: {"eve\a": {clearance: High}, bob: {clearance: "Low\e[31m"}}
documents: {"Secret\u202e": {domain: High, type: ["x\ry"]}}
start: ["A\nB"]
activities:
  "A\nB": {name: "[click](here) {0}", domain: High, writes: ["Secret\u202e"], next: [G]}
  G: {kind: gateway, domain: High, branches: [{to: "File\e[0m", when: "` + "`Secret\\u202e`" + ` == 'x\ry'"}]}
  "File\e[0m": {domain: "Low\e[31m"}
`

// Check judges the text of a workflow file.
func Check(t testing.TB, name, source string, options certify.Options) *certify.Result {
	t.Helper()
	w, err := yamlfile.Read(name, []byte(source))
	require.NoError(t, err)
	return certify.Check(w, options)
}

// folder is the examples folder, as seen from a package directly under export.
const folder = "../../examples/"

// Example judges a file of the examples folder, under the name that it has from the repository's root.
func Example(t testing.TB, path string, options certify.Options) *certify.Result {
	t.Helper()
	source, err := os.ReadFile(filepath.Join(folder, path))
	require.NoError(t, err)
	return Check(t, "examples/"+path, string(source), options)
}

// All gives results of every verdict and shape: the cases, hostile names, and generated workflows.
func All(t testing.TB) []*certify.Result {
	t.Helper()
	results := []*certify.Result{
		Check(t, "a folder/hostile #1.yaml", Hostile, certify.Options{}),
		Example(t, "hiring-leak.yaml", certify.Options{}),
		Example(t, "cases/engine-leak/stops-on-secret.yaml", certify.Options{Exact: true, Reliable: true}),
		Example(t, "cases/beyond/secret-branch-rejoins.yaml", certify.Options{Exact: true, MaxStates: 2}),
	}
	paths, err := filepath.Glob(filepath.Join(folder, "cases", "*", "*.yaml"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		results = append(results, Example(t, filepath.ToSlash(path[len(folder):]), certify.Options{Exhibits: true}))
	}
	for seed := range uint64(60) {
		w, err := model.Compile(random.Wild(seed))
		require.NoError(t, err)
		results = append(results, certify.Check(w, certify.Options{}))
	}
	return results
}
