package corrections

import (
	"slices"

	"flowcert/model"
)

// future follows one hidden activity through all that the present supplies let it do.
type future struct {
	*analysis
	id model.ActivityID
	a  *model.Activity
	// rounds bounds how often it can send on any one channel.
	rounds int
}

func (f *future) supply(kind model.EventKind, c model.Channel) supply {
	f.steps++
	return f.supplies[model.Event{Kind: kind, Activity: f.id, Peer: c.Peer, Document: c.Document}]
}

func (f *future) send(kind model.EventKind, c model.Channel, values valueSet, count int) {
	f.produce(model.Event{Kind: kind, Activity: c.Peer, Peer: f.id, Document: c.Document}, values, count)
}

func (f *future) from(s model.State) {
	triggers := 0
	for _, p := range f.a.Predecessors {
		triggers += f.supply(model.RecvTrigger, model.Channel{Peer: p}).count()
	}
	// Every round but one that is already under way or triggered uses up a trigger.
	f.rounds = triggers
	if s.Phase != model.Waiting || s.Triggered {
		f.rounds++
	}
	if f.rounds = min(f.rounds, many); !f.a.Rearms {
		f.rounds = min(f.rounds, 1)
	}
	rested := f.currentRound(s)
	for again := rested != nil && f.a.Rearms; again; {
		again = rested.absorb(f.wait(rested, f.rounds > 1, f.a.Awaits()))
	}
}

// currentRound and the methods below give the memory with which the activity can end the round, or
// nil if it cannot.
func (f *future) currentRound(s model.State) memory {
	m := memoryOf(s)
	switch s.Phase {
	case model.Waiting:
		for _, c := range s.AckQueue {
			f.send(model.RecvAck, c, only(model.Value{}), many)
		}
		return f.wait(m, f.rounds > 0, s.Awaited)
	case model.Running:
		return f.run(s.Location, m)
	case model.Finished:
		return f.publish(m, f.a.Outputs, nil)
	case model.Sending:
		return f.publish(m, s.DataQueue, s.AckQueue)
	}
	return f.trigger(m, s.TriggerQueue)
}

func (f *future) wait(before memory, triggered bool, awaited []model.ActivityID) memory {
	m := slices.Clone(before)
	for _, c := range f.a.Inputs {
		if s := f.supply(model.RecvData, c); s.count() > 0 {
			k := cell(f.a, c.Document)
			m[k], _ = m[k].union(s.values)
			f.send(model.RecvAck, c, only(model.Value{}), many)
		}
	}
	missing := func(p model.ActivityID) bool { return f.supply(model.RecvTrigger, model.Channel{Peer: p}).count() == 0 }
	if !triggered || slices.ContainsFunc(awaited, missing) {
		return nil
	}
	return f.run(0, m)
}

func (f *future) mayHold(guard *model.Expr, m memory) bool {
	return guard == nil || f.evaluate(f.a, guard, m).has(model.Bool(true))
}

func (f *future) run(location model.Location, m memory) memory {
	if len(f.a.Branches) > 0 {
		var targets []model.ActivityID
		for _, branch := range f.a.Branches {
			if f.mayHold(branch.Guard, m) {
				targets = append(targets, branch.To)
			}
		}
		if targets == nil {
			return nil
		}
		return f.trigger(m, targets)
	}
	at := map[model.Location]memory{location: slices.Clone(m)}
	for changed := true; changed; {
		changed = false
		for k := range f.a.Steps {
			step := &f.a.Steps[k]
			if target := at[step.To]; target.absorb(f.step(step, at[step.From])) {
				at[step.To], changed = target, true
			}
		}
	}
	return f.publish(at[model.Done], f.a.Outputs, nil)
}

// step gives the memory after the step, or nil if no correction takes it.
func (f *future) step(step *model.Step, before memory) memory {
	f.steps++
	if before == nil || step.Action.HasDocument() && f.w.Secret(step.Document, f.observer) || !f.mayHold(step.Guard, before) {
		return nil
	}
	m := slices.Clone(before)
	switch k := cell(f.a, step.Document); step.Action {
	case model.Ask, model.Fetch:
		m[k] = f.anyEntry(step)
	case model.Show:
		if m[k] = m[k].withoutUnset(); m[k].isEmpty() {
			return nil
		}
	}
	for _, set := range step.Set {
		m[cell(f.a, set.Document)] = f.evaluate(f.a, set.Value, m).admittedBy(f.w.Documents[set.Document].Type)
	}
	return m
}

func (f *future) publish(m memory, outputs, unacknowledged []model.Channel) memory {
	if m == nil {
		return nil
	}
	silent := func(c model.Channel) bool { return f.supply(model.RecvAck, c).count() == 0 }
	blocked := slices.ContainsFunc(unacknowledged, silent)
	for _, c := range outputs {
		values := m[cell(f.a, c.Document)]
		if sent := values.withoutUnset(); !sent.isEmpty() {
			f.send(model.RecvData, c, sent, f.rounds)
		}
		blocked = blocked || !values.has(model.Value{}) && silent(c)
	}
	if blocked && !f.a.AckTimeout {
		return nil
	}
	return f.trigger(m, f.a.Next)
}

func (f *future) trigger(m memory, targets []model.ActivityID) memory {
	for _, target := range targets {
		f.send(model.RecvTrigger, model.Channel{Peer: target}, only(model.Value{}), f.rounds)
	}
	return m
}
