package casesplit_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/internal/casesplit"
	"flowcert/certify/internal/fixture"
	"flowcert/model"
)

// The documents of the clinic that the tests use.
const (
	report  model.DocumentID = 0
	note    model.DocumentID = 1
	pulse   model.DocumentID = 2
	verdict model.DocumentID = 4
)

// conditions compiles texts over the clinic's documents.
func conditions(t *testing.T, texts ...string) (*model.Workflow, []*model.Expr) {
	t.Helper()
	source := "\n  B: {domain: Med}\n  A:\n    kind: gateway\n    domain: Med\n    branches:\n"
	for _, text := range texts {
		source += fmt.Sprintf("      - {to: B, when: %q}\n", text)
	}
	w := fixture.Clinic(t, source)
	var guards []*model.Expr
	for _, branch := range w.Activities[1].Branches {
		guards = append(guards, branch.Guard)
	}
	return w, guards
}

func reads(documents ...model.DocumentID) (splits []*model.Expr) {
	for _, i := range documents {
		splits = append(splits, model.Read(i))
	}
	return splits
}

func TestCoversMindsTheUnsetValue(t *testing.T) {
	w, g := conditions(t, "Report == 'fit'", "Report == 'unfit'", "not defined(Report)", "Pulse < 60", "not (Pulse < 60)", "60 <= Pulse")
	assert.False(t, casesplit.Covers(w, reads(report), g[:2]))
	assert.True(t, casesplit.Covers(w, reads(report), g[:3]))
	assert.False(t, casesplit.Covers(w, nil, g[:3]), "nothing is shown without the splits")
	assert.True(t, casesplit.Covers(w, g[3:4], g[3:5]))
	assert.False(t, casesplit.Covers(w, g[3:], []*model.Expr{g[3], g[5]}))
	assert.True(t, casesplit.Covers(w, nil, []*model.Expr{g[0], nil}))
	assert.False(t, casesplit.Covers(w, nil, nil))
}

func TestSteadyTellsNamingFromDepending(t *testing.T) {
	w, g := conditions(t, "Verdict and (Note or not Note)", "Verdict and Note", "if Note then Verdict else Verdict")
	loose := []model.DocumentID{note}
	assert.True(t, casesplit.Steady(w, reads(note), loose, g[0]))
	assert.False(t, casesplit.Steady(w, nil, loose, g[0]))
	assert.False(t, casesplit.Steady(w, reads(note, verdict), loose, g[1]))
	assert.True(t, casesplit.Steady(w, nil, loose, g[2]))
	assert.True(t, casesplit.Steady(w, nil, loose, nil))
	assert.False(t, casesplit.Steady(w, reads(note), loose, &model.Expr{Op: model.OpUnknown, Arguments: loose}))
}

func TestSpreadFollowsTheAssignmentsInOrder(t *testing.T) {
	w, _ := conditions(t, "Note")
	copies, clears := model.Assignment{Document: verdict, Value: model.Read(note)}, model.Assignment{Document: note, Value: model.Literal(model.Bool(true))}
	loose := []model.DocumentID{note}
	assert.Equal(t, []model.DocumentID{note, verdict}, casesplit.Spread(w, nil, loose, []model.Assignment{copies}))
	assert.Equal(t, []model.DocumentID{verdict}, casesplit.Spread(w, nil, loose, []model.Assignment{copies, clears}))
	assert.Empty(t, casesplit.Spread(w, nil, loose, []model.Assignment{clears, copies}))
	assert.Equal(t, []model.DocumentID{note}, loose)
}

func TestWithAndWithoutLeaveTheirListAlone(t *testing.T) {
	list := append(make([]model.DocumentID, 0, 8), 1, 3)
	assert.Equal(t, []model.DocumentID{1, 2, 3}, casesplit.With(list, 2))
	assert.Equal(t, []model.DocumentID{3}, casesplit.Without(list, 1))
	assert.Equal(t, list, casesplit.With(list, 3))
	assert.Equal(t, list, casesplit.Without(list, 2))
	assert.Equal(t, []model.DocumentID{1, 3}, list)
}

