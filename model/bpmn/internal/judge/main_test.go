package judge_test

import (
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/model/bpmn"
	"flowcert/model/bpmn/internal/judge"
)

const noEngines = `WARNING: NO DIAGRAM IS RUN ON A REAL ENGINE here. To run them: export FLOWCERT_ENGINES="$(.ci/engines)"`

var (
	installed = os.Getenv("FLOWCERT_ENGINES")
	engines   = []judge.Engine{judge.Operaton, judge.Flowable, judge.Spiff}
	drivers   = map[judge.Engine]*judge.Driver{}

	diagrams = flag.String("diagram", "", "a pattern of diagrams to try on their engines; X.bpmn has the policy X.policy.yaml")
)

func TestMain(m *testing.M) {
	if installed == "" {
		fmt.Fprintln(os.Stderr, noEngines)
	}
	m.Run()
	for _, d := range drivers {
		_ = d.Stop() // a driver that broke has failed a test
	}
}

// driver gives the engine's one driver, or skips the test.
func driver(t *testing.T, engine judge.Engine) *judge.Driver {
	t.Helper()
	if installed == "" {
		t.Skip(noEngines)
	}
	if drivers[engine] == nil {
		d, err := judge.Start(engine, installed, "drivers")
		require.NoError(t, err)
		drivers[engine] = d
	}
	return drivers[engine]
}

// load reads X.bpmn and X.policy.yaml. If their folder is named X too, all of it is deployed.
func load(t *testing.T, path string) judge.Case {
	t.Helper()
	read := func(path string) string {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		return string(text)
	}
	stem, folder := strings.TrimSuffix(path, ".bpmn"), filepath.Dir(path)
	c := judge.Case{Main: filepath.Base(path), Files: map[string]string{filepath.Base(path): read(path)}, Policy: read(stem + ".policy.yaml")}
	if filepath.Base(folder) == filepath.Base(stem) {
		require.NoError(t, fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() && !strings.HasSuffix(name, ".yaml") {
				c.Files[name] = read(filepath.Join(folder, name))
			}
			return err
		}))
	}
	return c
}

func translate(c judge.Case) (*bpmn.Translation, error) {
	policy := bpmn.File{Name: "policy.yaml", Data: []byte(c.Policy)}
	var files []bpmn.File
	for _, name := range slices.Sorted(maps.Keys(c.Files)) {
		files = append(files, bpmn.File{Name: name, Data: []byte(c.Files[name])})
	}
	if len(files) == 1 {
		return bpmn.Translate(files[0], policy)
	}
	return (&bpmn.Project{Files: files}).Translate(policy)
}

// verdict gives flowcert's verdict, and its first reason if that is not secure.
func verdict(c judge.Case) (secure bool, why string) {
	translation, err := translate(c)
	if err != nil {
		return false, "refused: " + err.Error()
	}
	result := certify.Check(translation.Workflow, certify.Options{})
	if result.Verdict == certify.Secure {
		return true, "secure"
	}
	return false, fmt.Sprintf("%s: %s", result.Verdict, result.Findings[0].Message)
}

func TestOneDiagram(t *testing.T) {
	if *diagrams == "" {
		t.Skip("name a diagram with -diagram")
	}
	paths, err := filepath.Glob(*diagrams)
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		c := load(t, path)
		secure, why := verdict(c)
		t.Logf("%s is %s", c.Main, why)
		for _, engine := range judge.EnginesFor(c.Files[c.Main]) {
			comparison, err := driver(t, engine).CompareSketch(engine, c)
			assert.NoError(t, err, engine)
			for _, run := range comparison.Runs {
				t.Logf("%s, %+v:\n%s\n%s", engine, run.World, strings.Join(run.Low, "\n"), run.Failure)
			}
			assert.False(t, secure && comparison.Difference() != "", "secure, but %s differs\n%s", engine, comparison.Difference())
		}
	}
}
