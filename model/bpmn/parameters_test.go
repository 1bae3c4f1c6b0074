package bpmn_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"flowcert/certify"
	"flowcert/model/bpmn"
)

func TestAProcessParameterIsLabelledAsAVariable(t *testing.T) {
	diagram := bpmn.File{Name: "d.bpmn", Data: []byte(`<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL">
<process id="P"><ioSpecification><dataInput id="pay"/></ioSpecification><userTask id="Show" name="Pay ${pay}"/></process></definitions>`)}
	policy := func(labels string) bpmn.File {
		return bpmn.File{Name: "p.yaml", Data: []byte("format: 1\ndomains: {Low: [High], High: []}\n" +
			"users: {clerk: {clearance: Low}, officer: {clearance: High}}\npools: {P: Low}\n" + labels)}
	}
	assert.Equal(t, certify.Secure, verdict(translate(t, diagram, policy("variables: {pay: Low}"))))
	assert.Equal(t, certify.Violation, verdict(translate(t, diagram, policy("variables: {pay: High}"))))
	_, err := bpmn.Translate(diagram, policy("documents: {pay: High}\nvariables: {pay: Low}"))
	assert.ErrorContains(t, err, `is the document "pay" already`)
}
