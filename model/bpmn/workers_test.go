package bpmn_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/model"
	"flowcert/model/bpmn"
)

func zeebeWorker(id string, mappings ...string) string {
	content := "<zeebe:taskDefinition " + zeebe + ` type="mail"/>`
	for _, m := range mappings {
		content += "<zeebe:ioMapping " + zeebe + ">" + m + "</zeebe:ioMapping>"
	}
	return node("serviceTask "+id, extensions(content))
}

func workerList(t *testing.T, s sketch) model.WorkerList {
	t.Helper()
	for _, statement := range s.translate(t).Workflow.Reading.Statements {
		if statement.Element == "Lmail" {
			require.Len(t, statement.Workers, 1)
			return statement.Workers[0]
		}
	}
	require.Fail(t, "nothing is stated of Lmail")
	return model.WorkerList{}
}

func TestEachEngineGetsItsWorkersList(t *testing.T) {
	external := node("serviceTask Lmail " + camunda + ` camunda:type="external" camunda:topic="mail"`)
	flowable := node(`serviceTask Lmail xmlns:flowable="http://flowable.org/bpmn" flowable:type="external-worker" flowable:topic="mail"`)
	for _, c := range []struct{ task, reads, want string }{
		{zeebeWorker("Lmail"), "Open", `"fetchVariable": ["Open"]`},
		{zeebeWorker("Lmail"), "", `"fetchVariable": ["flowcertNoVariable"]`},
		{zeebeWorker("Lmail", input("open")), "", `"fetchVariable": ["shown"]`},
		{zeebeWorker("Lmail", input("open + orderId")), "Open, orderId", `"fetchVariable": ["open", "orderId", "shown"]`},
		{external, "Open", `"variables": ["Open"]`},
		{external, "", `"variables": []`},
		{flowable, "Open", `<flowable:externalWorkerInParameter source="Open" target="Open"/>`},
		{flowable, "", `flowable:doNotIncludeVariables="true"`},
	} {
		list := workerList(t, sketch{process: c.task, activities: "  Lmail: {domain: Low, reads: [" + c.reads + "]}\n"})
		assert.Equal(t, "mail", list.Job)
		assert.Equal(t, c.want, list.Settings[0].Text)
	}
}

func TestAWorkerNeverFetchesARecordForOneField(t *testing.T) {
	s := showing("applicant.name", "applicant: High, applicant.name: Low")
	s.process, s.activities = s.process+zeebeWorker("Lmail"), "  Lmail: {domain: Low, reads: [applicant.name, Open]}\n"
	list := workerList(t, s)
	assert.Equal(t, []string{"Open"}, list.Variables)
	assert.Contains(t, list.Caveat, `leaves out "applicant.name"`)
}

// scored has a worker read the secret, and a low task show the variable "result" a little later.
var scored = examine + zeebeWorker("Hscore") + tasks("Hidle") + node("userTask Ltell", mapping(input("result"))) + flows("Hexamine>Hscore>Hidle>Ltell")

func TestAWorkerMayBeWhatSetsAnUnexplainedVariable(t *testing.T) {
	for stated, want := range map[string]certify.Verdict{
		"reads: [Secret]":                   certify.Unproven,
		"reads: []":                         certify.Secure,
		"reads: [Secret], writes: []":       certify.Secure,
		"reads: [Secret], writes: [result]": certify.Violation,
		"reads: [Open], writes: [result]":   certify.Secure,
	} {
		s := sketch{process: scored, activities: "  Hscore: {domain: High, " + stated + "}\n"}
		assert.Equal(t, want, verdict(translate(t, s.diagram(), strictly(s.labels("High")))), stated)
	}
}

func TestListsMayNameUnlabelledVariables(t *testing.T) {
	s := sketch{
		process:    examine + zeebeWorker("Ha") + zeebeWorker("Hb") + flows("Hexamine>Ha>Hb"),
		activities: "  Ha: {domain: High, reads: [Secret], writes: [rating]}\n  Hb: {domain: High, reads: [rating.grade]}\n",
	}
	assert.Equal(t, "High", inferredLabel(t, s.translate(t).Workflow, "rating").Domain)

	for _, slip := range []string{"writes: [ratnig]", "reads: [Secrte]"} {
		s.activities = "  Ha: {domain: High, " + slip + "}\n"
		_, err := bpmn.Translate(s.diagram(), s.labels("High"))
		assert.ErrorContains(t, err, "unknown document", slip)
	}
}
