namespaces: [http://spiffworkflow.org/bpmn/schema/1.0/core]
leaks:
  script:
    steps:
      - "<scriptTask id=\"H\"><script>if S:\n  del memo</script></scriptTask>"
  post-script on a trusted task:
    steps:
      - <userTask id="HT"><ext><v:postScript>memo = S</v:postScript></ext></userTask>
  post-script that copies an entry:
    steps:
      - <userTask id="HT"><ext><v:postScript>memo = answer</v:postScript></ext></userTask>
  all task data:
    steps:
      - <scriptTask id="H"><script>memo = locals()</script></scriptTask>
  condition:
    steps:
      - <exclusiveGateway id="HG" default="to_HG_Show"/>
    beside: <userTask id="See"/>[HG>See if len(S) > 1 and notice is not None]
  instructions:
    steps:
      - <manualTask id="See"><ext><v:instructionsForEndUser>{% if S %}Well done{% endif %}</v:instructionsForEndUser></ext></manualTask>
  service:
    steps:
      - <serviceTask id="H"><ext><v:serviceTaskOperator id="a/B" resultVariable="memo"><v:parameters><v:parameter id="p" value="S"/></v:parameters></v:serviceTaskOperator></ext></serviceTask>
  call:
    steps:
      - <callActivity id="Call" calledElement="other"/>
  payload:
    steps:
      - <intermediateThrowEvent id="H"><signalEventDefinition signalRef="Sig"/></intermediateThrowEvent>
    beside: <intermediateCatchEvent id="HCatch"><signalEventDefinition signalRef="Sig"/></intermediateCatchEvent>
    roots: <signal id="Sig" name="news"><ext><v:payloadExpression>S</v:payloadExpression><v:variableName>memo</v:variableName></ext></signal>
secure:
  fixed text:
    steps:
      - <manualTask id="See"><ext><v:instructionsForEndUser>Ask about the salary of {{ notice.salary }}</v:instructionsForEndUser><v:preScript>hint = 'salary'# salary</v:preScript></ext></manualTask>
  each write by itself:
    steps:
      - <scriptTask id="H"><script>file = salary; memo = [salary for salary in notice]</script></scriptTask>
