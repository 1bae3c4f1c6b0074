package translate

import (
	"cmp"
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/source"
)

// resolveReleases puts the filled spec's releases in terms of activities and documents. Activities
// gives the identifiers that each element became.
func (t *translator) resolveReleases(spec *model.Spec, activities map[string][]string) error {
	became := t.compiled(spec, activities)
	spec.Releases = slices.Clone(spec.Releases)
	for k := range spec.Releases {
		r := &spec.Releases[k]
		var at []model.Word
		for _, key := range r.At {
			for _, e := range t.find(t.sections.activities, key) {
				covered := became.covered(e, r.Key != nil)
				if len(covered) == 0 {
					t.errs.Addf(key.Position, "a release must be at a gateway or a service, and one with a key at a service; the %s is none. "+
						`For what a person enters, use "trusted: true"`, e)
				}
				for _, id := range covered {
					at = append(at, model.Word{Text: id, Position: key.Position})
				}
			}
		}
		r.At, r.Of = at, t.namedSecrets(r.Of, r.To)
		if r.Key != nil {
			if key := t.namedSecrets([]model.Word{*r.Key}, r.To); len(key) > 0 {
				r.Key = &key[0]
			}
		}
	}
	if spec.Reading != nil {
		t.listSites(spec.Reading, became)
	}
	return t.errs.Err()
}

// compiled says what the elements became.
type compiled struct {
	activities map[string][]string // by element
	kinds      map[string]model.Kind
	// performed marks the elements that a person performs, or that have others inside.
	performed map[string]bool
}

func (t *translator) compiled(spec *model.Spec, activities map[string][]string) compiled {
	c := compiled{activities, make(map[string]model.Kind, len(spec.Activities)), map[string]bool{}}
	for k := range spec.Activities {
		c.kinds[spec.Activities[k].ID.Text] = spec.Activities[k].Kind
	}
	for _, i := range t.instances {
		if i.manual || len(i.children) > 0 {
			c.performed[i.ID] = true
		}
	}
	return c
}

// covered lists the activities that a release at the element covers. Of a person's task or a
// sub-process that is only its decisions, and a key covers only services.
func (c compiled) covered(e *source.Element, encrypted bool) []string {
	return slices.DeleteFunc(slices.Clone(c.activities[e.ID]), func(id string) bool {
		return (c.kinds[id] != model.KindGateway || encrypted) && (c.kinds[id] != model.KindService || c.performed[e.ID])
	})
}

// namedSecrets resolves the names. A record stands for its secret fields; one without any is left
// for the compiler to refuse.
func (t *translator) namedSecrets(names []model.Word, audience model.Word) []model.Word {
	var resolved []model.Word
	for _, name := range names {
		all := t.listed([]model.Word{name})
		secrets := slices.DeleteFunc(slices.Clone(all), func(d *condition.Document) bool { return t.flows(t.of[d].domain.Text, audience.Text) })
		if len(secrets) == 0 {
			secrets = all[:min(1, len(all))]
		}
		for _, d := range secrets {
			resolved = append(resolved, model.Word{Text: d.Name, Position: name.Position})
		}
	}
	return resolved
}

// listSites says how a release is written, so that a mend can be pasted.
func (t *translator) listSites(r *model.Reading, became compiled) {
	for _, e := range t.sections.activities.elements {
		if covered := became.covered(e, false); len(covered) > 0 {
			r.Sites = append(r.Sites, model.Site{Key: cmp.Or(t.keyIn("activities", e), e.ID), Activities: covered})
		}
	}
	r.Spellings = map[string]string{}
	for _, d := range t.documents {
		if name := t.policyNames(documents{&d.Document})[0]; name != d.Name {
			r.Spellings[d.Name] = name
		}
	}
}
