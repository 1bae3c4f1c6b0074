package cmd

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/prover/provertest"
)

var (
	shellBlock    = regexp.MustCompile("(?ms)^ *```(?:sh|bash|shell)\n(.*?)^ *```")
	expectedExit  = regexp.MustCompile(`#\s*exit (\d+)`)
	needsProver   = regexp.MustCompile(`flowcert (recheck|doctor)\b|(^|[;&|] *)isabelle |--recheck|# needs Isabelle`)
	runsTheTests  = regexp.MustCompile(`^\.ci/run|go test .*\./\.\.\.`)
	runsSomeTests = regexp.MustCompile(`(^| )go test [^#]*`)
	compiles      = regexp.MustCompile(`^(\w+=\S+ )*(go |\.ci/)`)
)

// shellCommands lists the commands of a page's sh blocks.
func shellCommands(page string) []string {
	var lines []string
	for _, block := range shellBlock.FindAllStringSubmatch(page, -1) {
		for line := range strings.Lines(strings.ReplaceAll(block[1], "\\\n", "")) {
			if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "#") {
				lines = append(lines, line)
			}
		}
	}
	return lines
}

func TestShellCommandsOfAPage(t *testing.T) {
	page := "```sh\n# why\none \\\n two\n\nthree # exit 1\n```\n```text\noutput\n```\n  ```sh\n  four\n  ```\n"
	assert.Equal(t, []string{"one  two", "three # exit 1", "four"}, shellCommands(page))
}

// TestDocumentedCommands runs the sh blocks of each page in order, in a copy of the repository.
func TestDocumentedCommands(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the commands are written for a POSIX shell")
	}
	root := copyRepository(t)
	pages, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	require.NoError(t, err)
	topPages, err := filepath.Glob(filepath.Join(root, "*.md"))
	require.NoError(t, err)
	total := 0
	for _, page := range append(topPages, pages...) {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		lines := shellCommands(string(text))
		total += len(lines)
		t.Run(filepath.Base(page), func(t *testing.T) {
			require.NoError(t, os.RemoveAll(filepath.Join(root, "out")))
			t.Setenv("GOBIN", t.TempDir())
			for _, line := range lines {
				runDocumented(t, root, line)
			}
		})
	}
	assert.Positive(t, total)
}

func copyRepository(t *testing.T) string {
	t.Helper()
	root := t.TempDir()
	entries, err := os.ReadDir("..")
	require.NoError(t, err)
	for _, entry := range entries {
		if name := entry.Name(); name != "out" && name != "dist" {
			output, err := exec.CommandContext(t.Context(), "cp", "-R", filepath.Join("..", name), root).CombinedOutput()
			require.NoError(t, err, string(output))
		}
	}
	return root
}

func runDocumented(t *testing.T, root, line string) {
	t.Helper()
	ran := false
	t.Run(line, func(t *testing.T) {
		_, err := os.Stat(filepath.Join(root, ".git"))
		switch {
		case runsTheTests.MatchString(line):
			t.Skip("this command is what runs this test")
		case compiles.MatchString(line) && testing.Short():
			t.Skip("nothing is compiled under -short")
		case strings.HasPrefix(line, ".ci/release") && err != nil:
			t.Skip("a release is made from a git clone")
		case needsProver.MatchString(line):
			found := provertest.Require(t)
			t.Setenv("PATH", os.Getenv("PATH")+string(os.PathListSeparator)+filepath.Dir(found.Path))
		}
		ran = true
		// Tests, fuzzers and benchmarks are built and given their flags, but only listed.
		runInShell(t, root, runsSomeTests.ReplaceAllString(line, "$0 -list . "))
	})
	// Later commands may need the certificate.
	if plain := strings.Replace(line, " --recheck", "", 1); !ran && plain != line {
		runDocumented(t, root, plain)
	}
}

// runInShell finds flowcert where TestMain has put it on PATH.
func runInShell(t *testing.T, root, line string) {
	t.Helper()
	want := "0"
	if match := expectedExit.FindStringSubmatch(line); match != nil {
		want = match[1]
	}
	shell := exec.CommandContext(t.Context(), "sh", "-c", line)
	shell.Dir = root
	output, err := shell.CombinedOutput()
	require.NotNil(t, shell.ProcessState, "%v", err)
	assert.Equal(t, want, strconv.Itoa(shell.ProcessState.ExitCode()), "exit code; the output was:\n%s", output)
}
