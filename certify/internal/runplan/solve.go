package runplan

import (
	"iter"
	"slices"

	"flowcert/certify/internal/corrections"
	"flowcert/certify/internal/trialvalues"
	"flowcert/model"
)

// Bounds on what is tried for one visit.
const (
	maxWriters = 4
	maxOffers  = 12
	maxTries   = 256
)

// solve decides, last visit first, which data each takes. What one takes is a goal for its writer.
func (r *Route) solve() bool {
	solved := true
	for k, v := range slices.Backward(r.visits) {
		if !r.solveVisit(k) {
			solved = false
			r.learn(k)
		}
		for _, t := range v.takes {
			r.visits[t.from].goal.want(t.document, t.value)
		}
	}
	return solved && !r.Spent()
}

func (r *Route) solveVisit(k int) bool {
	v := r.visits[k]
	kind := r.w.Activities[v.id].Kind
	if v.watches && v.forced != nil {
		options := r.options(k, v.forced.document)
		if v.variant >= len(options) {
			return false
		}
		v.takes = options[v.variant : v.variant+1]
		return true
	}
	undemanding := v.forced == nil && !v.goal.Confide && (kind == model.KindUser || kind == model.KindService && v.goal.wants == nil)
	if v.watches || undemanding {
		return true
	}
	for outcome := range r.outcomes(k) {
		v.takes = slices.Clone(outcome.takes)
		outcome.table.Keep()
		return true
	}
	return false
}

// outcome is one way in which a visit meets its goal.
type outcome struct {
	takes []take
	table *trialvalues.Table
	end   model.State
}

func (r *Route) outcomes(k int) iter.Seq[outcome] {
	v := r.visits[k]
	a := &r.w.Activities[v.id]
	return func(yield func(outcome) bool) {
		tries := 0
		for takes := range r.inputs(k) {
			start := model.State{Phase: model.Running, Memory: make([]model.Value, len(a.Documents)), User: model.NoUser}
			for _, t := range takes {
				cell, _ := slices.BinarySearch(a.Documents, t.document)
				start.Memory[cell] = t.value
			}
			for meaning, table := range r.Values.Meanings(r.table) {
				if tries++; tries > maxTries || r.Spent() {
					return
				}
				for _, end := range r.bodies(meaning, v.id, start, v.goal, r.anyUser(v.id)) {
					if !yield(outcome{takes, table, end}) {
						return
					}
				}
			}
		}
	}
}

// inputs yields the combinations of data that the visit could take, taking least first. It leaves
// out those under which a gateway's branch is certainly closed.
func (r *Route) inputs(k int) iter.Seq[[]take] {
	documents, guard := r.relevant(r.visits[k])
	chosen := map[model.DocumentID]model.Value{}
	known := func(leaf *model.Expr) (model.Value, bool) {
		value, ok := chosen[leaf.Document]
		return value, ok && leaf.Op == model.OpRead
	}
	budget := 16 * maxTries
	var choose func(n int, takes []take, yield func([]take) bool) bool
	choose = func(n int, takes []take, yield func([]take) bool) bool {
		r.Steps++
		if budget--; budget < 0 {
			return false
		}
		if value, settled := corrections.Settle(guard, known); settled && !value.IsTrue() {
			return true
		}
		if n == len(documents) {
			return yield(takes)
		}
		defer delete(chosen, documents[n])
		if forced := r.visits[k].forced; forced == nil || forced.document != documents[n] {
			if chosen[documents[n]] = (model.Value{}); !choose(n+1, takes, yield) {
				return false
			}
		}
		for _, option := range r.options(k, documents[n]) {
			if chosen[documents[n]] = option.value; !choose(n+1, append(takes, option), yield) {
				return false
			}
		}
		return true
	}
	return func(yield func([]take) bool) { choose(0, nil, yield) }
}

// relevant lists the documents whose values matter to the visit, and a condition that they must meet.
func (r *Route) relevant(v *visit) ([]model.DocumentID, *model.Expr) {
	a := &r.w.Activities[v.id]
	documents, guard := a.Reads, model.Literal(model.Bool(true))
	if a.Kind == model.KindUser {
		documents = slices.DeleteFunc(slices.Clone(a.Reads), func(i model.DocumentID) bool {
			return !v.goal.Confide || !r.w.Secret(i, r.observer)
		})
	}
	if branches := slices.DeleteFunc(slices.Clone(a.Branches), func(b model.Branch) bool { return b.To != v.goal.Branch }); len(branches) == 1 {
		if documents = branches[0].Guard.Documents(); branches[0].Guard != nil {
			guard = branches[0].Guard
		}
	}
	if v.forced != nil && !slices.Contains(documents, v.forced.document) {
		documents = append(slices.Clip(documents), v.forced.document)
	}
	return documents, guard
}

// options lists the ways in which visit k can get a value of the document, latest writer first.
func (r *Route) options(k int, i model.DocumentID) []take {
	v := r.visits[k]
	earlier, _ := slices.BinarySearch(r.writers[i], k)
	writers := r.writers[i][max(0, earlier-maxWriters):earlier]
	if v.forced != nil && v.forced.document == i {
		writers = []int{v.forced.from}
	}
	var options []take
	for _, from := range slices.Backward(writers) {
		if r.visits[from].id != v.id {
			for _, value := range r.offers(from, i) {
				options = append(options, take{i, from, value})
			}
		}
	}
	return options
}

// offers lists values that the visit could send for the document.
func (r *Route) offers(k int, i model.DocumentID) []model.Value {
	v := r.visits[k]
	a := &r.w.Activities[v.id]
	if value, ok := v.goal.wanted(i); ok {
		return []model.Value{value}
	}
	if a.Kind == model.KindUser {
		if v.forced != nil && v.forced.document == i {
			return r.offers(v.forced.from, i)
		}
		return r.Values.Of(i)
	}
	if v.offers == nil {
		v.offers = map[model.DocumentID][]model.Value{}
		for outcome := range r.outcomes(k) {
			for _, written := range a.Writes {
				value, known := a.Recall(outcome.end)(written), v.offers[written]
				if value.IsSet() && len(known) < maxOffers && !slices.Contains(known, value) {
					v.offers[written] = append(known, value)
				}
			}
		}
	}
	return v.offers[i]
}

// learn changes the next attempt after visit k failed: a writer that it lacked runs first, or else
// the route goes round it.
func (r *Route) learn(k int) {
	v := r.visits[k]
	if v.watches {
		return
	}
	documents, _ := r.relevant(v)
	for _, i := range documents {
		for _, writer := range r.w.Documents[i].Writers {
			reachable := r.tree.parent[writer] != None || r.w.Activities[writer].Start
			if reachable && !r.Visited(writer) && !slices.Contains(r.detours.helpers[v.id], writer) {
				r.detours.helpers[v.id] = append(r.detours.helpers[v.id], writer)
				r.detours.changes++
				return
			}
		}
	}
	r.detours.close(edge{v.id, v.goal.Branch})
}
