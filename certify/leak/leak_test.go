package leak

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/exact"
	"flowcert/certify/internal/fixture"
	"flowcert/certify/internal/runplan"
	"flowcert/certify/proof"
	"flowcert/certify/search"
	"flowcert/model"
)

// requireShape checks all that Runs promises, but for the lack of a correction.
func requireShape(t testing.TB, w *model.Workflow, observer model.DomainID, runs *Runs) {
	t.Helper()
	require.NotNil(t, runs)
	m := model.Semantics{Workflow: w, Meaning: proof.MeaningOf(runs.Results)}
	require.NoError(t, m.Replay(runs.With))
	require.NoError(t, m.Replay(runs.Without))
	require.True(t, slices.Equal(runs.With[:runs.Shared], runs.Without[:runs.Shared]))
	require.Equal(t, runs.Secret, runs.With[runs.Shared])
	require.Equal(t, model.Confidential, w.GlobalView(runs.Secret, observer))
	seen := func(events []model.Event) (visible []model.Event) {
		for _, e := range events {
			require.NotEqual(t, model.Confidential, w.GlobalView(e, observer))
			if w.GlobalView(e, observer) == model.Visible {
				visible = append(visible, e)
			}
		}
		return visible
	}
	shown, other := seen(runs.With[runs.Shared+1:]), seen(runs.Without[runs.Shared:])
	if runs.Property == Insertion {
		shown, other = other, shown
	}
	require.Equal(t, runs.Observation, shown[len(shown)-1])
	require.False(t, len(other) >= len(shown) && slices.Equal(other[:len(shown)], shown), "the other run is a correction")
	require.Equal(t, w.ObeysDuties(runs.With) && w.ObeysDuties(runs.Without), runs.ObeysDuties)
}

// confirmAny gives the result for the first obstacle that is confirmed, or else for the last.
func confirmAny(t testing.TB, w *model.Workflow) Result {
	t.Helper()
	_, obstacles := search.Prove(w)
	require.NotEmpty(t, obstacles)
	var result Result
	for _, obstacle := range obstacles {
		if result = Confirm(w, obstacle, DefaultLimit); result.Runs != nil {
			requireShape(t, w, obstacle.Observer, result.Runs)
		}
		if result.Status == Confirmed {
			break
		}
	}
	return result
}

// confirmsDirectly reports whether planning is enough, as it must be in a large workflow.
func confirmsDirectly(w *model.Workflow) bool {
	_, obstacles := search.Prove(w)
	return slices.ContainsFunc(obstacles, func(o search.Obstacle) bool {
		return (&hunt{Planner: runplan.New(w, o.Observer, DefaultLimit), w: w, observer: o.Observer}).direct(o)
	})
}

func TestLeakingExamplesAreConfirmed(t *testing.T) {
	for _, w := range fixture.Examples(t, "cases/leak/*", "cases/custom-leak/*", "hiring-leak") {
		t.Run(w.Name, func(t *testing.T) {
			result := confirmAny(t, w)
			require.Equal(t, Confirmed, result.Status)
			assert.True(t, result.Runs.ObeysDuties)
			assert.Empty(t, result.Runs.Results)
			assert.True(t, confirmsDirectly(w))
		})
	}
}

func TestOtherRunShowsWhatHappensInstead(t *testing.T) {
	w := fixture.Examples(t, "cases/leak/secret-gateway")[0]
	runs := confirmAny(t, w).Runs
	assert.Equal(t, Deletion, runs.Property)
	assert.Equal(t, model.Text("fit"), runs.Secret.Value)
	assert.Equal(t, "Hire", w.Activities[runs.Observation.Activity].ID)
	assert.Equal(t, "Reject", w.Activities[runs.Without[len(runs.Without)-1].Activity].ID)
}

func TestALostMessageIsNoLeakButTheRunsAreOffered(t *testing.T) {
	w := fixture.Examples(t, "cases/engine-leak/stops-on-secret")[0]
	result := confirmAny(t, w)
	assert.Equal(t, NotFound, result.Status)
	require.NotNil(t, result.Runs)
	assert.Equal(t, Insertion, result.Runs.Property)
	assert.Equal(t, model.Text("unfit"), result.Runs.Secret.Value)
}

func TestSecureExamplesAreNeverConfirmed(t *testing.T) {
	for _, w := range fixture.Examples(t, "cases/beyond/*", "cases/secure/*", "cases/custom-secure/*") {
		for id := range model.ActivityID(len(w.Activities)) {
			for _, in := range w.Activities[id].Inputs {
				trail := []search.Hop{{Activity: in.Peer, Document: in.Document}, {Activity: id, Document: in.Document}}
				result := Confirm(w, search.Obstacle{Activity: id, Secret: in.Document, Trail: trail}, 10_000)
				assert.NotEqual(t, Confirmed, result.Status, w.Name)
			}
		}
	}
}

