package generate

import (
	"cmp"
	"fmt"

	"flowcert/model/bpmn/internal/judge"
)

// body fills a branch: a person's task, which shows that it was taken, and perhaps a feature.
func (p *path) body() *path {
	p.add(&node{tag: "userTask"})
	p.features(p.IntN(2))
	return p
}

func (p *path) choice() {
	u := p.source()
	kind, test := pick(p.builder, "exclusiveGateway", "exclusiveGateway", "inclusiveGateway"), p.test(u.variable)
	split := p.add(&node{tag: kind, high: u.high})
	yes, no := p.branch(split, u.hidden, p.evaluated(test)), p.branch(split, u.hidden, "")
	if p.oneIn(4) {
		no.next.condition = p.evaluated("not (" + test + ")")
	} else {
		split.set("default", no.next.id)
	}
	if yes.body(); p.oneIn(2) {
		no.body()
	}
	p.join(kind, u.high, yes, no)
}

// writeInBranch stores a constant, which tells only that its branch was taken.
func (p *path) writeInBranch() {
	u := p.source()
	to, split := p.labelled("memo", u), p.add(&node{tag: "exclusiveGateway", high: u.high})
	yes, no := p.branch(split, u.high, p.evaluated(p.test(u.variable))), p.branch(split, u.high, "")
	split.set("default", no.next.id)
	writers := []*node{p.scriptNode(false, to.name+" = 1"), {tag: "userTask", extension: tag("v:postScript", to.name+" = 1")}}
	if p.engine != judge.Spiff {
		call := "execution.setVariable('" + to.name + "', 1)"
		writers = []*node{
			p.scriptNode(false, call),
			p.scriptNode(false, "execution.removeVariable('"+to.name+"')"),
			(&node{tag: "serviceTask"}).set("v:expression", "${1}", "v:resultVariable", to.name),
			{tag: "userTask", extension: tag("v:executionListener", "", "event", "end", "expression", "${"+call+"}")},
		}
	}
	yes.add(pick(p.builder, writers...))
	p.join("exclusiveGateway", u.high, yes, no)
	p.mayHaveWritten(to)
}

func (p *path) conditionalFlows() {
	u := p.source()
	task := p.add(&node{tag: "task", high: u.high})
	yes, no := p.branch(task, u.hidden, p.evaluated(p.test(u.variable))), p.branch(task, u.hidden, "")
	task.set("default", no.next.id)
	p.join("exclusiveGateway", u.high, yes.body(), no)
}

// parallel lets the second branch wait for a person at once, so that the engine's own steps do not race.
func (p *path) parallel() {
	fork := p.add(&node{tag: "parallelGateway"})
	first, second := p.branch(fork, false, ""), p.branch(fork, false, "")
	first.features(1)
	p.join("parallelGateway", false, first, second.body())
}

func (p *path) loop() {
	pick(p.builder, p.countedLoop, p.reworkLoop)(p.source())
}

// reworkLoop repeats its body for as long as a person asks for it. To let the high side decide that is a
// slip in itself, since what follows tells that they were content.
func (p *path) reworkLoop(u use) {
	mark := p.declare(p.id("mark"), u.high || u.secret)
	if mark.secret {
		p.Slip = cmp.Or(p.Slip, p.feature)
	}
	top := p.add(&node{tag: "exclusiveGateway", high: mark.secret})
	p.add(&node{tag: "userTask", high: mark.secret, writes: []string{mark.name}})
	test := p.add(&node{tag: "exclusiveGateway", high: mark.secret})
	round := p.branch(test, u.hidden, p.evaluated(mark.name+" > 5")).body()
	round.showUnseen()
	round.leadTo(top)
	test.set("default", p.next.id)
}

