package generate

import (
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/judge"
)

// path is the place where the next node goes.
type path struct {
	*builder
	scope *scope
	// next is the flow that will lead to it.
	next flow
	// numbers are the variables that are sure to hold a number here.
	numbers []variable
	// unseen are the public variables that were written on this path, and that its last task shows.
	unseen []variable
	// secret says that a secret decides whether this place is reached.
	secret bool
	depth  int
	// listeners are those of the process, if this is its main path; io is its ioSpecification.
	listeners, io string
}

// begin starts a process or sub-process with a start event.
func (b *builder) begin(secret bool, numbers []variable, definition string) *path {
	p := &path{builder: b, scope: &scope{}, secret: secret, numbers: slices.Clone(numbers)}
	p.add(&node{tag: "startEvent", high: secret, content: definition})
	return p
}

func (p *path) inner(secret bool, numbers []variable, definition string) *path {
	inner := p.begin(p.secret || secret, numbers, definition)
	inner.depth = p.depth + 1
	return inner
}

// branch starts a path from a node of this scope.
func (p *path) branch(from *node, secret bool, condition string) *path {
	return &path{
		builder: p.builder, scope: p.scope, next: flow{id: p.id("flow"), from: from.id, condition: condition},
		numbers: slices.Clone(p.numbers), secret: p.secret || secret, depth: p.depth + 1,
	}
}

// place puts a node in the scope with no flow to it.
func (p *path) place(n *node) *node {
	n.id, n.high = p.id(strings.ToUpper(n.tag[:1])+n.tag[1:]), n.high || p.secret
	p.scope.nodes, p.activities = append(p.scope.nodes, n), append(p.activities, n.label())
	return n
}

func (p *path) add(n *node) *node {
	p.leadTo(p.place(n))
	return n
}

func (p *path) leadTo(n *node) {
	if p.next.from != "" {
		p.next.to = n.id
		p.scope.flows = append(p.scope.flows, p.next)
	}
	p.next = flow{id: p.id("flow"), from: n.id}
}

// join ends the branches in a gateway, where this path goes on.
func (p *path) join(tag string, high bool, branches ...*path) {
	gateway := p.place(&node{tag: tag, high: high})
	for _, branch := range branches {
		branch.showUnseen()
		branch.leadTo(gateway)
	}
	p.next = flow{id: p.id("flow"), from: gateway.id}
}

// showUnseen adds a low task that gets all the public variables that this path wrote.
func (p *path) showUnseen() {
	if p.secret || len(p.unseen) == 0 {
		return
	}
	task, text := &node{tag: "userTask"}, ""
	for _, v := range p.unseen {
		if v.declared && !slices.Contains(task.reads, v.name) {
			task.reads = append(task.reads, v.name)
		} else if !v.declared {
			text += " " + p.shown(v.name)
		}
	}
	if text != "" {
		p.caption(task, "See"+text)
	}
	p.add(task)
	p.unseen = nil
}

func (p *path) caption(task *node, text string) {
	if p.engine == judge.Spiff {
		task.extension += tag("v:instructionsForEndUser", escape(text))
	} else {
		task.set("name", text)
	}
}

// end closes the scope with an end event, and gives its content.
func (p *path) end(definition string) string {
	p.showUnseen()
	p.add(&node{tag: "endEvent", content: definition})
	return p.scope.xml()
}

func (p *path) process(id string) string {
	p.pools = append(p.pools, id+": "+domain(p.secret))
	content := p.end("")
	return tag("process", extensions(p.listeners)+p.io+content, "id", id, "isExecutable", "true")
}

// features adds so many features, chosen among those of the engine.
func (p *path) features(count int) {
	for range count {
		choices := slices.DeleteFunc(features(), func(f feature) bool {
			return !f.on(p.engine) || f.nests && p.depth > 1 || f.top && p.depth > 0
		})
		f, outer := pick(p.builder, choices...), p.feature
		p.feature = f.name
		f.add(p)
		p.feature = outer
	}
}
