# Channels that Operaton and Flowable share. channels_test.go says how they are drawn.
all variables in a name: {steps: ["see: ${execution.getVariables()}"]}
all variables as a property: {steps: ["see: ${execution.variables.salary}"]}
variables of the instance: {steps: ["see: ${execution.processInstance.getVariable('salary')}"]}
computed name read: {steps: ["see: ${execution.getVariable('sal'.concat('ary'))}"]}
name held in a variable: {steps: ["L: execution.setVariable('which', 'salary')", "see: ${execution.getVariable(which)}"]}
computed name written: {steps: ["H: execution.setVariable('me' + 'mo', salary)"]}
name chosen by the secret: {steps: ["H: execution.setVariable(salary > 5 ? 'memo' : 'other', 1)"]}
name in a Groovy string: {steps: ["H: def end = 'mo'; execution.setVariable(\"me${end}\".toString(), salary)"]}
whether a variable is set: {steps: ["H: if (salary > 5) execution.setVariable('tmp', 1)", "see: ${execution.hasVariable('tmp')}"]}
names of the variables: {steps: ["H: if (salary > 5) execution.setVariable('tmp', 1)", "see: ${execution.getVariableNames().size()}"]}
variable removed: {steps: ["H: if (salary > 5) execution.removeVariable('memo')"]}
early return: {steps: ["L: execution.setVariable('tmp', 0)", "H: if (salary > 5) return; execution.setVariable('tmp', 1)", "see: ${tmp}"]}
caught exception: {steps: ["H: try { 1 / (salary - 9); execution.setVariable('tmp', 1) } catch (e) { execution.setVariable('tmp', 2) }", "see: ${tmp}"]}
short circuit:
  steps: ['<serviceTask id="H" v:expression="${salary > 5 ? execution.setVariable(''memo'', 1) : 0}"/>']
list changed in place: {steps: ["L: execution.setVariable('basket', [])", "H: basket << salary", "see: ${basket}"]}
list changed by an expression:
  steps: ["L: execution.setVariable('basket', [])", '<serviceTask id="H" v:expression="${basket.add(salary)}"/>', "see: ${basket}"]
list changed under another name: {steps: ["L: execution.setVariable('basket', [])", "H: def same = basket; same.add(salary)", "see: ${basket}"]}
list changed as it is fetched: {steps: ["L: execution.setVariable('basket', [])", "H: execution.getVariable('basket').add(salary)", "see: ${basket}"]}
list changed as an argument: {steps: ["L: execution.setVariable('basket', [])", "H: Collections.addAll(basket, salary)", "see: ${basket}"]}
list changed in a function: {steps: ["L: execution.setVariable('basket', [])", "H: def fill(list, x) { list.add(x) }; fill(basket, salary)", "see: ${basket}"]}
list changed in a loop: {steps: ["L: execution.setVariable('rows', [[:]])", "H: rows.each { it.pay = salary }", "see: ${rows}"]}
list in two variables:
  steps: ["L: execution.setVariable('basket', []); execution.setVariable('same', basket)", "H: same.add(salary)", "see: ${basket}"]
record changed in place: {steps: ["L: execution.setVariable('record', [a: 1])", "H: record.a = salary", "see: ${record.a}"]}
execution under another name: {steps: ["H: def e = execution; e.setVariable('memo', salary)"]}
execution as the receiver: {steps: ["H: def s = salary; execution.with { setVariable('memo', s) }"]}
quoted method: {steps: ["H: execution.'setVariable'('memo', salary)"]}
method pointer: {steps: ["H: def set = execution.&setVariable; set('memo', salary)"]}
variables assigned as a property: {steps: ["H: execution.variables = [memo: salary]"]}
map of variables: {steps: ["H: def all = [:]; all['memo'] = salary; execution.setVariables(all)"]}
the script's binding: {steps: ["L: execution.setVariable('memo', binding.getVariable('sal' + 'ary'))"]}
evaluated text: {steps: ["H: Eval.xy(execution, salary, 'x.setVariable(\"memo\", y)')"]}
state of the JVM: {steps: ["H: System.setProperty('judge', '' + salary)", "L: execution.setVariable('memo', System.getProperty('judge'))"]}
another letter case: {steps: ["H: execution.setVariable('tmp', salary)", "L: execution.setVariable('Tmp', 0)", "see: ${tmp}"]}
local of the process: {steps: ["H: execution.processInstance.setVariableLocal('memo', salary)"]}
local outside any scope:
  steps: ["H: execution.setVariableLocal('tmp', salary)", "see: ${tmp}"]
