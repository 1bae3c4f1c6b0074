package bpmn_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/model"
	"flowcert/model/bpmn"
)

// assertSettles pastes the lines of a secure diagram's guesses, and counts them.
func assertSettles(t *testing.T, diagram, policy bpmn.File) int {
	t.Helper()
	translation, err := bpmn.Translate(diagram, policy)
	require.NoError(t, err, diagram.Name)
	before := check(translation)
	if slices.ContainsFunc(before.Findings, func(f certify.Finding) bool {
		return f.Severity != certify.SeverityWarning && f.Rule != certify.RuleGuess
	}) {
		return 0
	}
	if translation, err = bpmn.Translate(diagram, settled(policy, before)); assert.NoError(t, err, diagram.Name) {
		after := check(translation)
		assert.Equal(t, certify.Secure, after.Verdict, diagram.Name)
		assert.Empty(t, mattering(after), diagram.Name)
	}
	return len(mattering(before))
}

func TestEachKindOfHiddenCodeIsAGuessThatCanBeSettled(t *testing.T) {
	for _, c := range []struct {
		kind    model.GuessKind
		element string
	}{
		{model.GuessWorker, zeebeWorker("L", input("open"))},
		{model.GuessDelegate, node("serviceTask L "+camunda+` camunda:class="a.B"`, reads("Open"))},
		{model.GuessDelegate, node("userTask L "+camunda, extensions(`<camunda:taskListener event="create" class="a.B"/>`))},
		{model.GuessDelegate, node("exclusiveGateway L "+camunda, extensions(`<camunda:executionListener event="start" class="a.B"/>`))},
		{model.GuessDelegate, node("subProcess L "+camunda, extensions(`<camunda:executionListener event="end" class="a.B"/>`), tasks("Lin"))},
		{model.GuessScript, node("scriptTask L " + camunda + ` scriptFormat="groovy" camunda:resource="a.groovy"`)},
		{model.GuessForm, node("userTask L " + camunda + ` camunda:formRef="absent"`)},
		{model.GuessTable, node("businessRuleTask L " + camunda + ` camunda:decisionRef="absent" camunda:resultVariable="open"`)},
		{model.GuessCallee, node(`callActivity L calledElement="absent"`)},
		{model.GuessExtension, node("userTask L", extensions(`<x:mystery uses="open"/>`))},
	} {
		s := sketch{process: afterSecret("L") + c.element}
		result := check(s.translate(t))
		if assert.Equal(t, []string{"L"}, mattering(result), c.element) {
			assert.Equal(t, c.kind, result.Guesses[slices.IndexFunc(result.Guesses, func(g certify.WeighedGuess) bool { return g.Matters })].Kind, c.element)
			assert.Equal(t, 1, assertSettles(t, s.diagram(), strictly(s.labels("High"))), c.element)
		}
	}
}

func TestPastedLinesSettleTheCorpus(t *testing.T) {
	if testing.Short() {
		t.Skip("it checks each public diagram twice")
	}
	lines := 0
	for _, diagram := range corpus(t) {
		lines += assertSettles(t, diagram, seeded(t, diagram, 2))
	}
	t.Log(lines, "lines")
	assert.Positive(t, lines)
}
