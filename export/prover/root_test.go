//go:build unix

package prover_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/prover/provertest"
	"flowcert/export/theory"
)

func TestTheOptionsOfOurROOTFilesWinInAPlainBuild(t *testing.T) {
	found, folder := provertest.Require(t), t.TempDir()
	options := regexp.MustCompile(`options \[.*\]`).Find(theory.Library().Files[0].Content)
	for name, content := range map[string]string{
		"ROOT":        "session Flowcert_Options = Pure + " + string(options) + " theories Skipped\n",
		"Skipped.thy": `theory Skipped imports Pure begin lemma "PROP A" sorry end`,
	} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600))
	}
	output, err := exec.CommandContext(t.Context(), found.Path, "build", "-o", "quick_and_dirty", "-D", folder).CombinedOutput()
	require.Error(t, err)
	assert.Contains(t, string(output), "Cheating requires quick_and_dirty")
}
