package translate

import (
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/source"
)

// namespace holds the variables of an element, of a called process, or of all processes.
type namespace struct {
	owner *instance // nil for that of all processes
	outer *namespace
	named map[string]*variable
	list  []*variable
	// A callee's namespace may be sealed against what lies around it, and may keep what is written in it.
	sealed, keeps bool
	// worked has the declared documents that people or hidden code write inside the owner.
	worked map[*condition.Document]bool
	// opaque is set if there are such writers inside, and receives if a message can arrive there.
	opaque, receives bool
}

// variable is one that the policy does not label, or a local one with any name.
type variable struct {
	name string
	home *namespace
	// A local that only gets its value as its element begins needs no document: handed stands for it.
	document *condition.Document
	handed   documentSet
	writers  []*instance
	// certain is set once it surely exists, so that it hides those of its name further out.
	certain bool
	// unlabelled is set if it may get a value that no labelled document accounts for.
	unlabelled bool
	// varies is set if something is known to give it more than one fixed value.
	varies bool
}

func (s *namespace) add(name string) *variable {
	if s.named[name] == nil {
		if s.named == nil {
			s.named = map[string]*variable{}
		}
		s.named[name] = &variable{name: name, home: s}
		s.list = append(s.list, s.named[name])
	}
	return s.named[name]
}

// openNamespaces gives an instance its own, and one for the nodes inside it.
func (t *translator) openNamespaces(i *instance) {
	i.local = &namespace{owner: i, outer: t.global}
	if i.root = i; i.parent != nil {
		i.local.outer, i.root = i.parent.inner, i.parent.root
	}
	if i.inner = i.local; i.Class == source.Call && i.Content != nil {
		mapped := i.Effects.Mapped && !t.calledByName[i.Content]
		i.inner = &namespace{owner: i, outer: i.local, sealed: mapped && !i.Effects.PassesAll, keeps: mapped && !i.Effects.ReturnsAll}
	}
}

// store gives a variable its document.
func (t *translator) store(v *variable) *condition.Document {
	if v.document == nil {
		name, at := v.name, t.diagram.Position
		if owner := v.home.owner; owner != nil {
			name, at = v.name+" in "+owner.id, owner.Position
		} else if len(v.writers) > 0 {
			at = v.writers[0].Position
		}
		v.document = t.conjure(name, at, v.home.owner == nil && !strings.Contains(name, " "))
	}
	return v.document
}

// conjure declares a document whose label is inferred. A policy could label it if it is nameable.
func (t *translator) conjure(name string, at model.Position, nameable bool) *condition.Document {
	wanted := name
	for name = source.Tidy(name); name == "" || t.named[source.Fold(name)] != nil; {
		name += "'"
	}
	d := t.declare(name, &source.Element{ID: name, Name: name, Tag: "variable", Position: at}, "variables")
	d.Type.Kind, d.inferred, d.conjured, d.nameless = model.TypeText, true, true, !nameable || name != wanted
	return &d.Document
}

// declared gives the documents of the diagram and the policy that a name touches.
func (t *translator) declared(ref effect.Ref) documents {
	if ref.Loose {
		return t.names.Guess(ref.String())
	}
	return t.names.Find(ref.String())
}

// rootOf gives the variable in a name, which a dot ends in every engine but in the calls of some.
func rootOf(ref effect.Ref) string {
	name, _, _ := strings.Cut(ref.Name, ".")
	return name
}

// meaning is what a name stands for in one place.
type meaning struct {
	documents documents
	variables []*variable
}

func (m meaning) unknown() bool { return len(m.documents)+len(m.variables) == 0 }

