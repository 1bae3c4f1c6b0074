package judge_test

import (
	"crypto/sha256"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model/bpmn/internal/judge"
	"flowcert/model/bpmn/internal/judge/generate"
)

var (
	count = flag.Uint64("diagrams", 100, "how many diagrams to generate for each engine")
	first = flag.Uint64("seed", 0, "the first seed")
	keep  = flag.String("keep", "", "a folder for each diagram and what its engine showed; it is not run again while that is there")
)

// outcome is what an engine made of a diagram.
type outcome struct{ Digest, Difference, Failure string }

func run(t *testing.T, engine judge.Engine, name string, c judge.Case) outcome {
	t.Helper()
	folder, digest := filepath.Join(*keep, name), fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, c)))
	var result outcome
	if kept, err := os.ReadFile(folder + ".json"); *keep != "" && err == nil && json.Unmarshal(kept, &result) == nil && result.Digest == digest {
		return result
	}
	comparison, err := driver(t, engine).Compare(c)
	result = outcome{digest, comparison.Difference(), string(comparison.Failure())}
	if err != nil {
		require.ErrorAs(t, err, new(judge.EngineError))
		result.Failure = err.Error()
	}
	if *keep != "" {
		kept, err := json.Marshal(result)
		require.NoError(t, err)
		require.NoError(t, os.RemoveAll(folder))
		require.NoError(t, os.MkdirAll(folder, 0o755))
		require.NoError(t, os.WriteFile(folder+".json", kept, 0o644))
		require.NoError(t, os.WriteFile(filepath.Join(folder, name+".policy.yaml"), []byte(c.Policy), 0o644))
		for file, text := range c.Files {
			if file == c.Main {
				file = name + ".bpmn"
			}
			require.NoError(t, os.WriteFile(filepath.Join(folder, file), []byte(text), 0o644))
		}
	}
	return result
}

func TestGeneratedDiagramsThatAreSecureNeverDiffer(t *testing.T) {
	var allAlike, allCertified uint64
	for _, engine := range engines {
		t.Run(string(engine), func(t *testing.T) {
			var failing, differing, alike, certified uint64
			for seed := *first; seed < *first+*count; seed++ {
				diagram, name := generate.New(engine, seed), fmt.Sprint(engine, "-", seed)
				result := run(t, engine, name, diagram.Case)
				secure, why := verdict(diagram.Case)
				assert.False(t, secure && result.Difference != "", "%s is secure, but its %s differs\n%s", name, diagram.Slip, result.Difference)
				switch {
				case result.Difference != "":
					differing++
					assert.NotEmpty(t, diagram.Slip+result.Failure, "%s has no slip, but differs\n%s", name, result.Difference)
				case result.Failure != "":
					failing++
					t.Logf("%s does not run: %s", name, result.Failure)
				case secure:
					alike, certified = alike+1, certified+1
				default:
					alike++
					t.Logf("%s runs alike (slip %q), but is %s", name, diagram.Slip, why)
				}
			}
			t.Logf("%d fail on the engine; %d differ; of %d that run alike, %d are secure", failing, differing, alike, certified)
			assert.LessOrEqual(t, failing, *count/50, "too many fail on the engine")
			assert.GreaterOrEqual(t, min(differing, alike), *count/3, "too few of one kind")
			allAlike, allCertified = allAlike+alike, allCertified+certified
		})
	}
	assert.GreaterOrEqual(t, 10*allCertified, 9*allAlike, "under 90% of those that run alike are secure")
}

func TestGeneratorSlipsInEveryFeature(t *testing.T) {
	for _, engine := range engines {
		slips := map[string]bool{}
		for seed := range uint64(400) {
			slips[generate.New(engine, seed).Slip] = true
		}
		for _, feature := range generate.Features(engine) {
			usesNoVariable := feature == "fixed text" || feature == "parallel"
			assert.Equal(t, !usesNoVariable, slips[feature], "%s: %s", engine, feature)
		}
	}
}
