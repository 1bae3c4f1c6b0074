package model_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
)

// body writes the first activity's branches or steps, one a line.
func body(w *model.Workflow) []string {
	a := &w.Activities[0]
	var lines []string
	for _, branch := range a.Branches {
		lines = append(lines, w.Activities[branch.To].ID+" when "+w.Format(branch.Guard))
	}
	for _, step := range a.Steps {
		line := a.Locations[step.From] + " " + string(step.Action)
		if step.Action == model.Ask || step.Action == model.Show {
			line += " " + w.Documents[step.Document].Name
		}
		if step.To != model.Done {
			line += " to " + a.Locations[step.To]
		}
		if step.Guard != nil {
			line += " when " + w.Format(step.Guard)
		}
		for _, set := range step.Set {
			line += "; " + w.Documents[set.Document].Name + " := " + w.Format(set.Value)
		}
		lines = append(lines, line)
	}
	return lines
}

func TestBodies(t *testing.T) {
	type documents = []model.DocumentID
	for _, c := range []struct {
		keys          string
		want          []string
		reads, writes documents
	}{
		{"reads: [Note, Flag, Note], writes: Note", []string{
			"begin begin to working", "working ask Note to working", "working show Flag to working",
			"working show Note to working", "working finish",
		}, documents{flag, note}, documents{note}},
		{"kind: service, reads: Report, writes: [Note, Count], set: {Count: 1, Answer: 01, Flag: Count > 0}", []string{
			"begin silent; Count := 1; Answer := '01'; Flag := Count > 0; Note := unknown('A computes Note', Count, Report)",
		}, documents{count, report}, documents{flag, count, note, answer}},
		{"kind: gateway, branches: [{to: A, otherwise: true}, {to: A, when: Flag}, {to: A, when: Count > 1}, {to: A}]", []string{
			"A when not (Flag or Count > 1)", "A when Flag", "A when Count > 1", "A when true",
		}, documents{flag, count}, nil},
		{"kind: gateway, reads: Note, branches: [{to: A}, {to: A}, {to: A, otherwise: true}]", []string{
			"A when unknown('A chooses A', Note) == true", "A when unknown('A chooses A (2)', Note) == true", "A when true",
		}, documents{note}, nil},
		{`kind: gateway, reads: Note, branches: [{to: A}, {to: A, when: "unknown('A chooses A')"}]`, []string{
			"A when unknown('A chooses A (2)', Note) == true", "A when unknown('A chooses A') == true",
		}, documents{note}, nil},
		{"kind: custom, steps: [{from: begin, to: x, when: Flag}, {from: x, to: end, otherwise: true, set: {Count: 1}}, " +
			"{from: begin, to: end, otherwise: true}]", []string{
			"begin silent to x when Flag", "x silent to end; Count := 1", "begin silent to end when not Flag", "end silent",
		}, documents{flag}, documents{count}},
		{"kind: custom, steps: [{from: begin, to: x, show: Note}, {from: x, to: end, ask: Flag}]", []string{
			"unclaimed begin to begin", "begin show Note to x", "x ask Flag to end", "end finish",
		}, documents{note}, documents{flag}},
		{"kind: custom, steps: [{from: begin, to: end, ask: Note, when: Flag, set: {Count: 1}}, {from: begin, to: begin, ask: Note, when: Count < 1}]", []string{
			"unclaimed begin to begin", "begin after ask Note silent to end when Flag; Count := 1",
			"begin after ask Note silent to begin when Count < 1 or not Flag", "end finish",
			"begin ask Note to begin after ask Note when Flag or Count < 1",
		}, documents{flag, count}, documents{count, note}},
		{"kind: custom, steps: [{from: begin, to: unclaimed, show: Flag, when: Flag}, {from: begin, to: end, show: Flag}]", []string{
			"unclaimed (2) begin to begin", "begin after show Flag silent to unclaimed when Flag",
			"begin after show Flag silent to end", "end finish", "begin show Flag to begin after show Flag",
		}, documents{flag}, nil},
	} {
		w := mustLoad(t, "  A: {domain: Low, "+c.keys+"}")
		assert.Equal(t, c.want, body(w))
		assert.Equal(t, c.reads, w.Activities[0].Reads, c.keys)
		assert.Equal(t, c.writes, w.Activities[0].Writes, c.keys)
	}
}

