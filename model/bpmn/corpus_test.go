package bpmn_test

import (
	"hash/fnv"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/model/bpmn"
)

const corpusFolder = "../../../shared/bpmn"

// corpus gives the public diagrams, named by their paths in the corpus, or skips the test.
func corpus(t testing.TB) []bpmn.File {
	t.Helper()
	if _, err := os.Stat(corpusFolder); err != nil {
		t.Skip("the corpus of public diagrams is absent")
	}
	var files []bpmn.File
	folder := os.DirFS(corpusFolder)
	require.NoError(t, fs.WalkDir(folder, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".bpmn" {
			return err
		}
		data, err := fs.ReadFile(folder, path)
		files = append(files, bpmn.File{Name: path, Data: data})
		return err
	}))
	require.NotEmpty(t, files)
	return files
}

func drafted(t testing.TB, diagram bpmn.File) bpmn.File {
	t.Helper()
	draft, err := bpmn.DraftPolicy(diagram)
	require.NoError(t, err, diagram.Name)
	return bpmn.File{Name: "policy.yaml", Data: draft}
}

var draftedLabel = regexp.MustCompile(`(?m)^(  [^#\n].*: )Internal(  #)`)

// seeded fills in a draft by a coin toss for each lane, pool and document. It is not strict.
func seeded(t testing.TB, diagram bpmn.File, seed uint64) bpmn.File {
	t.Helper()
	return tossed(diagram.Name, drafted(t, diagram).Data, seed)
}

func tossed(source string, draft []byte, seed uint64) bpmn.File {
	name := fnv.New64a()
	_, _ = name.Write([]byte(source))
	coin := rand.New(rand.NewPCG(seed, name.Sum64()))
	policy := bpmn.File{Name: "policy.yaml", Data: draft}
	text := draftedLabel.ReplaceAllStringFunc(string(policy.Data), func(line string) string {
		return draftedLabel.ReplaceAllString(line, "${1}"+[]string{"Low", "High"}[coin.IntN(2)]+"${2}")
	})
	policy.Data = []byte(strings.NewReplacer(
		"strict: true\n", "",
		"  Internal: []\n", "  Low: [High]\n  High: []\n",
		"  someone in Internal: {clearance: Internal}\n", "  clerk: {clearance: Low}\n  officer: {clearance: High, trusted: true}\n",
	).Replace(text))
	return policy
}

func TestCorpusIsSecureAsDrafted(t *testing.T) {
	files := corpus(t)
	for _, diagram := range files {
		translation, err := bpmn.Translate(diagram, drafted(t, diagram))
		if assert.NoError(t, err, diagram.Name) {
			assertWhole(t, diagram.Name, translation)
			assert.Equal(t, certify.Secure, certify.Check(translation.Workflow, certify.Options{}).Verdict, diagram.Name)
		}
	}
	t.Logf("%d files", len(files))
}

func TestCorpusGetsVerdictsWithTwoDomains(t *testing.T) {
	verdicts, withSecret := map[certify.Verdict]int{}, 0
	for _, diagram := range corpus(t) {
		translation, err := bpmn.Translate(diagram, seeded(t, diagram, 1))
		if assert.NoError(t, err, diagram.Name) {
			assertWhole(t, diagram.Name, translation)
			got := verdict(translation)
			verdicts[got]++
			if got == certify.Secure && hasSecret(translation.Workflow) {
				withSecret++
			}
		}
	}
	t.Log(verdicts, "; secure with a secret:", withSecret)
	assert.Positive(t, withSecret)
	assert.Positive(t, verdicts[certify.Leak])
	assert.Positive(t, verdicts[certify.Violation])
}

// BenchmarkCorpus drafts, translates and checks each file with two domains.
func BenchmarkCorpus(b *testing.B) {
	files := corpus(b)
	var slowest time.Duration
	for b.Loop() {
		for _, diagram := range files {
			begun := time.Now()
			translation, err := bpmn.Translate(diagram, seeded(b, diagram, 1))
			require.NoError(b, err, diagram.Name)
			verdict(translation)
			slowest = max(slowest, time.Since(begun))
		}
	}
	b.ReportMetric(slowest.Seconds()*1000, "ms/slowest")
}
