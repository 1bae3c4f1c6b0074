namespaces: ["urn:another-vendor"]
leaks:
  attribute:
    steps:
      - <userTask id="See" v:caption="Pay S"/>
  element:
    steps:
      - <userTask id="HT"><ext><v:copy><v:from>S</v:from><v:to name="memo"/></v:copy></ext></userTask>
  through an unlabelled variable:
    steps:
      - <task id="H"><ext><v:copy from="S" to="a"/></ext></task>
      - <userTask id="See" name="${a}"/>
  on a flow:
    steps:
      - <task id="H"/>
    beside: <task id="H2"/><sequenceFlow id="f" sourceRef="H" targetRef="H2" v:onTake="memo := S"/>
  like a known one:
    steps:
      - <callActivity id="Call" calledElement="other"><ext><v:in variables="all"/></ext></callActivity>
secure:
  names nothing:
    steps:
      - <userTask id="See" v:colour="red"><ext><v:meta key="cost" value="12"/></ext></userTask>
  uses that are stated:
    steps:
      - <userTask id="See" v:caption="Ask about the salary"/>
    policy: "  See: {reads: [], writes: []}"