func TestOneLabelIsOneFunction(t *testing.T) {
	w := mustLoad(t, `
  A: {kind: service, domain: Low, set: {Count: "unknown('score', Note)", Report: "unknown('grade')"}}
  B: {kind: gateway, domain: Low, branches: {to: A, when: "unknown('score', Report) > 1"}}`)
	assert.Equal(t, []model.Function{
		{Name: "score", Result: w.Documents[count].Type}, {Name: "grade", Result: w.Documents[report].Type},
	}, w.Functions)
}

func TestOtherwiseOfManyBranchesStaysShallow(t *testing.T) {
	var branches strings.Builder
	for k := range 3000 {
		fmt.Fprintf(&branches, "{to: A, when: Count == %d}, ", k+3)
	}
	w := mustLoad(t, "  A: {kind: gateway, domain: Low, branches: [{to: A, otherwise: true}, "+branches.String()+"]}")
	otherwise := w.Activities[0].Branches[0].Guard
	assert.True(t, otherwise.Holds(filled, nil))
	assert.False(t, otherwise.Holds(func(model.DocumentID) model.Value { return model.Int(3002) }, nil))
}

func TestFaultyActivities(t *testing.T) {
	for keys, want := range map[string]string{
		"branches: {to: A}":                  `is of kind user, and "branches" needs "kind: gateway"`,
		"set: {Flag: true}":                  `"set" needs "kind: service"`,
		"steps: {from: begin, to: end}":      `"steps" needs "kind: custom"`,
		"kind: service, set: {Flag: Count}":  `"Count" is an int where a bool is needed`,
		"kind: service, set: {Flga: Count}":  `did you mean "Flag"?`,
		"kind: gateway":                      `has no "branches"`,
		"kind: custom":                       `has no "steps"`,
		"kind: custom, steps: {from: begin}": `a step needs "from" and "to"`,

		"kind: gateway, branches: {to: A}, next: A":                                `has "next"`,
		"kind: gateway, branches: {to: A}, writes: Flag":                           `has "writes"`,
		"kind: gateway, branches: {to: A, when: Flag, otherwise: true}":            "exclude each other",
		"kind: custom, steps: {from: begin, to: end, ask: Flag, show: Flag}":       `either "ask" or "show"`,
		"kind: custom, steps: {from: begin, to: done}":                             `no step with "to: end"`,
		"kind: custom, steps: {from: end, to: end}":                                `no step with "from: begin"`,
		"kind: custom, steps: [{from: begin, to: filed}, {from: filled, to: end}]": `leads to "filled"; did you mean "filed"?`,

		"kind: custom, steps: [{from: begin, to: end, ask: Flag}, {from: begin, to: end, ask: Flag, when: Flag}]": "a condition among them reads it",
	} {
		_, err := load("  A: {domain: Low, " + keys + "}")
		require.ErrorContains(t, err, want, keys)
		assert.Regexp(t, `^w\.yaml:13:\d+: [^\n]*$`, err.Error())
	}
}

func TestCompileEmptySpec(t *testing.T) {
	_, err := model.Compile(&model.Spec{})
	require.EqualError(t, err, "the workflow has no \"domains\"\nthe workflow has no \"activities\"")
}

func TestErrorsAreSafeAndBounded(t *testing.T) {
	var errs model.Errors
	require.NoError(t, errs.Err())
	for line := 205; line > 0; line-- {
		errs.Addf(model.Position{File: "a\x1b.yaml", Line: line}, "bad\nline")
	}
	lines := strings.Split(append(errs, errs...).Err().Error(), "\n")
	assert.Equal(t, `a\x1b.yaml:1: bad\nline`, lines[0])
	assert.Equal(t, "and 5 more errors", lines[len(lines)-1])
}

func TestSuggest(t *testing.T) {
	known := []string{"HR", "Med", "MedReport1", "MedReport2", "Candidate"}
	for name, want := range map[string]string{"hr": "HR", "Mde": "Med", "MedReprot2": "MedReport2", "IT": "", "Contract": ""} {
		assert.Equal(t, want, model.Suggest(name, known), name)
	}
	assert.Equal(t, "Candidate", model.Suggest("Candidates ", known))
}
