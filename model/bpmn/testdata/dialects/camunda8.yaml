namespaces: [http://camunda.org/schema/zeebe/1.0]
leaks:
  script:
    steps:
      - <scriptTask id="H"><ext><v:script expression="=if S > 1 then 1 else 2" resultVariable="memo"/></ext></scriptTask>
  script through a local:
    steps:
      - <scriptTask id="H"><ext><v:script expression="=a" resultVariable="b"/><v:ioMapping><v:input source="=S" target="a"/><v:output source="=b" target="memo.pay"/></v:ioMapping></ext></scriptTask>
  worker's answer:
    steps:
      - <serviceTask id="H"><ext><v:taskDefinition type="t"/><v:ioMapping><v:input source="=S" target="a"/><v:output source="=result.band" target="memo"/></v:ioMapping></ext></serviceTask>
  connector's result:
    steps:
      - '<serviceTask id="H"><ext><v:ioMapping><v:input source="=S" target="url"/></v:ioMapping><v:taskHeaders><v:header key="resultExpression" value="={memo: response.body}"/></v:taskHeaders></ext></serviceTask>'
  job type:
    steps:
      - <serviceTask id="Work"><ext><v:taskDefinition type="=S"/></ext></serviceTask>
  retries:
    steps:
      - <serviceTask id="Work"><ext><v:taskDefinition type="t" retries="=S"/></ext></serviceTask>
  assignee:
    steps:
      - <userTask id="See"><ext><v:assignmentDefinition candidateGroups="=[S.owner]"/></ext></userTask>
  mapping on a trusted task:
    steps:
      - <userTask id="HT"><ext><v:ioMapping><v:output source="=if answer then S else 0" target="memo"/></v:ioMapping></ext></userTask>
  all variables by default:
    steps:
      - <callActivity id="Call"><ext><v:calledElement processId="other"/></ext></callActivity>
  all variables back by default:
    steps:
      - <callActivity id="H"><ext><v:calledElement processId="HQ"/></ext></callActivity>
    roots: <process id="HQ"><scriptTask id="Copy"><ext><v:script expression="=S" resultVariable="memo"/></ext></scriptTask></process>
  computed callee:
    steps:
      - <callActivity id="H"><ext><v:calledElement processId="=if S then &quot;Q&quot; else &quot;R&quot;" propagateAllParentVariables="false"/></ext></callActivity>
    roots: <process id="Q"><userTask id="A"/></process>
  message name:
    steps:
      - <receiveTask id="H" messageRef="M"/>
    roots: <message id="M" name="=S"><ext><v:subscription correlationKey="=notice"/></ext></message>
  escalation code:
    steps:
      - <subProcess id="H"><intermediateThrowEvent id="Up"><escalationEventDefinition escalationRef="A"/></intermediateThrowEvent></subProcess>
    beside: <boundaryEvent id="HB" attachedToRef="H" cancelActivity="false"><escalationEventDefinition escalationRef="B"/></boundaryEvent><userTask id="See"/>[HB>See]
    roots: <escalation id="A" escalationCode="=S"/><escalation id="B" escalationCode="top"/>
  timer:
    steps:
      - <userTask id="H"/>
    beside: <boundaryEvent id="HB" attachedToRef="H"><timerEventDefinition><timeDuration>=duration(S)</timeDuration></timerEventDefinition></boundaryEvent><userTask id="See"/>[HB>See]
  loop output:
    steps:
      - <userTask id="H"><multiInstanceLoopCharacteristics><ext><v:loopCharacteristics inputCollection="=[1, 2]" outputCollection="memo" outputElement="=S"/></ext></multiInstanceLoopCharacteristics></userTask>
  output that an error leaves out:
    steps:
      - <serviceTask id="H"><ext><v:ioMapping><v:input source="=S" target="a"/><v:output source="=1" target="memo"/></v:ioMapping></ext></serviceTask>
      - <exclusiveGateway id="HJ"/>
    beside: <boundaryEvent id="HB" attachedToRef="H"><errorEventDefinition/></boundaryEvent>[HB>HJ]
secure:
  fixed text:
    steps:
      - <userTask id="See" name="${salary}"><ext><v:ioMapping><v:input source="${salary}" target="a"/><v:input source="=&quot;salary&quot;" target="b"/></v:ioMapping><v:taskHeaders><v:header key="k" value="=salary"/></v:taskHeaders></ext></userTask>
  names of its own:
    steps:
      - '<userTask id="See"><ext><v:ioMapping><v:input source="={salary: 1, b: for salary in notice return salary}" target="a"/></v:ioMapping></ext></userTask>'
  results that stay local:
    steps:
      - <scriptTask id="H"><ext><v:script expression="=salary" resultVariable="result"/><v:ioMapping><v:output source="=result" target="file"/></v:ioMapping></ext></scriptTask>
      - <scriptTask id="Plain"><ext><v:script expression="=notice" resultVariable="result"/><v:ioMapping><v:output source="=result" target="memo"/></v:ioMapping></ext></scriptTask>
  nothing propagated:
    steps:
      - <callActivity id="Call"><ext><v:calledElement processId="other" propagateAllParentVariables="false"/></ext></callActivity>
  only what is mapped comes back:
    steps:
      - <callActivity id="H"><ext><v:calledElement processId="HQ"/><v:ioMapping><v:output source="=memo" target="file"/></v:ioMapping></ext></callActivity>
    roots: <process id="HQ"><scriptTask id="Copy"><ext><v:script expression="=salary" resultVariable="memo"/></ext></scriptTask></process>
  trusted entry under another name:
    steps:
      - <userTask id="HT"><ext><v:ioMapping><v:input source="=salary" target="shown"/><v:output source="=answer" target="memo"/></v:ioMapping></ext></userTask>
  fixed collection:
    steps:
      - <userTask id="HRead"><ext><v:assignmentDefinition assignee="=salary"/></ext></userTask>
      - <userTask id="See"><multiInstanceLoopCharacteristics><ext><v:loopCharacteristics inputCollection="=[1, 2]" inputElement="item"/></ext></multiInstanceLoopCharacteristics></userTask>
