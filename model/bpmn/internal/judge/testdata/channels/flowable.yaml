skipped task: {steps: ["L: execution.setVariable('_FLOWABLE_SKIP_EXPRESSION_ENABLED', true)", '<userTask id="T" v:skipExpression="${salary > 5}"/>']}
skipped script:
  steps: ["L: execution.setVariable('_FLOWABLE_SKIP_EXPRESSION_ENABLED', true); execution.setVariable('tmp', 0)", '<scriptTask id="H" scriptFormat="groovy" v:skipExpression="${salary > 5}"><script>execution.setVariable("tmp", 1)</script></scriptTask>', "see: ${tmp}"]
skipped flow:
  steps: ["L: execution.setVariable('_FLOWABLE_SKIP_EXPRESSION_ENABLED', true)", '<exclusiveGateway id="HG" default="HG_T"/>', '<userTask id="T"/>']
  beside: <sequenceFlow id="f" sourceRef="HG" targetRef="Finish" v:skipExpression="${salary > 5}"><conditionExpression xsi:type="tFormalExpression">${false}</conditionExpression></sequenceFlow>
transient variable: {steps: ["H: execution.setTransientVariable('tmp', salary)", "see: ${tmp}"]}
transient result: {steps: ['<serviceTask id="H" v:expression="${salary}" v:resultVariable="tmp" v:storeResultVariableAsTransient="true"/>', "see: ${tmp}"]}
local result: {steps: ['<serviceTask id="H" v:expression="${salary}" v:resultVariable="tmp" v:useLocalScopeForResultVariable="true"/>', "see: ${tmp}"]}
variable function: {steps: ["see: ${vars:get(salary)}"]}
variable function with a text: {steps: ["see: ${variables:getOrDefault('salary', 0)}"]}
variable comparison: {steps: ["see: ${var:gt('salary', 5)}"]}
variable container: {steps: ["see: ${variableContainer.getVariable('salary')}"]}
variable instance: {steps: ["see: ${execution.getVariableInstance('salary').value}"]}
runtime service: {steps: ["H: runtimeService.setVariable(execution.processInstanceId, 'memo', salary)"]}
runtime service read: {steps: ["L: execution.setVariable('memo', runtimeService.getVariable(execution.id, 'salary'))"]}
business key: {steps: ["H: runtimeService.updateBusinessKey(execution.processInstanceId, 'k' + salary)", "see: ${execution.processInstanceBusinessKey}"]}
business key inherited:
  steps: ["H: runtimeService.updateBusinessKey(execution.processInstanceId, 'k' + salary)", '<callActivity id="Call" calledElement="Q" v:inheritBusinessKey="true"/>']
  roots: <process id="Q" isExecutable="true"><startEvent id="S"/></process>
name of the callee's instance:
  steps: ['<callActivity id="HCall" calledElement="Q" v:processInstanceName="n${salary}" v:inheritVariables="true"/>']
  roots: <process id="Q" isExecutable="true"><startEvent id="S"/></process>
target as an expression:
  steps: ['<callActivity id="HCall" calledElement="HQ"><extensionElements><v:in source="salary" target="a"/><v:out source="a" target="${memo}"/></extensionElements></callActivity>']
  roots: <process id="HQ" isExecutable="true"><startEvent id="S"/></process>
identifier of a secret task:
  steps: ['<subProcess id="HSub"><startEvent id="S"/><exclusiveGateway id="G" default="G_E"/><userTask id="T" v:taskIdVariableName="memo"/><endEvent id="E"/>[S > G][G > E][G > T if ${salary > 5}]</subProcess>']
completer of a secret task:
  steps: ['<subProcess id="HSub"><startEvent id="S"/><exclusiveGateway id="G" default="G_E"/><userTask id="T" v:taskCompleterVariableName="memo"/><endEvent id="E"/>[S > G][G > E][G > T if ${salary > 5}]</subProcess>']
identifier of a secret callee:
  steps: ['<subProcess id="HSub"><startEvent id="S"/><exclusiveGateway id="G" default="G_E"/><callActivity id="T" calledElement="HQ" v:idVariableName="memo"/><endEvent id="E"/>[S > G][G > E][G > T if ${salary > 5}]</subProcess>']
  roots: <process id="HQ" isExecutable="true"><startEvent id="QS"/></process>
signal expression:
  steps: ['<intermediateThrowEvent id="H"><signalEventDefinition v:signalExpression="band${salary}"/></intermediateThrowEvent>']
  roots: <signal id="B" name="band9"/><process id="Q" isExecutable="true"><startEvent id="S"><signalEventDefinition signalRef="B"/></startEvent><userTask id="T"/>[S > T]</process>
message expression:
  steps: ['<intermediateCatchEvent id="H"><messageEventDefinition v:messageExpression="band${salary}"/></intermediateCatchEvent>']
  roots: <message id="B" name="band9"/>
variable listener:
  steps: ["H: if (salary > 5) execution.setVariable('tmp', 1)"]
  beside: <subProcess id="Watch" triggeredByEvent="true"><startEvent id="S" isInterrupting="false"><extensionElements><v:variableListenerEventDefinition variableName="tmp"/></extensionElements></startEvent><userTask id="T"/>[S > T]</subProcess>
