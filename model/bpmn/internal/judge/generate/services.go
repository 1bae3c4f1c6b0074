package generate

import (
	"fmt"

	"flowcert/model/bpmn/internal/judge"
)

// workerNode gives a task for a worker, which gets the variable by a mapping or by the policy's word.
func (p *path) workerNode(u use) *node {
	n := &node{tag: "serviceTask", high: u.high, reads: []string{}}
	if p.oneIn(5) {
		n.reads = nil
	}
	value := p.evaluated(p.number(u.variable))
	if p.engine == judge.Spiff {
		n.extension = tag("v:parameters", tag("v:parameter", "", "id", "salary", "type", "int", "value", value))
		return n
	}
	topic := "salary"
	switch way := p.IntN(4); {
	case way == 0:
		topic = "band-" + value
	case way == 1 && u.declared:
		n.reads = []string{u.name}
	case p.engine == judge.Operaton:
		n.extension = tag("v:inputOutput", p.parameter("input", p.id("amount"), u.variable))
	default:
		n.extension = tag("v:externalWorkerInParameter", "", "sourceExpression", value, "target", p.id("amount"))
	}
	return n.set("v:type", map[judge.Engine]string{judge.Operaton: "external", judge.Flowable: "external-worker"}[p.engine], "v:topic", topic)
}

func (p *path) worker() {
	u := p.source()
	task, to := p.workerNode(u), p.labelled("memo", u)
	switch {
	case p.engine == judge.Spiff:
		task.extension = tag("v:serviceTaskOperator", task.extension, "id", "work/Do", "resultVariable", to.name)
	case p.engine == judge.Flowable && p.oneIn(2):
		task.extension += tag("v:externalWorkerOutParameter", "", "source", "answer", "target", to.name)
	default:
		task.writes = []string{to.name}
	}
	p.add(task)
	p.wrote(to)
}

// request adds an HTTP call or a mail. The drivers answer both without a network.
func (p *path) request() {
	u := p.source()
	task, value := &node{tag: "serviceTask", high: u.high}, escape(p.evaluated(p.number(u.variable)))
	if p.engine == judge.Flowable && p.oneIn(3) {
		task.high = u.hidden
		task.extension = field("from", "string", "a@example.invalid") + field("to", "string", "b@example.invalid") +
			field("subject", "string", "salary") + field(pick(p.builder, "text", "html"), "expression", "It is "+value)
		p.add(task.set("v:type", "mail"))
		return
	}
	to, url, body := p.labelled("text", u), "http://127.0.0.1/salary", "salary"
	*pick(p.builder, &url, &body) += value
	if p.engine == judge.Flowable {
		task.set("v:type", "http").extension = field("requestMethod", "string", "POST") + field("requestUrl", "expression", url) +
			field("requestBody", "expression", body) + field("responseVariableName", "string", to.name)
	} else {
		mappings := tag("v:inputParameter", url, "name", "url") + tag("v:inputParameter", body, "name", "payload") +
			tag("v:outputParameter", "${response}", "name", to.name)
		task.extension = tag("v:connector", tag("v:inputOutput", mappings)+tag("v:connectorId", "http-connector"))
	}
	p.add(task)
	p.mayHaveWritten(to)
}

const decision = `<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="https://www.omg.org/spec/DMN/20191111/MODEL/" id="%[1]s_all" name="%[1]s" namespace="urn:example">
<decision id="%[1]s" name="salary"><decisionTable id="%[1]s_table" hitPolicy="FIRST">
<input id="in" label="salary"><inputExpression id="value" typeRef="%[4]s"><text>%[2]s</text></inputExpression></input>
<output id="out" name="%[3]s" typeRef="%[4]s"/>
<rule id="many"><inputEntry id="a"><text>&gt; 5</text></inputEntry><outputEntry id="b"><text>7</text></outputEntry></rule>
<rule id="few"><inputEntry id="c"><text>&lt;= 5</text></inputEntry><outputEntry id="d"><text>2</text></outputEntry></rule>
</decisionTable></decision>
</definitions>
`

func (p *path) table() {
	u := p.whole(p.source())
	to, id := p.target(u), p.id("table")
	task, kind := &node{tag: "businessRuleTask", high: u.high}, "long"
	switch p.engine {
	case judge.Operaton:
		task.set("v:decisionRef", id, "v:resultVariable", to.name, "v:mapDecisionResult", "singleEntry")
	case judge.Flowable:
		task.tag, task.extension, kind = "serviceTask", field("decisionTableReferenceKey", "string", id), "number"
		task.set("v:type", "dmn")
	case judge.Spiff:
		task.extension = tag("v:calledDecisionId", id)
	}
	p.Files[id+".dmn"] = fmt.Sprintf(decision, id, u.name, to.name, kind)
	p.add(task)
	if p.engine == judge.Flowable {
		// Its tables give fractions, which the other features do not expect.
		p.add(p.scriptNode(u.high, fmt.Sprintf("execution.setVariable('%s', %[1]s as long)", to.name)))
	}
	p.wrote(to)
}
