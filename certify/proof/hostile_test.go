package proof_test

import (
	"encoding/json"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/exact"
	"flowcert/certify/internal/fixture"
	"flowcert/certify/proof"
	"flowcert/certify/search"
	"flowcert/model"
	"flowcert/model/random"
)

func TestMalformedEvidenceIsRejected(t *testing.T) {
	const unwinding, note = `the unwinding of activity "Decide" is missing or malformed`, "a note on the views is malformed"
	split := func(e *model.Expr) spoiler {
		return spoiler{func(s subject) { s.witness("Decide", proof.Branch).Splits = []*model.Expr{e} }, unwinding}
	}
	endless := &model.Expr{Op: model.OpNot}
	endless.Operands = []*model.Expr{endless}
	assertRejected(t, func() subject { return example(t, "cases/beyond/secret-branch-rejoins") }, map[string]spoiler{
		"domains swapped":         {func(s subject) { slices.Reverse(s.domains) }, "order of the domains"},
		"unwindings swapped":      {func(s subject) { slices.Reverse(s.domains[0].Unwindings) }, "missing or malformed"},
		"an unwinding too many":   {func(s subject) { s.domains[1].Unwindings = s.domains[0].Unwindings }, "needs none"},
		"witnesses swapped":       {func(s subject) { slices.Reverse(s.unwinding("Decide").Witnesses) }, unwinding},
		"no such branch":          {func(s subject) { s.witness("Decide", proof.Branch).Case.Index = 9 }, unwinding},
		"no such move":            {func(s subject) { s.witness("Decide", proof.Branch).Moves[0] = "sorry" }, unwinding},
		"no such document":        {func(s subject) { s.unwinding("Decide").Relation.Leaving[0] = 9 }, unwinding},
		"no such peer":            {func(s subject) { s.unwinding("Decide").Relation.Inputs[0].Peer = -1 }, unwinding},
		"no such location":        {func(s subject) { s.unwinding("Decide").Relation.Running[0].Location = 9 }, unwinding},
		"a missing split":         split(nil),
		"a missing operand":       split(model.Apply(model.OpIf)),
		"no such operator":        split(model.Apply("ML")),
		"no such function":        split(&model.Expr{Op: model.OpUnknown}),
		"an endless split":        split(endless),
		"notes swapped":           {func(s subject) { slices.Reverse(s.domains[0].Notes) }, note},
		"no such role":            {func(s subject) { s.note("Retest").Role = "trusted" }, note},
		"no such exit":            {func(s subject) { s.note("Decide").Exit = new(model.ActivityID(9)) }, note},
		"no such user":            {func(s subject) { s.note("Retest").Drive.User = new(model.NoUser) }, note},
		"no such goal":            {func(s subject) { s.note("Retest").Promise[0].From = -2 }, note},
		"no such way into a join": {func(s subject) { s.note("Retest").Threads[0].Via = 1 }, note},
		"a fact without a value":  {func(s subject) { s.note("Retest").Knows = []proof.Fact{{Values: make([]model.Value, 1)}} }, note},
		"too many cases": {func(s subject) {
			s.note("Retest").Knows = []proof.Fact{{Values: slices.Repeat([]model.Value{model.Int(1)}, 600)}}
		}, note},
		"a negative rank": {func(s subject) { s.note("Retest").Rank = -1 }, note},
	})
	assert.ErrorContains(t, proof.Check(fixture.Examples(t, "hiring")[0], nil), "covers 0 domains")
}

// With the largest rank, a check that adds one to it would see a step that stays put as progress.
func TestARankCannotOverflow(t *testing.T) {
	s := example(t, "cases/custom-secure/custom-rejoins")
	step := &s.activity("Triage").Steps[0]
	step.To = step.From
	s.unwinding("Triage").Relation.Detours[0].Rank = math.MaxInt
	assert.Error(t, s.check())
}

