package model

import "slices"

// Do extends the run by the event, or reports false and leaves it as it is.
func (r *Engine) Do(e EngineEvent) bool {
	arrives, works, mark := e.Arrival != nil, e.Work != nil, len(r.undo)
	if !arrives && !works || r.semantics.Activities[e.Activity].Instant() != (arrives && works) ||
		arrives && !r.open(e.Activity, e.Arrival) || works && !r.work(e.Activity, *e.Work) {
		r.restore(mark)
		return false
	}
	r.events, r.marks = append(r.events, e), append(r.marks, mark)
	return true
}

func (r *Engine) open(id ActivityID, arrival *Arrival) bool {
	a, task := &r.semantics.Activities[id], r.Task(id)
	if task.Phase != Waiting || !slices.EqualFunc(arrival.Seen, a.Inputs, func(v Value, c Channel) bool { return v == r.store[c.Document] }) ||
		!slices.ContainsFunc(r.waysIn(id), func(way []ActivityID) bool { return slices.Equal(way, arrival.CameBy) }) {
		return false
	}
	waiting := r.tokens[id]
	for _, token := range arrival.Tokens(id) {
		waiting = without(waiting, token.From)
	}
	put(r, r.tokens, id, waiting, len(waiting) > 0)

	task.Phase, task.Location, task.User, task.Unsaved, task.Memory = Running, 0, NoUser, nil, slices.Clone(task.Memory)
	for _, c := range a.Inputs {
		k, _ := slices.BinarySearch(a.Documents, c.Document)
		task.Memory[k] = r.store[c.Document]
	}
	put(r, r.tasks, id, task, true)
	put(r, r.running, id, true, true)
	return true
}

func (r *Engine) work(id ActivityID, e Event) bool {
	if e.Activity != id || !r.running[id] {
		return false
	}
	a, task := &r.semantics.Activities[id], r.tasks[id]
	state, step, ok := r.semantics.bodyStep(a, task.State, e)
	if !ok || e.Kind == Start && !r.admit(id, &task, e.User) {
		return false
	}
	task.State = state
	targets := []ActivityID{e.Peer}
	if step != nil {
		task.Unsaved, targets = ascending(slices.Concat(task.Unsaved, step.changes())), a.Successors
	}
	if state.Phase != Running {
		r.close(id, &task, targets)
	}
	put(r, r.tasks, id, task, true)
	return true
}

func (s *Step) changes() []DocumentID {
	var documents []DocumentID
	if s.Action.Enters() {
		documents = append(documents, s.Document)
	}
	for _, set := range s.Set {
		documents = append(documents, set.Document)
	}
	return documents
}

func (r *Engine) close(id ActivityID, task *Task, targets []ActivityID) {
	a := &r.semantics.Activities[id]
	for _, i := range task.Unsaved {
		put(r, r.store, i, a.Recall(task.State)(i), true)
	}
	for _, to := range targets {
		put(r, r.tokens, to, slices.Sorted(slices.Values(append(slices.Clip(r.tokens[to]), id))), true)
	}
	put(r, r.running, id, false, false)
	if task.Phase = Finished; a.Rearms {
		task.Phase = Waiting
	}
}

// admit records that the user takes the activity, unless that breaks a duty constraint.
func (r *Engine) admit(id ActivityID, task *Task, u UserID) bool {
	if !slices.Contains(task.Takers, u) {
		task.Takers = append(slices.Clip(task.Takers), u)
	}
	takers := func(a ActivityID) []UserID {
		if a == id {
			return task.Takers
		}
		return r.tasks[a].Takers
	}
	return !slices.ContainsFunc(r.rivals[id], func(rivals Rivals) bool { return rivals.Forbid(u, takers) })
}

// Rivals are the activities whose users limit who may take another one, by one duty constraint.
type Rivals struct {
	Activities []ActivityID
	// Bound says that the user must be the same as theirs. Otherwise it must be none of them.
	Bound bool
}

// Forbid reports whether those who have taken the rivals rule the user out.
func (r Rivals) Forbid(u UserID, takers func(ActivityID) []UserID) bool {
	return slices.ContainsFunc(r.Activities, func(a ActivityID) bool {
		return slices.ContainsFunc(takers(a), func(other UserID) bool { return (other == u) != r.Bound })
	})
}

// Rivals gives the duty constraints as each activity that they name meets them.
func (w *Workflow) Rivals() map[ActivityID][]Rivals {
	index := map[ActivityID][]Rivals{}
	add := func(activities []ActivityID, rivals Rivals) {
		for _, a := range activities {
			index[a] = append(index[a], rivals)
		}
	}
	for _, separation := range w.Separations {
		add(separation.Left, Rivals{Activities: separation.Right})
		add(separation.Right, Rivals{Activities: separation.Left})
	}
	for _, binding := range w.Bindings {
		add(binding.Activities, Rivals{Activities: binding.Activities, Bound: true})
	}
	return index
}
