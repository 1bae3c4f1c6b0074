package language

import (
	"slices"

	"flowcert/model/bpmn/internal/effect"
)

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
