package cmd

import (
	"cmp"
	"encoding/json"
	"flag"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var record = flag.String("record", "", "store how the released `PROGRAM` answers testdata/released/commands.txt")

// answer is what a script may rely on: an exit code, and the keys of the JSON that was written.
type answer struct {
	Exit int      `json:"exit"`
	Keys []string `json:"keys,omitempty"`
}

// The command lines run in order, in a copy of their folder. "=> FILE" names the JSON, if that is not the output.
func TestReleasedCommandLinesKeepTheirExitCodesAndJSONKeys(t *testing.T) {
	const stored = "testdata/released"
	folder, answersFile := t.TempDir(), filepath.Join(stored, "answers.json")
	require.NoError(t, os.CopyFS(folder, os.DirFS(stored)))
	content, err := os.ReadFile(filepath.Join(stored, "commands.txt"))
	require.NoError(t, err)
	lines := strings.Split(strings.TrimSpace(string(content)), "\n")
	answers := make([]answer, len(lines))
	for k, line := range lines {
		answers[k] = answerTo(t, folder, line)
	}
	if *record != "" {
		content, err = json.MarshalIndent(answers, "", " ")
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(answersFile, append(content, '\n'), 0o600))
	}

	var released []answer
	content, err = os.ReadFile(answersFile)
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(content, &released))
	require.Len(t, released, len(lines))
	for k, line := range lines {
		assert.Equal(t, released[k].Exit, answers[k].Exit, line)
		assert.Subset(t, answers[k].Keys, released[k].Keys, line)
	}
}

func answerTo(t *testing.T, folder, line string) answer {
	line, file, _ := strings.Cut(line, " => ")
	program := exec.CommandContext(t.Context(), cmp.Or(*record, "flowcert"), strings.Fields(line)...)
	program.Dir = folder
	output, err := program.Output()
	require.NotNil(t, program.ProcessState, "%v", err)
	if file != "" {
		output, err = os.ReadFile(filepath.Join(folder, file))
		require.NoError(t, err, line)
	}
	var value any
	keys := map[string]bool{}
	if !strings.HasPrefix(line, "schema") && json.Unmarshal(output, &value) == nil {
		collectKeys(value, "", keys)
	}
	return answer{program.ProcessState.ExitCode(), slices.Sorted(maps.Keys(keys))}
}

// collectKeys notes the path of each key. Those of a certificate's "files" are data.
func collectKeys(value any, path string, keys map[string]bool) {
	switch value := value.(type) {
	case []any:
		for _, member := range value {
			collectKeys(member, path+"[]", keys)
		}
	case map[string]any:
		for key, member := range value {
			if keys[path+"."+key] = true; path+"."+key != ".files" {
				collectKeys(member, path+"."+key, keys)
			}
		}
	}
}
