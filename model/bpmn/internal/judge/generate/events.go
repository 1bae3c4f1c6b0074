package generate

import (
	"fmt"

	"flowcert/model/bpmn/internal/judge"
)

// interrupt adds an activity with a boundary event, and joins the two ways out. If the event stores
// nothing, a task after it shows that it occurred.
func (p *path) interrupt(u use, host *node, definition string, stored ...variable) {
	p.add(host)
	boundary := p.place((&node{tag: "boundaryEvent", high: u.high, content: definition}).set("attachedToRef", host.id))
	handler := p.branch(boundary, u.hidden || u.high && len(stored) > 0, "")
	if len(stored) == 0 {
		handler.body()
	}
	p.join("exclusiveGateway", u.high, p.branch(host, u.high, ""), handler)
	for _, v := range stored {
		p.mayHaveWritten(v)
	}
}

// errorEvent ends a sub-process by an error or escalation: only for some values, or always and with the value.
func (p *path) errorEvent() {
	u, kind := p.source(), pick(p.builder, "error", "escalation")
	id, inner := p.id(kind), p.inner(u.high, p.numbers, "")
	thrown, declared := []string{kind + "Ref", id}, []string{"id", id, "name", id, kind + "Code", id}
	caught, payload := thrown, ""
	var stored []variable
	switch way := p.IntN(2); {
	case way == 0 && p.engine == judge.Spiff:
		stored = append(stored, p.labelled("memo", u))
		payload = extensions(tag("v:payloadExpression", escape(p.number(u.variable))), tag("v:variableName", stored[0].name))
	case way == 0 && p.engine == judge.Operaton && kind == "error":
		stored = append(stored, p.labelled("text", u))
		declared = append(declared, "v:errorMessage", "It is "+p.evaluated(p.number(u.variable)))
		caught = []string{"errorRef", id, "v:errorMessageVariable", stored[0].name}
	default:
		gateway := inner.add(&node{tag: "exclusiveGateway"})
		quiet := inner.branch(gateway, false, "")
		gateway.set("default", quiet.next.id)
		quiet.add(&node{tag: "endEvent"})
		inner.next.condition = p.evaluated(p.test(u.variable))
	}
	p.roots = append(p.roots, tag(kind, payload, declared...))
	sub := &node{tag: "subProcess", high: u.high, content: inner.end(tag(kind+"EventDefinition", "", thrown...))}
	p.interrupt(u, sub, tag(kind+"EventDefinition", "", caught...), stored...)
}

// errorFromCode lets a worker or a script raise an error, whose code or message the catcher may store.
func (p *path) errorFromCode() {
	u := p.source()
	class, variables := "org.operaton.bpm.engine.delegate.BpmnError", []string{"v:errorCodeVariable", "v:errorMessageVariable"}
	if p.engine == judge.Flowable {
		class, variables = "org.flowable.engine.delegate.BpmnError", []string{"v:errorVariableName"}
	}
	if p.oneIn(2) {
		to := p.labelled("text", u)
		script := p.scriptNode(u.high, fmt.Sprintf("def why = 'band' + %s\nthrow new %s(why, why)", p.number(u.variable), class))
		attributes := []string{pick(p.builder, variables...), to.name}
		if p.engine == judge.Flowable {
			attributes = append(attributes, "v:errorVariableLocalScope", "false", "v:errorVariableTransient", "false")
		}
		p.interrupt(u, script, tag("errorEventDefinition", "", attributes...), to)
		return
	}
	script := p.scriptNode(u.high, fmt.Sprintf("if (%s) throw new %s('refused')", p.test(u.variable), class))
	p.interrupt(u, pick(p.builder, script, p.workerNode(u)), tag("errorEventDefinition", ""))
}

// maybeEnd lets a variable send the path to an end event with the definition.
func (p *path) maybeEnd(u use, definition string) {
	gateway := p.add(&node{tag: "exclusiveGateway", high: u.high})
	p.branch(gateway, u.high, p.evaluated(p.test(u.variable))).add(&node{tag: "endEvent", content: definition})
	gateway.set("default", p.next.id)
}

// eventSubProcess handles, inside a sub-process, an error that a variable decides on.
func (p *path) eventSubProcess() {
	u, id := p.source(), p.id("error")
	p.roots = append(p.roots, tag("error", "", "id", id, "errorCode", id))
	definition, inner := tag("errorEventDefinition", "", "errorRef", id), p.inner(u.hidden, p.numbers, "")
	inner.maybeEnd(u, definition)
	inner.place((&node{tag: "subProcess", content: inner.inner(false, p.numbers, definition).body().end("")}).set("triggeredByEvent", "true"))
	p.add(&node{tag: "subProcess", high: u.hidden, content: inner.end("")})
}

// terminate lets a variable end a sub-process before its task.
func (p *path) terminate() {
	u := p.source()
	inner := p.inner(u.hidden, p.numbers, "")
	inner.maybeEnd(u, tag("terminateEventDefinition", ""))
	p.add(&node{tag: "subProcess", high: u.hidden, content: inner.body().end("")})
}

// timer lets a variable decide whether a task runs out of time.
func (p *path) timer() {
	u := p.source()
	duration := "PT" + p.evaluated(p.test(u.variable)+" ? 1 : 9") + "H"
	if p.engine == judge.Spiff {
		duration = "'PT1H' if " + p.test(u.variable) + " else 'PT9H'"
	}
	if !u.high && !u.secret && p.oneIn(2) {
		if duration = pick(p.builder, "PT1H", "P2D"); p.engine == judge.Spiff {
			duration = "'" + duration + "'"
		}
	}
	p.interrupt(u, &node{tag: "userTask", high: u.high}, tag("timerEventDefinition", tag("timeDuration", escape(duration))))
}

// messageName waits for a message that only comes under one of two names, and else for a timer.
func (p *path) messageName() {
	u, name := p.source(), p.id("paid")
	p.named("message", name, "")
	computed := p.evaluated(p.test(u.variable) + " ? '" + name + "' : 'other'")
	expected := []string{"v:messageExpression", computed}
	if p.engine == judge.Operaton {
		expected = []string{"messageRef", p.named("message", computed, "")}
	}
	inner := p.inner(u.high, p.numbers, "")
	inner.add(&node{tag: "intermediateCatchEvent", content: tag("messageEventDefinition", "", expected...)})
	p.interrupt(u, &node{tag: "subProcess", high: u.high, content: inner.end("")}, tag("timerEventDefinition", tag("timeDuration", "P2D")))
}