// lookUp follows a name outwards from a namespace.
func (t *translator) lookUp(from *namespace, ref effect.Ref) meaning {
	var m meaning
	declared, name := t.declared(ref), rootOf(ref)
	for s := from; s != nil; s = s.outer {
		t.flow.work++
		v := s.named[name]
		if v != nil {
			m.variables = append(m.variables, v)
		}
		switch {
		case ref.Anywhere:
		case v != nil && v.certain:
			// A label holds for a local of the same name too, unless other labels account for its value.
			m.documents = slices.DeleteFunc(slices.Clone(declared), func(d *condition.Document) bool { return !v.unlabelled && !s.worked[d] })
			return m
		case s.sealed:
			m.documents = slices.DeleteFunc(slices.Clone(declared), func(d *condition.Document) bool { return t.keptOut(s, d) && (v == nil || !v.unlabelled) })
			if s.receives || !s.keeps {
				m.variables = append(m.variables, t.lookUpReturned(s, name)...)
			}
			return m
		}
	}
	m.documents = declared
	return m
}

// lookUpReturned finds what a sealed callee may have written, or been sent, outside its own namespace.
func (t *translator) lookUpReturned(callee *namespace, name string) []*variable {
	var found []*variable
	for s := callee.outer; s != nil; s = s.outer {
		if v := s.named[name]; v != nil && (callee.receives || slices.ContainsFunc(v.writers, func(i *instance) bool { return i.within(callee.owner) })) {
			found = append(found, v)
		}
	}
	return found
}

// keptOut reports whether a declared document is the caller's, which a sealed callee cannot see.
func (t *translator) keptOut(callee *namespace, d *condition.Document) bool {
	writers := t.writers[d]
	t.flow.work += len(writers)
	return !callee.receives && !t.of[d].preset && (len(writers) > 0 || !callee.opaque) &&
		!slices.ContainsFunc(writers, func(i *instance) bool { return i != callee.owner && i.within(callee.owner) })
}

// landing gives the variable that a write from a namespace reaches, or nil if that is a declared document.
func (t *translator) landing(from *namespace, ref effect.Ref) *variable {
	name := rootOf(ref)
	for s := from; s.owner != nil; s = s.outer {
		if t.flow.work++; s.named[name] != nil || s.keeps {
			return s.add(name)
		}
	}
	if len(t.declared(ref)) > 0 {
		return nil
	}
	return t.global.add(name)
}

// take adds what a name stands for to a set.
func (t *translator) take(into *documentSet, m meaning) {
	t.flow.add(into, m.documents...)
	for _, v := range m.variables {
		if v.document != nil {
			t.flow.add(into, v.document)
		} else if into != &v.handed {
			t.flow.include(into, &v.handed)
		}
	}
}

// takeAll adds all that is in scope to a set.
func (t *translator) takeAll(into *documentSet, from *namespace) {
	i := from.owner
	var sealed *namespace
	for s := from; s.owner != nil && sealed == nil; s = s.outer {
		if t.take(into, meaning{variables: s.list}); s.sealed && !s.receives {
			sealed = s
		}
	}
	for _, d := range t.documents {
		if key := &d.Document; t.usedIn(i.root, key) && (sealed == nil || !t.keptOut(sealed, key)) && !t.unsetAt(i, key) {
			t.flow.add(into, key)
		}
	}
	if sealed == nil {
		t.flow.include(into, t.sentTo(i.root))
	}
}

// usedIn reports whether a process may hold a document. One that no process is known to use may be in any.
func (t *translator) usedIn(root *instance, d *condition.Document) bool {
	t.flow.work++
	return t.users[d][root] || len(t.users[d]) == 0 && !t.of[d].conjured && t.of[d].section != "pools"
}

// sentTo gives the documents that a process is sent.
func (t *translator) sentTo(root *instance) *documentSet {
	if root.holds == nil {
		root.holds = &documentSet{}
		for _, m := range t.messages {
			if t.flow.work += len(m.to); slices.ContainsFunc(m.to, func(i *instance) bool { return i.root == root }) {
				if t.flow.include(root.holds, &m.payload); m.from != nil {
					t.flow.include(root.holds, &m.from.delivers)
				}
			}
		}
	}
	return root.holds
}
