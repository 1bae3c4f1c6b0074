package language

import (
	"slices"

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

func (in *interpreter) setField(target *node, v value) {
	base, key := in.place(target.parts[0]), value{texts: effect.Pattern{target.text}}
	if target.form == index {
		key = in.eval(target.parts[1])
	}
	name, fixed := key.texts.Fixed()
	switch {
	case base.role == everything:
		in.setVariable(effect.Write{Maybe: true}, key, v)
	case base.role != plain && fixed:
		in.scopeMethod(target, base, accessor("set", name), []value{v})
	case base.role != plain:
		in.on(base)
	default:
		if fixed && base.path != nil && !isDigit(name) {
			path := *base.path
			path.Path = append(slices.Clip(path.Path), name)
			base.path = &path
		}
		in.change(base, false, key, v)
	}
}

// change records that an object takes in the values. A loose change may be a call of a bean.
func (in *interpreter) change(target value, loose bool, values ...value) {
	added := effect.Join(in.on(values...), in.guard())
	if target.path == nil {
		added = effect.Join(added, in.chooses(target))
	}
	var held []*object
	for _, v := range values {
		held = union(held, v.is, v.holds)
	}
	for _, o := range target.is {
		count := len(o.holds)
		if o.holds = union(o.holds, held); len(o.holds) > count {
			in.growth++
		}
		if len(o.variables) == 0 || target.path == nil {
			in.grow(o.added, added)
			o.added = effect.Join(o.added, added)
		}
		for _, ref := range o.variables {
			if target.path != nil && target.path.Name == ref.Name {
				ref = *target.path
			}
			ref.Loose = ref.Loose || loose
			in.emit(effect.Write{To: ref, From: added, Maybe: true, InPlace: true})
		}
	}
}

// chooses gives what decides which object a value is.
func (in *interpreter) chooses(target value) effect.Value {
	if len(target.is) > 1 {
		return target.from
	}
	return effect.Value{}
}

// write gives a variable a value, whose objects are the variable's from then on.
func (in *interpreter) write(w effect.Write, v value) {
	w.From, w.Same = effect.Join(w.From, in.on(v)), holders(v)
	if in.emit(w); w.Any {
		return
	}
	for _, o := range in.reach(v) {
		if !slices.ContainsFunc(o.variables, func(r effect.Ref) bool { return r.Name == w.To.Name }) {
			o.variables = append(o.variables, w.To)
			in.growth++
		}
	}
	known := in.variable(w.To)
	in.variables[w.To.Name] = value{is: union(known.is, v.is), holds: union(known.holds, v.holds)}
}

func (in *interpreter) emit(w effect.Write) {
	if in.spend(len(in.locals)); w.To.Name == effect.Wildcard {
		w.To, w.Any = effect.Ref{}, true
	}
	// A local that was read from the variable still holds its old value.
	remembered := slices.ContainsFunc(in.locals, func(l *local) bool {
		return l.from.All || slices.ContainsFunc(l.from.Refs, func(r effect.Ref) bool { return r.Name == w.To.Name })
	})
	w.From, w.Maybe = effect.Join(w.From, in.guard()), w.Maybe || w.Any || remembered || in.uncertain(0) || in.operands > 0
	in.code.Writes = append(in.code.Writes, w)
}
