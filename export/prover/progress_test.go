package prover

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/theory"
)

func TestMilestonesKeepEveryLineAndTellTheShare(t *testing.T) {
	lemma := "\n(* About a lemma *)\nlemma \"" + strings.Repeat("True & ", 150) + "True\"\n\n  by simp\n"
	text := []byte("theory Long\n  imports Main\nbegin\n" + strings.Repeat(lemma, 40) + "\nend\n")
	files := []theory.File{{Path: "ROOT", Content: []byte("session S = HOL +\n")}, {Path: "Long.thy", Content: text}}
	j := &job{name: "S", parts: addMilestones(files)}
	require.Len(t, j.parts, 10)
	marks := regexp.MustCompile(`(?m)^lemma True by .*$`)
	assert.Equal(t, text, marks.ReplaceAll(files[1].Content, nil))
	assert.Equal(t, 40, bytes.Count(files[1].Content, []byte("\n\n  by simp")), "none parts a lemma from its proof")

	var told []string
	options := Options{Progress: func(status string) { told = append(told, status) }}
	f := &follower{run: &run{options: options, stage: &stage{folder: t.TempDir()}}, jobs: []*job{j}, started: 1}
	require.NoError(t, os.Mkdir(filepath.Join(f.stage.folder, j.name), 0o700))
	for _, log := range []string{"", "4 0 0 2 ", "4 0 0 2 ", "0 1 2 3 4 5 6 7 8 9 "} {
		require.NoError(t, os.WriteFile(filepath.Join(f.stage.folder, j.name, milestoneFile), []byte(log), 0o600))
		f.update()
	}
	assert.Equal(t, []string{"checking 1 of 1, 30% done", "checking 1 of 1, 99% done"}, told)
}
