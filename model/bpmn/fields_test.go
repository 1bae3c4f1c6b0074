package bpmn_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/model/bpmn"
)

const zeebe = `xmlns:zeebe="http://camunda.org/schema/zeebe/1.0"`

func mapping(content string) string {
	return extensions("<zeebe:ioMapping " + zeebe + ">" + content + "</zeebe:ioMapping>")
}

func input(source string) string {
	return fmt.Sprintf(`<zeebe:input source='=%s' target="shown"/>`, source)
}

// showing has a high task enter the applicant, and a low one show an expression.
func showing(expression, variables string) sketch {
	return sketch{
		process: node("userTask Hrate", property("writes", "applicant")) + node("userTask Ltell", mapping(input(expression))) + flows("Hrate>Ltell"),
		policy:  "variables: {" + variables + "}",
	}
}

func TestFieldsAreLabelledApart(t *testing.T) {
	const secretField, openField = "applicant: Low, applicant.income: High", "applicant: High, applicant.name: Low"
	const nested = "applicant: Low, applicant.address: High, applicant.address.city: Low"
	for _, c := range []struct {
		expression, variables string
		secure                bool
	}{
		{"applicant.income", secretField, false},
		{"applicant.income.net", secretField, false},
		{"applicant.name", secretField, true},
		{"applicant", secretField, false},
		{"string(applicant)", secretField, false},
		{`get value(applicant, "income")`, secretField, false},
		{"applicant.name + applicant.income", secretField, false},
		{"applicant.name", openField, true},
		{"applicant.name.first", openField, true},
		{"applicant.age", openField, false},
		{"applicant", openField, false},
		{"applicant.address.city", nested, true},
		{"applicant.address.street", nested, false},
		{"applicant.address", nested, false},
		{"applicant.name", "applicant.income: High, applicant.name: Low", true},
		{"applicant.age", "applicant.name: Low", false}, // the rest is entered in High
		{"applicant.age", "applicant: High, applicant.age: {type: int}", false},
	} {
		got := verdict(showing(c.expression, c.variables).translate(t))
		assert.Equal(t, c.secure, got == certify.Secure, "%s with %s is %s", c.expression, c.variables, got)
	}
}

func TestAConditionReadsJustItsField(t *testing.T) {
	for condition, want := range map[string]string{
		"${applicant.adult}":           "[applicant.adult]",
		"= applicant.age > 17":         "[applicant]",
		"${applicant.isRich()}":        "[applicant applicant.adult applicant.income]",
		"${applicant.income.isHigh()}": "[applicant.income]",
	} {
		s := showing("1", "applicant: Low, applicant.adult: Low, applicant.income: High")
		s.process += node("exclusiveGateway Hsplit") + tasks("Ha") + flows("Ltell>Hsplit") + when("Hsplit", "Ha", condition)
		w := s.translate(t).Workflow
		assert.Equal(t, want, fmt.Sprint(documentNames(w, activity(t, w, "Hsplit").Reads)), condition)
	}
}

func TestAListNarrowsAnAssociationToFields(t *testing.T) {
	s := sketch{process: node("task Hexamine", writes("Open")) + node("task L", reads("Open")) + flows("Hexamine>L"), policy: "variables: {Open.salary: High}"}
	assert.Equal(t, certify.Violation, verdict(s.translate(t)))
	s.activities = "  L: {domain: Low, reads: [Open (other fields)]}\n"
	assert.Equal(t, certify.Secure, verdict(s.translate(t)))
	s.activities, s.policy = "  L: {domain: Low, reads: [Open.name]}\n", "variables: {Open.salary: High, Open.name: Low}"
	assert.Equal(t, certify.Secure, verdict(s.translate(t)))
	s.activities = "  L: {domain: Low, reads: [Open.name, Open.salary]}\n"
	assert.Equal(t, certify.Violation, verdict(s.translate(t)))
}

func TestSettlingAGuessAboutPartOfARecord(t *testing.T) {
	s := showing("applicant.name", "applicant: Low, applicant.income: High")
	s.process += node("serviceTask Lmail") + flows("Ltell>Lmail")
	policy := strictly(s.labels("High"))
	before := check(translate(t, s.diagram(), policy))
	require.Equal(t, []string{"Lmail"}, mattering(before))
	assert.Equal(t, certify.Secure, verdict(translate(t, s.diagram(), settled(policy, before))))
}

func TestALabelThatMatchesNothing(t *testing.T) {
	for variables, want := range map[string]string{
		"applicant: Low, applicant.incme: High":         `policy.yaml:9:29: the label of "applicant.incme" matches nothing in the diagram; did you mean "applicant.income"?`,
		"applicant: Low, aplicant.income: High":         `did you mean "applicant.income"?`,
		"applicant: Low, income: High":                  `did you mean "applicant.income"?`,
		"applicant: Low, scroe: High":                   `did you mean "score"?`,
		"applicant: Low, employer.name: High":           `"employer.name" matches nothing in the diagram; remove it`,
		"applicant.income: High, Applicant.Income: Low": "is labelled twice",
	} {
		s := showing("applicant.income + score", variables)
		_, err := bpmn.Translate(s.diagram(), s.labels("High"))
		assert.ErrorContains(t, err, want, variables)
	}
	s := showing("applicant", "applicant: Low, unheard: High")
	assert.Contains(t, s.translate(t).Workflow.Reading.Faults[0].Text, `"unheard" matches nothing`)
	_, err := bpmn.Translate(s.diagram(), strictly(s.labels("High")))
	assert.ErrorContains(t, err, `"unheard" matches nothing`)
}
