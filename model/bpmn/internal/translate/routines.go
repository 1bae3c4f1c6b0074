package translate

import (
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/source"
)

// code is what an engine runs for an instance.
type code struct {
	root         *instance
	local, inner *namespace
	// early runs before the work and late after it; opening and closing are its process's listeners.
	early, late, opening, closing routine
	// arrival reads what a caller hands to the process that it begins.
	arrival routine
	onFlow  map[*source.Flow]*routine
	// entered is what its form lets a person enter, and answers what its listeners take the work to bring.
	entered, answers documents
	// decides is what a computed name or key depends on, and skips whether the work is left out.
	decides, skips documentSet
	// sends is what its signal, message or error carries, and delivers the variables that this sets.
	sends, delivers documentSet
	// hidden is what code that cannot be seen may have used, beside its arguments.
	hidden       documentSet
	hiddenWrites documents
	// callees has the start events that a computed name may lead to.
	callees []*instance
	// follows is set once it is asked what comes only after it.
	follows map[*instance]bool
	// holds is set on a process once it is asked what it is sent.
	holds *documentSet

	// guesses is the code that it runs and the project does not hold. transparent is set where its work
	// gets nothing but what the diagram hands it.
	guesses     []source.Guess
	transparent bool
}

// routine is code that runs in one go, and becomes one service.
type routine struct {
	reads documentSet
	sets  []*assignment
	// fails is what decides whether it stops the process, and raises whether it throws a BPMN error.
	fails, raises documentSet
	// domain is empty for that of its instance.
	domain model.Word
}

type assignment struct {
	to    *condition.Document
	from  *documentSet
	maybe bool
	write effect.Write
}

// site is one place where code runs.
type site struct {
	*translator
	i  *instance
	in *namespace
}

// read adds what a value depends on to a set.
func (s site) read(into *documentSet, v effect.Value) {
	for _, ref := range v.Refs {
		m := s.lookUp(s.in, ref)
		if s.take(into, m); m.unknown() && !ref.Loose {
			s.reportVariable(s.i, rootOf(ref))
		}
	}
	if v.All {
		s.takeAll(into, s.in)
	}
	if (v.Shown || v.Result) && into != &s.i.reads {
		s.flow.include(into, &s.i.reads)
	}
	if v.Outside && into != &s.i.hidden {
		s.flow.include(into, &s.i.hidden)
	}
}

// reportVariable tells of a variable that has no label, and that nothing is known to set.
func (t *translator) reportVariable(i *instance, name string) {
	if t.flow.work += len(t.unset[processOf(i.Node)]) / 4; t.flow.exhausted() {
		return
	}
	t.noteUnset(i, name)
	t.remark(&i.Element, `The %s uses the variable %.80q, which is no known document; to label it, declare it under "variables".`, i, name)
	if t.draft != nil && !slices.Contains(t.draft.Variables, name) {
		t.draft.Variables = append(t.draft.Variables, name)
	}
}

// traceCode works out what the instance's code reads and writes.
func (t *translator) traceCode(i *instance) {
	e, s := &i.Effects, site{t, i, i.local}
	t.flow.add(&i.reads, i.given...)
	t.readLocalsOfDrawn(i)
	if i.Class == source.Process {
		t.traceProcess(i, e)
		return
	}
	site{t, i, i.local.outer}.read(&i.reads, e.Repeats)
	steps := slices.SortedStableFunc(slices.Values(e.Steps), func(a, b effect.Step) int { return int(a.When - b.When) })
	work := slices.IndexFunc(steps, func(step effect.Step) bool { return step.When >= effect.Work })
	if work < 0 {
		work = len(steps)
	}
	early := &i.early
	if i.Class == source.Gateway || i.Tag == "startEvent" || i.host != nil {
		early = &i.late // nothing comes before these but their trigger
	}
	s.run(early, steps[:work]...)
	s.read(&i.reads, e.Shows)
	s.read(&i.decides, e.Decides)
	s.read(&i.skips, e.Skips)
	s.read(&i.sends, e.Sends)
	if e.Decides.Result || !i.Throws() && i.Class != source.Event {
		t.flow.include(&i.reads, &i.decides)
	}
	t.traceHandover(i)
	t.traceForm(i)
	s.run(&i.late, steps[work:]...)
	t.traceFlows(i)
	if i.Class == source.Call && i.Content != nil {
		t.traceProcess(i, &i.Content.Effects)
	}
	s.traceParts(e, early, &i.late)
	t.traceWork(i)
	t.flow.include(&i.all, &i.decides, &i.skips, &i.sends)
}

