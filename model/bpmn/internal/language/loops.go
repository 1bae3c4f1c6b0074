package language

import (
	"slices"

	"flowcert/model/bpmn/internal/effect"
)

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
