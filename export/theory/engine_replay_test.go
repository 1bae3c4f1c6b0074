package theory_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/prover"
	"flowcert/export/prover/provertest"
	"flowcert/export/theory"
	"flowcert/model"
	"flowcert/model/random"
)

// engineClaims makes a random run on an engine, and notes near misses that it refuses on the way.
func (r *walker) engineClaims(length int) []theory.EngineClaim {
	engine := model.Semantics{Workflow: r.w, Meaning: r.meaning}.NewEngine()
	var claims []theory.EngineClaim
	var seen []model.EngineEvent
	for step := range length {
		var candidates []model.EngineEvent
		for id := range model.ActivityID(len(r.w.Activities)) {
			candidates = append(candidates, engine.Candidates(id, r.values)...)
		}
		r.Shuffle(len(candidates), func(i, j int) { candidates[i], candidates[j] = candidates[j], candidates[i] })
		if seen = append(seen, candidates...); len(candidates) == 0 {
			break
		}
		miss := r.engineNearMiss(pick(r, [][]model.EngineEvent{candidates, seen}[r.IntN(2)]))
		if !engine.Do(miss) && r.IntN(5) == 0 {
			claims = append(claims, theory.EngineClaim{Events: append(slices.Clone(engine.Events()), miss)})
		}
		if engine.Rewind(step); !slices.ContainsFunc(candidates, engine.Do) {
			break
		}
	}
	claims = append(claims, theory.EngineClaim{Events: engine.Events(), IsRun: true})
	for k := range claims {
		claims[k].Results = r.results
	}
	return claims
}

// engineNearMiss may change what an event reads, the tokens that it takes, or its form.
func (r *walker) engineNearMiss(e model.EngineEvent) model.EngineEvent {
	if e.Arrival == nil {
		return e
	}
	arrival := model.Arrival{CameBy: e.Arrival.CameBy, Seen: slices.Clone(e.Arrival.Seen)}
	switch n := r.IntN(4); {
	case n == 0 && len(arrival.Seen) > 0:
		arrival.Seen[0] = pick(r, append(r.values(r.w.Activities[e.Activity].Inputs[0].Document), model.Value{}))
	case n == 1 && len(arrival.CameBy) > 0:
		arrival.CameBy = arrival.CameBy[1:]
	case n == 2:
		e.Work = nil
	}
	e.Arrival = &arrival
	return e
}

func formOf(e model.EngineEvent) string {
	switch {
	case e.Work == nil:
		return "opens"
	case e.Arrival == nil:
		return string(e.Work.Kind)
	case len(e.Arrival.CameBy) > 1:
		return "joins"
	}
	return "passes by " + string(e.Work.Kind)
}

func TestIsabelleAndGoAgreeOnRunsOfAnEngine(t *testing.T) {
	workflows := []*model.Workflow{
		read(t, examples, "cases/custom-secure/custom-rejoins.yaml"), read(t, "testdata/engine.yaml"),
	}
	w, err := model.Compile(random.Nested(2))
	require.NoError(t, err)
	workflows = append(workflows, w)
	var sessions []*theory.Session
	done, refused := map[string]int{}, map[string]int{}
	for k, w := range workflows {
		var claims []theory.EngineClaim
		for seed := range uint64(2) {
			claims = append(claims, (&walker{Rand: rand.New(rand.NewPCG(seed, uint64(k))), w: w}).engineClaims(32)...)
		}
		for _, claim := range claims {
			if !claim.IsRun {
				refused[formOf(claim.Events[len(claim.Events)-1])]++
				continue
			}
			for _, e := range claim.Events {
				done[formOf(e)]++
			}
		}
		session, err := theory.RenderEngineReplays(w, claims)
		require.NoError(t, err)
		sessions = append(sessions, session)
	}
	t.Logf("replayed %v, refused %v", done, refused)
	assert.Len(t, done, 10, "the runs must hold every form of event")
	assert.GreaterOrEqual(t, len(refused), 5)

	provertest.Require(t)
	unopened := []model.EngineEvent{{Work: &model.Event{Kind: model.End}}}
	wrong, err := theory.RenderEngineReplays(workflows[0], []theory.EngineClaim{{Events: unopened, IsRun: true}})
	require.NoError(t, err)
	results := provertest.Check(t, append(sessions, wrong)...)
	for k, w := range workflows {
		assert.Equal(t, prover.Accepted, results[k].Outcome, "%s: %s", w.Name, results[k])
	}
	assert.Equal(t, prover.Rejected, results[len(workflows)].Outcome, "a false claim must fail")
}
