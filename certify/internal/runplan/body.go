package runplan

import (
	"encoding/binary"
	"iter"
	"slices"

	"flowcert/certify/internal/trialvalues"
	"flowcert/model"
)

// maxBodyStates bounds the search of one body.
const maxBodyStates = 2000

// Goal is what one execution of a body must achieve.
type Goal struct {
	// Branch is the way out of a gateway, or None for any.
	Branch model.ActivityID
	// Confide demands a confidential event, and Discreet forbids them.
	Confide, Discreet bool

	wants []take // the values that it must end with
}

func (g *Goal) want(i model.DocumentID, v model.Value) {
	if _, ok := g.wanted(i); !ok {
		g.wants = append(g.wants, take{document: i, value: v})
	}
}

func (g *Goal) wanted(i model.DocumentID) (model.Value, bool) {
	for _, t := range g.wants {
		if t.document == i {
			return t.value, true
		}
	}
	return model.Value{}, false
}

// progress is a state inside a body, and the way there.
type progress struct {
	state    model.State
	confided bool
	event    model.Event
	before   *progress
}

func (p *progress) events() []model.Event {
	var events []model.Event
	for ; p.before != nil; p = p.before {
		events = append(events, p.event)
	}
	slices.Reverse(events)
	return events
}

func (p *progress) key() string {
	key := binary.AppendVarint([]byte{byte(p.state.Phase), 0}, int64(p.state.Location))
	if p.confided {
		key[1] = 1
	}
	return string(trialvalues.Key(key, p.state.Memory))
}

// bodies yields the ways through the activity's body that meet the goal, with the state after each.
// Those with the fewest confidential events come first, and among them the shortest.
func (p *Planner) bodies(meaning model.Meaning, id model.ActivityID, start model.State, goal Goal, user model.UserID) iter.Seq2[[]model.Event, model.State] {
	m, a := model.Semantics{Workflow: p.w, Meaning: meaning}, &p.w.Activities[id]
	return func(yield func([]model.Event, model.State) bool) {
		queue := []*progress{{state: start}}
		var later []*progress
		seen := map[string]bool{}
		for len(queue)+len(later) > 0 && len(seen) < maxBodyStates {
			if len(queue) == 0 {
				queue, later = later, nil
			}
			here := queue[0]
			queue = queue[1:]
			key := here.key()
			if seen[key] {
				continue
			}
			if seen[key] = true; here.state.Phase != model.Running {
				if met(a, goal, here) && !yield(here.events(), here.state) {
					return
				}
				continue
			}
			for _, e := range p.moves(id, here, goal, user) {
				p.Steps++
				confides, into := p.Confides(e), &queue
				if confides && goal.Discreet {
					continue
				} else if confides {
					into = &later
				}
				if next, ok := m.Step(here.state, e); ok {
					*into = append(*into, &progress{next, here.confided || confides, e, here})
				}
			}
		}
	}
}

func met(a *model.Activity, goal Goal, end *progress) bool {
	return (end.confided || !goal.Confide) &&
		!slices.ContainsFunc(goal.wants, func(t take) bool { return a.Recall(end.state)(t.document) != t.value })
}

func (p *Planner) moves(id model.ActivityID, here *progress, goal Goal, user model.UserID) []model.Event {
	a := &p.w.Activities[id]
	switch {
	case goal.Branch != None:
		return []model.Event{{Kind: model.SendTrigger, Activity: id, Peer: goal.Branch}}
	case here.state.User == model.NoUser && a.Attended():
		if user == model.NoUser {
			return nil
		}
		return []model.Event{{Kind: model.Start, Activity: id, User: user}}
	case a.Kind == model.KindUser:
		return []model.Event{p.userMove(id, here, goal)}
	}
	return p.w.Candidates(id, here.state, func(i model.DocumentID) []model.Value {
		if value, ok := goal.wanted(i); ok && a.Kind == model.KindService {
			return []model.Value{value} // each further value would fix a result of its unknown function
		} else if ok {
			return append([]model.Value{value}, p.Values.Of(i)...)
		}
		return p.Values.Of(i)
	})
}

// userMove needs no search, since a user activity's documents can be typed in any order. The first
// want is typed last, so that the secret of a leak is the last confidential event.
func (p *Planner) userMove(id model.ActivityID, here *progress, goal Goal) model.Event {
	a, user := &p.w.Activities[id], here.state.User
	memory := a.Recall(here.state)
	for _, t := range slices.Backward(goal.wants) {
		if memory(t.document) != t.value {
			return model.Event{Kind: model.Setval, Activity: id, User: user, Document: t.document, Value: t.value}
		}
	}
	if goal.Confide && !here.confided {
		for _, i := range slices.Concat(a.Writes, a.Reads) {
			e := model.Event{Kind: model.Outval, Activity: id, User: user, Document: i, Value: memory(i)}
			if !e.Value.IsSet() && slices.Contains(a.Writes, i) {
				e.Kind, e.Value = model.Setval, p.Values.Of(i)[0]
			}
			if e.Value.IsSet() && p.Confides(e) {
				return e
			}
		}
	}
	return model.Event{Kind: model.End, Activity: id, User: user}
}
