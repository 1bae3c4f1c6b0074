package model_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
	"flowcert/model/random"
	"flowcert/model/yamlfile"
)

func TestAnEngineStoresWhatATaskEnteredAsItEnds(t *testing.T) {
	w, err := yamlfile.Read("w.yaml", []byte(`format: 1
domains: {D: []}
users: {ann: {clearance: D}, bob: {clearance: D}}
documents: {X: {domain: D, type: bool}}
start: [A, B]
activities:
  A: {domain: D, writes: [X], next: [J]}
  B: {domain: D, reads: [X], writes: [X], next: [J]}
  J: {kind: gateway, domain: D, join: all, branches: [{to: Yes, when: X}, {to: No, otherwise: true}]}
  Yes: {domain: D}
  No: {domain: D}
separation: [[[A], [B]]]`))
	require.NoError(t, err)
	const a, b, join, yes, no = 0, 1, 2, 3, 4
	const ann, bob = 0, 1
	engine := model.Semantics{Workflow: w}.NewEngine()
	work := func(e model.Event) bool { return engine.Do(model.EngineEvent{Activity: e.Activity, Work: &e}) }
	open := func(id model.ActivityID, seen ...model.Value) bool {
		return engine.Do(model.EngineEvent{Activity: id, Arrival: &model.Arrival{Seen: seen}})
	}
	pass := func(to model.ActivityID, cameBy ...model.ActivityID) bool {
		branch := model.Event{Kind: model.SendTrigger, Activity: join, Peer: to}
		return engine.Do(model.EngineEvent{Activity: join, Arrival: engine.Arrive(join, cameBy), Work: &branch})
	}

	require.True(t, open(a))
	assert.False(t, open(a), "the start token is gone")
	require.True(t, work(model.Event{Kind: model.Start, Activity: a, User: ann}))
	require.True(t, work(model.Event{Kind: model.Setval, Activity: a, User: ann, Value: model.Bool(true)}))
	assert.False(t, open(b, model.Bool(true)), "the entry is not stored yet")
	require.True(t, open(b, model.Value{}))
	require.True(t, work(model.Event{Kind: model.End, Activity: a, User: ann}))
	assert.False(t, pass(yes, a), "a join needs both tokens")
	assert.False(t, work(model.Event{Kind: model.Start, Activity: b, User: ann}), "the duties are separated")
	require.True(t, work(model.Event{Kind: model.Start, Activity: b, User: bob}))
	require.True(t, work(model.Event{Kind: model.End, Activity: b, User: bob}))
	assert.False(t, pass(no, a, b), "B changed nothing, and nothing is lost")
	require.True(t, pass(yes, a, b))
	assert.Equal(t, []model.Token{{From: join, To: yes}}, engine.Tokens())

	engine.Rewind(3)
	assert.Equal(t, []model.Token{{From: model.Launch, To: b}}, engine.Tokens())
	assert.Equal(t, []model.ActivityID{a}, engine.Running())
	assert.False(t, engine.Value(0).IsSet())
}

// The engine retires an activity that does not rearm. That must never hold a token back.
func TestNoTokenReachesAnActivityThatIsFinishedForGood(t *testing.T) {
	values := func(model.DocumentID) []model.Value {
		return []model.Value{model.Bool(true), model.Text("fit"), model.Text("unfit"), model.Int(5), model.Int(7)}
	}
	events := 0
	for seed := range uint64(600) {
		w, err := model.Compile([]func(uint64) *model.Spec{random.Wild, random.Nested}[seed%2](seed))
		require.NoError(t, err)
		r := rand.New(rand.NewPCG(seed, 0))
		engine := model.Semantics{Workflow: w, Meaning: func(model.FunctionID, []model.Value) model.Value { return model.Bool(true) }}.NewEngine()
		for range 60 {
			var candidates []model.EngineEvent
			for id := range model.ActivityID(len(w.Activities)) {
				candidates = append(candidates, engine.Candidates(id, values)...)
			}
			r.Shuffle(len(candidates), func(i, j int) { candidates[i], candidates[j] = candidates[j], candidates[i] })
			if !slices.ContainsFunc(candidates, engine.Do) {
				break
			}
			events++
		}
		for id := range model.ActivityID(len(w.Activities)) {
			if engine.Task(id).Phase == model.Finished {
				assert.Empty(t, engine.Candidates(id, values), "%s in %s", w.Activities[id].ID, w.Name)
			}
		}
	}
	assert.Greater(t, events, 6000)
}
