package model_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
	"flowcert/model/yamlfile"
)

func fetching(t *testing.T, service string) *model.Workflow {
	t.Helper()
	w, err := yamlfile.Read("w.yaml", []byte(`
format: 1
domains: {Low: [A, B], A: [], B: []}
documents: {Public: {domain: Low}, X: {domain: A, type: bool}, Y: {domain: A}, Z: {domain: B}}
start: [S]
activities:
  S: {kind: service, next: [S/outside A], `+service+`}
  S/outside A: {domain: Low}
`))
	require.NoError(t, err)
	return w
}

// fetches lists the documents that each activity may fetch.
func fetches(w *model.Workflow) map[string][]string {
	found := map[string][]string{}
	for _, a := range w.Activities {
		for _, step := range a.Steps {
			if step.Action == model.Fetch {
				found[a.ID] = append(found[a.ID], w.Documents[step.Document].Name)
			}
		}
	}
	return found
}

func TestOnlyUnexplainedSecretsAreFetched(t *testing.T) {
	for service, want := range map[string]map[string][]string{
		"domain: A, writes: [Public, X, Y]":           {"S": {"X", "Y"}},
		"domain: A, writes: [X, Y], set: {X: 'true'}": {"S": {"Y"}},
		`domain: A, set: {X: "unknown('f', Public)"}`: {},
		"domain: Low, writes: [Public]":               {},
		"domain: Low, writes: [X, Y, Z]":              {"S/outside A~2": {"X", "Y"}, "S/outside B": {"Z"}},
		"domain: A, reads: [X], writes: [X, Z]":       {"S": {"X"}, "S/outside B": {"Z"}},
	} {
		assert.Equal(t, want, fetches(fetching(t, service)), service)
	}
}

func TestFetchersComeBetweenAServiceAndItsSuccessors(t *testing.T) {
	w := fetching(t, "domain: Low, writes: [X, Z]")
	var order []string
	for id := []model.ActivityID{0}; len(id) == 1; id = w.Activities[id[0]].Next {
		a := &w.Activities[id[0]]
		order = append(order, a.ID+" in "+w.Domains[a.Domain].Name)
	}
	assert.Equal(t, []string{"S in Low", "S/outside A~2 in A", "S/outside B in B", "S/outside A in Low"}, order)
}

func TestAFetchIsConfidentialAndReachesTheResult(t *testing.T) {
	const low, a, x = 0, 1, 1
	w := fetching(t, "domain: A, writes: [X]")
	fetch := model.Event{Kind: model.Fetched, Document: x, Value: model.Bool(true)}
	assert.Equal(t, model.Confidential, w.GlobalView(fetch, low))
	assert.Equal(t, model.Visible, w.GlobalView(fetch, a))

	m := model.Semantics{Workflow: w, Meaning: func(_ model.FunctionID, arguments []model.Value) model.Value { return arguments[0] }}
	state := w.Activities[0].Initial()
	for _, e := range []model.Event{{Kind: model.Activate}, fetch, {Kind: model.Compute}} {
		_, illTyped := m.Step(state, model.Event{Kind: model.Fetched, Document: x, Value: model.Text("yes")})
		assert.False(t, illTyped)
		var ok bool
		state, ok = m.Step(state, e)
		require.True(t, ok, e.Kind)
	}
	assert.Equal(t, model.Bool(true), w.Activities[0].Recall(state)(x))
}
