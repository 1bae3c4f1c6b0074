package enginespace

import (
	"cmp"
	"slices"

	"flowcert/certify/internal/enginefacts"
	"flowcert/model"
)

// steps lists the steps and branches that a running activity can take. If an event is given, it lists
// only that one.
func (s *Space) steps(at snapshot, l label, given *model.Event) []move {
	id := l.activity
	a := &s.Activities[id]
	var moves []move
	for _, branch := range a.Branches {
		l.work = model.Event{Kind: model.SendTrigger, Activity: id, Peer: branch.To}
		if (given == nil || *given == l.work) && s.mayHold(&at, id, branch.Guard) {
			to, targets := at, []model.ActivityID{branch.To}
			s.close(&to, id, &model.Step{}, targets)
			moves = append(moves, move{label: l, to: to, forward: s.Forward(id, targets)})
		}
	}
	place, _ := at.task(id)
	for k := range a.Steps {
		step := &a.Steps[k]
		if step.From != at.tasks[place].location || given == nil && s.skips(id, step) || !s.mayHold(&at, id, step.Guard) {
			continue
		}
		for _, l.work = range s.events(&at, at.tasks[place], k, given) {
			moves = append(moves, move{
				label: l, to: s.take(at, step, l.work), confides: s.Confides(id, step),
				forward: step.To > step.From || step.To == model.Done && s.Forward(id, a.Successors),
			})
		}
	}
	return moves
}

func (s *Space) skips(a model.ActivityID, step *model.Step) bool {
	return s.Idle(step) || s.cover != nil && (s.Confides(a, step) || enginefacts.Optional(step))
}

// events lists the events by which the task can take its kth step.
func (s *Space) events(at *snapshot, t task, k int, given *model.Event) []model.Event {
	a, step := t.activity, &s.Activities[t.activity].Steps[k]
	users, values := []model.UserID{t.user}, []model.Value{{}}
	switch {
	case given != nil:
		// A visible activity has had the same values in both runs, so only a duty can stand in its way.
		if *given != s.EventOf(a, k, given.User, given.Value) || step.Action == model.Begin && !s.admits(at, a, given.User) {
			return nil
		}
		return []model.Event{*given}
	case step.Action == model.Begin:
		users = s.takers(at, a)
	case step.Action.Enters():
		values = s.entries(a, step.Document)
	case step.Action == model.Show:
		c := s.read(at, a, step.Document)
		if values[0] = s.values[c.value]; !c.open && !values[0].IsSet() {
			return nil
		}
	}
	var events []model.Event
	for _, u := range users {
		for _, v := range values {
			events = append(events, s.EventOf(a, k, u, v))
		}
	}
	return events
}

// entries gives the values to try, and notes where they are not all. Unset stands for any.
func (s *Space) entries(a model.ActivityID, i model.DocumentID) []model.Value {
	values := s.Values.Of(i)
	_, finite := s.Documents[i].Type.Finite()
	switch key := (cell{owner: int32(a), document: int32(i)}); {
	case !s.Relevant(i):
		return values[:1]
	case finite || s.entered[key]:
	case s.cover != nil:
		return []model.Value{{}}
	default:
		if s.entered[key] = true; !slices.Contains(s.Sampled, i) {
			s.Sampled = append(s.Sampled, i)
		}
		s.MissesCorrections = s.MissesCorrections || s.Hidden(a) && !s.Secret(i, s.Observer) && !s.Values.Covers(i)
	}
	return values
}

func (s *Space) take(at snapshot, step *model.Step, e model.Event) snapshot {
	a := e.Activity
	change := func(i model.DocumentID, c content) {
		c.unsaved = true
		s.set(&at, a, i, c)
	}
	if step.Action.Enters() && s.Relevant(e.Document) {
		change(e.Document, cmp.Or(s.exactly(e.Value), anything))
	}
	for _, set := range step.Set {
		if s.Relevant(set.Document) {
			change(set.Document, s.result(&at, a, set))
		}
	}
	k, _ := at.task(a)
	at.tasks = slices.Clone(at.tasks)
	if at.tasks[k].location = step.To; step.Action == model.Begin {
		at.tasks[k].user = e.User
		s.enlist(&at, taker{a, e.User})
	}
	if step.To == model.Done {
		s.close(&at, a, step, s.Activities[a].Successors)
	}
	return at
}

func (s *Space) constrained(a model.ActivityID) bool {
	return len(s.Rivals[a]) > 0 && (s.cover == nil || s.cover.duties)
}

// takers lists the users who can take the activity. Where no duty names it, one stands for all.
func (s *Space) takers(at *snapshot, a model.ActivityID) []model.UserID {
	var users []model.UserID
	for u := range model.UserID(len(s.Users)) {
		if s.MayTake(u, a) && s.admits(at, a, u) {
			if users = append(users, u); !s.constrained(a) {
				break
			}
		}
	}
	return users
}

func (s *Space) admits(at *snapshot, a model.ActivityID, u model.UserID) bool {
	takersOf := func(b model.ActivityID) []model.UserID {
		s.work++
		users := slices.Clip(s.Base.Task(b).Takers)
		for _, t := range at.takers {
			if t.activity == b {
				users = append(users, t.user)
			}
		}
		if b == a {
			users = append(users, u)
		}
		return users
	}
	return !s.constrained(a) || !slices.ContainsFunc(s.Rivals[a], func(r model.Rivals) bool { return r.Forbid(u, takersOf) })
}

func (s *Space) enlist(at *snapshot, t taker) {
	k, found := slices.BinarySearchFunc(at.takers, t, func(x, y taker) int { return cmp.Or(int(x.activity-y.activity), int(x.user-y.user)) })
	if !found && s.constrained(t.activity) {
		at.takers = slices.Concat(at.takers[:k], []taker{t}, at.takers[k:])
	}
}