func TestCorrectionsMayTypeAnyValue(t *testing.T) {
	// Without the report, Limit = 500 reaches F too, although no search would try it.
	w := fixture.Clinic(t, `
  A: {domain: Med, writes: [Report], next: [B]}
  B: {domain: Med, writes: [Limit], next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: F, when: Report == 'fit' or Limit + Limit == 1000}]}
  F: {domain: HR}`)
	assert.Equal(t, NotFound, confirmAny(t, w).Status)
}

func TestPlanningConfirms(t *testing.T) {
	for name, activities := range map[string]string{
		"whatever limit is typed": `
  A: {domain: Med, writes: [Pulse], next: [B]}
  B: {domain: Med, writes: [Limit], next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: F, when: Pulse > Limit}]}
  F: {domain: HR}`,
		"two secrets together": `
  A: {domain: Med, writes: [Report], next: [B]}
  B: {domain: Med, writes: [Note], next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: F, when: Report == 'unfit' and Note}]}
  F: {domain: HR}`,
		"a copy through two services": `
  A: {domain: Med, writes: [Pulse], next: [B]}
  B: {kind: service, domain: Med, set: {Limit: Pulse + 1}, next: [C]}
  C: {kind: service, domain: Med, set: {Verdict: Limit > 100}, next: [F]}
  F: {domain: HR, reads: [Verdict]}`,
		"data written on one branch": `
  A: {domain: Med, writes: [Report], next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: S, when: Report == 'unfit'}, {to: J, otherwise: true}]}
  S: {kind: service, domain: Med, set: {Verdict: 'true'}, next: [J]}
  J: {domain: Med, next: [F]}
  F: {domain: HR, reads: [Verdict]}`,
		"the number of messages": `
  A: {domain: Med, writes: [Report], next: [G, F]}
  G: {kind: gateway, domain: Med, branches: [{to: A, when: Report == 'unfit'}]}
  F: {domain: HR}`,
	} {
		t.Run(name, func(t *testing.T) {
			w := fixture.Clinic(t, activities)
			assert.True(t, confirmsDirectly(w))
			assert.Equal(t, Confirmed, confirmAny(t, w).Status)
		})
	}
}

func TestSaysWhatItAssumedOfUnknownFunctions(t *testing.T) {
	w := fixture.Clinic(t, `
  A: {domain: Med, writes: [Story], next: [G]}
  G: {kind: gateway, domain: Med, reads: [Story], branches: [{to: Hire}, {to: Reject}]}
  Hire: {domain: HR}
  Reject: {domain: HR}`)
	result := confirmAny(t, w)
	require.Equal(t, Confirmed, result.Status)
	assert.Equal(t, []proof.FunctionResult{
		{Function: 0, Arguments: []model.Value{result.Runs.Secret.Value}, Result: model.Bool(true)},
		{Function: 1, Arguments: []model.Value{{}}, Result: model.Bool(true)},
	}, result.Runs.Results)
}

func TestSaysWhenTheBoundIsMet(t *testing.T) {
	w := fixture.Blocks(t, 40, 0, 39)
	_, obstacles := search.Prove(w)
	result := Confirm(w, obstacles[0], 100)
	assert.Equal(t, BoundMet, result.Status)
	assert.Less(t, result.Steps, 500)
}

func TestLeakPlantedAmongAThousandActivities(t *testing.T) {
	for _, block := range []int{0, 100, 199} {
		result := confirmAny(t, fixture.Blocks(t, 200, 0, block))
		require.Equal(t, Confirmed, result.Status)
		assert.True(t, result.Runs.ObeysDuties)
		assert.Less(t, result.Steps, DefaultLimit/4)
	}
}

func TestIllustrateFindsUsersWhoObeyTheDuties(t *testing.T) {
	w := fixture.Clinic(t, `
  A: {domain: Med, writes: [Report], next: [B]}
  B: {domain: Med, next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: F, when: Report == 'fit'}]}
  F: {domain: HR}
separation: [[[A], [B]]]`)
	runs := Illustrate(w, exact.Decide(w, exact.Options{}).Counterexample)
	requireShape(t, w, fixture.HR, runs)
	assert.True(t, runs.ObeysDuties)
}

func BenchmarkConfirm(b *testing.B) {
	for name, w := range map[string]*model.Workflow{
		"hiring": fixture.Examples(b, "hiring-leak")[0], "thousand": fixture.Blocks(b, 200, 0, 199),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, obstacles := search.Prove(w)
				result := Confirm(w, obstacles[0], DefaultLimit)
				require.Equal(b, Confirmed, result.Status)
				b.ReportMetric(float64(result.Steps), "steps")
			}
		})
	}
}
