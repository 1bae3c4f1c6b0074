package cmd

import (
	"os"
	"path/filepath"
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

func TestTheReadmeListsEveryPageAndLinksLeadSomewhere(t *testing.T) {
	t.Chdir("..")
	pages, err := filepath.Glob("docs/*.md")
	require.NoError(t, err)
	readme := readPage(t, "README.md")
	for _, path := range pages {
		assert.Contains(t, readme, "]("+filepath.ToSlash(path)+") |")
	}
	localLink := regexp.MustCompile(`\]\(([^):#\s]+)(#[^)]*)?\)`)
	for _, path := range append(pages, "README.md") {
		for _, link := range localLink.FindAllStringSubmatch(readPage(t, path), -1) {
			_, err := os.Stat(filepath.Join(filepath.Dir(path), link[1]))
			assert.NoError(t, err, path)
		}
	}
}