event listener throws a signal:
  extensions: <v:eventListener events="VARIABLE_CREATED" throwEvent="signal" signalName="made"/>
  steps: ['<userTask id="Pause"/>', "H: if (salary > 5) execution.setVariable('tmp', 1)"]
  beside: <subProcess id="Watch" triggeredByEvent="true"><startEvent id="S" isInterrupting="false"><signalEventDefinition signalRef="B"/></startEvent><userTask id="T"/>[S > T]</subProcess>
  roots: <signal id="B" name="made"/>
exception mapped to an error:
  steps: ['<serviceTask id="H" v:expression="${100 mod (salary - 9)}"><extensionElements><v:mapException errorCode="no"/></extensionElements></serviceTask>']
  beside: <boundaryEvent id="HB" attachedToRef="H"><errorEventDefinition/></boundaryEvent>
response under its default name:
  steps: ['<serviceTask id="H" v:type="http"><extensionElements><v:field name="requestMethod" stringValue="GET"/><v:field name="requestUrl" expression="http://127.0.0.1/${salary}"/></extensionElements></serviceTask>', "see: ${HResponseBody}"]
request saved:
  steps: ['<serviceTask id="H" v:type="http"><extensionElements><v:field name="requestMethod" stringValue="GET"/><v:field name="requestUrl" expression="http://127.0.0.1/${salary}"/><v:field name="saveRequestVariables" stringValue="true"/><v:field name="resultVariablePrefix" stringValue="ask"/></extensionElements></serviceTask>', "see: ${askRequestUrl}"]
header of a request:
  steps: ['<serviceTask id="W" v:type="http"><extensionElements><v:field name="requestMethod" stringValue="GET"/><v:field name="requestUrl" stringValue="http://127.0.0.1/"/><v:field name="requestHeaders" expression="Pay: ${salary}"/></extensionElements></serviceTask>']
handler of a response:
  steps: ['<serviceTask id="H" v:type="http"><extensionElements><v:field name="requestMethod" stringValue="GET"/><v:field name="requestUrl" stringValue="http://127.0.0.1/"/><v:httpResponseHandler type="script"><v:script language="groovy">execution.setVariable("memo", salary)</v:script></v:httpResponseHandler></extensionElements></serviceTask>']
mail text in a variable:
  steps: ["H: execution.setVariable('tmp', 'It is ' + salary)", '<serviceTask id="W" v:type="mail"><extensionElements><v:field name="from" stringValue="a@example.invalid"/><v:field name="to" stringValue="b@example.invalid"/><v:field name="textVar" stringValue="tmp"/></extensionElements></serviceTask>']
mail template in a variable:
  steps: ["L: execution.setVariable('tmp', 'It is $' + '{sal' + 'ary}')", '<serviceTask id="W" v:type="mail"><extensionElements><v:field name="from" stringValue="a@example.invalid"/><v:field name="to" stringValue="b@example.invalid"/><v:field name="textVar" stringValue="tmp"/></extensionElements></serviceTask>']
result of a listener's script: {steps: ['<task id="H"><extensionElements><v:executionListener event="end" type="script"><v:script language="groovy" resultVariable="memo">salary</v:script></v:executionListener></extensionElements></task>']}
result of the script listener:
  steps: ['<userTask id="H"><extensionElements><v:taskListener event="complete" class="org.flowable.engine.impl.bpmn.listener.ScriptTaskListener"><v:field name="script" stringValue="salary"/><v:field name="language" stringValue="groovy"/><v:field name="resultVariable" stringValue="memo"/></v:taskListener></extensionElements></userTask>']
input of a script: {steps: ['<scriptTask id="H" scriptFormat="groovy" v:resultVariable="memo" v:doNotIncludeVariables="true"><extensionElements><v:in source="salary" target="a"/></extensionElements><script>a</script></scriptTask>']}
custom identity link: {steps: ['<userTask id="T"><extensionElements><v:customResource v:name="watcher"><resourceAssignmentExpression><formalExpression>user(u${salary})</formalExpression></resourceAssignmentExpression></v:customResource></extensionElements></userTask>']}
field that writes through its expression:
  steps: ["L: execution.setVariable('record', [a: 1])", '<userTask id="H"><extensionElements><v:formProperty id="f" expression="${record.a}" type="long"/></extensionElements></userTask>', "see: ${record.a}"]
data object takes a write:
  steps:
    - "H: execution.setVariable('tmp', salary)"
    - <subProcess id="Sub"><dataObject id="tmp" name="tmp"/><startEvent id="S"/><scriptTask id="Wipe" scriptFormat="groovy"><script>execution.setVariable('tmp', 1)</script></scriptTask>[S > Wipe]</subProcess>
    - "see: ${tmp}"
Activiti's namespace: {namespace: "http://activiti.org/bpmn", steps: ['<serviceTask id="H" v:expression="${salary}" v:resultVariableName="memo"/>']}
Camunda's namespace: {namespace: "http://camunda.org/schema/1.0/bpmn", steps: ['<userTask id="T" v:category="c${salary}"/>']}
