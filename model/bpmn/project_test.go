package bpmn_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/model"
	"flowcert/model/bpmn"
)

// tree is a project's files by name.
type tree map[string]string

// sampleProject gives the files of a folder of testdata/projects, and its policy.
func sampleProject(t testing.TB, name string) (tree, bpmn.File) {
	t.Helper()
	folder, files := os.DirFS(filepath.Join("testdata", "projects", name)), tree{}
	require.NoError(t, fs.WalkDir(folder, ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			var data []byte
			data, err = fs.ReadFile(folder, path)
			files[path] = string(data)
		}
		return err
	}))
	policy := filepath.Base(name) + ".policy.yaml"
	defer delete(files, policy)
	return files, bpmn.File{Name: policy, Data: []byte(files[policy])}
}

func (files tree) with(name, content string) tree {
	files = maps.Clone(files)
	files[name] = content
	return files
}

func (files tree) replacing(t testing.TB, name, old, replacement string) tree {
	t.Helper()
	require.Contains(t, files[name], old)
	return files.with(name, strings.ReplaceAll(files[name], old, replacement))
}

func (files tree) folder(t testing.TB) string {
	t.Helper()
	root := t.TempDir()
	for name, content := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(root, name)), 0o755))
		require.NoError(t, os.WriteFile(filepath.Join(root, name), []byte(content), 0o600))
	}
	return root
}

func (files tree) archive(t testing.TB) string {
	t.Helper()
	var packed bytes.Buffer
	writer := zip.NewWriter(&packed)
	require.NoError(t, writer.AddFS(os.DirFS(files.folder(t))))
	require.NoError(t, writer.Close())
	return filepath.Join(tree{"p.bar": packed.String()}.folder(t), "p.bar")
}

// readProject gives positions relative to the project.
func readProject(path string, policy bpmn.File, exclude ...string) (*bpmn.Translation, error) {
	p, err := bpmn.OpenProject(path, exclude...)
	if err != nil {
		return nil, err
	}
	p.Root = ""
	return p.Translate(policy)
}

func projectWorkflow(t testing.TB, path string, policy bpmn.File, exclude ...string) *model.Workflow {
	t.Helper()
	translation, err := readProject(path, policy, exclude...)
	require.NoError(t, err)
	return translation.Workflow
}

func sampleProjects(t testing.TB) []string {
	t.Helper()
	names, err := fs.Glob(os.DirFS("testdata/projects"), "*/*")
	require.NoError(t, err)
	require.NotEmpty(t, names)
	return names
}

// TestProjectVerdicts also demands a finding at the line that a policy names after "# at:".
func TestProjectVerdicts(t *testing.T) {
	for _, name := range sampleProjects(t) {
		t.Run(name, func(t *testing.T) {
			_, policy := sampleProject(t, name)
			result := certify.Check(projectWorkflow(t, filepath.Join("testdata/projects", name), policy), certify.Options{})
			var places, messages []string
			for _, f := range result.Findings {
				if f.Severity != certify.SeverityWarning {
					places, messages = append(places, fmt.Sprintf("%s:%d", filepath.ToSlash(f.Position.File), f.Position.Line)), append(messages, f.Message)
				}
			}
			require.Equal(t, strings.HasPrefix(name, "secure/"), result.Verdict == certify.Secure, messages)
			if at := regexp.MustCompile(`# at: (.*)`).FindSubmatch(policy.Data); at != nil {
				assert.Contains(t, places, string(at[1]), messages)
			}
			for _, guess := range result.Guesses {
				if !strings.HasSuffix(name, "-chosen") {
					assert.NotContains(t, []model.GuessKind{model.GuessForm, model.GuessTable, model.GuessCallee, model.GuessScript}, guess.Kind, guess.Text)
				}
			}
		})
	}
}

// untidy gives a project as it lies on a developer's disk.
func untidy(clean tree) tree {
	files := tree{"pom.xml": "<project/>", ".git/HEAD": "", "node_modules/p/broken.bpmn": "<", "ui/Dialog.form": "<form/>"}
	for name, content := range clean {
		upper := strings.TrimSuffix(name, filepath.Ext(name)) + strings.ToUpper(filepath.Ext(name))
		files["src/main/resources/"+upper] = "\ufeff" + strings.ReplaceAll(content, "\n", "\r\n")
		files["target/classes/"+name] = content
		files["build/resources/main/"+name] = strings.ReplaceAll(content, "salary", "stale")
		files["src/test/resources/"+name] = strings.ReplaceAll(content, "salary", "stub")
	}
	return files
}

func TestAProjectReadsAlikeHoweverItIsKept(t *testing.T) {
	for _, name := range sampleProjects(t) {
		t.Run(name, func(t *testing.T) {
			files, policy := sampleProject(t, name)
			want := modelOf(t, projectWorkflow(t, files.folder(t), policy))
			for _, path := range []string{files.archive(t), untidy(files).folder(t)} {
				assert.JSONEq(t, want, modelOf(t, projectWorkflow(t, path, policy)))
			}
			opened, err := bpmn.OpenProject(files.folder(t))
			require.NoError(t, err)
			draft, err := opened.DraftPolicy()
			require.NoError(t, err)
			_, err = opened.Translate(bpmn.File{Name: "draft", Data: draft})
			require.NoError(t, err)
		})
	}
}

