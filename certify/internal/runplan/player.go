package runplan

import (
	"slices"

	"flowcert/certify/internal/trialvalues"
	"flowcert/model"
)

// Player extends a run by whole parts of an activity's round. Where a method reports false, the run
// is still a run, but has not got as far as was asked.
type Player struct {
	*model.Run
	// Table is the meaning of the unknown functions.
	Table *trialvalues.Table

	planner *Planner
}

// Replay starts a player with the events, or gives nil if they are no run.
func (p *Planner) Replay(table *trialvalues.Table, events []model.Event) *Player {
	p.Steps += len(events)
	player := &Player{model.Semantics{Workflow: p.w, Meaning: table.Call}.NewRun(), table, p}
	for _, e := range events {
		if !player.Do(e) {
			return nil
		}
	}
	return player
}

// In gives the activity's state, and reports whether that is in the phase.
func (p *Player) In(a model.ActivityID, phase model.Phase) (model.State, bool) {
	s := p.State(a)
	return s, s.Phase == phase
}

// Rest brings an activity that has ended its round back to waiting.
func (p *Player) Rest(a model.ActivityID) bool {
	if s, ok := p.In(a, model.Triggering); ok && p.planner.w.Activities[a].Rearms {
		for _, to := range s.TriggerQueue {
			p.Do(model.Event{Kind: model.SendTrigger, Activity: a, Peer: to})
		}
		p.Do(model.Event{Kind: model.Rearm, Activity: a})
	}
	_, waiting := p.In(a, model.Waiting)
	return waiting
}

// Trigger passes a trigger on, sending it first unless one is in flight.
func (p *Player) Trigger(from, to model.ActivityID) bool {
	receive := model.Event{Kind: model.RecvTrigger, Activity: to, Peer: from}
	return p.Do(receive) || p.Do(model.Event{Kind: model.SendTrigger, Activity: from, Peer: to}) && p.Do(receive)
}

// Deliver receives data and acknowledges it.
func (p *Player) Deliver(receive model.Event) bool {
	return p.Do(receive) &&
		p.Do(model.Event{Kind: model.SendAck, Activity: receive.Activity, Peer: receive.Peer, Document: receive.Document})
}

// Work takes a running activity through its body, and gives the state that it aimed for.
func (p *Player) Work(a model.ActivityID, goal Goal, user model.UserID) (model.State, bool) {
	for events, end := range p.planner.bodies(p.Table.Call, a, p.State(a), goal, user) {
		return end, !slices.ContainsFunc(events, func(e model.Event) bool { return !p.Do(e) })
	}
	return model.State{}, false
}

// Publish sends the data of an activity whose body ended in the state, and gives the deliveries.
func (p *Player) Publish(a model.ActivityID, end model.State) []model.Event {
	if !p.Do(model.Event{Kind: model.QueueData, Activity: a}) {
		return nil
	}
	var deliveries []model.Event
	activity := &p.planner.w.Activities[a]
	for _, c := range activity.Outputs {
		send := model.Event{Kind: model.SendData, Activity: a, Peer: c.Peer, Document: c.Document, Value: activity.Recall(end)(c.Document)}
		if delivery, _ := send.Delivery(); p.Do(send) {
			deliveries = append(deliveries, delivery)
		}
	}
	p.planner.Steps += len(activity.Outputs)
	return deliveries
}

// Release gets an activity that has sent its data as far as its triggers: by the timeout if it has
// one, and otherwise by having each reader answer.
func (p *Player) Release(a model.ActivityID, deliveries []model.Event) bool {
	if len(deliveries) > 0 && !p.Do(model.Event{Kind: model.AckTimeout, Activity: a}) {
		for _, d := range deliveries {
			if p.Rest(d.Activity) {
				p.Deliver(d)
			}
			p.Do(model.Event{Kind: model.RecvAck, Activity: a, Peer: d.Activity, Document: d.Document})
		}
	}
	return p.Do(model.Event{Kind: model.QueueTriggers, Activity: a})
}

// Recruit picks a user for the activity who, if possible, breaks no duty constraint.
func (p *Player) Recruit(a model.ActivityID) model.UserID {
	roster := p.planner.newRoster()
	if len(roster.groups[a]) > 0 {
		p.planner.Steps += len(p.Events()) / 8
		for _, e := range p.Events() {
			if e.Kind == model.Start {
				roster.record(e.Activity, e.User, 1)
			}
		}
	}
	for _, u := range p.planner.Eligible(a) {
		if roster.admit(a, u) {
			return u
		}
	}
	return p.planner.anyUser(a)
}

// play turns the route into events. Triggers are sent, and acknowledgements awaited, only when a
// later visit needs them.
func (r *Route) play() *Player {
	p := r.Replay(r.table, nil)
	unreleased := map[model.ActivityID][]model.Event{}
	release := func(a model.ActivityID) {
		if deliveries, ok := unreleased[a]; ok && p.Release(a, deliveries) {
			delete(unreleased, a)
		}
	}
	for _, v := range r.visits {
		r.Steps += 4 + len(v.triggers)
		release(v.id)
		for _, from := range v.triggers {
			release(from)
		}
		if !p.Rest(v.id) || !r.receive(p, v) {
			return nil
		}
		if v.watches {
			break
		}
		user, ok := r.users[v.id]
		if !ok {
			user = r.anyUser(v.id)
		}
		p.Do(model.Event{Kind: model.Activate, Activity: v.id})
		end, ok := p.Work(v.id, v.goal, user)
		if !ok {
			r.detours.close(edge{v.id, v.goal.Branch})
			return nil
		}
		if end.Phase == model.Finished {
			unreleased[v.id] = p.Publish(v.id, end)
		}
	}
	return p
}

func (r *Route) receive(p *Player, v *visit) bool {
	for _, from := range v.triggers {
		if !p.Trigger(from, v.id) {
			r.detours.close(edge{from, v.id})
			return false
		}
	}
	for _, t := range v.takes {
		e := model.Event{Kind: model.RecvData, Activity: v.id, Peer: r.visits[t.from].id, Document: t.document, Value: t.value}
		// It may have been delivered already, to release a writer that has no timeout.
		p.Deliver(e)
	}
	return true
}
