package certify

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWarnings(t *testing.T) {
	for _, test := range []struct {
		rule       Rule
		activities string
		want       []string
	}{
		{RuleTrustedDowngrade, "A: {domain: Med, writes: [Report, Verdict, Letter]}", []string{
			"What a trusted user types into the HR document Verdict in A is not controlled (1 bit).",
			"What a trusted user types into the HR document Letter in A is not controlled (unbounded).",
		}},
		{RuleTrustedDowngrade, "A: {kind: service, domain: Med, set: {Verdict: 'true'}}", nil},
		{RuleVisibleWrite, "A: {domain: HR, writes: [Report, Letter]}", []string{
			"A writes the Med document Report in plain sight of HR, so what is written there is no secret from HR.",
		}},
		{RuleUnreachable, "A: {domain: HR}, C: {domain: HR}, B: {domain: HR, next: [C, A]}, L: {domain: HR, next: [L]}", []string{
			"No path leads from a start to B and C, so the verdict says nothing of that part.",
			"No path leads from a start to L, so the verdict says nothing of that part.",
		}},
		{
			RuleDeadJoin,
			"A: {kind: gateway, domain: HR, branches: [{to: B}, {to: C}]}, B: {domain: HR, next: [J]}, C: {domain: HR, next: [J]}, J: {domain: HR, join: all}",
			[]string{"J never runs: it waits for B and C, and no run brings a trigger from both."},
		},
		{RuleDeadJoin, "A: {domain: HR, next: [J]}, J: {domain: HR, join: all, next: [B]}, B: {domain: HR, next: [J]}", []string{
			"J never runs: it waits for B, which cannot run before it.",
		}},
		{RuleDeadJoin, "A: {domain: HR, next: [B, J]}, B: {domain: HR, next: [J]}, J: {domain: HR, join: all}", nil},
		{RuleNeverWritten, "A: {name: Send, domain: HR, reads: [Letter]}", []string{
			`Letter is read by "Send" (A) but never written, so it is always unset.`,
		}},
		{RuleNothingConfidential, "A: {domain: Med, writes: [Verdict]}, Lost: {domain: Med, writes: [Report]}", []string{
			"Nothing is confidential: no secret is entered, shown or fetched in an activity that some domain cannot see.",
		}},
		{RuleNothingConfidential, "A: {domain: Med, writes: [Report]}", nil},
		{RuleNoExhibit, "A: {domain: HR, next: [B]}, B: {domain: Med, writes: [Report]}", []string{
			"No run has a confidential event followed by one that HR sees, so the claim for HR says little.",
		}},
		{RuleNoExhibit, "A: {domain: Med, writes: [Report], next: [B]}, B: {domain: HR}", nil},
	} {
		result := Check(parse(t, clinic+"start: [A]\nactivities: {"+test.activities+"}"), Options{Exhibits: true})
		require.Equal(t, Secure, result.Verdict, test.activities)
		assert.Equal(t, test.want, messages(result, test.rule), test.activities)
	}
}

func TestCapacityInWords(t *testing.T) {
	for values, want := range map[int]string{0: "unbounded", 1: "only whether it is filled in", 2: "1 bit", 3: "1.6 bits", 8: "3 bits"} {
		assert.Equal(t, want, Capacity{values}.String())
	}
}
