package bpmn_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/model/bpmn"
)

func TestBrokenXMLIsRefusedWhereItCouldHideSomething(t *testing.T) {
	const loop, condition = "<multiInstanceLoopCharacteristics/>", "<conditionExpression>a</conditionExpression>"
	for name, c := range map[string]struct{ process, beside, want string }{
		"undeclared prefix":         {process: `<bpmn:userTask id="L"/>`, want: `sketch.bpmn:5:1: the prefix of "bpmn:userTask" is not declared`},
		"undeclared on attribute":   {process: `<userTask id="L" camunda:assignee="${secret}"/>`, want: `"camunda:assignee" is not declared`},
		"declared out of reach":     {process: `<task id="La" xmlns:y="y"/><y:task id="L"/>`, want: `"y:task" is not declared`},
		"stray colon":               {process: `<:task id="L"/>`, want: "stray colon"},
		"other namespace":           {process: `<x:userTask id="L"/>`, want: `<userTask> is in the namespace "urn:vendor"`},
		"no namespace":              {process: `<userTask id="L" xmlns=""/>`, want: `<userTask> is in the namespace ""`},
		"process in another":        {beside: `<x:process id="P"/>`, want: "<process> is in the namespace"},
		"part in another":           {process: node("task L", "<x:extensionElements/>"), want: "<extensionElements> is in the namespace"},
		"flow in another":           {beside: collaboration(`<x:messageFlow id="m"/>`), want: "<messageFlow> is in the namespace"},
		"extension in the open":     {process: node("task L", "<x:ioMapping/>"), want: "<ioMapping> is no BPMN element"},
		"misspelt part":             {process: node("task L", "<dataInputAsociation/>"), want: "BPMN 2.0 has no <dataInputAsociation> inside <task>"},
		"task in a task":            {process: node("task La", tasks("L")), want: "<task> stands inside <task>"},
		"task in a lane":            {process: "<laneSet>" + node("lane a", tasks("L")) + "</laneSet>", want: "<task> stands inside <lane>"},
		"task beside the process":   {beside: tasks("L"), want: "<task> stands inside <definitions>"},
		"task in a wrapper":         {beside: "<x:box>" + tasks("L") + "</x:box>", want: "<task> stands inside <box>"},
		"flow in a wrapper":         {beside: "<x:box>" + message("a", "b") + "</x:box>", want: "<messageFlow> stands inside <box>"},
		"task among the extensions": {process: extensions(tasks("L")), want: "<task> stands inside extension elements"},
		"association astray":        {process: reads("Secret"), want: "<dataInputAssociation> stands inside <process>"},
		"condition astray":          {process: node("exclusiveGateway L", condition), want: "move it into a sequence flow"},
		"two conditions":            {process: node("sequenceFlow f", condition, condition), want: "already has <conditionExpression> on line 6"},
		"two loops":                 {process: node("task L", loop, "<standardLoopCharacteristics/>"), want: "already has <multiInstance"},
		"two identifiers":           {process: `<task xmlns:b="http://www.omg.org/spec/BPMN/20100524/MODEL" id="L" b:id="H"/>`, want: "with and without a prefix"},
		"one attribute, two ways":   {process: `<task xmlns:y="urn:vendor" id="L" x:a="1" y:a="2"/>`, want: `"a" is given twice`},
		"lost bracket":              {process: ` userTask id="L"/> `, want: "looks like a broken tag"},
	} {
		_, err := bpmn.DraftPolicy(sketch{process: c.process + tasks("Lother"), beside: c.beside}.diagram())
		assert.ErrorContains(t, err, c.want, name)
	}
	whole := sketch{process: tasks("L")}.diagram()
	whole.Data = append(whole.Data, `task id="Lafter"/>`...)
	_, err := bpmn.DraftPolicy(whole)
	assert.ErrorContains(t, err, "text follows the end of <definitions>")
}

func TestHarmlessFaultsInTheXMLAreRead(t *testing.T) {
	twoLists := node("task L", extensions(""), property("reads", "Secret"))
	assert.Equal(t, certify.Violation, verdict(sketch{process: examine + twoLists}.translate(t)))

	typed := sketch{process: node(`task L xsi:type="tTask"`), beside: "<bpmndi:BPMNDiagram/>"}
	diagram := typed.diagram()
	diagram.Data = append(diagram.Data, "\n<!-- saved -->\n"...)
	_, err := bpmn.Translate(diagram, typed.labels("High"))
	require.NoError(t, err)
}
