package bpmn_test

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
	"flowcert/model/bpmn"
	"flowcert/model/yamlfile"
)

// assertWhole checks what holds of every translation: each activity can run and points at the
// source, each drawn node became one, and the workflow file says the same.
func assertWhole(t testing.TB, name string, translation *bpmn.Translation) {
	t.Helper()
	w := translation.Workflow
	for id, runs := range canRun(w) {
		assert.True(t, runs, "%s: %s can never run", name, w.Activities[id].ID)
		assert.Positive(t, w.Activities[id].Position.Line, "%s: %s", name, w.Activities[id].ID)
	}
	for _, plane := range translation.Layout.Planes {
		for _, shape := range plane.Shapes {
			if shape.Element == "task" || shape.Element == "userTask" || shape.Element == "exclusiveGateway" {
				assert.NotEmpty(t, shape.Activities, "%s: %s", name, shape.ID)
			}
		}
	}
	converted, err := yamlfile.Write(translation.Spec)
	require.NoError(t, err, name)
	reread, err := yamlfile.Read("converted.yaml", converted)
	require.NoError(t, err, name)
	assert.Equal(t, asJSON(t, w), asJSON(t, reread), name)
}

// canRun finds the activities whose joins can be met if every choice may go every way.
func canRun(w *model.Workflow) []bool {
	runs := make([]bool, len(w.Activities))
	for changed := true; changed; {
		changed = false
		for id := range w.Activities {
			a := &w.Activities[id]
			triggered := slices.ContainsFunc(a.Predecessors, func(p model.ActivityID) bool { return runs[p] })
			waiting := slices.ContainsFunc(a.Awaits(), func(p model.ActivityID) bool { return !runs[p] })
			if !runs[id] && (a.Start || triggered && !waiting) {
				runs[id], changed = true, true
			}
		}
	}
	return runs
}

func asJSON(t testing.TB, w *model.Workflow) string {
	t.Helper()
	text, err := json.Marshal(w)
	require.NoError(t, err)
	return string(text)
}
