// Package generate makes seeded diagrams for an engine, with their policies. It labels each element as an
// analyst would who knows what the engine does with it, and in about half of the diagrams it makes one
// slip that lets a secret through. It knows nothing of how flowcert reads them.
package generate

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/judge"
)

// Diagram is a generated case.
type Diagram struct {
	judge.Case
	// Slip names the feature in which the slip was made. It is empty if there is none.
	Slip string
}

type builder struct {
	*rand.Rand
	Diagram
	engine judge.Engine
	count  int
	// roots are the signals, messages and errors, and processes the other processes of the main file.
	roots, processes             []string
	pools, activities, variables []string // lines of the policy
	typed                        bool
	// mark begins each JUEL expression; one text may not mix $ and #.
	mark string
	// chances counts the places where a slip could be made; it is made at the one numbered slipAt.
	chances, slipAt int
	feature         string
}

// New makes the diagram of a seed.
func New(engine judge.Engine, seed uint64) Diagram {
	harmless := build(engine, seed, 0)
	if seed%2 == 0 || harmless.chances == 0 {
		return harmless.Diagram
	}
	return build(engine, seed, 1+harmless.IntN(harmless.chances)).Diagram
}

func build(engine judge.Engine, seed uint64, slipAt int) *builder {
	b := &builder{Rand: rand.New(rand.NewPCG(seed, uint64(engine[0]))), engine: engine, slipAt: slipAt}
	b.Main, b.Files, b.typed = "main.bpmn", map[string]string{}, b.oneIn(2)
	b.mark = pick(b, "$", "$", "$", "#")
	salary, notice := b.declare("salary", true), b.declare("notice", false)
	p := b.begin(false, nil, "")
	p.add(&node{tag: "userTask", high: true, writes: []string{salary.name}})
	p.add(&node{tag: "userTask", writes: []string{notice.name}})
	p.numbers = []variable{salary, notice}
	if b.oneIn(4) {
		income, age := b.declare("applicant.income", true), b.declare("applicant.age", false)
		p.add(&node{tag: "userTask", high: true, writes: []string{income.name}})
		p.numbers = append(p.numbers, income, age)
	}
	p.features(2 + b.IntN(3))
	main := p.process("Main")
	b.Files[b.Main] = b.definitions(slices.Concat(b.roots, []string{main}, b.processes)...)
	b.Policy = "format: 1\ndomains: {Low: [High], High: []}\nusers: {clerk: {clearance: Low}, officer: {clearance: High}}\n"
	sections := map[string][]string{"pools": b.pools, "activities": b.activities, "variables": b.variables}
	for _, name := range slices.Sorted(maps.Keys(sections)) {
		b.Policy += name + ":\n  " + strings.Join(sections[name], "\n  ") + "\n"
	}
	return b
}

func (b *builder) definitions(content ...string) string {
	namespace := map[judge.Engine]string{
		judge.Operaton: "http://camunda.org/schema/1.0/bpmn",
		judge.Flowable: "http://flowable.org/bpmn",
		judge.Spiff:    "http://spiffworkflow.org/bpmn/schema/1.0/core",
	}[b.engine]
	return fmt.Sprintf(`<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:v="%s" id="%s" targetNamespace="urn:example">
%s
</definitions>
`, namespace, b.id("Definitions"), strings.Join(content, "\n"))
}

// slips offers a chance for the slip, and reports whether it is to be made here.
func (b *builder) slips() bool {
	if b.chances++; b.chances == b.slipAt {
		b.Slip = b.feature
	}
	return b.chances == b.slipAt
}

func (b *builder) declare(name string, secret bool) variable {
	label := domain(secret)
	if b.typed && !strings.HasPrefix(name, "text") {
		label = "{domain: " + label + ", type: int}"
	}
	b.variables = append(b.variables, name+": "+label)
	return variable{name: name, secret: secret, declared: true}
}

func (b *builder) id(stem string) string {
	b.count++
	return fmt.Sprint(stem, b.count)
}

func (b *builder) oneIn(n int) bool { return b.IntN(n) == 0 }

func pick[T any](b *builder, choices ...T) T { return choices[b.IntN(len(choices))] }

func domain(high bool) string {
	if high {
		return "High"
	}
	return "Low"
}
