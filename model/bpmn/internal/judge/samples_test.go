package judge_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model/bpmn/internal/judge"
)

// samplesFolder has diagrams and projects, each filed under secure or not-secure.
const samplesFolder = "../../testdata"

// exceptions are the samples that an engine does not show to be as they are filed, with the reason.
var exceptions = map[string]string{
	"loop-output-name/operaton":        "the engine ignores loopDataOutputRef",
	"loop-output-name/flowable":        "the engine ignores loopDataOutputRef",
	"form-html/operaton":               "the page runs in a browser",
	"form-html-script/operaton":        "the page runs in a browser",
	"form-flowable/flowable":           "the open engine has no form engine",
	"message-across/operaton":          "a throwing event with no implementation sends nothing",
	"flow-across/operaton":             "a drawn message flow sends nothing",
	"flow-across/flowable":             "the engine refuses a file with no executable process",
	"store-across/operaton":            "a drawn data store holds nothing",
	"store-across/flowable":            "a drawn data store holds nothing",
	"store-across/spiff":               "the engine refuses a data store with no implementation",
	"store-across-other-name/spiff":    "the engine refuses a data store with no implementation",
	"signal-imported/operaton":         "the engine refuses a signal that another file declares",
	"subprocess-as-sender/operaton":    "the sub-process has no start event",
	"subprocess-as-sender/flowable":    "the sub-process has no start event",
	"timer-cycle-is-no-variable/spiff": "the engine reads the cycle as Python",
}

func TestEnginesAgreeOnTheSamples(t *testing.T) {
	single, err := filepath.Glob(samplesFolder + "/diagrams/*/*.bpmn")
	require.NoError(t, err)
	projects, err := filepath.Glob(samplesFolder + "/projects/*/*/*.policy.yaml")
	require.NoError(t, err)
	require.NotEmpty(t, single)
	require.NotEmpty(t, projects)
	for _, path := range append(single, projects...) {
		path = strings.Replace(path, ".policy.yaml", ".bpmn", 1)
		c, name := load(t, path), strings.TrimSuffix(filepath.Base(path), ".bpmn")
		for _, engine := range judge.EnginesFor(c.Files[c.Main]) {
			t.Run(name+"/"+string(engine), func(t *testing.T) {
				comparison, err := driver(t, engine).CompareSketch(engine, c)
				secure, why := verdict(c)
				differs := comparison.Difference() != ""
				assert.False(t, secure && differs, comparison.Difference())
				if reason, ok := exceptions[name+"/"+string(engine)]; ok {
					assert.False(t, err == nil && differs, "it is no exception")
					t.Log(reason, err)
					return
				}
				require.NoError(t, err)
				assert.Equal(t, strings.Contains(path, "not-secure"), differs, comparison.Difference())
				assert.Equal(t, !differs, secure, why)
			})
		}
	}
}
