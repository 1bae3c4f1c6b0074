package theory_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/proof"
	"flowcert/export/prover"
	"flowcert/export/prover/provertest"
	"flowcert/export/theory"
	"flowcert/model"
	"flowcert/model/random"
)

// walker makes a random run, and notes events that the semantics refuses on the way.
type walker struct {
	*rand.Rand
	w       *model.Workflow
	results []proof.FunctionResult
	// seen holds every event that was a candidate, since these make the most telling refusals.
	seen []model.Event
}

func (r *walker) values(i model.DocumentID) []model.Value { return valuesOf(r.w.Documents[i].Type) }

func valuesOf(t model.Type) []model.Value {
	if values, finite := t.Finite(); finite {
		return values
	}
	if t.Kind == model.TypeInt {
		return []model.Value{model.Int(-3), model.Int(0), model.Int(7)}
	}
	return []model.Value{model.Text("yes"), model.Text("other")}
}

func pick[T any](r *walker, items []T) T { return items[r.IntN(len(items))] }

func (r *walker) meaning(f model.FunctionID, arguments []model.Value) model.Value {
	if known := proof.MeaningOf(r.results)(f, arguments); known.IsSet() {
		return known
	}
	result := pick(r, valuesOf(r.w.Functions[f].Result))
	r.results = append(r.results, proof.FunctionResult{Function: f, Arguments: slices.Clone(arguments), Result: result})
	return result
}

func (r *walker) allowed(run *model.Run) []model.Event {
	var events []model.Event
	for k := range r.w.Activities {
		id := model.ActivityID(k)
		events = append(events, r.w.Candidates(id, run.State(id), r.values)...)
	}
	for _, e := range run.Events() {
		if delivery, sent := e.Delivery(); sent {
			events = append(events, delivery)
		}
	}
	r.seen = append(r.seen, events...)
	return slices.DeleteFunc(events, func(e model.Event) bool { return !run.Allows(e) })
}

// nearMiss changes one field of an event that is or was a candidate.
func (r *walker) nearMiss(last model.Event) model.Event {
	e := pick(r, r.seen)
	for try := 0; try < 20 && e.Activity != last.Activity; try++ {
		e = pick(r, r.seen)
	}
	switch {
	case r.IntN(2) == 0:
	case e.Value.IsSet() && r.IntN(2) == 0:
		e.Value = pick(r, append(r.values(e.Document), model.Int(1), model.Bool(true)))
	case slices.Contains([]model.EventKind{model.Start, model.End, model.Setval, model.Outval}, e.Kind):
		e.User = model.UserID(r.IntN(len(r.w.Users)))
	}
	return e
}

func (r *walker) claims(length int) []theory.ReplayClaim {
	run := model.Semantics{Workflow: r.w, Meaning: r.meaning}.NewRun()
	var claims []theory.ReplayClaim
	for range length {
		events := r.allowed(run)
		if len(events) == 0 {
			break
		}
		// Choosing the kind first keeps the many user events from crowding out the rest.
		kind := pick(r, events).Kind
		if byKind := kindsOf(events); r.IntN(4) > 0 {
			kind = pick(r, byKind)
		}
		e := pick(r, slices.DeleteFunc(events, func(e model.Event) bool { return e.Kind != kind }))
		run.Do(e)
		if miss := r.nearMiss(e); !run.Allows(miss) && r.IntN(4) == 0 {
			claims = append(claims, theory.ReplayClaim{Events: append(slices.Clone(run.Events()), miss)})
		}
	}
	claims = append(claims, theory.ReplayClaim{Events: run.Events(), IsRun: true})
	for k := range claims {
		claims[k].Results = r.results
	}
	return claims
}

func kindsOf(events []model.Event) []model.EventKind {
	kinds := map[model.EventKind]bool{}
	for _, e := range events {
		kinds[e.Kind] = true
	}
	return slices.Sorted(maps.Keys(kinds))
}

func TestIsabelleAndGoAgreeOnRuns(t *testing.T) {
	provertest.Require(t)
	workflows := []*model.Workflow{
		read(t, "testdata/operators.yaml"), read(t, examples, "cases/secure/parallel-join.yaml"),
		read(t, examples, "cases/custom-secure/custom-rejoins.yaml"),
	}
	for seed := range uint64(2) {
		w, err := model.Compile(random.Wild(seed))
		require.NoError(t, err)
		workflows = append(workflows, w)
	}
	var sessions []*theory.Session
	var done, refused []model.Event
	for k, w := range workflows {
		var claims []theory.ReplayClaim
		for seed := range uint64(2) {
			claims = append(claims, (&walker{Rand: rand.New(rand.NewPCG(seed, uint64(k))), w: w}).claims(60)...)
		}
		for _, claim := range claims {
			if claim.IsRun {
				done = append(done, claim.Events...)
			} else {
				refused = append(refused, claim.Events[len(claim.Events)-1])
			}
		}
		session, err := theory.RenderReplays(w, claims)
		require.NoError(t, err)
		sessions = append(sessions, session)
	}
	t.Logf("%d events replayed, %d refusals", len(done), len(refused))
	assert.Len(t, kindsOf(done), 17, "the runs must hold every kind of event")
	assert.GreaterOrEqual(t, len(kindsOf(refused)), 12)

	wrong, err := theory.RenderReplays(workflows[0], []theory.ReplayClaim{{Events: []model.Event{{Kind: model.QueueData}}, IsRun: true}})
	require.NoError(t, err)
	results := provertest.Check(t, append(sessions, wrong)...)
	for k, w := range workflows {
		assert.Equal(t, prover.Accepted, results[k].Outcome, "%s: %s", w.Name, results[k])
	}
	assert.Equal(t, prover.Rejected, results[len(workflows)].Outcome, "a false claim must fail")
}
