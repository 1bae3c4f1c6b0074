package generate

import (
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/judge"
)

// deploy puts a process in the main file, or in one of its own if it needs nothing from there.
func (b *builder) deploy(process string) {
	if b.oneIn(3) && !strings.Contains(process, "EventDefinition") {
		b.Files[b.id("callee")+".bpmn"] = b.definitions(process)
	} else {
		b.processes = append(b.processes, process)
	}
}

func (p *path) in(target string, from variable) string {
	if p.oneIn(2) && !strings.Contains(from.name, ".") {
		return tag("v:in", "", "source", from.name, "target", target)
	}
	return tag("v:in", "", "sourceExpression", p.evaluated(p.number(from)), "target", target)
}

// passesAll decides whether all variables are handed on, which suits only a high receiver.
func (p *path) passesAll(u use) bool {
	return (u.hidden || u.secret) && p.oneIn(2)
}

func (p *path) call() {
	u := p.source()
	if p.engine == judge.Spiff {
		u = p.whole(u)
	}
	call, id, all := &node{tag: "callActivity", high: u.high}, p.id("Callee"), p.passesAll(u)
	given := variable{name: p.id("given"), secret: u.hidden}
	numbers := []variable{given}
	switch {
	case all && p.engine == judge.Operaton:
		call.extension = tag("v:in", "", "variables", "all")
	case all && p.engine == judge.Flowable:
		call.set("v:inheritVariables", "true")
	case p.engine != judge.Spiff:
		call.extension = p.in(given.name, u.variable)
	case !all:
		call.extension = tag("v:preScript", given.name+" = "+u.name)
	}
	if all {
		given, numbers = u.variable, slices.Clone(p.numbers)
	}
	// Either the callee is the low side, or it is high and the slip is in what it returns.
	callee := p.inner(u.hidden || u.high && p.oneIn(2), numbers, "").body()
	to := p.labelled("memo", u)
	result := variable{name: p.id("result"), secret: callee.secret}
	if p.engine == judge.Spiff || p.engine == judge.Operaton && all && p.oneIn(2) {
		result = to
	}
	callee.add(callee.scriptNode(false, callee.script(result, given)))
	switch {
	case p.engine == judge.Spiff && !all:
		callee.io = tag("ioSpecification", tag("dataInput", "", "id", given.name)+tag("dataOutput", "", "id", to.name)+
			tag("inputSet", tag("dataInputRefs", given.name))+tag("outputSet", tag("dataOutputRefs", to.name)))
	case p.engine == judge.Spiff:
	case result == to:
		call.extension += tag("v:out", "", "variables", "all")
	default:
		call.extension += tag("v:out", "", "source", result.name, "target", to.name)
	}
	p.deploy(callee.process(id))
	p.add(call.set("calledElement", id))
	p.wrote(to)
}

// computedCallee lets a variable choose the callee, or give it its business key.
func (p *path) computedCallee() {
	u := p.source()
	call, ids := &node{tag: "callActivity", high: u.high}, []string{p.id("Callee"), p.id("Callee")}
	switch key := "case-" + p.evaluated(p.number(u.variable)); {
	case !p.oneIn(3):
		call.set("calledElement", "${"+p.test(u.variable)+" ? '"+ids[0]+"' : '"+ids[1]+"'}")
	case p.engine == judge.Operaton:
		call.set("calledElement", ids[0]).extension, ids = tag("v:in", "", "businessKey", key), ids[:1]
	default:
		call.set("calledElement", ids[0], "v:businessKey", key)
		ids = ids[:1]
	}
	for _, id := range ids {
		callee := p.inner(u.hidden, nil, "")
		callee.add(&node{tag: "userTask"})
		p.deploy(callee.process(id))
	}
	p.add(call)
}

// named declares a signal or message, and gives its identifier.
func (b *builder) named(kind, name, extension string) string {
	id := b.id(kind)
	b.roots = append(b.roots, tag(kind, extensions(extension), "id", id, "name", name))
	return id
}

// signalToProcess starts a process by a signal, whose name or payload comes from a variable.
func (p *path) signalToProcess() {
	u, name := p.source(), p.id("news")
	caught := p.named("signal", name, "")
	thrown, payload := caught, ""
	switch {
	case p.engine == judge.Flowable || p.oneIn(2):
		thrown = p.named("signal", p.evaluated(p.test(u.variable)+" ? '"+name+"' : '"+p.id("nothing")+"'"), "")
	case p.passesAll(u):
		payload = tag("v:in", "", "variables", "all")
	default:
		payload = p.in(p.id("given"), u.variable)
	}
	catcher := p.inner(u.hidden, nil, tag("signalEventDefinition", "", "signalRef", caught))
	catcher.add(&node{tag: "userTask"})
	p.processes = append(p.processes, catcher.process(p.id("Catcher")))
	p.add(&node{tag: "intermediateThrowEvent", high: u.high, content: tag("signalEventDefinition", extensions(payload), "signalRef", thrown)})
}

// signalWithData hands a value to a parallel branch.
func (p *path) signalWithData() {
	u := p.source()
	to, onSignal, onThrow := p.labelled("memo", u), "", ""
	if p.engine == judge.Spiff {
		onSignal = tag("v:payloadExpression", escape(p.number(u.variable))) + tag("v:variableName", to.name)
	} else {
		onThrow = p.in(to.name, u.variable)
	}
	signal := p.named("signal", p.id("news"), onSignal)
	fork := p.add(&node{tag: "parallelGateway"})
	thrower, catcher := p.branch(fork, false, ""), p.branch(fork, false, "")
	thrower.add(&node{tag: "userTask"})
	thrower.add(&node{tag: "intermediateThrowEvent", high: u.high, content: tag("signalEventDefinition", extensions(onThrow), "signalRef", signal)})
	catcher.add(&node{tag: "intermediateCatchEvent", high: u.high, content: tag("signalEventDefinition", "", "signalRef", signal)})
	catcher.mayHaveWritten(to)
	p.join("parallelGateway", false, thrower, catcher)
}
