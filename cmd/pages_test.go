package cmd

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func readPage(t *testing.T, path string) string {
	t.Helper()
	page, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(page)
}

func TestThePagesShowWhatFlowcertPrints(t *testing.T) {
	t.Chdir("..")
	transcript := regexp.MustCompile("(?s)```sh\nflowcert (\\w+ [^#\n]*)[^\n]*\n```\n\n```text\n(.*?)```")
	for _, path := range []string{"README.md", "docs/findings.md", "docs/commands.md"} {
		match := transcript.FindStringSubmatch(readPage(t, path))
		require.NotNil(t, match, path)
		var out strings.Builder
		root := newRootCommand()
		root.SetOut(&out)
		root.SetArgs(strings.Fields(match[1]))
		_ = root.ExecuteContext(t.Context()) // TestDocumentedCommands checks the exit codes
		assert.Equal(t, out.String(), match[2], path)
	}
}

func TestEveryCommandIsListed(t *testing.T) {
	page := readPage(t, "../docs/commands.md")
	for _, command := range commands() {
		assert.Contains(t, page, "\n| `"+command.Name())
	}
}
