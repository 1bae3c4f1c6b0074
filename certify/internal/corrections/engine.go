package corrections

import (
	"slices"

	"flowcert/certify/internal/enginefacts"
	"flowcert/certify/proof"
	"flowcert/model"
)

// Miss is the place in a run on an engine that no correction reaches.
type Miss struct {
	// Event indexes the run.
	Event int
	// Input indexes the activity's inputs, at the first value that cannot be seen after those before
	// it. It is -1 if the tokens cannot be there, and past the end if the fault is in the work.
	Input int
}

// horizon holds every token and stored value that can ever come after a run on an engine. It knows
// nothing of order or number, so paths that run in parallel cost it nothing.
type horizon struct {
	*enginefacts.View
	*analysis
	base   *model.Engine
	values map[model.DocumentID]valueSet
	tokens map[model.Token]bool
}

// UnmatchedOnEngine gives a place in the suffix that no continuation of the base, free of confidential
// events, can show the observer, or nil if it cannot show that of any. It also gives the steps that it
// took. Calls that are not among the results give the unset value.
func UnmatchedOnEngine(view *enginefacts.View, base *model.Engine, results []proof.FunctionResult, suffix []model.EngineEvent) (*Miss, int) {
	h := &horizon{
		View: view, base: base, values: map[model.DocumentID]valueSet{}, tokens: map[model.Token]bool{},
		analysis: &analysis{w: view.Workflow, observer: view.Observer, results: ByFunction(results), queued: map[model.ActivityID]bool{}},
	}
	for _, token := range base.Tokens() {
		h.pass(token.From, token.To)
	}
	for _, a := range base.Running() {
		task := base.Task(a)
		for _, i := range task.Unsaved {
			h.store(i, only(h.Activities[a].Recall(task.State)(i)))
		}
		h.wake(a)
	}
	for k, e := range suffix {
		if h.Hidden(e.Activity) {
			continue
		}
		if e.Arrival != nil {
			if input, possible := h.arrives(e); !possible {
				return &Miss{k, input}, h.steps
			}
		}
		if e.Work != nil {
			h.see(*e.Work)
		}
	}
	return nil, h.steps
}

func (h *horizon) arrives(e model.EngineEvent) (input int, possible bool) {
	for len(h.pending) > 0 {
		a := h.pending[0]
		h.queued[a], h.pending = false, h.pending[1:]
		h.run(a)
	}
	if slices.ContainsFunc(e.Arrival.Tokens(e.Activity), func(t model.Token) bool { return !h.tokens[t] }) {
		return -1, false
	}
	for k, in := range h.Activities[e.Activity].Inputs {
		if h.Exposed(in.Document) && !h.stored(in.Document).has(e.Arrival.Seen[k]) {
			return k, false
		}
	}
	return 0, true
}

// see adds what a visible event does.
func (h *horizon) see(e model.Event) {
	a := &h.Activities[e.Activity]
	if e.Kind == model.SendTrigger {
		h.pass(e.Activity, e.Peer)
	}
	for k := range a.Steps {
		if h.EventOf(e.Activity, k, e.User, e.Value) == e {
			h.take(e.Activity, &a.Steps[k], only(e.Value))
		}
	}
}

// run adds all that a hidden activity can do.
func (h *horizon) run(id model.ActivityID) {
	a, task := &h.Activities[id], h.base.Task(id)
	var reached []model.Location
	if task.Phase == model.Running {
		reached = append(reached, task.Location)
	}
	waiting := slices.DeleteFunc(append([]model.ActivityID{model.Launch}, a.Predecessors...), func(from model.ActivityID) bool {
		return !h.tokens[model.Token{From: from, To: id}]
	})
	if len(a.WaysIn(waiting)) > 0 {
		reached = append(reached, 0)
	}
	if h.steps += 2; len(reached) == 0 || !h.Bears(id) {
		return
	}
	for _, branch := range a.Branches {
		if h.mayHold(id, branch.Guard) {
			h.pass(id, branch.To)
		}
	}
	for n := 0; n < len(reached); n++ {
		for k := range a.Steps {
			step := &a.Steps[k]
			if step.From != reached[n] || h.Confides(id, step) || !h.mayHold(id, step.Guard) {
				continue
			}
			if h.take(id, step, h.anyEntry(step)); !slices.Contains(reached, step.To) {
				reached = append(reached, step.To)
			}
		}
	}
}

func (h *horizon) take(a model.ActivityID, step *model.Step, entry valueSet) {
	if h.steps++; step.Action.Enters() {
		h.store(step.Document, entry)
	}
	for _, set := range step.Set {
		if h.Relevant(set.Document) {
			h.store(set.Document, h.outcomes(a, set.Value).admittedBy(h.Documents[set.Document].Type))
		}
	}
	if step.To == model.Done {
		for _, to := range h.Activities[a].Successors {
			h.pass(a, to)
		}
	}
}

func (h *horizon) pass(from, to model.ActivityID) {
	if token := (model.Token{From: from, To: to}); !h.tokens[token] {
		h.tokens[token] = true
		h.wake(to)
	}
}

func (h *horizon) stored(i model.DocumentID) valueSet {
	if values, grown := h.values[i]; grown {
		return values
	}
	return only(h.base.Value(i))
}

func (h *horizon) store(i model.DocumentID, values valueSet) {
	values, grew := h.stored(i).union(values)
	if !grew || !h.Relevant(i) {
		return
	}
	h.values[i] = values
	for _, a := range slices.Concat(h.Documents[i].Readers, h.Documents[i].Writers) {
		h.wake(a)
	}
}
