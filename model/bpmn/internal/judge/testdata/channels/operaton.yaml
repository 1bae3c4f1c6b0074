business key: {steps: ["H: execution.setProcessBusinessKey('k' + salary)", "see: ${execution.processBusinessKey}"]}
business key handed on:
  steps: ["H: execution.setProcessBusinessKey('k' + salary)", '<callActivity id="Call" calledElement="Q"><extensionElements><v:in businessKey="#{execution.processBusinessKey}"/></extensionElements></callActivity>']
  roots: <process id="Q" isExecutable="true"><startEvent id="S"/></process>
typed variable: {steps: ["see: ${execution.getVariableTyped('salary').value}"]}
runtime service: {steps: ["H: execution.processEngineServices.runtimeService.setVariable(execution.id, 'memo', salary)"]}
runtime service read: {steps: ["see: ${execution.processEngineServices.runtimeService.getVariable(execution.id, 'salary')}"]}
message sent by an expression:
  steps: ['<sendTask id="H" v:expression="${execution.getProcessEngineServices().getRuntimeService().createMessageCorrelation(''go'').setVariable(''pay'', salary).correlateStartMessage()}"/>']
  roots: <message id="M" name="go"/><process id="Q" isExecutable="true"><startEvent id="S"><messageEventDefinition messageRef="M"/></startEvent><userTask id="T" name="See ${pay}"/>[S > T]</process>
process started by a script:
  steps: ["H: if (salary > 5) execution.processEngineServices.runtimeService.startProcessInstanceByKey('Q')"]
  roots: <process id="Q" isExecutable="true"><startEvent id="S"/><userTask id="T"/>[S > T]</process>
priority set for the process:
  attributes: v:taskPriority="${salary}"
  steps: ['<task id="Pause"/>', '<serviceTask id="W" v:type="external" v:topic="t"/>']
priority of a worker: {steps: ['<serviceTask id="W" v:type="external" v:topic="t" v:taskPriority="${salary}"/>']}
topic of a message event: {steps: ['<intermediateThrowEvent id="W"><messageEventDefinition v:type="external" v:topic="t${salary}"/></intermediateThrowEvent>']}
error condition of a worker:
  steps: ['<task id="Pause"/>', '<serviceTask id="W" v:type="external" v:topic="t"><extensionElements><v:errorEventDefinition id="X" errorRef="Err" expression="${salary > 5}"/></extensionElements></serviceTask>']
  beside: <subProcess id="Handler" triggeredByEvent="true"><startEvent id="S"><errorEventDefinition errorRef="Err"/></startEvent></subProcess>
  roots: <error id="Err" errorCode="no"/>
field with no label:
  steps: ['<userTask id="H"><extensionElements><v:formData><v:formField id="tmp" type="long"/></v:formData></extensionElements></userTask>', "see: ${tmp}"]
condition as a script:
  steps: ['<subProcess id="HSub"><startEvent id="S"/><exclusiveGateway id="G" default="G_F"/><endEvent id="E"/><endEvent id="F"/>[S > G][G > F]<sequenceFlow id="f" sourceRef="G" targetRef="E"><conditionExpression xsi:type="tFormalExpression" language="groovy">execution.setVariable("memo", salary); true</conditionExpression></sequenceFlow></subProcess>']
conditional event sub-process:
  steps: ['<task id="Pause"/>']
  beside: <subProcess id="Watch" triggeredByEvent="true"><startEvent id="HS" isInterrupting="false"><conditionalEventDefinition><condition>${salary > 5}</condition></conditionalEventDefinition></startEvent><userTask id="T"/>[HS > T]</subProcess>
conditional event on any change:
  steps: ["H: if (salary > 5) execution.setVariable('tmp', 1)"]
  beside: <subProcess id="Watch" triggeredByEvent="true"><startEvent id="S" isInterrupting="false"><conditionalEventDefinition v:variableName="tmp"><condition>${execution.currentActivityId != 'Begin'}</condition></conditionalEventDefinition></startEvent><userTask id="T"/>[S > T]</subProcess>
