package yamlfile_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
)

// cases gives the text of each example workflow by its path.
func cases(t testing.TB) map[string][]byte {
	t.Helper()
	paths, err := filepath.Glob("../../examples/cases/*/*.yaml")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	files := map[string][]byte{}
	for _, path := range paths {
		files[path], err = os.ReadFile(path)
		require.NoError(t, err)
	}
	return files
}

// meaning gives the workflow without its positions.
func meaning(t testing.TB, w *model.Workflow) string {
	t.Helper()
	data, err := json.Marshal(w)
	require.NoError(t, err)
	return string(data)
}

// assertSurvivesJSON checks what a certificate relies on.
func assertSurvivesJSON(t *testing.T, w *model.Workflow) {
	t.Helper()
	var decoded model.Workflow
	require.NoError(t, json.Unmarshal([]byte(meaning(t, w)), &decoded))
	require.NoError(t, decoded.Link())
	assert.JSONEq(t, meaning(t, w), meaning(t, &decoded))
	for id, a := range w.Activities {
		assert.Equal(t, a.Outputs, decoded.Activities[id].Outputs)
		assert.Equal(t, a.Rearms, decoded.Activities[id].Rearms)
	}
}

func TestExamplesSurviveJSON(t *testing.T) {
	for path, data := range cases(t) {
		t.Run(filepath.Base(path), func(t *testing.T) { assertSurvivesJSON(t, read(t, string(data))) })
	}
}

// The manual's first example is a whole file, and its fragments are activities that fit into it.
func TestManual(t *testing.T) {
	page, err := os.ReadFile("../../docs/workflow-file.md")
	require.NoError(t, err)
	blocks := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	require.NotEmpty(t, blocks)
	text := strings.Replace(blocks[0][1], "documents:\n", "documents:\n  Urgent: {domain: Med, type: bool}\n  Queue: {domain: Med}\n", 1)
	for _, fragment := range blocks[1:] {
		for line := range strings.Lines(fragment[1]) {
			text += "  " + line
		}
	}
	assert.Len(t, read(t, text).Activities, 6)
}
