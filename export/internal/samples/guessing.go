package samples

// A low job worker whose reads are stated, one whose reads are not, and a variable without a label.
const (
	GuessingDiagram = `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:zeebe="http://camunda.org/schema/zeebe/1.0">
<process id="Main">
<serviceTask id="Greet"><extensionElements><zeebe:taskDefinition type="greet"/></extensionElements></serviceTask>
<serviceTask id="Mail"><extensionElements><zeebe:taskDefinition type="mail"/></extensionElements></serviceTask>
<userTask id="Rate"/>
<sequenceFlow id="One" sourceRef="Greet" targetRef="Mail"/><sequenceFlow id="Two" sourceRef="Mail" targetRef="Rate"/>
</process></definitions>`
	GuessingPolicy = `format: 1
domains: {Low: [High], High: []}
users: {officer: {clearance: High}}
pools: {Main: Low}
variables: {score: High}
activities:
  Greet: {reads: [], writes: [greeting]}
  Mail: Low
  Rate: {domain: High, reads: [greeting], writes: [score]}
`
)
