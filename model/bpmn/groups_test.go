package bpmn_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/model/bpmn"
)

const camunda = `xmlns:camunda="http://camunda.org/schema/1.0/bpmn"`

var assigned = map[string]string{
	"attribute": node("userTask one " + camunda + ` camunda:candidateGroups="risk, audit"`),
	"extension": node("userTask one", extensions("<zeebe:assignmentDefinition "+zeebe+` candidateGroups="risk,audit"/>`)),
	"standard": node("userTask one", "<potentialOwner><resourceAssignmentExpression><formalExpression>user(ann), group(risk), audit"+
		"</formalExpression></resourceAssignmentExpression></potentialOwner>"),
}

func TestATaskTakesTheLabelOfItsCandidateGroups(t *testing.T) {
	for name, task := range assigned {
		s := sketch{process: node("subProcess Loffice", task), policy: "groups: {risk: High, audit: High}"}
		w := s.translate(t).Workflow
		assert.Equal(t, "High", w.Domains[activity(t, w, "one").Domain].Name, name)

		for policy, want := range map[string]string{
			"groups: {risk: High, audit: Low}": `lies in both the candidate group "risk" and the candidate group "audit"`,
			"groups: {risk: High}":             `the candidate group "audit" has no domain; add "audit: DOMAIN" under "groups"`,
			"groups: {rsik: High}":             `did you mean "risk"?`,
		} {
			s.policy = policy
			_, err := bpmn.Translate(s.diagram(), s.labels("High"))
			assert.ErrorContains(t, err, want, name)
		}
	}
}

func TestADraftAsksByCandidateGroup(t *testing.T) {
	diagram := sketch{process: assigned["attribute"] + tasks("other")}.diagram()
	draft := drafted(t, diagram)
	assert.Contains(t, string(draft.Data), "groups:\n  risk: Internal  # candidate group, line 5\n  audit: Internal")
	assert.Contains(t, string(draft.Data), `## In the process "Process", candidate group "risk", candidate group "audit"`+"\n  # one: ")
	assert.Equal(t, certify.Secure, verdict(translate(t, diagram, draft)))
}

func TestUpdatingAPolicyKeepsItsBytes(t *testing.T) {
	before := sketch{process: node(`task L name="Say: &quot;yes&quot;"`)}
	after := sketch{process: before.process + assigned["attribute"]}
	for name, save := range map[string]func(string) string{
		"as drafted":       func(text string) string { return text },
		"on Windows":       func(text string) string { return "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n") },
		"no last line end": strings.TrimSpace,
	} {
		old := bpmn.File{Name: "policy.yaml", Data: []byte(save(string(drafted(t, before.diagram()).Data)))}
		updated, added, err := bpmn.UpdatePolicy(after.diagram(), old)
		require.NoError(t, err, name)
		assert.Equal(t, 3, added, name)
		rest := string(updated)
		for line := range strings.Lines(string(old.Data)) {
			var kept bool
			_, rest, kept = strings.Cut(rest, line)
			require.True(t, kept, "%s loses %q", name, line)
		}
		translate(t, after.diagram(), bpmn.File{Name: old.Name, Data: updated})
		again, added, err := bpmn.UpdatePolicy(after.diagram(), bpmn.File{Name: old.Name, Data: updated})
		require.NoError(t, err, name)
		assert.Zero(t, added, name)
		assert.Equal(t, updated, again, name)
	}
	_, _, err := bpmn.UpdatePolicy(after.diagram(), bpmn.File{Name: "policy.json", Data: []byte(`{"format": 1, "domains": {"A": []}}`)})
	assert.ErrorContains(t, err, "only to plain YAML")
}
