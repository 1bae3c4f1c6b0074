package translate

import (
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/effect"
)

// origin is where a written value comes from: a document that it copies, or else something of a type,
// which is zero if it may be anything.
type origin struct {
	copies *condition.Document
	model.Type
}

func (t *translator) addOrigins(i *instance, origins map[*condition.Document][]origin) {
	s := site{t, i, i.local}
	// What the work writes may be anything, unless the form says what it is.
	entered := map[*condition.Document][]origin{}
	enter := func(to effect.Ref, in *namespace, field string) {
		for _, d := range t.wholeTargets(in, to) {
			entered[d] = append(entered[d], origin{Type: i.Effects.Types[field]})
		}
	}
	for _, ref := range i.Effects.Enters {
		enter(ref, i.local, ref.String())
	}
	for _, step := range i.Effects.Steps {
		for _, w := range step.Writes {
			if w.Scope == effect.Outer && w.Logic != nil && w.Logic.Variable != nil {
				enter(w.To, i.local.outer, w.Logic.Variable.String())
			} else if w.Scope == effect.Outer {
				enter(w.To, i.local.outer, "")
			}
		}
	}
	for _, d := range i.writes {
		if origins[d] = append(origins[d], entered[d]...); len(entered[d]) == 0 {
			origins[d] = append(origins[d], origin{})
		}
	}
	for _, r := range slices.Concat([]*routine{&i.early, &i.late, &i.opening, &i.closing}, i.flowRoutines()) {
		replaced := map[*condition.Document]bool{}
		for _, a := range slices.Backward(r.sets) {
			if !replaced[a.to] {
				o := s.originOf(a)
				origins[a.to], replaced[a.to] = append(origins[a.to], o), o.Kind != "" && !a.write.Maybe
			}
		}
	}
}

func (i *instance) flowRoutines() []*routine {
	var routines []*routine
	for _, flow := range i.Out {
		if r := i.onFlow[flow]; r != nil {
			routines = append(routines, r)
		}
	}
	return routines
}

// wholeTargets gives the documents that a name may be, all of it. A label holds for a local too.
func (t *translator) wholeTargets(in *namespace, ref effect.Ref) documents {
	var found documents
	if d := t.names.Exact(ref.String()); d != nil {
		found = append(found, d)
	}
	for _, v := range t.lookUp(in, ref).variables {
		if v.document != nil && ref.String() == rootOf(ref) {
			found = append(found, v.document)
		}
	}
	return found
}

func (s site) originOf(a *assignment) origin {
	w := a.write
	if w.Type.Kind == "" && (w.Logic == nil || w.Logic.Variable == nil) || !slices.Contains(s.wholeTargets(s.in, w.To), a.to) {
		return origin{}
	}
	if w.Type.Kind != "" {
		return origin{Type: w.Type}
	}
	// A local that was handed a value stands for what that came from, and is no copy of it.
	if len(a.from.list) == 1 && slices.Contains(s.wholeTargets(s.i.inner, *w.Logic.Variable), a.from.list[0]) && !s.isHanded(*w.Logic.Variable) {
		return origin{copies: a.from.list[0]}
	}
	return origin{}
}

func (s site) isHanded(ref effect.Ref) bool {
	return slices.ContainsFunc(s.lookUp(s.i.inner, ref).variables, func(v *variable) bool { return len(v.handed.list) > 0 })
}
