package engineplan

import (
	"slices"

	"flowcert/model"
)

// frame is a node that has been played, with the number of events and calls after it.
type frame struct {
	*node
	events, calls int
}

// script is what is entered and computed at one node.
type script struct {
	*node
	// entries are made before the step, and entry by it.
	entries []cell
	entry   model.Value
	results map[model.FunctionID]model.Value
}

// wishes are the values that later nodes need, on the way back along a route.
type wishes struct {
	values map[model.DocumentID]model.Value
	// unmet marks those that the run on the engine may not give already.
	unmet map[model.DocumentID]bool
}

// Play puts the route on the engine, and gives the number of events before its first leg. It keeps
// as much of the run that is there as it can. It reports false if the engine stopped short of the end.
func (p *Planner) Play(r Route) (opening int, whole bool) {
	w := wishes{map[model.DocumentID]model.Value{}, map[model.DocumentID]bool{}}
	var scripts []script
	n := r.end
	for ; n != p.root; n = n.parent {
		kept := n.depth <= min(r.first.depth, len(p.played)) && p.played[n.depth-1].node == n
		if kept && len(w.unmet) == 0 {
			break
		}
		scripts = append(scripts, w.resolve(r, n, kept))
	}
	p.played = p.played[:n.depth]
	p.Engine.Rewind(p.frameAt(n.depth).events)
	p.Table.Truncate(p.frameAt(n.depth).calls)
	defer func() { p.Fresh = nil }()
	for _, s := range slices.Backward(scripts) {
		if p.Steps += 8; !p.act(s, r.secret) {
			break
		}
		p.played = append(p.played, frame{s.node, len(p.Engine.Events()), p.Table.Len()})
	}
	return p.frameAt(min(r.first.depth, len(p.played))).events, len(p.played) == r.end.depth
}

func (p *Planner) frameAt(depth int) frame {
	if depth == 0 {
		return frame{}
	}
	return p.played[depth-1]
}

// resolve grants the wishes that the node can, and adds its own. Before the first leg, an unknown
// function gives nothing unless that is wished, so that little has to be assumed.
func (w wishes) resolve(r Route, n *node, met bool) script {
	early := n.depth <= r.first.depth
	s := script{node: n, results: map[model.FunctionID]model.Value{}}
	for _, note := range slices.Backward(n.notes) {
		i := note.document
		value, wished := w.values[i]
		if !wished {
			value = note.value
		}
		switch note.kind {
		case needs:
			if w.values[i] = note.value; !met {
				w.unmet[i] = true
			}
			continue
		case calls:
			s.results[note.function] = note.value
			continue
		case offers:
			forSource := i == r.secret && n.activity != r.source && !early && !note.value.IsSet()
			if note.open && (value == note.value || forSource) {
				continue // the wish is for an earlier node
			} else if value != note.value {
				s.entries = append(s.entries, cell{document: i, value: value})
			}
		case insists:
			s.entries = append(s.entries, cell{document: i, value: value})
		case enters:
			s.entry = value
		case computes:
			if wished || !early {
				s.results[note.function] = value
			}
		}
		delete(w.values, i)
		delete(w.unmet, i)
	}
	slices.Reverse(s.entries)
	return s
}

func (p *Planner) act(s script, secret model.DocumentID) bool {
	id := s.activity
	a := &p.Activities[id]
	p.Fresh = func(f model.FunctionID, _ []model.Value) model.Value { return s.results[f] }
	var arrival *model.Arrival
	if s.opens && a.Instant() {
		arrival = p.Engine.Arrive(id, s.cameBy)
	} else if s.opens && !p.Engine.Do(model.EngineEvent{Activity: id, Arrival: p.Engine.Arrive(id, s.cameBy)}) {
		return false
	}
	work := func(e model.Event) bool {
		return p.Engine.Do(model.EngineEvent{Activity: id, Arrival: arrival, Work: &e})
	}
	if len(a.Branches) > 0 {
		return work(model.Event{Kind: model.SendTrigger, Activity: id, Peer: a.Branches[s.step].To})
	}
	step, task := &a.Steps[s.step], p.Engine.Task(id)
	for _, last := range []bool{false, true} {
		for _, c := range s.entries {
			k := slices.IndexFunc(a.Steps, func(other model.Step) bool { return other.Action.Enters() && other.Document == c.document })
			if (c.document == secret) == last && !work(p.EventOf(id, k, task.User, c.value)) {
				return false
			}
		}
	}
	switch step.Action {
	case model.Begin:
		return slices.ContainsFunc(p.eligible(id), func(u model.UserID) bool { return work(p.EventOf(id, s.step, u, model.Value{})) })
	case model.Show:
		return work(p.EventOf(id, s.step, task.User, a.Recall(p.Engine.Task(id).State)(step.Document)))
	default:
		return work(p.EventOf(id, s.step, task.User, s.entry))
	}
}

// eligible lists those who may take the activity, the suggested one first.
func (p *Planner) eligible(a model.ActivityID) []model.UserID {
	var users []model.UserID
	if p.staff != nil && p.staff[a] != model.NoUser {
		users = append(users, p.staff[a])
	}
	for u := range model.UserID(len(p.Users)) {
		if p.MayTake(u, a) {
			users = append(users, u)
		}
	}
	return users
}

// Reset empties the engine's run.
func (p *Planner) Reset() { p.Play(Route{first: p.root, end: p.root}) }