func modelOf(t testing.TB, w *model.Workflow) string {
	t.Helper()
	data, err := json.Marshal(w)
	require.NoError(t, err)
	return string(data)
}

func TestWhatBecameOfEachFile(t *testing.T) {
	files, policy := sampleProject(t, "secure/form-html-public")
	sketch := strings.Replace(files["form-html-public.bpmn"], `isExecutable="true"`, `isExecutable="false"`, 1)
	files = files.with("docs/sketch.bpmn", sketch).with("target/p.bpmn", files["form-html-public.bpmn"]).with("case.cmmn", "").with("a.txt", "").with("old/p.bpmn", "<")
	assert.Equal(t, []model.SourceFile{
		{Path: "form-html-public.bpmn", Used: true, Note: "diagram"},
		{Path: "webapp/forms/show.html", Used: true, Note: "form"},
		{Path: "case.cmmn", Note: "a case model, which flowcert does not read"},
		{Path: "docs/sketch.bpmn", Note: "not executable, and form-html-public.bpmn defines the same process"},
		{Path: "old", Note: "excluded"},
		{Path: "target/p.bpmn", Note: "a copy of form-html-public.bpmn"},
		{Path: "webapp/forms/other.html", Note: "no task names it"},
		{Path: "*", Note: "1 other file, which is no diagram, form or table"},
	}, projectWorkflow(t, files.folder(t), policy, "old").Reading.Files)
}

func TestWhatIsMissingIsAGuess(t *testing.T) {
	for _, c := range []struct {
		sample, missing string
		want            model.GuessKind
	}{
		{"secure/form-public", "show.form", model.GuessForm},
		{"secure/dmn-no-overlap", "rules.dmn", model.GuessTable},
		{"not-secure/split-files", "split-files.child.bpmn", model.GuessCallee},
		{"secure/script-file-public", "scripts/band.groovy", model.GuessScript},
	} {
		files, policy := sampleProject(t, c.sample)
		delete(files, c.missing)
		guesses := projectWorkflow(t, files.folder(t), policy).Reading.Guesses
		assert.True(t, slices.ContainsFunc(guesses, func(g model.Guess) bool { return g.Kind == c.want }), "%s: %v", c.sample, guesses)
	}
}

func TestProjectsThatAreRefused(t *testing.T) {
	call, policy := sampleProject(t, "secure/call-shows-public")
	table, _ := sampleProject(t, "secure/dmn-required-other-output")
	page, _ := sampleProject(t, "secure/form-html-public")
	for want, files := range map[string]tree{
		`sub.callee.bpmn:3:3: the process "Q" is also defined at .*again.bpmn:3:3`: call.with("again.bpmn", call["sub/callee.bpmn"]+"<!-- -->"),
		`show.form:1:1: the form "show" is also defined at .*again.form:1:1`:       call.with("again.form", `{"id": "show", "components": []}`),
		`rules.dmn:3:3: the decision "rate" is also defined at .*again.dmn:3:3`:    table.with("again.dmn", table["rules.dmn"]+"<!-- -->"),
		`"forms/show.html" fits both .*show.html and .*show.html`:                  page.with("other/forms/show.html", "<form>"),
		`show.form:2:\d+: not well-formed JSON`:                                    call.replacing(t, "sub/show.form", `"key":`, `"key"`),
		`callee.bpmn:5:5: .* calls a process from within that process`:             call.replacing(t, "sub/callee.bpmn", `<userTask id="Show"`, `<callActivity calledElement="P" id="Show"`),
		`rules.dmn:\d+:3: the decisions require one another in a cycle`:            table.replacing(t, "rules.dmn", `href="#rate"`, `href="#classify"`),
		`show.html: the file is empty, but .*bpmn:7:5 names it`:                    page.with("webapp/forms/show.html", "\n"),
		`holds no BPMN diagram`: {"rules.dmn": table["rules.dmn"]},
	} {
		_, err := readProject(files.folder(t), policy)
		require.Error(t, err, want)
		assert.Regexp(t, want, err.Error())
	}
}

func TestAnIdentifierThatFilesShareNamesAllOrOne(t *testing.T) {
	files, policy := sampleProject(t, "secure/call-shows-public")
	w := projectWorkflow(t, files.folder(t), bpmn.File{Name: "p", Data: append(policy.Data, "  End: High\n  Q.End: Low\n  Start: High\n"...)})
	for id, want := range map[string]string{"P.Start": "High", "Call/Q.Start": "High", "P.End": "High", "Call/Q.End": "Low"} {
		assert.Equal(t, want, w.Domains[activity(t, w, id).Domain].Name, id)
	}
}
