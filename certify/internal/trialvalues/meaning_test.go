package trialvalues

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
	"flowcert/model/yamlfile"
)

func TestAMeaningMayBeAskedForOtherFunctionsThanTheOneBefore(t *testing.T) {
	w, err := yamlfile.Read("w.yaml", []byte(`format: 1
domains: {D: []}
documents: {Grade: {domain: D, type: [a, b, c, d, e]}, Passed: {domain: D, type: bool}}
start: [A]
activities:
  A: {kind: service, domain: D, set: {Grade: "unknown('grade')", Passed: "unknown('passed')"}}
`))
	require.NoError(t, err)
	values := New(w, 2)
	var many, few model.FunctionID = 0, 1
	require.Greater(t, len(values.ResultsOf(many)), len(values.ResultsOf(few)))
	asked, count := many, 0
	for meaning := range values.Meanings(nil) {
		assert.Contains(t, values.ResultsOf(asked), meaning(asked, nil))
		asked, count = few, count+1
	}
	assert.Len(t, values.ResultsOf(many), count)
}
