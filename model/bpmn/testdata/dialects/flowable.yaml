namespaces: [http://flowable.org/bpmn, http://activiti.org/bpmn]
leaks:
  result variable:
    steps:
      - <serviceTask id="H" v:expression="${vars:get(S)}" v:resultVariableName="memo"/>
  script of a listener:
    steps:
      - <userTask id="HT"><ext><v:taskListener event="complete" type="script"><v:script language="groovy" resultVariable="memo">S</v:script></v:taskListener></ext></userTask>
  script in a field:
    steps:
      - <task id="H"><ext><v:executionListener event="end" class="Script"><v:field name="language" stringValue="groovy"/><v:field name="script"><v:string>execution.setVariable('memo', S)</v:string></v:field></v:executionListener></ext></task>
  stored globals:
    steps:
      - <scriptTask id="H" scriptFormat="javascript" v:autoStoreVariables="true"><script>var a = S</script></scriptTask>
      - <userTask id="See" v:category="${a}"/>
  form property:
    steps:
      - <userTask id="See"><ext><v:formProperty id="pay" variable="S" writable="false"/></ext></userTask>
  inherited variables:
    steps:
      - <callActivity id="Call" calledElement="other" v:inheritVariables="true"/>
  response:
    steps:
      - <serviceTask id="H" v:type="http"><ext><v:field name="requestUrl" expression="${S}"/><v:field name="responseVariableName" stringValue="memo"/></ext></serviceTask>
  response under its default name:
    steps:
      - <serviceTask id="H" v:type="http"><ext><v:field name="requestBody"><v:expression>${S}</v:expression></v:field></ext></serviceTask>
      - <userTask id="See" name="${HResponseBody}"/>
  event parameters:
    steps:
      - <serviceTask id="H" v:type="send-event"><ext><v:eventType>paid</v:eventType><v:eventInParameter sourceExpression="${S}" target="sum"/></ext></serviceTask>
    roots: <process id="HQ"><startEvent id="Go"><ext><v:eventType>paid</v:eventType><v:eventOutParameter source="sum" target="memo"/></ext></startEvent></process>
  signal expression:
    steps:
      - <intermediateThrowEvent id="H"><signalEventDefinition v:signalExpression="band${S}"/></intermediateThrowEvent>
    roots: <signal id="B" name="band9"/><process id="Q"><startEvent id="Go"><signalEventDefinition signalRef="B"/></startEvent></process>
  skipped work:
    steps:
      - <serviceTask id="H" v:expression="${1}" v:resultVariable="memo" v:skipExpression="${S}"/>
  aggregation:
    steps:
      - <userTask id="H"><multiInstanceLoopCharacteristics><ext><v:variableAggregation target="memo"><v:variable source="S"/></v:variableAggregation></ext><loopCardinality>2</loopCardinality></multiInstanceLoopCharacteristics></userTask>
secure:
  fixed text:
    steps:
      - <serviceTask id="Mail" v:type="mail"><ext><v:field name="text"><v:string>The salary is ${salary}</v:string></v:field></ext></serviceTask>
  request that gets only its fields:
    steps:
      - <userTask id="HRead" name="${salary}"/>
      - <serviceTask id="Ask" v:type="http"><ext><v:field name="requestUrl" expression="${notice}"/><v:field name="responseVariableName" stringValue="memo"/></ext></serviceTask>
  cron:
    steps:
      - <userTask id="HRead" name="${salary}" v:async="true"/>
    beside: <boundaryEvent id="B" attachedToRef="HRead" cancelActivity="false"><timerEventDefinition><timeCycle>0 0/5 * * * ?</timeCycle></timerEventDefinition></boundaryEvent>
