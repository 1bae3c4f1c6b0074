package language

import (
	"flowcert/model/bpmn/internal/effect"
)

// variable gives the value of a process variable.
func (in *interpreter) variable(ref effect.Ref) value {
	known, seen := in.variables[ref.Name]
	if !seen {
		known.is = []*object{{variables: []effect.Ref{{Name: ref.Name, Anywhere: ref.Anywhere}}}}
		in.variables[ref.Name] = known
	}
	return value{from: effect.Of(ref), path: &ref, is: known.is, holds: known.holds}
}

func (in *interpreter) lookUp(name string) value {
	l := in.env.find(name)
	if l != nil && !l.leaky {
		in.watched = append(in.watched, l.from)
		return l.value
	}
	if r := scopeNamed(in.grammar, name); r != plain && l == nil {
		return value{role: r}
	}
	v := in.variable(effect.Ref{Name: name, Loose: l != nil || isLibrary(name) || engineNames[name]})
	if l == nil {
		return v
	}
	if in.watched = append(in.watched, l.from); l.role != plain || l.function != nil {
		return l.value
	}
	in.note(v.from)
	return in.either(v, l.value)
}

func (in *interpreter) declare(env *environment, name string, v value, leaky bool) {
	v.path, v.fields, v.from = nil, nil, effect.Join(v.from, in.guard())
	env.locals[name] = &local{v, in.branches, leaky}
	in.locals = append(in.locals, env.locals[name])
}

func (in *interpreter) share(names *node) {
	body := in.env.function()
	if body.shared == nil {
		body.shared = map[string]bool{}
	}
	for _, n := range append([]*node{names}, names.parts...) {
		body.shared[n.text] = true
	}
}

func (in *interpreter) assignment(n *node) value {
	target, v := n.parts[0], in.eval(n.parts[1])
	if n.text != "=" {
		old := in.eval(target)
		if in.grammar == python && (n.parts[1].form == collection || n.text == "|=") {
			in.change(old, false, v) // a list or a map grows in place
		}
		v = in.derived(n, old, v)
		v.is = union(v.is, old.is)
	}
	in.bind(target, v)
	return v
}

// bind gives a value to a name, a field or a list of them.
func (in *interpreter) bind(target *node, v value) {
	switch target.form {
	case name:
		in.setName(target.text, v)
	case member, index:
		if target.text == "spread" && target.form == index {
			in.bind(target.parts[0], v)
		} else {
			in.setField(target, v)
		}
	case collection:
		in.operands++
		for _, item := range target.parts {
			in.bind(item, in.within(v))
		}
		in.operands--
	case lazy:
		in.bind(target.parts[0], v)
	case declare:
		in.bindNew(target.text, target.parts[0], v)
	default:
		giveUp()
	}
}

func (in *interpreter) bindNew(keyword string, target *node, v value) {
	switch {
	case target.form == lazy:
		in.bindNew(keyword, target.parts[0], v)
	case target.form == entry:
		in.bindNew(keyword, target.parts[1], v)
	case target.form == collection:
		for _, item := range target.parts {
			in.bindNew(keyword, item, in.within(v))
		}
	case target.form != name:
		giveUp()
	case keyword != "var":
		in.declare(in.env, target.text, v, false)
	case in.env.function().body && in.env.function().locals[target.text] == nil:
		in.declare(in.env.function(), target.text, v, false)
		in.env.function().locals[target.text].branches = 0
		in.growth++
	default:
		in.setName(target.text, v)
	}
}

func (in *interpreter) setName(name string, v value) {
	body, l := in.env.function(), in.env.find(name)
	switch own := in.grammar == python && body.body && !body.shared[name]; {
	case own && body.locals[name] == nil:
		in.declare(body, name, v, false)
		body.locals[name].branches = 0
		return
	case l != nil:
		in.update(l, v)
	case in.stores && v.function == nil && v.role == plain:
		in.write(effect.Write{To: effect.Ref{Name: name}}, v)
		return
	default:
		for body.outer != nil {
			body = body.outer
		}
		in.declare(body, name, v, true)
		l = body.locals[name]
		l.branches = 0
		in.growth++
	}
	if l.leaky && v.function == nil && (v.role == plain || v.role == everything) {
		// Whether the engine keeps a script's globals is a matter of its configuration.
		in.write(effect.Write{To: effect.Ref{Name: name, Loose: !in.stores}, Maybe: true}, v)
	}
}

func (in *interpreter) update(l *local, v value) {
	v.path, v.fields, v.from = nil, nil, effect.Join(v.from, in.guard())
	if in.uncertain(l.branches) {
		v = in.either(l.value, v)
		if size(v.from) > size(l.from) || len(v.is)+len(v.holds) > len(l.is)+len(l.holds) || len(v.texts) != len(l.texts) {
			in.growth++
		}
	}
	l.value = v
}
