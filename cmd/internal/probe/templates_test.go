package probe

import (
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/theory"
	templates "flowcert/templates/theory"
)

var action = regexp.MustCompile(`(?s)\{\{.*?\}\}`)

// unusedText gives, by template, the pieces of its fixed text that no session holds.
func unusedText(t *testing.T, sessions []*theory.Session) map[string][]string {
	var rendered strings.Builder
	for _, session := range sessions {
		for _, file := range session.Files {
			if !strings.HasPrefix(file.Path, "library/") || file.Path == "library/ROOT" {
				rendered.Write(file.Content)
			}
		}
	}
	names, err := fs.Glob(templates.Templates, "*")
	require.NoError(t, err)
	require.NotEmpty(t, names)
	unused := map[string][]string{}
	for _, name := range names {
		if name == "afp.thy.tmpl" {
			continue // the AFP is no part of Isabelle, so this one has tests of its own
		}
		content, err := fs.ReadFile(templates.Templates, name)
		require.NoError(t, err)
		for _, piece := range action.Split(string(content), -1) {
			if piece = strings.TrimSpace(piece); !strings.Contains(rendered.String(), piece) {
				unused[name] = append(unused[name], piece)
			}
		}
	}
	return unused
}

func TestTheProbesUseEveryTemplate(t *testing.T) {
	sessions, err := Sessions()
	require.NoError(t, err)
	for name, pieces := range unusedText(t, sessions) {
		content, err := fs.ReadFile(templates.Templates, name)
		require.NoError(t, err)
		assert.False(t, strings.HasPrefix(string(content), pieces[0]), "no workflow in this folder uses %s", name)
	}
}

func TestEveryKindUsesEveryBranchOfEveryTemplate(t *testing.T) {
	needsAFP := map[string][]string{"ROOT.tmpl": {"sessions"}}
	assert.Equal(t, needsAFP, unusedText(t, everyKind(t)), "extend a workflow in this folder, or everyKind")
}
