package translate

import (
	"iter"
	"maps"
	"slices"

	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/source"
)

// variables is what is known of the variables before any value is followed.
type variables struct {
	global *namespace
	// mentioned has the names that code surely uses as variables, in the order of mentions.
	mentioned map[string]bool
	mentions  []string
	// writers has who writes each document, and users the processes that use it.
	writers map[*condition.Document][]*instance
	users   map[*condition.Document]map[*instance]bool
	// spelt has a name by which code writes a document, or "" if it uses several.
	spelt map[*condition.Document]string
	// same has, for a variable, those that may hold the same object.
	same map[string][]string
	// calledByName has the processes that a computed name may call.
	calledByName map[*source.Node]bool
}

// effects yields all that runs for an instance, each with the namespace that it runs in.
func (i *instance) effects() iter.Seq2[*effect.Effects, *namespace] {
	return func(yield func(*effect.Effects, *namespace) bool) {
		if !yield(&i.Effects, i.local) || i.Class == source.Call && i.Content != nil && !yield(&i.Content.Effects, i.inner) {
			return
		}
		for _, flow := range i.Out {
			if !yield(&flow.Effects, i.local.outer) {
				return
			}
		}
	}
}

// surveyVariables finds the variables, and gives a document to each that needs one.
func (t *translator) surveyVariables() {
	t.variables = variables{
		global: &namespace{}, mentioned: map[string]bool{}, writers: map[*condition.Document][]*instance{},
		users: map[*condition.Document]map[*instance]bool{}, spelt: map[*condition.Document]string{}, same: map[string][]string{}, calledByName: map[*source.Node]bool{},
	}
	t.each(t.findCallees, t.openNamespaces, t.surveyNames, t.surveyLocals, t.surveyWrites, t.expectAnswers)
	t.traceArrivals()
	t.each(t.surveyWork, t.surveyUses)
}

// each makes one pass after another over the instances.
func (t *translator) each(passes ...func(*instance)) {
	for _, pass := range passes {
		for _, i := range t.instances {
			if !t.flow.exhausted() && !t.graph.Exhausted() {
				pass(i)
			}
		}
	}
}

// labelled reports whether documents with labels account for all of a value.
func (t *translator) labelled(v effect.Value) bool {
	return !v.Outside && !v.Result && !v.Shown && !v.All && !slices.ContainsFunc(v.Refs, func(ref effect.Ref) bool { return len(t.declared(ref)) == 0 })
}

// refs yields each name that the effects read or write.
func refs(e *effect.Effects) iter.Seq[effect.Ref] {
	values := []effect.Value{e.Shows, effect.Of(e.Enters...), e.Decides, e.Repeats, e.Skips, e.Sends}
	for _, text := range slices.Sorted(maps.Keys(e.Tests)) {
		values = append(values, e.Tests[text])
	}
	for _, step := range e.Steps {
		values = append(values, step.Reads)
		for _, w := range step.Writes {
			if values = append(values, w.From); !w.Any {
				values = append(values, effect.Of(w.To))
			}
		}
	}
	for _, part := range e.Parts {
		values = append(values, part.Gets)
	}
	return func(yield func(effect.Ref) bool) {
		for _, v := range values {
			for _, ref := range v.Refs {
				if !yield(ref) {
					return
				}
			}
		}
	}
}

func (t *translator) surveyNames(i *instance) {
	t.use(i, t.documentsOf(slices.Concat(i.Reads, i.Writes))...)
	for e := range i.effects() {
		for ref := range refs(e) {
			name, found := rootOf(ref), t.declared(ref)
			if t.flow.work++; (!ref.Loose || name == effect.BusinessKey && ref.Anywhere || name == effect.Changes) && !t.mentioned[name] {
				t.mentioned[name], t.mentions = true, append(t.mentions, name)
			}
			for _, d := range found {
				if known, seen := t.spelt[d]; !seen {
					t.spelt[d] = name
				} else if known != name {
					t.spelt[d] = ""
				}
			}
			t.use(i, found...)
		}
		for _, step := range e.Steps {
			for _, w := range step.Writes {
				for _, other := range w.Same {
					if name := rootOf(w.To); !w.Any && e.Engine != "spiff" && !slices.Contains(t.same[name], other) {
						t.same[name], t.same[other] = append(t.same[name], other), append(t.same[other], name)
					}
				}
			}
		}
	}
}

func (t *translator) use(i *instance, list ...*condition.Document) {
	for _, d := range list {
		if t.users[d] == nil {
			t.users[d] = map[*instance]bool{}
		}
		t.users[d][i.root] = true
	}
}

// hands reports whether a write gives a local its value as its element begins.
func hands(step effect.Step, w effect.Write) bool {
	return !w.Any && (w.Scope == effect.IntoCallee || w.Scope == effect.Local && step.When <= effect.Input)
}

func (t *translator) surveyLocals(i *instance) {
	for _, step := range i.Effects.Steps {
		for _, w := range step.Writes {
			switch {
			case w.Any:
			case w.Scope == effect.Local:
				i.local.add(rootOf(w.To))
			case w.Scope == effect.IntoCallee && i.inner != i.local:
				i.inner.add(rootOf(w.To))
			}
		}
	}
}

func (t *translator) surveyWrites(i *instance) {
	for e, in := range i.effects() {
		for _, step := range e.Steps {
			for _, w := range step.Writes {
				for _, to := range t.targetsOf(i, in, w) {
					if to.variable != nil {
						to.varies = to.varies || !w.From.Constant() || len(to.writers) > 0
						to.unlabelled = to.unlabelled || !t.labelled(w.From)
					}
					if to.variable == nil || !hands(step, w) || to.home.owner != i {
						t.written(i, to)
					}
				}
			}
		}
		for _, part := range e.Parts {
			for _, w := range t.unreadWrites(i, part) {
				for _, to := range t.targetsOf(i, in, w) {
					t.written(i, to)
				}
			}
		}
	}
	for _, ref := range i.Effects.Enters {
		i.entered = append(i.entered, t.workTargets(i, i.local, effect.Write{To: ref})...)
	}
}

// surveyWork reads the lists of the policy, which may name the variables too.
func (t *translator) surveyWork(i *instance) {
	own := t.label(&i.Element)
	i.writes, i.given = t.narrowed(i.Writes, own.Writes), t.narrowed(i.Reads, own.Reads)
	t.works(i, i.writes)
	t.use(i, slices.Concat(i.writes, i.given)...)
	opaque, receives := len(i.children) == 0 && i.Class != source.Event && i.Class != source.Gateway && !i.Effects.Held, len(i.received) > 0
	for s := i.local; s.owner != nil && (opaque || receives); s = s.outer {
		s.opaque, s.receives = s.opaque || opaque, s.receives || receives
		t.flow.work++
	}
	for e, in := range i.effects() {
		for _, step := range e.Steps {
			for _, w := range step.Writes {
				if w.From.Result {
					t.workTargets(i, in, w)
				}
			}
		}
	}
}

// surveyUses places the variables of all processes in those that name them.
func (t *translator) surveyUses(i *instance) {
	for e := range i.effects() {
		for ref := range refs(e) {
			if v := t.global.named[rootOf(ref)]; v != nil && v.document != nil {
				t.use(i, v.document)
			}
		}
	}
}