// readLocalsOfDrawn lets a drawn or stated read find the local variables with the document's name.
func (t *translator) readLocalsOfDrawn(i *instance) {
	for s := i.local.outer; s.owner != nil && len(i.given) > 0; s = s.outer {
		for _, v := range s.list {
			t.flow.work++
			if slices.ContainsFunc(t.names.Guess(v.name), func(d *condition.Document) bool { return slices.Contains(i.given, d) }) {
				t.take(&i.reads, meaning{variables: []*variable{v}})
			}
		}
	}
}

// run adds steps to a routine.
func (s site) run(r *routine, steps ...effect.Step) {
	for _, step := range steps {
		s.read(&r.reads, step.Reads)
		s.read(&r.fails, step.Fails)
		s.read(&r.raises, step.Raises)
		for _, w := range step.Writes {
			if !s.flow.exhausted() {
				s.assign(r, step, w)
			}
		}
	}
	s.flow.include(&s.i.all, &r.reads, &r.fails, &r.raises)
}

func (s site) assign(r *routine, step effect.Step, w effect.Write) {
	i, from, source := s.i, &documentSet{}, s
	if w.Scope == effect.FromCallee {
		source.in = i.inner
	}
	if w.From = s.withResult(step, w); w.From.Result && s.in == i.local {
		i.writes = condition.Union(i.writes, s.workTargets(i, s.in, w))
		if w.From.Result, w.From.Shown, w.From.Outside, w.Maybe = false, false, false, true; w.From.Constant() {
			return
		}
	}
	source.read(from, w.From)
	if step.When == effect.Item && i.Loop != nil {
		s.flow.add(from, s.documentsOf(i.Loop.Collection)...)
	}
	s.flow.include(&i.all, from)
	for _, to := range s.targetsOf(i, s.in, w) {
		d, maybe := to.declared, w.Maybe || !to.sure
		if v := to.variable; v != nil {
			d = v.document
			v.certain = v.certain || v.home.owner == i && !w.Maybe && (hands(step, w) || w.Scope == effect.Local)
			if hands(step, w) && v.home.owner == i {
				s.flow.include(&v.handed, from)
				s.flow.include(&i.reads, from)
			}
		}
		if d == nil {
			continue
		}
		if to.counts && !w.Maybe {
			r.sets = append(r.sets, &assignment{to: d, from: &documentSet{}, maybe: true})
			continue
		}
		// A label may speak of a value from outside, and the work may have written the document too.
		maybe = maybe || to.variable == nil && !s.labelled(w.From) && s.confidential(d) || slices.Contains(i.writes, d) && !i.Effects.Held || i.remembers(d)
		r.sets = append(r.sets, &assignment{d, from, maybe, w})
		if s.flow.add(&i.all, d); w.Scope == effect.Receiver {
			s.flow.add(&i.delivers, d)
		}
	}
}

// remembers reports whether a local still holds what the document held before.
func (i *instance) remembers(d *condition.Document) bool {
	for s := i.local; s != nil; s = s.outer {
		if slices.ContainsFunc(s.list, func(v *variable) bool { return v.document == nil && v.handed.has[d] }) {
			return true
		}
	}
	return false
}