conditional event counts changes:
  steps: ["H: if (salary > 5) execution.setVariable('tmp', 1)"]
  beside: <subProcess id="Watch" triggeredByEvent="true"><startEvent id="S" isInterrupting="false"><conditionalEventDefinition><condition>${memo == 4}</condition></conditionalEventDefinition></startEvent><userTask id="T"/>[S > T]</subProcess>
escalation code:
  steps: ['<subProcess id="HSub"><startEvent id="S"/><exclusiveGateway id="G" default="G_F"/><intermediateThrowEvent id="E"><escalationEventDefinition escalationRef="A"/></intermediateThrowEvent><intermediateThrowEvent id="F"><escalationEventDefinition escalationRef="B"/></intermediateThrowEvent>[S > G][G > F][G > E if ${salary > 5}]</subProcess>']
  beside: <boundaryEvent id="HB" attachedToRef="HSub" cancelActivity="false"><escalationEventDefinition v:escalationCodeVariable="memo"/></boundaryEvent>
  roots: <escalation id="A" escalationCode="a"/><escalation id="B" escalationCode="b"/>
timeout listener:
  steps: ['<userTask id="H"><extensionElements><v:taskListener id="late" event="timeout" expression="${task.setVariable(''memo'', 1)}"><timerEventDefinition><timeDuration>PT${salary}H</timeDuration></timerEventDefinition></v:taskListener></extensionElements></userTask>']
local mapping into a callee:
  steps: ['<callActivity id="HCall" calledElement="Q"><extensionElements><v:inputOutput><v:inputParameter name="a">${salary}</v:inputParameter></v:inputOutput><v:in variables="all" local="true"/></extensionElements></callActivity>']
  roots: <process id="Q" isExecutable="true"><startEvent id="S"/></process>
input parameter takes a write:
  steps:
    - "H: execution.setVariable('tmp', salary)"
    - <scriptTask id="Wipe" scriptFormat="groovy"><extensionElements><v:inputOutput><v:inputParameter name="tmp">0</v:inputParameter></v:inputOutput></extensionElements><script>execution.setVariable('tmp', 1)</script></scriptTask>
    - "see: ${tmp}"
input parameter from its namesake:
  steps: ['<userTask id="T"><extensionElements><v:inputOutput><v:inputParameter name="salary">${salary}</v:inputParameter></v:inputOutput></extensionElements></userTask>']
input parameter that comes later:
  steps: ['<userTask id="T"><extensionElements><v:inputOutput><v:inputParameter name="a">${salary}</v:inputParameter><v:inputParameter name="salary">0</v:inputParameter></v:inputOutput></extensionElements></userTask>']
hidden name after its scope:
  steps: ['<task id="T"><extensionElements><v:inputOutput><v:inputParameter name="salary">0</v:inputParameter></v:inputOutput></extensionElements></task>', "see: ${salary}"]
hidden name through the instance:
  steps: ['<userTask id="T" name="See ${execution.processInstance.getVariable(''salary'')}"><extensionElements><v:inputOutput><v:inputParameter name="salary">0</v:inputParameter></v:inputOutput></extensionElements></userTask>']
hidden name in the loop's count:
  steps: ['<userTask id="T"><extensionElements><v:inputOutput><v:inputParameter name="salary">0</v:inputParameter></v:inputOutput></extensionElements><multiInstanceLoopCharacteristics><loopCardinality>${salary}</loopCardinality></multiInstanceLoopCharacteristics></userTask>']
script in FEEL: {steps: ['<scriptTask id="H" scriptFormat="feel" v:resultVariable="memo"><script>salary + 1</script></scriptTask>']}
its own namespace: {namespace: "http://operaton.org/schema/1.0/bpmn", steps: ['<userTask id="T" v:assignee="u${salary}"/>', '<serviceTask id="H" v:expression="${salary}" v:resultVariable="memo"/>']}
result by its older name: {steps: ['<serviceTask id="H" v:expression="${salary}" v:resultVariableName="memo"/>']}
