package translate

import (
	"slices"

	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/effect"
)

// target is a variable or a declared document that a write reaches.
type target struct {
	*variable
	declared *condition.Document
	// sure is set if the write replaces all of it, should it happen.
	sure bool
	// counts is set for the variable that only counts the writes.
	counts bool
}

// targetsOf resolves the name of a write.
func (t *translator) targetsOf(i *instance, in *namespace, w effect.Write) []target {
	var found []target
	if t.mentioned[effect.Changes] {
		found = []target{{variable: t.global.add(effect.Changes), counts: true}}
	}
	if !w.Any {
		found = append(found, t.targetsNamed(i, in, w)...)
		for names, k := []string{rootOf(w.To)}, 0; w.InPlace && k < len(names); k++ {
			for _, other := range t.same[names[k]] {
				if t.flow.work += len(names); !slices.Contains(names, other) {
					names = append(names, other)
					found = append(found, t.targetsNamed(i, in, effect.Write{To: effect.Ref{Name: other, Loose: w.To.Loose, Anywhere: true}})...)
				}
			}
		}
		return found
	}
	keyed := slices.Clone(w.Among)
	for k, text := range keyed {
		keyed[k] = condition.KeyPattern(text, effect.Wildcard)
	}
	for _, d := range t.documents {
		if !d.conjured && t.usedIn(i.root, &d.Document) && keyed.Allows(condition.Key(d.Name)) {
			found = append(found, target{declared: &d.Document})
		}
	}
	for _, name := range t.mentions {
		if t.flow.work++; w.Among.Allows(name) {
			w.To = effect.Ref{Name: name, Anywhere: w.To.Anywhere}
			for _, reached := range t.targetsNamed(i, in, w) {
				if reached.variable != nil {
					found = append(found, target{variable: reached.variable})
				}
			}
		}
	}
	return found
}

func (t *translator) targetsNamed(i *instance, in *namespace, w effect.Write) []target {
	name, whole := rootOf(w.To), w.To.String() == rootOf(w.To)
	if w.To.Loose && !t.mentioned[name] && len(t.declared(w.To)) == 0 {
		return nil
	}
	var found []target
	switch w.Scope {
	case effect.Local:
		return []target{{variable: i.local.add(name), sure: whole}}
	case effect.IntoCallee:
		if i.inner != i.local {
			found = []target{{variable: i.inner.add(name), sure: whole}}
		}
		// It may come back with all the others, or go to a process that runs by itself.
		if whole, in = false, i.local.outer; !i.Effects.ReturnsAll && len(i.callees) == 0 {
			return found
		} else if len(i.callees) > 0 {
			in = t.global
		}
	case effect.Outer:
		in = i.local.outer
	case effect.Receiver:
		in, whole = t.global, false
	}
	if w.To.Anywhere {
		for whole = false; in.owner != nil; in = in.outer {
			if t.flow.work++; in.named[name] != nil {
				found = append(found, target{variable: in.named[name]})
			}
		}
	}
	v := t.landing(in, w.To)
	if v != nil {
		found = append(found, target{variable: v, sure: whole})
		// One that may not exist yet lets the write pass on outwards.
		if v.home.owner == nil || v.home.keeps || handedAlways(v) {
			return found
		}
		w.Scope, w.To.Anywhere = effect.Nearest, false
		for _, further := range t.targetsNamed(i, v.home.outer, w) {
			further.sure = false
			found = append(found, further)
		}
		return found
	}
	declared := t.declared(w.To)
	for _, d := range declared {
		found = append(found, target{declared: d, sure: (whole || t.names.Exact(w.To.String()) == d) && w.Scope != effect.Receiver &&
			w.Scope != effect.IntoCallee && !w.To.Anywhere && t.spelt[d] != ""})
	}
	return found
}

// handedAlways reports whether a local is there from the start of its element.
func handedAlways(v *variable) bool {
	return slices.ContainsFunc(v.home.owner.Effects.Steps, func(step effect.Step) bool {
		return slices.ContainsFunc(step.Writes, func(w effect.Write) bool {
			return hands(step, w) && !w.Maybe && rootOf(w.To) == v.name && (w.Scope == effect.Local) == (v.home == v.home.owner.local)
		})
	})
}

// written gives the document of a target, and notes who writes it.
func (t *translator) written(i *instance, to target) *condition.Document {
	d := to.declared
	if to.variable != nil {
		to.writers = append(to.writers, i)
		d = t.store(to.variable)
	}
	t.writers[d] = append(t.writers[d], i)
	return d
}

// workTargets is for what a person or hidden code writes. The label of the name holds for that in any scope.
func (t *translator) workTargets(i *instance, in *namespace, w effect.Write) documents {
	var found documents
	if !w.Any {
		found = slices.Clone(t.declared(w.To))
	}
	labelled := len(found) > 0
	for _, to := range t.targetsOf(i, in, w) {
		if !to.counts && (to.variable == nil || !labelled) {
			if found = append(found, t.written(i, to)); to.variable != nil {
				to.varies = true
			}
		}
	}
	found = condition.Union(found)
	t.works(i, found)
	return found
}

func (t *translator) works(i *instance, list documents) {
	for _, d := range list {
		t.writers[d] = append(t.writers[d], i)
		for s := i.local; s.owner != nil; s = s.outer {
			if t.flow.work++; s.worked == nil {
				s.worked = map[*condition.Document]bool{}
			}
			s.worked[d] = true
		}
	}
}
