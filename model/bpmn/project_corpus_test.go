package bpmn_test

import (
	"flag"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"flowcert/model"
	"flowcert/model/bpmn"
)

var projectsFolder = flag.String("projects", "", "a folder with clones of public projects, for BenchmarkProjects")

// publicProjects gives the outermost folders that have a diagram in them, or in their folder src.
func publicProjects(b *testing.B) []string {
	b.Helper()
	var roots []string
	require.NoError(b, filepath.WalkDir(*projectsFolder, func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".bpmn" {
			root, _, _ := strings.Cut(filepath.ToSlash(filepath.Dir(path))+"/", "/src/")
			roots = append(roots, strings.TrimSuffix(root, "/")+"/")
		}
		return err
	}))
	slices.Sort(roots)
	roots = slices.Compact(roots)
	return slices.DeleteFunc(slices.Clone(roots), func(root string) bool {
		return slices.ContainsFunc(roots, func(outer string) bool { return outer != root && strings.HasPrefix(root, outer) })
	})
}

var offeredVariable = regexp.MustCompile(`(?m)^  # (.*: )Internal(  # used in an expression)`)

// BenchmarkProjects reads and checks each project with two domains, and lists what is left unresolved.
func BenchmarkProjects(b *testing.B) {
	if *projectsFolder == "" {
		b.Skip("no -projects folder is named")
	}
	var slowest time.Duration
	checked, roots := 0, publicProjects(b)
	for b.Loop() {
		checked = 0
		for _, root := range roots {
			begun := time.Now()
			opened, err := bpmn.OpenProject(root)
			if err != nil {
				b.Log(err)
				continue
			}
			draft, err := opened.DraftPolicy()
			require.NoError(b, err, root)
			translation, err := opened.Translate(tossed(root, offeredVariable.ReplaceAll(draft, []byte("  ${1}Internal${2}")), 1))
			require.NoError(b, err, root)
			verdict(translation)
			checked, slowest = checked+1, max(slowest, time.Since(begun))
			for _, guess := range translation.Workflow.Reading.Guesses {
				if slices.Contains([]model.GuessKind{model.GuessForm, model.GuessTable, model.GuessCallee}, guess.Kind) {
					b.Logf("%s: %.110s", root, guess.Text)
				}
			}
		}
	}
	b.ReportMetric(float64(len(roots)), "projects")
	b.ReportMetric(float64(checked), "verdicts")
	b.ReportMetric(slowest.Seconds()*1000, "ms/slowest")
}