// scramble changes about one node in so many of a JSON value.
func scramble(r *rand.Rand, value any, oneIn int) any {
	hit := r.IntN(oneIn) == 0
	switch v := value.(type) {
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(v)) {
			if v[key] = scramble(r, v[key], oneIn); hit && r.IntN(3) == 0 {
				delete(v, key)
			}
		}
	case []any:
		for k := range v {
			v[k] = scramble(r, v[k], oneIn)
		}
		if k := r.IntN(len(v) + 1); hit && k < len(v) {
			return [][]any{slices.Concat(v[:k], v[k+1:]), append(v, v[k]), append(v, nil)}[r.IntN(3)]
		}
	case float64:
		if hit {
			return []int{-1, 0, 1, 2, int(v) + 1, math.MaxInt, math.MinInt}[r.IntN(7)]
		}
	case string:
		if hit {
			return []string{"", "same", "reroute", "converge", "inner", "dark", "branch", "step", "if", "read", "unknown"}[r.IntN(11)]
		}
	}
	return value
}

func TestScrambledEvidenceNeverPanics(t *testing.T) {
	r, rejected := rand.New(rand.NewPCG(1, 1)), 0
	workflows := secureExamples(t)
	for _, secure := range slices.Concat(fixture.Regions, fixture.Independent) {
		workflows = append(workflows, fixture.Clinic(t, secure.Activities))
	}
	for _, w := range workflows {
		original := prove(t, w).domains
		for range 100 {
			data, err := json.Marshal(scramble(r, copyOf[any](t, original), 40))
			require.NoError(t, err)
			var domains []proof.Domain
			if json.Unmarshal(data, &domains) == nil && proof.Check(w, domains) != nil {
				rejected++
			}
		}
	}
	assert.Greater(t, rejected, 1000)
}

func FuzzCheck(f *testing.F) {
	workflows := secureExamples(f)
	for k, w := range workflows {
		data, err := json.Marshal(prove(f, w).domains)
		require.NoError(f, err)
		f.Add(uint(k), data)
	}
	leaking := fixture.Examples(f, "cases/leak/*", "cases/custom-leak/*")
	f.Fuzz(func(t *testing.T, k uint, data []byte) {
		var domains []proof.Domain
		if json.Unmarshal(data, &domains) != nil {
			return
		}
		_ = proof.Check(workflows[k%uint(len(workflows))], domains)
		for _, w := range leaking {
			require.Error(t, proof.Check(w, domains), w.Name)
		}
	})
}

// tamper makes a small change to a workflow, after which its old evidence may or may not fit.
func tamper(r *rand.Rand, w *model.Workflow) {
	a, other := &w.Activities[r.IntN(len(w.Activities))], model.ActivityID(r.IntN(len(w.Activities)))
	switch n := r.IntN(6); {
	case n == 0:
		a.AckTimeout = false
	case n == 1:
		a.JoinAll = !a.JoinAll
	case n == 2 && len(a.Branches) > 0:
		a.Branches[r.IntN(len(a.Branches))].To = other
	case n == 2:
		a.Next = []model.ActivityID{other}
	case len(a.Reads) == 0:
	case len(a.Branches) > 0:
		a.Branches[r.IntN(len(a.Branches))].Guard = model.Apply(model.OpDefined, model.Read(a.Reads[r.IntN(len(a.Reads))]))
	default:
		a.Steps[r.IntN(len(a.Steps))].Guard = model.Apply(model.OpDefined, model.Read(a.Reads[r.IntN(len(a.Reads))]))
	}
}

// The exact checker knows nothing of unwinding, so it is an independent judge of the checker's rules.
func TestOldEvidenceNeverProvesAWorkflowThatNowLeaks(t *testing.T) {
	r, accepted, rejected := rand.New(rand.NewPCG(2, 2)), 0, 0
	for seed := range uint64(250) {
		w, source := fixture.Compile(t, random.Neutral(seed))
		domains, obstacles := search.Prove(w)
		if len(obstacles) > 0 {
			continue
		}
		changed := copyOf(t, w)
		if tamper(r, changed); changed.Link() != nil {
			continue
		}
		if proof.Check(changed, domains) != nil {
			rejected++
			continue
		}
		accepted++
		result := exact.Decide(changed, exact.Options{Limit: 10_000})
		require.False(t, result.Outcome == exact.Fails && result.Counterexample.Established, "%s\nchanged to %+v", source, changed.Activities)
	}
	assert.Greater(t, accepted, 30)
	assert.Greater(t, rejected, 15)
}
