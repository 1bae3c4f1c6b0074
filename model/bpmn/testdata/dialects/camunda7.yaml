namespaces: [http://camunda.org/schema/1.0/bpmn, http://operaton.org/schema/1.0/bpmn]
leaks:
  task listener:
    steps:
      - <userTask id="H"><ext><v:taskListener event="assignment" expression="${task.setVariable('memo', S)}"/></ext></userTask>
  listener on a trusted task:
    steps:
      - <userTask id="HT"><ext><v:taskListener event="complete" expression="${task.setVariable('memo', S)}"/></ext></userTask>
  mapping on a trusted task:
    steps:
      - <userTask id="HT"><ext><v:inputOutput><v:outputParameter name="memo">${S}</v:outputParameter></v:inputOutput></ext></userTask>
  default on a trusted task:
    steps:
      - <userTask id="HT"><ext><v:formData><v:formField id="memo" defaultValue="${S}"/></v:formData></ext></userTask>
  listener on a gateway:
    steps:
      - <parallelGateway id="H"><ext><v:executionListener event="start" expression="${execution.setVariable('memo', S)}"/></ext></parallelGateway>
  listener on an event:
    steps:
      - <intermediateThrowEvent id="H"><ext><v:executionListener event="end"><v:script scriptFormat="javascript">if (S) execution.setVariable('memo', 1)</v:script></v:executionListener></ext></intermediateThrowEvent>
  listener of a called process:
    steps:
      - <callActivity id="H" calledElement="HQ"><ext><v:in source="S" target="a"/><v:out source="b" target="memo"/></ext></callActivity>
    roots: <process id="HQ"><ext><v:executionListener event="end" expression="${execution.setVariable('b', a)}"/></ext><startEvent id="Go"/></process>
  copy through unlabelled variables:
    steps:
      - <serviceTask id="H1" v:expression="${S}" v:resultVariable="a"/>
      - <scriptTask id="H2" scriptFormat="groovy" v:resultVariable="b"><script>a + 1</script></scriptTask>
      - <userTask id="See"><documentation>${b}</documentation></userTask>
  branch into an unlabelled variable:
    steps:
      - <subProcess id="H"><exclusiveGateway id="G" default="to_G_B"/><serviceTask id="A" v:expression="${1}" v:resultVariable="a"/><task id="B"/>[G>A if ${S}][G>B]</subProcess>
      - <userTask id="See" v:priority="${a}"/>
  swap:
    steps:
      - <scriptTask id="H" scriptFormat="groovy"><script>execution.setVariable('a', S); def t = a; execution.setVariable('a', memo); execution.setVariable('memo', t)</script></scriptTask>
  computed name:
    steps:
      - <serviceTask id="H" v:expression="${execution.setVariable(notice, S)}"/>
  execution handed to a bean:
    steps:
      - <serviceTask id="H" v:expression="${bean.run(execution)}"/>
  all variables in a name:
    steps:
      - <userTask id="See" name="${execution.getVariables()}"/>
  code that is not parsed:
    steps:
      - <scriptTask id="H" scriptFormat="ruby"><script>$execution.setVariable("memo", $S)</script></scriptTask>
  exception:
    steps:
      - <scriptTask id="H" scriptFormat="groovy"><script>if (S) throw new RuntimeException()</script></scriptTask>
  connector:
    steps:
      - <serviceTask id="H"><ext><v:connector><v:connectorId>http</v:connectorId><v:inputOutput><v:inputParameter name="url">${S}</v:inputParameter><v:outputParameter name="memo">${response}</v:outputParameter></v:inputOutput></v:connector></ext></serviceTask>
  map in a parameter:
    steps:
      - <userTask id="See"><ext><v:inputOutput><v:inputParameter name="a"><v:map><v:entry key="k"><v:list><v:value>${S}</v:value></v:list></v:entry></v:map></v:inputParameter></v:inputOutput></ext></userTask>
  template in a parameter:
    steps:
      - <userTask id="See"><ext><v:inputOutput><v:inputParameter name="a"><v:script scriptFormat="freemarker">&lt;#if S&gt;x&lt;/#if&gt;</v:script></v:inputParameter></v:inputOutput></ext></userTask>
  signal with a payload:
    steps:
      - <intermediateThrowEvent id="H"><signalEventDefinition signalRef="Sig"><ext><v:in source="S" target="a"/></ext></signalEventDefinition></intermediateThrowEvent>
    roots: <signal id="Sig" name="news"/><process id="Q"><startEvent id="Go"><signalEventDefinition signalRef="Sig"/></startEvent></process>
  signal with all variables:
    steps:
      - <intermediateThrowEvent id="H"><signalEventDefinition signalRef="Sig"><ext><v:in variables="all"/></ext></signalEventDefinition></intermediateThrowEvent>
    roots: <signal id="Sig" name="news"/><process id="Q"><startEvent id="Go"><signalEventDefinition signalRef="Sig"/></startEvent></process>
  value handed to a low process:
    steps:
      - <callActivity id="H" calledElement="Q"><ext><v:in businessKey="${S}"/></ext></callActivity>
    roots: <process id="Q"><startEvent id="Go"/></process>
  all variables returned:
    steps:
      - <callActivity id="H" calledElement="HQ"><ext><v:in source="S" target="memo"/><v:out variables="all"/></ext></callActivity>
    roots: <process id="HQ"><startEvent id="Go"/></process>
  mapping that hides nothing from the next:
    steps:
      - <callActivity id="H" calledElement="HQ"><ext><v:in sourceExpression="${1}" target="S"/><v:in source="S" target="a"/><v:out source="a" target="memo"/></ext></callActivity>
    roots: <process id="HQ"><startEvent id="Go"/></process>
  business key:
    steps:
      - <serviceTask id="H" v:expression="${execution.setProcessBusinessKey(S)}"/>
  error message:
    steps:
      - <subProcess id="H"><endEvent id="Fail"><errorEventDefinition errorRef="E"/></endEvent></subProcess>
    beside: <boundaryEvent id="HB" attachedToRef="H"><errorEventDefinition errorRef="E" v:errorMessageVariable="memo"/></boundaryEvent>[HB>Show]
    roots: <error id="E" errorCode="no" v:errorMessage="${S}"/>
  loop item:
    steps:
      - <serviceTask id="H" v:expression="${execution.setVariable('memo', item)}"><multiInstanceLoopCharacteristics v:collection="S" v:elementVariable="item"/></serviceTask>
  label on a local:
    steps:
      - <subProcess id="H"><ext><v:inputOutput><v:inputParameter name="salary">${fetched}</v:inputParameter></v:inputOutput></ext><userTask id="See" name="${salary}"/></subProcess>
    policy: "  See: Low"
  variable that hidden code may change:
    steps:
      - <serviceTask id="Init" v:expression="${false}" v:resultVariable="approved"/>
      - <userTask id="HReview" name="${S}"/>
      - <exclusiveGateway id="HG" default="to_HG_Show"/>
    beside: <userTask id="See"/>[HG>See if ${approved}]
  unknown attribute:
    steps:
      - <task id="H" v:mirror="memo:S"/>
secure:
  fixed text:
    steps:
      - <userTask id="See" name="=salary" v:assignee="salary" v:formKey="salary"><documentation>Ask about the salary</documentation></userTask>
  member name:
    steps:
      - <exclusiveGateway id="G"/>
    beside: <task id="A"/>[G>A if ${notice.salary == 'salary'}]
  a condition that is not parsed, and its negation:
    steps:
      - <subProcess id="H"><exclusiveGateway id="G"/><task id="A"/><task id="B"/>[G>A if ${salary ? notice:false}][G>B if ${!(salary ? notice:false)}]</subProcess>
  each write by itself:
    steps:
      - <scriptTask id="H" scriptFormat="groovy"><script>execution.setVariable('file', salary); execution.setVariable('memo', notice)</script></scriptTask>
  overwritten in the script:
    steps:
      - <scriptTask id="H" scriptFormat="groovy"><script>execution.setVariable('a', salary); execution.setVariable('a', notice)</script></scriptTask>
      - <userTask id="See" name="${a}"/>
  local that hides the secret:
    steps:
      - <subProcess id="Sub"><ext><v:inputOutput><v:inputParameter name="salary">${notice}</v:inputParameter></v:inputOutput></ext><userTask id="See" name="${salary}"/></subProcess>
  local that takes the write:
    steps:
      - <scriptTask id="H" scriptFormat="groovy"><ext><v:inputOutput><v:inputParameter name="memo">0</v:inputParameter></v:inputOutput></ext><script>execution.setVariable('memo', salary)</script></scriptTask>
  callee that is not handed the secret:
    steps:
      - <callActivity id="Call" calledElement="Q"><ext><v:in source="notice" target="a"/></ext></callActivity>
    roots: <process id="Q"><userTask id="See" name="${a} ${execution.getVariable('salary')} ${execution.variables}"/></process>
  callee that returns nothing:
    steps:
      - <callActivity id="H" calledElement="HQ"><ext><v:in variables="all"/></ext></callActivity>
    roots: <process id="HQ"><serviceTask id="Copy" v:expression="${salary}" v:resultVariable="memo"/></process>
  all variables before there is a secret:
    steps:
      - <task id="Pause"/>
    roots: <process id="Q"><startEvent id="Go"/><callActivity id="Call" calledElement="other"><ext><v:in variables="all"/></ext></callActivity><userTask id="HLate"><ext><v:formData><v:formField id="late"/></v:formData></ext></userTask>[Go>Call][Call>HLate]</process>
    policy: "variables: {late: High}"
  trusted entry under another name:
    steps:
      - <userTask id="HT" name="${salary}"><ext><v:formData><v:formField id="answer"/></v:formData><v:inputOutput><v:outputParameter name="memo">${answer}</v:outputParameter></v:inputOutput></ext></userTask>
  conditional write upwards:
    steps:
      - <serviceTask id="Reset" v:expression="${notice ? execution.setVariable('file', 0):null}"/>
  bean whose uses are stated:
    steps:
      - <serviceTask id="H" v:expression="${bean.run(execution)}"/>
    policy: "  H: {domain: High, reads: [salary], writes: [file]}"
  signal with no payload:
    steps:
      - <userTask id="HRead" name="${salary}"/>
      - <intermediateThrowEvent id="H" v:asyncBefore="true"><signalEventDefinition signalRef="Sig"/></intermediateThrowEvent>
    roots: <signal id="Sig" name="news"/><process id="Q"><startEvent id="Go"><signalEventDefinition signalRef="Sig"/></startEvent></process>
  signal of another name:
    steps:
      - <intermediateThrowEvent id="H"><signalEventDefinition signalRef="A"/></intermediateThrowEvent>
    roots: <signal id="A" name="band-${salary}"/><signal id="B" name="other"/><process id="Q"><startEvent id="Go"><signalEventDefinition signalRef="B"/></startEvent></process>
