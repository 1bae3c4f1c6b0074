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

func size(v effect.Value) int {
	count := len(v.Refs)
	for _, flag := range []bool{v.All, v.Result, v.Outside, v.Shown} {
		if flag {
			count++
		}
	}
	return count
}

func (in *interpreter) grow(old, more effect.Value) {
	if size(effect.Join(old, more)) > size(old) {
		in.growth++
	}
}

// repeat evaluates a body until nothing new comes of it. Its writes may then happen in any order.
func (in *interpreter) repeat(body func() value) value {
	first := len(in.code.Writes)
	for round := 0; ; round++ {
		growth := in.growth
		in.code.Writes = in.code.Writes[:first]
		if result := body(); round > 0 && growth == in.growth {
			in.mingle(in.code.Writes[first:])
			return result
		}
	}
}

// mingle lets each write depend on what the others put into the variables that it reads.
func (in *interpreter) mingle(writes []effect.Write) {
	for changed := true; changed; {
		changed = false
		for k := range writes {
			for _, other := range writes {
				from := writes[k].From
				in.spend(1 + len(from.Refs))
				if other.Any && !from.Constant() || from.All || slices.ContainsFunc(from.Refs, func(r effect.Ref) bool { return r.Name == other.To.Name }) {
					writes[k].From = effect.Join(from, other.From)
					changed = changed || size(writes[k].From) > size(from)
				}
			}
		}
	}
}

func (in *interpreter) loop(n *node) value {
	through := in.eval(n.parts[1])
	if n.form == gather {
		in.env = inside(in.env)
		defer func() { in.env = in.env.outer }()
	}
	defer in.land("break")()
	var condition effect.Value
	result := in.repeat(func() value {
		return in.under(effect.Join(in.on(through), condition), func() value {
			if n.form == gather {
				in.bind(labelled(declare, "", n.parts[0]), in.within(through))
			} else if n.parts[0].form != constant {
				in.bind(n.parts[0], in.within(through))
			}
			test := in.on(in.eval(n.parts[2]))
			in.grow(condition, test)
			condition = effect.Join(condition, test)
			return in.eval(n.parts[3])
		})
	})
	return in.derived(n, result, value{from: in.guard()})
}

// guarded takes it that anything which the body reads may make it fail at any point.
func (in *interpreter) guarded(n *node) value {
	var cause effect.Value
	outer := in.thrown
	if len(n.parts) > 1 {
		in.thrown = &cause
	}
	result := in.repeat(func() value {
		before, first := cause, len(in.watched)
		result := in.under(cause, func() value { return in.eval(n.parts[0]) })
		cause = effect.Join(append(slices.Clone(in.watched[first:]), cause)...)
		in.grow(before, cause)
		return result
	})
	in.thrown = outer
	for _, handler := range n.parts[1:] {
		result = in.either(result, in.under(cause, func() value {
			in.env = inside(in.env)
			defer func() { in.env = in.env.outer }()
			in.bind(labelled(declare, "", handler.parts[0]), value{from: cause})
			return in.eval(handler.parts[1])
		}))
	}
	return result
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
