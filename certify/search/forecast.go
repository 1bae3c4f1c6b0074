package search

import (
	"maps"
	"slices"

	"flowcert/certify/internal/casesplit"
	"flowcert/certify/proof"
	"flowcert/model"
)

// forecast finds the least sets of activities that may run, of branches that may be taken and of
// values that documents may hold. Any document may also be unset, since any message may be lost.
type forecast struct {
	w *model.Workflow
	*precedence
	prospects []prospect
	queue     []model.ActivityID
	missed    map[[2]model.ActivityID]bool
}

type prospect struct {
	runs, queued bool
	knows, gives map[model.DocumentID]values
	facts        []casesplit.Fact
	// open holds the successors that it may trigger, and shut the others.
	open map[model.ActivityID]bool
	shut []proof.Shut
}

func newForecast(w *model.Workflow, o *outlook) *forecast {
	budget := budgetFor(w)
	for k := range w.Activities {
		budget += 20 * len(w.Activities[k].Inputs)
	}
	return &forecast{
		w: w, precedence: newPrecedence(o, &budget),
		prospects: make([]prospect, len(w.Activities)), missed: map[[2]model.ActivityID]bool{},
	}
}

// run reports false if it has met its bound.
func (f *forecast) run() bool {
	for _, id := range f.order.order {
		if f.w.Activities[id].Start {
			f.wake(id)
		}
	}
	for ; len(f.queue) > 0 && *f.budget > 0; f.queue = f.queue[1:] {
		id := f.queue[0]
		f.prospects[id].queued = false
		f.learn(id)
		f.give(id)
		f.trigger(id)
	}
	return len(f.queue) == 0
}

func (f *forecast) wake(id model.ActivityID) {
	p := &f.prospects[id]
	if !p.runs {
		*p = prospect{runs: true, knows: map[model.DocumentID]values{}, gives: map[model.DocumentID]values{}, open: map[model.ActivityID]bool{}}
	}
	if !p.queued {
		p.queued, f.queue = true, append(f.queue, id)
	}
}

// misses reports whether the reader never runs with what the writer has written.
func (f *forecast) misses(writer, reader model.ActivityID) bool {
	pair := [2]model.ActivityID{reader, writer}
	late, known := f.missed[pair]
	if !known {
		late = f.over(reader, writer) || f.earlier(reader, writer)
		f.missed[pair] = late
	}
	return late
}

// minded lists the documents that an activity's expressions read, or that it receives and sends on.
func minded(a *model.Activity) []model.DocumentID {
	var documents []model.DocumentID
	a.WalkExpressions(func(e *model.Expr) {
		if e.Op == model.OpRead {
			documents = casesplit.With(documents, e.Document)
		}
	})
	for _, i := range a.Writes {
		if slices.Contains(a.Reads, i) {
			documents = casesplit.With(documents, i)
		}
	}
	return documents
}

func (f *forecast) learn(id model.ActivityID) {
	a, p := &f.w.Activities[id], &f.prospects[id]
	p.facts = nil
	for _, i := range minded(a) {
		known, kind := p.knows[i], f.w.Documents[i].Type
		if a.Rearms {
			known = known.with(p.gives[i], kind)
		}
		known.any = known.any || slices.ContainsFunc(a.Steps, func(step model.Step) bool {
			return step.To != model.Done && casesplit.Changes(&step, i)
		})
		for _, writer := range f.w.Documents[i].Writers {
			given := f.prospects[writer].gives[i]
			if *f.budget--; writer != id && !known.covers(given) && !f.misses(writer, id) {
				known = known.with(given, kind)
			}
		}
		facts := append(slices.Clip(p.facts), casesplit.Fact{Document: i, Values: known.list})
		if known.any = known.any || casesplit.Cases(facts) > maxCombinations; !known.any {
			p.facts = facts
		}
		p.knows[i] = known
	}
}

func (f *forecast) give(id model.ActivityID) {
	a, p := &f.w.Activities[id], &f.prospects[id]
	before := maps.Clone(p.gives)
	add := func(i model.DocumentID, more values) { p.gives[i] = p.gives[i].with(more, f.w.Documents[i].Type) }
	for _, step := range a.Steps {
		if step.Action.Enters() {
			add(step.Document, values{any: true})
		}
		for _, set := range casesplit.GivenStep(p.facts, step).Set {
			list, known := casesplit.Results(set.Value)
			add(set.Document, values{!known, list})
		}
	}
	for _, i := range a.Writes {
		if add(i, p.knows[i]); before[i].covers(p.gives[i]) {
			continue
		}
		for _, reader := range f.w.Documents[i].Readers {
			if f.prospects[reader].runs {
				f.wake(reader)
			}
		}
	}
}

func (f *forecast) trigger(id model.ActivityID) {
	a, p := &f.w.Activities[id], &f.prospects[id]
	guards := map[model.ActivityID][]*model.Expr{}
	for _, branch := range a.Branches {
		if !p.open[branch.To] {
			guards[branch.To] = append(guards[branch.To], casesplit.Given(p.facts, branch.Guard))
		}
	}
	p.shut = nil
	for _, b := range a.Successors {
		if p.open[b] {
			continue
		}
		if splits, never := refutingSplits(f.w, guards[b]); never && len(a.Next) == 0 {
			p.shut = append(p.shut, proof.Shut{To: b, Splits: splits})
			continue
		}
		p.open[b] = true
		awaited := f.w.Activities[b].Awaits()
		if *f.budget -= 1 + len(awaited)/16; !f.prospects[b].runs &&
			!slices.ContainsFunc(awaited, func(q model.ActivityID) bool { return !f.prospects[q].open[b] }) {
			f.wake(b)
		}
	}
}
