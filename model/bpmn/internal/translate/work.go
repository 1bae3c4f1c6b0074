package translate

import (
	"slices"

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
