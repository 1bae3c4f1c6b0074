package bpmn_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"flowcert/certify"
	"flowcert/model/bpmn"
)

func lowPool(labels string) bpmn.File {
	return bpmn.File{Name: "p.yaml", Data: []byte("format: 1\ndomains: {Low: [High], High: []}\n" +
		"users: {clerk: {clearance: Low}, officer: {clearance: High}}\npools: {P: Low}\n" + labels)}
}

func TestAProcessParameterIsLabelledAsAVariable(t *testing.T) {
	diagram := bpmn.File{Name: "d.bpmn", Data: []byte(`<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL">
<process id="P"><ioSpecification><dataInput id="pay"/></ioSpecification><userTask id="Show" name="Pay ${pay}"/></process></definitions>`)}
	assert.Equal(t, certify.Secure, verdict(translate(t, diagram, lowPool("variables: {pay: Low}"))))
	assert.Equal(t, certify.Violation, verdict(translate(t, diagram, lowPool("variables: {pay: High}"))))
	_, err := bpmn.Translate(diagram, lowPool("documents: {pay: High}\nvariables: {pay: Low}"))
	assert.ErrorContains(t, err, `is the document "pay" already`)
}

func TestASpiffCalleesInputTakesItsLabelFromWhatIsPassed(t *testing.T) {
	passing := func(variable string) certify.Verdict {
		diagram := bpmn.File{Name: "d.bpmn", Data: []byte(`<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:s="http://spiffworkflow.org/bpmn/schema/1.0/core">
<process id="P"><userTask id="Enter"/><callActivity id="Call" calledElement="Q"><extensionElements><s:preScript>pay = ` + variable + `</s:preScript></extensionElements></callActivity>
<sequenceFlow id="f" sourceRef="Enter" targetRef="Call"/></process>
<process id="Q"><ioSpecification><dataInput id="pay"/></ioSpecification>
<userTask id="Show"><extensionElements><s:instructionsForEndUser>{{ pay }}</s:instructionsForEndUser></extensionElements></userTask></process></definitions>`)}
		return verdict(translate(t, diagram, lowPool("variables: {salary: High, notice: Low}\nactivities: {Enter: {domain: High, writes: [salary]}, Call: High, Show: Low}")))
	}
	assert.Equal(t, certify.Secure, passing("notice"))
	assert.NotEqual(t, certify.Secure, passing("salary"))
}
