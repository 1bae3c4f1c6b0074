package translate

import (
	"regexp"
	"slices"
	"sync"

	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/source"
)

// read reads a condition among the effects. The reader of its language says which variables it uses;
// package condition keeps its logic if it finds the same.
func (d decision) read(e *effect.Effects, in *namespace, text string) *condition.Condition {
	v, isCode := e.Tests[text]
	names := d.names.Seen(func(path string) (documents, bool) {
		ref := effect.Named(path)
		if isCode && !slices.ContainsFunc(v.Refs, func(r effect.Ref) bool { return rootOf(r) == ref.Name }) {
			return nil, false
		}
		return d.valueOf(in, ref)
	})
	c := condition.Read(text, names)
	if !isCode {
		return c
	}
	found, unknown := d.dependencies(in, v)
	switch {
	case c.Prose && e.Engine == "":
		c.Documents = condition.Union(c.Documents, found)
	case len(without(found, c.Documents)) > 0 || c.Closed() != (len(unknown) == 0 && !v.Outside) || !c.Parsed():
		return condition.Opaque(text, found, unknown, v.Outside)
	}
	return c
}

// dependencies gives the documents behind a value, and the names in it that have none.
func (d decision) dependencies(in *namespace, v effect.Value) (found documents, unknown []string) {
	for _, ref := range v.Refs {
		list, _ := d.valueOf(in, ref)
		if found = append(found, list...); !ref.Loose && d.lookUp(in, ref).unknown() && !slices.Contains(unknown, rootOf(ref)) {
			unknown = append(unknown, rootOf(ref))
		}
	}
	rest := &documentSet{}
	v.Refs = nil
	site{d.translator, d.owner, in}.read(rest, v)
	return condition.Union(found, rest.list), unknown
}

// valueOf gives the documents behind a name, and reports whether it is just the one.
func (d decision) valueOf(in *namespace, ref effect.Ref) (documents, bool) {
	// The element's own locals may be there or not, as its loop or event is decided.
	m := d.lookUp(in, ref)
	if in.owner != nil && in == in.owner.local && (in.owner == d.owner || in.owner == d.owner.host) {
		outer := d.lookUp(in.outer, ref)
		m.documents, m.variables = condition.Union(m.documents, outer.documents), append(m.variables, outer.variables...)
	}
	found := &documentSet{}
	d.take(found, m)
	if len(m.variables) == 0 {
		return found.list, len(found.list) == 1 && d.names.Exact(ref.String()) == found.list[0]
	}
	if v := m.variables[0]; v.document != nil && len(m.documents) == 0 {
		// With no label, nothing says that hidden code leaves it alone. That is likely not so if it is only set up.
		assumed := d.owner.unstated.list
		if !v.varies {
			assumed = d.fallback
		}
		if len(assumed) > 0 {
			return condition.Union(found.list, d.decidesBy(d.owner, d.subject, assumed)), false
		}
	}
	stated, _ := d.stated(d.owner)
	if len(stated) > 0 && len(m.documents) == 0 {
		return condition.Union(found.list, stated), false
	}
	return found.list, len(ref.Path) == 0 && len(found.list) == 1 && m.variables[0].document == found.list[0]
}

// own reads a condition of the owner itself, which for a boundary event sees its activity's locals.
func (d decision) own(text string) *condition.Condition {
	i := d.owner
	if i.host != nil {
		return d.read(&i.Effects, i.host.local, text)
	}
	return d.read(&i.Effects, i.local, text)
}

// fixedTime matches ISO 8601 and cron.
var fixedTime = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:(?:R-?\d*|-?P(?:T?[\d.,]+[YMWDHS])+|\d{4}-\d\d-\d\d(?:T[\d:.,]+(?:Z|[-+][\d:]+)?(?:\[[\w/+-]+\])?)?)(?:/|$))+$|^[\d*?][\d*?/,-]*(?: +[\w*?/,#-]+){4,6}$`)
})

// timer reads when a timer runs out.
func (d decision) timer(text string) *condition.Condition {
	if _, isCode := d.owner.Effects.Tests[text]; !isCode && fixedTime().MatchString(text) {
		return condition.Opaque(text, nil, nil, false)
	}
	return d.own(text)
}

// traceUnstated notes what hidden code just before a node may have put into any variable.
func (t *translator) traceUnstated(i, next *instance) {
	switch {
	case i.Class == source.Event || i.Class == source.Gateway:
		t.flow.include(&next.unstated, &i.unstated)
	case !i.manual && !i.transparent && !i.Effects.Held && len(i.children) == 0 && t.label(&i.Element).Writes == nil:
		t.flow.include(&next.unstated, &i.reads)
	}
}

// deadline gives a timer that is sure to end an instance's waiting, or nil.
func (i *instance) deadline() *instance {
	for ; i != nil; i = i.parent {
		for _, event := range i.boundaries() {
			if timer := event.Trigger("timer"); timer != nil && interrupts(event) && timer.Expression != "" && event.Effects.Tests[timer.Expression].Constant() {
				return event
			}
		}
	}
	return nil
}
