package translate

import (
	"maps"
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/source"
)

// whole gives the one document that a name is in a place, all of it, or nil.
func (s site) whole(ref effect.Ref) *condition.Document {
	switch m := s.lookUp(s.in, ref); {
	case len(m.documents) == 1 && len(m.variables) == 0 && s.spelt[m.documents[0]] != "":
		return s.names.Exact(ref.String())
	case len(m.documents) == 0 && len(m.variables) == 1 && ref.String() == rootOf(ref):
		return m.variables[0].document
	}
	return nil
}

// takeTypes gives a document without a stated type that of its writers, if each is a field of a form or
// an output of a table that has one.
func (t *translator) takeTypes() {
	types := map[*condition.Document]model.Type{}
	for _, i := range t.instances {
		for d, written := range t.writtenTypes(i) {
			if earlier, known := types[d]; known {
				written = effect.EitherType(earlier, written)
			}
			types[d] = written
		}
	}
	stated := map[model.Position]bool{}
	for _, entry := range slices.Concat(t.policy.Variables, t.policy.Documents) {
		stated[entry.Key.Position] = entry.Type != nil
	}
	for drawn, d := range t.drawn {
		stated[d.position] = slices.ContainsFunc(append(slices.Clone(drawn.Parts), &drawn.Element), func(e *source.Element) bool { return t.label(e).Type != nil })
	}
	for _, d := range t.documents {
		if found := types[&d.Document]; found.Kind != "" && !d.preset && !stated[d.position] {
			d.Type = found
		}
	}
}

// writtenTypes gives the type of all that an instance writes, which is zero where it may be anything.
func (t *translator) writtenTypes(i *instance) map[*condition.Document]model.Type {
	types, s := map[*condition.Document]model.Type{}, site{t, i, i.local}
	for _, d := range i.writes {
		types[d] = model.Type{}
	}
	for _, ref := range i.Effects.Enters {
		if d := s.whole(ref); d != nil {
			types[d] = i.Effects.Types[ref.String()]
		}
	}
	for _, r := range slices.Concat([]*routine{&i.early, &i.late, &i.opening, &i.closing}, slices.Collect(maps.Values(i.onFlow))) {
		replaced := map[*condition.Document]bool{}
		for _, a := range slices.Backward(r.sets) {
			written := a.write.Type
			if replaced[a.to] {
				continue
			}
			if written.Kind != "" && s.whole(a.write.To) != a.to {
				written = model.Type{}
			}
			replaced[a.to] = written.Kind != "" && !a.write.Maybe
			if earlier, known := types[a.to]; known {
				written = effect.EitherType(earlier, written)
			}
			types[a.to] = written
		}
	}
	return types
}