// countedLoop repeats its body until a counter, set from a variable, is down to zero.
func (p *path) countedLoop(u use) {
	left := variable{name: p.id("left"), secret: u.hidden}
	set := func(value string) *node {
		if p.engine == judge.Spiff {
			return p.scriptNode(u.high, left.name+" = "+value)
		}
		return p.scriptNode(u.high, fmt.Sprintf("execution.setVariable('%s', %s)", left.name, value))
	}
	p.add(set(p.read(u.variable) + " % 3"))
	top := p.add(&node{tag: "exclusiveGateway", high: u.high})
	test := p.add(&node{tag: "exclusiveGateway", high: u.high})
	round := p.branch(test, u.hidden, p.evaluated(left.name+" > 0")).body()
	round.showUnseen()
	round.add(set(left.name + " - 1"))
	round.leadTo(top)
	test.set("default", p.next.id)
}

func (p *path) multiInstance() {
	u := p.source()
	order, item := []string{"isSequential", pick(p.builder, "true", "false")}, variable{name: p.id("item"), secret: u.hidden}
	task, loop := &node{tag: "userTask", high: u.hidden}, ""
	switch way := p.IntN(4); {
	case way == 0:
		loop = tag("loopCardinality", escape(p.evaluated("1 + "+p.read(u.variable)+" % 3")))
	case way == 1:
		order[1], loop = "true", tag("loopCardinality", "2")+tag("completionCondition", escape(p.evaluated(p.test(u.variable))))
	case way == 2 && (p.engine == judge.Flowable || p.engine == judge.Spiff && p.depth == 0):
		p.collect(u)
		return
	case p.engine == judge.Spiff:
		list := p.id("list")
		p.add(p.scriptNode(u.high, list+" = [1, "+p.number(u.variable)+"]"))
		loop = tag("loopDataInputRef", list) + tag("inputDataItem", "", "id", item.name, "name", item.name)
		p.caption(task, "Check "+p.shown(item.name))
		// The item stays in the data after the loop, and must be gone before the next one.
		order[1], task.extension = "false", task.extension+tag("v:postScript", "del "+item.name)
	default:
		list := p.id("list")
		p.add(p.scriptNode(u.high, "execution.setVariable('"+list+"', [1, "+p.number(u.variable)+"])"))
		order = append(order, "v:collection", pick(p.builder, list, p.evaluated(list)), "v:elementVariable", item.name)
		p.caption(task, "Check "+p.shown(item.name))
	}
	task.content = tag("multiInstanceLoopCharacteristics", loop, order...)
	p.add(task)
}

// collect lets the engine gather what each instance computes.
func (p *path) collect(u use) {
	to, item := variable{name: p.id("list"), secret: u.hidden}, p.id("item")
	task, loop := &node{tag: "userTask", high: u.high}, tag("loopCardinality", "2")
	if p.engine == judge.Spiff {
		task = p.scriptNode(u.high, item+" = "+p.number(u.variable))
		loop += tag("loopDataOutputRef", to.name) + tag("outputDataItem", "", "id", item, "name", item)
	} else {
		to = p.labelled("text", u)
		gathered := tag("v:variable", "", "sourceExpression", p.evaluated(p.number(u.variable)), "target", item)
		loop = extensions(tag("v:variableAggregation", gathered, "target", to.name)) + loop
	}
	task.content = tag("multiInstanceLoopCharacteristics", loop, "isSequential", "true") + task.content
	p.add(task)
	p.mayHaveWritten(to)
}

// subProcess gives the content a variable of its own, which in Operaton may hide a secret's name.
func (p *path) subProcess() {
	u := p.source()
	sub, local := &node{tag: "subProcess", high: u.high}, variable{name: p.id("local"), secret: u.hidden}
	inner := p.inner(false, p.numbers, "")
	switch p.engine {
	case judge.Operaton:
		if !u.secret && p.oneIn(4) {
			local.name, inner.numbers = "salary", nil
		}
		sub.extension = tag("v:inputOutput", p.parameter("input", local.name, u.variable))
	case judge.Flowable:
		sub.extension = tag("v:executionListener", "", "event", "start", "expression", p.evaluated(
			fmt.Sprintf("execution.setVariableLocal('%s', %s)", local.name, p.number(u.variable))))
	case judge.Spiff:
		sub.extension = tag("v:preScript", escape(p.script(local, u.variable)))
	}
	inner.wrote(local)
	inner.features(1)
	sub.content = inner.end("")
	p.add(sub)
}
