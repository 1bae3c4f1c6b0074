package jsonout

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/export/internal/samples"
	"flowcert/model/bpmn"
)

func TestWhatADiagramRestsOnMeetsTheSchema(t *testing.T) {
	for _, strict := range []string{"", "strict: true\n"} {
		translation, err := bpmn.Translate(bpmn.File{Name: "a.bpmn", Data: []byte(samples.GuessingDiagram)},
			bpmn.File{Name: "a.yaml", Data: []byte(samples.GuessingPolicy + strict)})
		require.NoError(t, err)
		data := written(t, certify.Check(translation.Workflow, certify.Options{}))
		require.NoError(t, validator(t)(data))

		var got reading
		require.NoError(t, json.Unmarshal(data, &got))
		assert.Equal(t, strict != "", got.Strict)
		require.Len(t, got.Guesses, 1)
		assert.Equal(t, "Mail: {domain: Low, reads: [greeting], writes: []}", got.Guesses[0].Settle.Text)
		assert.Equal(t, 8, got.Guesses[0].Settle.Replaces.Line)
		assert.Equal(t, "greet", got.Statements[0].Workers[0].Job)
		assert.Equal(t, "greeting", got.Inferred[0].Document)
	}
}