local of a task hides nothing later:
  steps:
    - "H: execution.setVariable('tmp', salary)"
    - <userTask id="Wipe"><extensionElements><v:taskListener event="create" expression="${task.setVariableLocal('tmp', 0)}"/></extensionElements></userTask>
    - "see: ${tmp}"
write in a task's name: {steps: ['<userTask id="H" name="${execution.setVariable(''memo'', salary)}"/>']}
write in a condition:
  steps: ['<subProcess id="HSub"><startEvent id="S"/><exclusiveGateway id="G" default="G_F"/><endEvent id="E"/><endEvent id="F"/>[S > G][G > F][G > E if ${execution.setVariable(''memo'', salary) == null}]</subProcess>']
write in a script of JUEL: {steps: ['<scriptTask id="H" scriptFormat="juel"><script>${execution.setVariable(''memo'', salary)}</script></scriptTask>']}
performer: {steps: ['<userTask id="T"><humanPerformer><resourceAssignmentExpression><formalExpression>u${salary}</formalExpression></resourceAssignmentExpression></humanPerformer></userTask>']}
potential owner: {steps: ['<userTask id="T"><potentialOwner><resourceAssignmentExpression><formalExpression>group(g${salary})</formalExpression></resourceAssignmentExpression></potentialOwner></userTask>']}
gateway with no way out: {steps: ['<subProcess id="HSub"><startEvent id="S"/><exclusiveGateway id="G"/><endEvent id="E"/><endEvent id="F"/>[S > G][G > E if ${salary == 9}][G > F if ${salary == 8}]</subProcess>']}
script that fails: {steps: ["H: execution.setVariable('tmp', 1 / (salary - 9))"]}
script that throws: {steps: ["H: if (salary > 5) throw new IllegalStateException()"]}
assertion: {steps: ["H: assert salary > 5"]}
terminated:
  steps: ['<exclusiveGateway id="HG" default="HG_HJ"/>', '<task id="HJ"/>']
  beside: <endEvent id="HStop"><terminateEventDefinition/></endEvent>[HG > HStop if ${salary > 5}]
instances counted:
  steps:
    - <task id="H"><extensionElements><v:executionListener event="end" expression="${execution.setVariable('memo', execution.getVariable('nrOfInstances'))}"/></extensionElements><multiInstanceLoopCharacteristics isSequential="true"><loopCardinality>${salary + 1}</loopCardinality></multiInstanceLoopCharacteristics></task>
listener of the process: {steps: ['<callActivity id="HCall" calledElement="HQ"><extensionElements><v:in source="salary" target="a"/><v:out sourceExpression="${a}" target="memo"/></extensionElements></callActivity>'], roots: '<process id="HQ" isExecutable="true"><startEvent id="S"/></process>'}
callee reaches for its caller:
  steps: ['<callActivity id="Call" calledElement="Q"/>']
  roots: <process id="Q" isExecutable="true"><startEvent id="S"/><userTask id="T" name="See ${execution.processInstance.superExecution.getVariable('salary')}"/>[S > T]</process>
callee writes to its caller:
  steps: ['<callActivity id="HCall" calledElement="HQ"><extensionElements><v:in source="salary" target="a"/></extensionElements></callActivity>', "see: ${tmp}"]
  roots: <process id="HQ" isExecutable="true"><startEvent id="S"/><serviceTask id="T" v:expression="${execution.processInstance.superExecution.setVariable('tmp', a)}"/><userTask id="U"/>[S > T][T > U]</process>
error out of a callee:
  steps: ['<callActivity id="HCall" calledElement="HQ"><extensionElements><v:in source="salary" target="a"/></extensionElements></callActivity>']
  beside: <boundaryEvent id="HB" attachedToRef="HCall"><errorEventDefinition/></boundaryEvent>
  roots: <error id="Err" errorCode="no"/><process id="HQ" isExecutable="true"><startEvent id="S"/><exclusiveGateway id="G" default="G_E"/><endEvent id="E"/><endEvent id="F"><errorEventDefinition errorRef="Err"/></endEvent>[S > G][G > E][G > F if ${a > 5}]</process>
