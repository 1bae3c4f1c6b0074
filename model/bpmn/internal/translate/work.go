package translate

import (
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/source"
)

// brings reports whether the instance's work may bring variables that the diagram does not list.
func (i *instance) brings() bool {
	switch {
	case i.Effects.Held || i.Class == source.Gateway:
		return false
	case i.Class == source.Event:
		return len(i.Triggers) > 0 && !i.Throws() || len(i.Effects.Parts) > 0 || i.Tag == "startEvent"
	}
	return true
}

// answered reports whether a name that code reads after the work may be one that the work brings.
func (s site) answered(ref effect.Ref) bool {
	i := s.i
	if s.in != i.local || !i.brings() || ref.Loose || i.local.named[rootOf(ref)] != nil {
		return false
	}
	m := s.lookUp(i.inner, ref)
	if len(m.documents) > 0 {
		return !i.manual && len(i.children) == 0 && len(m.variables) == 0 &&
			!slices.ContainsFunc(m.documents, func(d *condition.Document) bool { return len(s.writers[d]) > 0 || s.of[d].preset })
	}
	switch {
	case i.manual && len(i.entered) > 0:
		return s.onlyEntered(m)
	case i.manual || len(i.children) > 0:
		return m.unknown()
	}
	return true
}

// onlyEntered reports whether nothing but the instance's own form writes the variable.
func (s site) onlyEntered(m meaning) bool {
	return len(m.variables) == 1 && len(m.documents) == 0 && slices.Contains(s.i.entered, m.variables[0].document) &&
		!slices.ContainsFunc(s.writers[m.variables[0].document], func(writer *instance) bool { return writer != s.i }) &&
		!slices.ContainsFunc(slices.Concat(s.i.early.sets, s.i.late.sets), func(a *assignment) bool {
			return a.to == m.variables[0].document && len(a.from.list) > 0
		})
}

// withResult gives the value of a write. An output mapping of what the work brings only renames that,
// so its target counts as written by the work.
func (s site) withResult(step effect.Step, w effect.Write) effect.Value {
	i, v := s.i, w.From
	absent := w.Scope == effect.FromCallee && i.Content == nil
	if step.When < effect.Output && w.Scope != effect.FromCallee {
		return v
	}
	v.Result = v.Result || absent
	v.Refs = slices.DeleteFunc(slices.Clone(v.Refs), func(ref effect.Ref) bool {
		m := s.lookUp(i.inner, ref)
		if ref.String() == w.To.String() && s.in == i.local && i.brings() && len(i.children) == 0 && i.local.named[rootOf(ref)] == nil {
			v.Result = true
			return true
		}
		answered := absent || s.answered(ref)
		v.Result = v.Result || answered
		return answered && (m.unknown() || s.onlyEntered(m))
	})
	return v
}

// expectAnswers makes a local of each name that a listener reads and only the work can have brought.
// What the listener does with it is then a machine's doing.
func (t *translator) expectAnswers(i *instance) {
	for _, step := range i.Effects.Steps {
		if step.When <= effect.Work || step.When >= effect.Output || len(i.children) > 0 {
			continue
		}
		for _, ref := range step.Reads.Refs {
			if t.lookUp(i.local, ref).unknown() && (site{t, i, i.local}).answered(ref) {
				i.answers = append(i.answers, t.written(i, target{variable: i.local.add(rootOf(ref))}))
			}
		}
	}
}

// traceForm lets a person enter a form's fields. A field shows its old value, if it can have one.
func (t *translator) traceForm(i *instance) {
	i.writes = condition.Union(i.writes, i.entered, i.answers)
	if i.Tag == "startEvent" {
		return
	}
	for _, ref := range i.Effects.Enters {
		m := t.lookUp(i.local, ref)
		fresh := func(d *condition.Document) bool {
			return d != nil && !t.of[d].preset && slices.Contains(i.entered, d) && !slices.ContainsFunc(t.writers[d], func(writer *instance) bool { return writer != i })
		}
		m.documents = slices.DeleteFunc(slices.Clone(m.documents), fresh)
		m.variables = slices.DeleteFunc(m.variables, func(v *variable) bool { return fresh(v.document) })
		t.take(&i.reads, m)
	}
	for _, a := range i.early.sets {
		if slices.Contains(i.entered, a.to) {
			t.flow.add(&i.reads, a.to)
		}
	}
}

var guessKinds = map[effect.Kind]model.GuessKind{
	effect.Delegate: model.GuessDelegate, effect.Bean: model.GuessDelegate, effect.Worker: model.GuessWorker,
	effect.Resource: model.GuessScript, effect.Unread: model.GuessScript, effect.Form: model.GuessForm,
	effect.Decision: model.GuessTable, effect.Callee: model.GuessCallee, effect.Unknown: model.GuessExtension,
}

var workerClients = map[string]source.Client{"camunda7": source.ExternalTask, "camunda8": source.ZeebeWorker, "flowable": source.FlowableWorker}

