package translate

import (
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

// takeTypes gives a document without a stated type that of its writers, if each is a field of a form, an
// output of a table or a copy of one.
func (t *translator) takeTypes() {
	origins := map[*condition.Document][]origin{}
	for _, i := range t.instances {
		t.addOrigins(i, origins)
	}
	stated := map[model.Position]bool{}
	for _, entry := range slices.Concat(t.policy.Variables, t.policy.Documents) {
		stated[entry.Key.Position] = entry.Type != nil
	}
	for drawn, d := range t.drawn {
		stated[d.position] = slices.ContainsFunc(append(slices.Clone(drawn.Parts), &drawn.Element), func(e *source.Element) bool { return t.label(e).Type != nil })
	}
	for _, d := range t.documents {
		if d.preset || stated[d.position] {
			origins[&d.Document] = []origin{{}}
		}
	}
	for _, d := range t.documents {
		if found := t.typeFrom(&d.Document, origins); found.Kind != "" {
			d.Type = found
		}
	}
}

func (t *translator) typeFrom(d *condition.Document, origins map[*condition.Document][]origin) model.Type {
	const mostCopied = 100
	var found model.Type
	for k, copied := 0, (documents{d}); k < len(copied); k++ {
		if len(origins[copied[k]]) == 0 || k == mostCopied {
			return model.Type{}
		}
		for _, o := range origins[copied[k]] {
			switch t.flow.work++; {
			case o.copies != nil:
				copied = condition.Union(copied, documents{o.copies})
				continue
			case found.Kind == "":
				found = o.Type
			}
			if found = effect.EitherType(found, o.Type); found.Kind == "" {
				return found
			}
		}
	}
	return found
}
