all locals: {steps: ["L: memo = locals()['sal' + 'ary']"]}
all globals: {steps: ["L: memo = globals()['sal' + 'ary']"]}
written through globals: {steps: ["H: globals()['me' + 'mo'] = salary"]}
evaluated text: {steps: ["L: memo = eval('sal' + 'ary')"]}
executed text: {steps: ["H: exec('memo = salary')"]}
format of all variables: {steps: ["L: memo = '{salary}'.format(**vars())"]}
names of the variables: {steps: ["H: if salary > 5: tmp = 1", "L: memo = len(dir())"]}
whether a variable is set: {steps: ["H: if salary > 5: tmp = 1", "see: {{ tmp is defined }}"]}
variable deleted: {steps: ["H: if salary > 5: del memo"]}
loop variable: {steps: ["H: for memo in [salary]: pass"]}
assignment expression: {steps: ["H: [(memo := salary)]"]}
unpacking: {steps: ["H: tmp, (other, *memo) = 1, (2, salary)"]}
chained assignment: {steps: ["H: tmp = memo = salary"]}
annotated assignment: {steps: ["H: memo: int = salary"]}
pattern: {steps: ["H: match salary:\n  case memo: pass"]}
global in a function: {steps: ["H: def f():\n  global memo\n  memo = salary\nf()"]}
early break: {steps: ["H: tmp = 0\nfor k in range(10):\n  if k == salary: break\n  tmp += 1", "see: {{ tmp }}"]}
else of a loop: {steps: ["H: tmp = 0\nwhile salary > 5: break\nelse: tmp = 1", "see: {{ tmp }}"]}
caught exception: {steps: ["H: try:\n  1 / (salary - 9)\n  tmp = 1\nexcept Exception:\n  tmp = 2", "see: {{ tmp }}"]}
list changed in place: {steps: ["L: basket = []", "H: basket.append(salary)", "see: {{ basket }}"]}
list changed under another name: {steps: ["L: basket = []", "H: same = basket\nsame += [salary]", "see: {{ basket }}"]}
list changed in a function: {steps: ["L: basket = []", "H: def fill(items, x): items.append(x)\nfill(basket, salary)", "see: {{ basket }}"]}
list changed in a loop: {steps: ["L: rows = [{}]", "H: for row in rows: row['pay'] = salary", "see: {{ rows }}"]}
list changed by a template:
  steps: ["L: basket = []", '<manualTask id="H"><extensionElements><v:instructionsForEndUser>{{ basket.append(salary) }}</v:instructionsForEndUser></extensionElements></manualTask>', "see: {{ basket }}"]
list changed by a condition:
  steps: ["L: basket = []", '<subProcess id="HSub"><startEvent id="S"/><exclusiveGateway id="G" default="G_F"/><endEvent id="E"/><endEvent id="F"/>[S > G][G > F][G > E if basket.append(salary)]</subProcess>', "see: {{ basket }}"]
state of a module: {steps: ["H: import math\nmath.kept = salary", "L: import math\nmemo = math.kept"]}
script that fails: {steps: ["H: tmp = 1 / (salary - 9)"]}
script that raises: {steps: ["H: if salary > 5: raise ValueError()"]}
assertion: {steps: ["H: assert salary > 5"]}
macro: {steps: ["see: {% macro pay() %}{{ salary }}{% endmacro %}{{ pay() }}"]}
argument of a filter: {steps: ["see: {{ 'x' | center(salary) }}"]}
template name after its loop: {steps: ["see: {% for salary in [1] %}{% endfor %}{{ salary }}"]}
template name set in a branch: {steps: ["see: {% if false %}{% set salary = 1 %}{% endif %}{{ salary }}"]}
name after a comprehension: {steps: ["L: memo = [salary for salary in [1]] + [salary]"]}
item after its loop:
  steps: ["H: items = [salary]", '<userTask id="H"><multiInstanceLoopCharacteristics><loopDataInputRef>items</loopDataInputRef><inputDataItem id="item" name="item"/></multiInstanceLoopCharacteristics></userTask>', "see: {{ item }}"]
result under its default name:
  steps: ['<serviceTask id="H"><extensionElements><v:serviceTaskOperator id="a/B"><v:parameters><v:parameter id="p" type="int" value="salary"/></v:parameters></v:serviceTaskOperator></extensionElements></serviceTask>', "see: {{ spiff__H_result }}"]
standard loop: {steps: ["L: k = 0", '<userTask id="T"><extensionElements><v:postScript>k += 1</v:postScript></extensionElements><standardLoopCharacteristics><loopCondition>k &lt; salary</loopCondition></standardLoopCharacteristics></userTask>']}
write lost with its sub-process:
  steps: ["H: tmp = salary", '<subProcess id="Sub"><startEvent id="S"/><scriptTask id="Wipe"><script>tmp = 0</script></scriptTask><endEvent id="E"><errorEventDefinition errorRef="Err"/></endEvent>[S > Wipe][Wipe > E]</subProcess>']
  beside: <boundaryEvent id="B" attachedToRef="Sub"><errorEventDefinition errorRef="Err"/></boundaryEvent><scriptTask id="Copy"><script>memo = tmp</script></scriptTask>[B > Copy][Copy > Show]
  roots: <error id="Err" name="no" errorCode="no"/>
write lost with its instance:
  steps: ["H: tmp = salary", '<scriptTask id="Wipe"><multiInstanceLoopCharacteristics><loopCardinality>1</loopCardinality><loopDataOutputRef>all</loopDataOutputRef><outputDataItem id="one" name="one"/></multiInstanceLoopCharacteristics><script>tmp = one = 0</script></scriptTask>', "see: {{ tmp }}"]
message to a parallel branch:
  steps: ['<parallelGateway id="Fork"/>', '<intermediateCatchEvent id="HCatch"><messageEventDefinition messageRef="M"><extensionElements><v:messageVariable>memo</v:messageVariable></extensionElements></messageEventDefinition></intermediateCatchEvent>']
  beside: <intermediateThrowEvent id="HThrow"><messageEventDefinition messageRef="M"><extensionElements><v:messagePayload>salary</v:messagePayload></extensionElements></messageEventDefinition></intermediateThrowEvent><endEvent id="E"/>[Fork > HThrow][HThrow > E]
  roots: <message id="M" name="pay"/>
