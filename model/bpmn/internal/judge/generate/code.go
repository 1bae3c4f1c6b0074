package generate

import "flowcert/model/bpmn/internal/judge"

func (p *path) scriptNode(high bool, script string) *node {
	n := &node{tag: "scriptTask", high: high, content: tag("script", escape(script))}
	if p.engine != judge.Spiff {
		n.set("scriptFormat", "groovy")
	}
	return n
}

func (p *path) scriptTask() {
	u := p.source()
	to := p.target(u)
	switch way := p.IntN(5); {
	case way == 0 && p.engine != judge.Spiff:
		p.add(p.scriptNode(u.high, p.number(u.variable)).set("v:resultVariable", to.name))
	case way == 1 && p.engine == judge.Flowable:
		p.add(p.scriptNode(u.high, to.name+" = "+p.number(u.variable)).set("v:autoStoreVariables", "true"))
	default:
		p.add(p.scriptNode(u.high, p.script(to, u.variable)))
	}
	p.wrote(to)
}

func (p *path) expressionTask() {
	u := p.source()
	to, task := p.target(u), &node{tag: "serviceTask", high: u.high}
	if p.oneIn(2) {
		task.set("v:expression", p.evaluated(p.assignment("execution", to, u.variable)))
	} else {
		task.set("v:expression", p.evaluated(p.number(u.variable)), "v:resultVariable", to.name)
	}
	if p.oneIn(4) {
		task.set("v:async", "true")
	}
	p.add(task)
	p.wrote(to)
}

// listener gives an execution listener that sets a variable, by an expression or a script.
func (p *path) listener(event string, to, from variable) string {
	script := escape(p.script(to, from))
	switch {
	case p.oneIn(2):
		return tag("v:executionListener", "", "event", event, "expression", p.evaluated(p.assignment("execution", to, from)))
	case p.engine == judge.Operaton:
		return tag("v:executionListener", tag("v:script", script, "scriptFormat", "groovy"), "event", event)
	case p.IntN(2) == 0:
		return tag("v:executionListener", tag("v:script", script, "language", "groovy"), "event", event, "type", "script")
	}
	fields := field("script", "string", script) + field("language", "string", "groovy")
	return tag("v:executionListener", fields, "event", event, "class", "org.flowable.engine.impl.bpmn.listener.ScriptExecutionListener")
}

// field gives one of Flowable's injected fields, whose kind is string or expression.
func field(name, kind, escaped string) string {
	return tag("v:field", tag("v:"+kind, escaped), "name", name)
}

func (p *path) executionListener() {
	u := p.source()
	to := p.target(u)
	host := pick(p.builder, "userTask", "task", "exclusiveGateway", "intermediateThrowEvent")
	p.add(&node{tag: host, high: u.high, extension: p.listener(pick(p.builder, "start", "end"), to, u.variable)})
	p.wrote(to)
}

func (p *path) taskListener() {
	if p.oneIn(3) {
		u := p.display()
		setter := pick(p.builder, "task.setName(", "task.setDescription(", "task.setAssignee(", "task.addCandidateGroup(", "task.setVariableLocal('hint', ")
		expression := p.evaluated(setter + u.name + " > 5 ? 'senior' : 'junior')")
		p.add(&node{tag: "userTask", high: u.high, extension: tag("v:taskListener", "", "event", "create", "expression", expression)})
		return
	}
	u := p.source()
	to, event := p.target(u), pick(p.builder, "create", "assignment", "complete")
	call := "task.setVariable('" + to.name + "', " + u.name + ")"
	listener := tag("v:taskListener", "", "event", event, "expression", p.evaluated(call))
	if p.oneIn(2) && p.engine == judge.Operaton {
		listener = tag("v:taskListener", tag("v:script", escape(call), "scriptFormat", "groovy"), "event", event)
	}
	p.add((&node{tag: "userTask", high: u.high, extension: listener}).set("v:assignee", "someone"))
	p.wrote(to)
}

// flowListener writes on a flow: a value, or only the fact that the flow was taken.
func (p *path) flowListener() {
	u := p.source()
	if p.oneIn(2) {
		to := p.target(u)
		p.add(&node{tag: "task", high: u.high})
		p.next.extension = p.listener("take", to, u.variable)
		p.add(&node{tag: "task", high: u.high})
		p.wrote(to)
		return
	}
	to := p.labelled("memo", u)
	gateway := p.add(&node{tag: "exclusiveGateway", high: u.high})
	taken, other := p.branch(gateway, u.hidden, p.evaluated(p.test(u.variable))), p.branch(gateway, u.hidden, "")
	taken.next.extension = tag("v:executionListener", "", "event", "take", "expression", "${execution.setVariable('"+to.name+"', 1)}")
	gateway.set("default", other.next.id)
	p.join("exclusiveGateway", u.high, taken, other)
	p.mayHaveWritten(to)
}

// processListener calls a process whose own listener computes what it returns.
func (p *path) processListener() {
	u := p.source()
	given, result, to := variable{name: p.id("given"), secret: u.hidden}, variable{name: p.id("result")}, p.target(u)
	callee, id := p.inner(u.high, []variable{given}, ""), p.id("Callee")
	event := pick(p.builder, "start", "end")
	if p.engine == judge.Flowable {
		event = "start" // it returns the results before the end listeners run
	}
	callee.listeners = callee.listener(event, result, given)
	callee.add(&node{tag: "userTask"})
	p.deploy(callee.process(id))
	mappings := p.in(given.name, u.variable) + tag("v:out", "", "source", result.name, "target", to.name)
	p.add((&node{tag: "callActivity", high: u.high, extension: mappings}).set("calledElement", id))
	p.wrote(to)
}

func (p *path) sideScript() {
	u := p.source()
	to := p.target(u)
	script := tag(pick(p.builder, "v:preScript", "v:postScript"), escape(p.script(to, u.variable)))
	p.add(&node{tag: pick(p.builder, "userTask", "manualTask"), high: u.high, extension: script})
	p.wrote(to)
}

// parameter gives one of Operaton's input or output parameters, as an expression or a script.
func (p *path) parameter(kind, name string, from variable) string {
	if p.oneIn(4) {
		return tag("v:"+kind+"Parameter", tag("v:script", escape(p.number(from)), "scriptFormat", "groovy"), "name", name)
	}
	return tag("v:"+kind+"Parameter", escape(p.evaluated(p.number(from))), "name", name)
}

func (p *path) mapping() {
	if p.oneIn(3) {
		u := p.display()
		value := escape(p.evaluated(p.number(u.variable)))
		value = pick(p.builder, "about "+value, tag("v:list", tag("v:value", value)), tag("v:map", tag("v:entry", value, "key", "salary")))
		p.add(&node{tag: "userTask", high: u.high, extension: tag("v:inputOutput", tag("v:inputParameter", value, "name", p.id("hint")))})
		return
	}
	u := p.source()
	to, local := p.target(u), variable{name: p.id("local"), secret: u.secret}
	mappings := p.parameter("input", local.name, u.variable) + p.parameter("output", to.name, local)
	p.add(&node{tag: pick(p.builder, "userTask", "task"), high: u.high, extension: tag("v:inputOutput", mappings)})
	p.wrote(to)
}