func TestTooManyCasesShowNothing(t *testing.T) {
	w, _ := conditions(t, "Note")
	parity := func(n int) (splits []*model.Expr, always *model.Expr) {
		e := model.Literal(model.Bool(false))
		for k := range n {
			splits = append(splits, model.Apply(model.OpLess, model.Read(pulse), model.Literal(model.Int(int64(k)))))
			e = model.Apply(model.OpEqual, splits[k], e)
		}
		return splits, model.Apply(model.OpOr, e, model.Apply(model.OpNot, e))
	}
	splits, always := parity(8)
	assert.True(t, casesplit.Covers(w, splits, []*model.Expr{always}))
	splits, always = parity(40)
	assert.False(t, casesplit.Covers(w, splits, []*model.Expr{always}))
	assert.False(t, casesplit.Steady(w, splits, []model.DocumentID{pulse}, always))
}

var values = map[model.DocumentID][]model.Value{
	report: {{}, model.Text("fit"), model.Text("unfit")},
	note:   {{}, model.Bool(true), model.Bool(false)},
	pulse:  {{}, model.Int(0), model.Int(1), model.Int(7)},
}

// expression ignores types, as the splits of a forged certificate may.
func expression(r *rand.Rand, depth int) *model.Expr {
	i := model.DocumentID(r.IntN(len(values)))
	if depth == 0 || r.IntN(5) == 0 {
		literal := model.Literal(values[i][r.IntN(len(values[i]))])
		return []*model.Expr{model.Read(i), model.Read(i), literal, literal, {Op: model.OpUnknown, Arguments: []model.DocumentID{i}}}[r.IntN(5)]
	}
	operators := [][]model.Op{
		{model.OpDefined, model.OpNot},
		{model.OpAnd, model.OpOr, model.OpEqual, model.OpAnd, model.OpOr, model.OpEqual, model.OpLess, model.OpAtMost, model.OpPlus, model.OpMinus},
		{model.OpIf},
	}
	operands := make([]*model.Expr, []int{1, 2, 2, 3}[r.IntN(4)])
	for k := range operands {
		operands[k] = expression(r, depth-1)
	}
	choice := operators[len(operands)-1]
	return model.Apply(choice[r.IntN(len(choice))], operands...)
}

func TestSimplifyKeepsTheValueInEveryMemory(t *testing.T) {
	w, _ := conditions(t, "Note")
	identity := func(_ model.FunctionID, arguments []model.Value) model.Value { return arguments[0] }
	r, shrunk := rand.New(rand.NewPCG(1, 2)), 0
	for range 2000 {
		e := expression(r, 3)
		var splits []*model.Expr
		e.Walk(func(part *model.Expr) {
			if r.IntN(3) == 0 {
				splits = slices.Insert(splits, r.IntN(len(splits)+1), part)
			}
		})
		residue, _ := casesplit.Simplify(w, splits, e)
		if len(residue.Documents()) < len(e.Documents()) {
			shrunk++
		}
		for n := range 3 * 3 * 4 {
			memory := func(i model.DocumentID) model.Value { return values[i][[]int{n % 3, n / 3 % 3, n / 9}[i]] }
			require.Equal(t, e.Eval(memory, identity), residue.Eval(memory, identity), "%+v", e)
		}
	}
	assert.Greater(t, shrunk, 200)
}

func TestRangesCoverOnlyWithoutAGap(t *testing.T) {
	w, g := conditions(t, "not defined(Pulse)", "Pulse > 100", "Pulse < 100", "Pulse == 100")
	assert.True(t, casesplit.Covers(w, reads(pulse), g))
	for k := range g {
		assert.False(t, casesplit.Covers(w, reads(pulse), slices.Delete(slices.Clone(g), k, k+1)), "without %d", k)
	}
	assert.True(t, casesplit.Never(w, reads(pulse), model.Apply(model.OpAnd, g[1], g[3])))
	assert.False(t, casesplit.Never(w, reads(pulse), g[3]))
}

func TestGivenKeepsTheValueWhereTheFactsHold(t *testing.T) {
	facts := []casesplit.Fact{{Document: report}, {Document: pulse, Values: values[pulse][1:3]}}
	identity := func(_ model.FunctionID, arguments []model.Value) model.Value { return arguments[0] }
	r := rand.New(rand.NewPCG(3, 4))
	for range 1000 {
		e := expression(r, 3)
		given := casesplit.Given(facts, e)
		for n := range 3 * 3 {
			memory := func(i model.DocumentID) model.Value { return values[i][[]int{0, n % 3, n / 3}[i]] }
			require.Equal(t, e.Eval(memory, identity), given.Eval(memory, identity), "%+v", e)
		}
	}
}