// traceParts lists the code that cannot be seen, and lets it do all that it may.
func (s site) traceParts(e *effect.Effects, early, late *routine) {
	i := s.i
	for _, part := range e.Parts {
		receiver, _, isMethod := strings.Cut(part.Name, ".")
		if s.flow.exhausted() || part.Kind == effect.Callee && i.Content != nil ||
			part.Kind == effect.Bean && isMethod && !part.Gets.All && s.isVariable(receiver) {
			continue
		}
		guess := source.Guess{Kind: guessKinds[part.Kind], Name: part.Name, Position: part.Position}
		if part.Kind == effect.Worker {
			guess.Client = workerClients[e.Engine]
		}
		i.guesses = append(i.guesses, guess)
		r := late
		if part.When < effect.Work || part.Kind == effect.Unknown && len(i.children) > 0 {
			r = early
		}
		switch {
		case part.Kind == effect.Form:
			s.flow.add(&i.reads, s.names.Mentioned(part.Text)...)
		case !isUnread(part):
			s.read(&r.reads, part.Gets)
			s.flow.include(&i.all, &r.reads)
		case !s.statesAll(i):
			s.traceUnread(part, r)
		}
	}
}

func (s site) isVariable(name string) bool {
	return !s.lookUp(s.in, effect.Ref{Name: name, Loose: true}).unknown() || s.mentioned[name]
}

// isUnread reports whether a part may write variables that nothing lists.
func isUnread(part effect.Part) bool {
	return part.Kind == effect.Unknown || part.Kind == effect.Unread || part.Gets.All
}

// statesAll reports whether the policy says both what an instance reads and what it writes.
func (t *translator) statesAll(i *instance) bool {
	own := t.label(&i.Element)
	return own.Reads != nil && own.Writes != nil
}

func (t *translator) unreadWrites(i *instance, part effect.Part) []effect.Write {
	var writes []effect.Write
	switch {
	case !isUnread(part) || t.statesAll(i):
	case part.Gets.All:
		writes = []effect.Write{{Any: true, To: effect.Ref{Anywhere: true}}}
	default:
		for _, ref := range part.Gets.Refs {
			writes = append(writes, effect.Write{To: effect.Ref{Name: ref.Name, Loose: true, Anywhere: true}})
		}
	}
	return writes
}

// traceUnread lets a part read and write all that it names or is handed.
func (s site) traceUnread(part effect.Part, r *routine) {
	i, from := s.i, &documentSet{}
	s.flow.work += len(part.Text) / 8
	named := s.names.Mentioned(part.Text)
	s.flow.add(from, named...)
	s.read(from, effect.Value{Refs: part.Gets.Refs, All: part.Gets.All})
	if s.flow.include(&i.hidden, from); s.in == i.local {
		s.flow.include(&i.reads, from)
		s.flow.include(from, &i.reads)
		s.flow.add(from, i.writes...)
	}
	s.flow.include(&i.all, from)
	for _, w := range s.unreadWrites(i, part) {
		for _, to := range s.targetsOf(i, s.in, w) {
			if to.variable == nil {
				named = append(named, to.declared)
			} else if to.document != nil {
				named = append(named, to.document)
			}
		}
	}
	for _, d := range condition.Union(named) {
		r.sets = append(r.sets, &assignment{to: d, from: from, maybe: true})
		s.flow.add(&i.all, d)
		i.hiddenWrites = append(i.hiddenWrites, d)
	}
}

// traceWork settles what the work itself reads, once the code around it is known.
func (t *translator) traceWork(i *instance) {
	e, own := &i.Effects, t.label(&i.Element)
	if e.Held {
		// What is drawn as its output and set by its code comes from that code alone.
		i.writes = slices.DeleteFunc(slices.Clone(i.writes), func(d *condition.Document) bool {
			return !i.manual && slices.ContainsFunc(i.late.sets, func(a *assignment) bool { return a.to == d && !a.maybe })
		})
		if len(i.writes) > 0 || i.manual {
			t.flow.include(&i.reads, &i.late.reads)
		}
	}
	i.transparent = e.Closed || e.Mapped && i.Class == source.Call || e.Held && (len(i.guesses) == 0 || len(i.writes) == 0)
	if own.Reads == nil && len(i.guesses) > 0 {
		t.flow.include(&i.hidden, t.widened("activities", &i.Element, i)...)
	}
	if !i.manual {
		t.flow.add(&i.hidden, i.given...)
	}
	for _, start := range i.callees {
		t.flow.include(&i.all, &start.parent.all)
	}
	if isFault(i) && watched(i) != nil && len(i.writes) > 0 && own.Reads == nil {
		for _, cause := range faultSources(i) {
			t.flow.include(&i.reads, &cause.all)
		}
	}
}

// traceArrivals lets an event that stores what it catches read what was thrown. If there are several
// senders, a document carries which of them it was.
func (t *translator) traceArrivals() {
	senders := map[*instance][]*instance{}
	for _, i := range t.instances {
		for _, catcher := range i.catchers {
			senders[catcher] = append(senders[catcher], i)
		}
		for _, m := range i.received {
			if m.from != nil && m.from.Class != source.Pool && !slices.Contains(senders[i], m.from) {
				senders[i] = append(senders[i], m.from)
			}
		}
	}
	for _, catcher := range t.instances {
		if len(catcher.Effects.Steps) == 0 {
			continue
		}
		var which *condition.Document
		if len(senders[catcher]) > 1 {
			which = t.conjure("what "+catcher.id+" catches", catcher.Position, false)
			t.flow.add(&catcher.reads, which)
		}
		for _, sender := range senders[catcher] {
			if t.flow.include(&catcher.reads, &sender.sends, &sender.decides); which != nil {
				sender.early.sets = append(sender.early.sets, &assignment{to: which, from: &documentSet{}})
			}
		}
	}
}
