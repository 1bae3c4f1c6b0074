package language

import (
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/effect"
)

// control is what decides whether the present statement runs.
type control struct {
	// conditions are those around it, and branches counts them.
	conditions effect.Value
	branches   int
	// jumps has, by keyword, the conditions of the earlier jumps that can pass over it.
	jumps    map[string]effect.Value
	returned *value
	// thrown is nil unless a handler lies around it.
	thrown *effect.Value
}

func (in *interpreter) guard() effect.Value {
	return effect.Join(in.conditions, in.jumps["break"], in.jumps["return"], in.jumps["throw"])
}

func (in *interpreter) uncertain(since int) bool { return in.branches > since || len(in.jumps) > 0 }

// under evaluates something that runs only if a condition says so.
func (in *interpreter) under(condition effect.Value, run func() value) value {
	before := in.conditions
	in.conditions = effect.Join(before, condition)
	in.branches++
	result := run()
	in.conditions = before
	in.branches--
	result.from, result.fields = effect.Join(result.from, condition), nil
	return result
}

func (in *interpreter) flow(n *node) value {
	switch n.form {
	case lazy:
		left := in.eval(n.parts[0])
		return in.under(in.on(left), func() value { return in.either(left, in.eval(n.parts[1])) })
	case choice:
		return in.under(in.on(in.eval(n.parts[0])), func() value { return in.either(in.eval(n.parts[1]), in.eval(n.parts[2])) })
	case loop, gather:
		return in.loop(n)
	case guarded:
		return in.guarded(n)
	case jump:
		in.jump(n)
		return value{}
	}
	return in.block(n)
}

func (in *interpreter) block(n *node) value {
	if in.grammar != python {
		in.env = inside(in.env)
		defer func() { in.env = in.env.outer }()
	}
	named := func(statement *node) bool { return statement.form == function && statement.text != "" }
	for _, statement := range n.parts {
		if named(statement) {
			if in.env.find(statement.text) != nil && in.env.find(statement.text).function == nil || slices.ContainsFunc(n.parts, func(other *node) bool {
				return other != statement && named(other) && other.text == statement.text
			}) || in.branches > 0 {
				giveUp() // which of them a call means is not plain
			}
			in.spend(len(n.parts))
			in.declare(in.env, statement.text, in.eval(statement), false)
		}
	}
	var last value
	for _, statement := range n.parts {
		if !named(statement) && (statement.form != block || len(statement.parts) > 0) {
			last = in.eval(statement)
		}
	}
	return last
}

func (in *interpreter) jump(n *node) {
	v, keyword := in.eval(n.parts[0]), n.text
	guard := in.guard()
	switch keyword {
	case "continue":
		keyword = "break"
	case "return":
		if v.from = effect.Join(v.from, guard); in.returned != nil {
			v = in.either(*in.returned, v)
		}
		in.returned = &v
	case "throw", "raise":
		keyword = "throw"
		if in.thrown != nil {
			*in.thrown = effect.Join(*in.thrown, guard, in.on(v))
		}
		// A handler may be for another kind of exception.
		if thrown := n.parts[0]; thrown.form == call && strings.HasSuffix(thrown.parts[0].text, "BpmnError") {
			in.code.Raises, in.code.Throws = effect.Join(in.code.Raises, guard), true
		} else if in.thrown == nil || in.grammar != javaScript {
			in.code.Fails = effect.Join(in.code.Fails, guard)
		}
	}
	if in.jumps == nil {
		in.jumps = map[string]effect.Value{}
	}
	in.grow(in.jumps[keyword], guard)
	in.jumps[keyword] = effect.Join(in.jumps[keyword], guard)
}

// land ends the reach of the jumps with the keyword. It is deferred as land(keyword)().
func (in *interpreter) land(keyword string) func() {
	before, pending := in.jumps[keyword]
	return func() {
		if delete(in.jumps, keyword); pending {
			in.jumps[keyword] = before
		}
	}
}

// invoke evaluates a function's body in place. Each parameter may get any of the loose arguments.
func (in *interpreter) invoke(f *closure, arguments []value, loose ...value) value {
	if f.running {
		giveUp()
	}
	env, returned := in.env, in.returned
	defer in.land("return")()
	defer func() { in.env, in.returned, f.running = env, returned, false }()
	in.env, in.returned, f.running = inside(f.around), nil, true
	in.env.body = true
	for k, parameter := range f.parts[0].parts {
		options := slices.Concat(arguments[min(k, len(arguments)):min(k+1, len(arguments))], loose, in.evalAll(parameter.parts))
		var v value
		for j, option := range options {
			if j == 0 {
				v = option
			} else {
				v = in.either(v, option)
			}
		}
		in.declare(in.env, parameter.text, v, false)
	}
	result := in.eval(f.parts[1])
	if in.returned != nil {
		result = in.either(result, *in.returned)
	}
	result.from = effect.Join(result.from, in.guard())
	return result
}
