package model_test

import (
	"encoding/json"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
)

const linked = `
  A: {domain: Low, writes: [Note, Flag], reads: Flag, next: [C, B]}
  B: {kind: gateway, domain: Low, reads: [Flag, Note], branches: [{to: C, when: Flag}, {to: A}, {to: C}]}
  C: {kind: service, domain: High, reads: Note, set: {Flag: Count > 1}}
  Orphan: {domain: Low, next: C}
separation: [[A, Orphan]]
binding: [[A, Orphan]]`

func TestLinkDerives(t *testing.T) {
	type activities = []model.ActivityID
	w := mustLoad(t, linked)
	a, b, c := &w.Activities[0], &w.Activities[1], &w.Activities[2]
	assert.Equal(t, activities{0, 1}, w.Documents[flag].Readers)
	assert.Equal(t, activities{0, 2}, w.Documents[flag].Writers)
	assert.Equal(t, []model.DocumentID{flag, count, note}, c.Documents)
	assert.Equal(t, []model.Channel{{Peer: 1, Document: flag}, {Peer: 1, Document: note}, {Peer: 2, Document: note}}, a.Outputs)
	assert.Equal(t, []model.Channel{{Peer: 2, Document: flag}}, a.Inputs)
	assert.Equal(t, []model.Channel{{Peer: 0, Document: flag}, {Peer: 0, Document: note}, {Peer: 2, Document: flag}}, b.Inputs)
	assert.Equal(t, activities{1, 2}, a.Successors)
	assert.Equal(t, activities{0, 2}, b.Successors)
	assert.Equal(t, activities{0, 1, 3}, c.Predecessors)
	assert.True(t, c.Reachable)
	assert.False(t, w.Activities[3].Reachable)
}

func TestLinkAgainForgetsWhatItDerived(t *testing.T) {
	w := mustLoad(t, linked)
	require.NoError(t, w.Link())
	assert.Equal(t, mustLoad(t, linked), w)

	w.Activities[0].Next, w.Domains[low].FlowsTo = nil, nil
	require.NoError(t, w.Link())
	assert.False(t, w.Activities[2].Reachable)
	assert.False(t, w.Activities[0].Rearms)
	assert.False(t, w.Flows(low, high))
}

func TestFlowsAreTheClosure(t *testing.T) {
	w := mustLoad(t, idle)
	w.Domains = nil
	const domains = 130 // a chain, across several words of bits
	for d := range domains {
		w.Domains = append(w.Domains, model.Domain{Name: strconv.Itoa(d), FlowsTo: []model.DomainID{model.DomainID(max(d-1, 0))}})
	}
	require.NoError(t, w.Link())
	for from := range model.DomainID(domains) {
		for to := range model.DomainID(domains) {
			require.Equal(t, to <= from, w.Flows(from, to))
		}
	}
}

func TestLinkRefuses(t *testing.T) {
	type workflow = *model.Workflow
	guard := func(e *model.Expr) func(workflow) { return func(w workflow) { w.Activities[1].Branches[0].Guard = e } }
	cyclic := model.Apply(model.OpAnd)
	cyclic.Operands = []*model.Expr{cyclic, cyclic}
	vast := model.Read(flag)
	for range 60 {
		vast = model.Apply(model.OpAnd, vast, vast)
	}
	for want, damage := range map[string]func(workflow){
		"no domains":                    func(w workflow) { w.Domains = nil },
		"no activities":                 func(w workflow) { w.Activities = nil },
		"no activity is listed":         func(w workflow) { w.Activities[0].Start = false },
		"limit is 1024":                 func(w workflow) { w.Domains = make([]model.Domain, model.MaxDomains+1) },
		"flows to a domain":             func(w workflow) { w.Domains[0].FlowsTo[0] = 2 },
		"clearance does not exist":      func(w workflow) { w.Users[0].Clearance = -1 },
		`"Flag": its domain`:            func(w workflow) { w.Documents[0].Domain = 2 },
		`"A": its domain`:               func(w workflow) { w.Activities[0].Domain = 2 },
		"is not a type":                 func(w workflow) { w.Functions[0].Result.Kind = "" },
		"list of values is empty":       func(w workflow) { w.Documents[report].Type.Values = nil },
		"only an enumeration":           func(w workflow) { w.Documents[report].Type.Kind = model.TypeInt },
		"name is used twice":            func(w workflow) { w.Activities[1].ID = "A" },
		"name is empty":                 func(w workflow) { w.Users[0].Name = "" },
		"not UTF-8":                     func(w workflow) { w.Activities[0].Name = "\xff" },
		"triggers an activity twice":    func(w workflow) { w.Activities[0].Next = []model.ActivityID{2, 1, 2} },
		"ascending order":               func(w workflow) { w.Activities[0].Writes = []model.DocumentID{note, flag} },
		"not a kind of activity":        func(w workflow) { w.Activities[0].Kind = "robot" },
		"a gateway needs branches":      func(w workflow) { w.Activities[1].Branches = nil },
		"a gateway has no":              func(w workflow) { w.Activities[1].Writes = []model.DocumentID{flag} },
		"a branch leads":                func(w workflow) { w.Activities[1].Branches[0].To = 4 },
		"only a gateway has branches":   func(w workflow) { w.Activities[0].Branches = []model.Branch{{}} },
		"it has no steps":               func(w workflow) { w.Activities[0].Steps = nil },
		`location "x" is listed twice`:  func(w workflow) { w.Activities[0].Locations = []string{"x", "x"} },
		"names a location":              func(w workflow) { w.Activities[0].Steps[0].From = model.Done },
		"have the same event":           func(w workflow) { w.Activities[0].Steps[2].Document = flag },
		"not an action":                 func(w workflow) { w.Activities[0].Steps[0].Action = "" },
		"only a step that asks":         func(w workflow) { w.Activities[0].Steps[0].Document = 99 },
		"asks for a document":           func(w workflow) { w.Activities[0].Steps[1].Document = count },
		`"A": it uses a document`:       func(w workflow) { w.Activities[0].Steps[3].Document = count },
		"sets a document":               func(w workflow) { w.Activities[2].Steps[0].Set[0].Document = note },
		"an expression is missing":      func(w workflow) { w.Activities[2].Steps[0].Set[0].Value = nil },
		"empty list of activities":      func(w workflow) { w.Separations[0].Right = nil },
		"duty constraint lists":         func(w workflow) { w.Bindings[0].Activities[0] = 4 },
		`"B": it uses a document`:       guard(model.Read(report)),
		"neither reads nor writes":      guard(&model.Expr{Op: model.OpUnknown, Arguments: []model.DocumentID{-1}}),
		"function that does not exist":  guard(&model.Expr{Op: model.OpUnknown, Function: 2}),
		"not an operator":               guard(model.Apply("xor")),
		`"not" has the wrong parts`:     guard(model.Apply(model.OpNot)),
		`"literal" has the wrong parts`: guard(&model.Expr{Op: model.OpLiteral, Document: 1}),
		`"read" has the wrong parts`:    guard(&model.Expr{Op: model.OpRead, Arguments: []model.DocumentID{99}}),
		"nested more than":              guard(cyclic),
		"pass the limit":                guard(vast),
	} {
		w := mustLoad(t, linked)
		damage(w)
		require.ErrorContains(t, w.Link(), want)
	}
}

func TestChannelLimit(t *testing.T) {
	w := mustLoad(t, "  A: {domain: Low, reads: Note, writes: Note}")
	for k := range 2236 {
		w.Activities = append(w.Activities, w.Activities[0])
		w.Activities[k+1].ID = strconv.Itoa(k)
	}
	require.ErrorContains(t, w.Link(), `has 5001932 message flows and the limit is 5000000; split document "Note"`)
}

// Whatever links must be safe to run and to print.
func FuzzLink(f *testing.F) {
	seed, err := json.Marshal(mustLoad(f, linked))
	require.NoError(f, err)
	f.Add(seed)
	f.Fuzz(func(t *testing.T, data []byte) {
		var w model.Workflow
		if json.Unmarshal(data, &w) != nil || w.Link() != nil {
			return
		}
		assert.NotEmpty(t, body(&w))
		require.NoError(t, semantics(&w).Replay(randomRun(&w, 1, 100)))
	})
}
