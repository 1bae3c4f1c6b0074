package model_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
)

func semantics(w *model.Workflow) model.Semantics {
	return model.Semantics{Workflow: w, Meaning: func(model.FunctionID, []model.Value) model.Value { return model.Bool(true) }}
}

// actor drives one activity alone, in a place where any message may arrive.
type actor struct {
	t     *testing.T
	m     model.Semantics
	id    model.ActivityID
	state model.State
}

func newActor(t *testing.T, activities string, id model.ActivityID) *actor {
	t.Helper()
	w := mustLoad(t, activities)
	return &actor{t, semantics(w), id, w.Activities[id].Initial()}
}

func (a *actor) after(e model.Event) model.State {
	a.t.Helper()
	e.Activity = a.id
	next, ok := a.m.Step(a.state, e)
	require.True(a.t, ok, "%+v", e)
	return next
}

func (a *actor) does(events ...model.Event) {
	a.t.Helper()
	for _, e := range events {
		a.state = a.after(e)
	}
}

func (a *actor) refuses(events ...model.Event) {
	a.t.Helper()
	for _, e := range events {
		e.Activity = a.id
		_, ok := a.m.Step(a.state, e)
		assert.False(a.t, ok, "%+v", e)
	}
}

var (
	activate      = model.Event{Kind: model.Activate}
	compute       = model.Event{Kind: model.Compute}
	queueData     = model.Event{Kind: model.QueueData}
	timeout       = model.Event{Kind: model.AckTimeout}
	queueTriggers = model.Event{Kind: model.QueueTriggers}
	rearm         = model.Event{Kind: model.Rearm}

	none, yes, fit = model.Value{}, model.Bool(true), model.Text("fit")
)

func message(kind model.EventKind, peer model.ActivityID, i model.DocumentID, v model.Value) model.Event {
	return model.Event{Kind: kind, Peer: peer, Document: i, Value: v}
}

func trigger(kind model.EventKind, peer model.ActivityID) model.Event {
	return message(kind, peer, 0, none)
}

func typed(kind model.EventKind, u model.UserID, i model.DocumentID, v model.Value) model.Event {
	return model.Event{Kind: kind, User: u, Document: i, Value: v}
}

func by(kind model.EventKind, u model.UserID) model.Event { return typed(kind, u, 0, none) }

const relay = `
  A: {domain: Low, writes: Flag, next: B}
  B: {domain: High, trusted: true, reads: Flag, writes: [Note, Report], next: C}
  C: {domain: High, reads: [Note, Report]}`

func TestUserActivity(t *testing.T) {
	b := newActor(t, relay, 1)
	b.refuses(activate, by(model.Start, doctor), message(model.SendAck, 0, flag, none))
	b.refuses(message(model.RecvData, 0, flag, fit), message(model.RecvData, 2, flag, yes))
	b.does(message(model.RecvData, 0, flag, yes), trigger(model.RecvTrigger, 0))
	b.refuses(activate, message(model.RecvData, 0, flag, yes))
	b.does(message(model.SendAck, 0, flag, none), activate)

	b.refuses(by(model.Start, clerk), by(model.Start, nurse), by(model.End, doctor), message(model.RecvData, 0, flag, yes))
	b.does(by(model.Start, doctor), typed(model.Outval, doctor, flag, yes))
	b.refuses(typed(model.Outval, doctor, flag, model.Bool(false)), typed(model.Outval, doctor, report, none))
	b.refuses(typed(model.Setval, doctor, flag, yes), typed(model.Setval, doctor, report, yes), typed(model.Setval, nurse, report, fit))
	b.refuses(by(model.End, nurse), queueData)
	b.does(typed(model.Setval, doctor, report, fit), by(model.End, doctor), queueData)

	assert.Equal(t, []model.Channel{{Peer: 2, Document: report}}, b.state.DataQueue, "an unset document is not sent")
	b.refuses(queueTriggers, message(model.SendData, 2, report, model.Text("unfit")), message(model.RecvAck, 2, report, none))
	b.does(message(model.SendData, 2, report, fit))
	b.refuses(queueTriggers, message(model.SendData, 2, report, fit))
	assert.True(t, b.after(timeout).Equal(b.after(message(model.RecvAck, 2, report, none))))
	b.does(timeout, queueTriggers)

	b.refuses(trigger(model.SendTrigger, 0))
	b.does(trigger(model.SendTrigger, 2))
	b.refuses(trigger(model.SendTrigger, 2), rearm, trigger(model.RecvTrigger, 0))
}

func TestServiceWithoutTimeout(t *testing.T) {
	a := newActor(t, `
  A: {kind: service, domain: Low, ack_timeout: false, writes: [Flag, Answer], set: {Note: "'other'", Report: Note}}
  B: {domain: Low, reads: Flag}`, 0)
	a.does(activate, compute, queueData, message(model.SendData, 1, flag, yes))
	assert.Equal(t, []model.Value{yes, model.Text("other"), none, none}, a.state.Memory, "a value outside the type leaves it unset")
	a.refuses(timeout, queueTriggers)
	a.does(message(model.RecvAck, 1, flag, none), queueTriggers)
}

func TestGatewayTakesOneBranchAndKeepsItsMemory(t *testing.T) {
	g := newActor(t, `
  A: {domain: Low, writes: Flag, next: G}
  G: {kind: gateway, domain: Low, branches: [{to: Z, when: Flag}, {to: A, otherwise: true}]}
  Z: {domain: Low}`, 1)
	back, onward := trigger(model.SendTrigger, 0), trigger(model.SendTrigger, 2)
	g.does(trigger(model.RecvTrigger, 0), activate)
	g.refuses(onward, rearm)
	g.does(back)
	g.refuses(back)
	g.does(rearm, message(model.RecvData, 0, flag, yes), message(model.SendAck, 0, flag, none))
	for range 2 {
		g.refuses(activate)
		g.does(trigger(model.RecvTrigger, 0), activate)
		g.refuses(back)
		g.does(onward, rearm)
	}
}

func TestJoinWaitsForAllEachTime(t *testing.T) {
	j := newActor(t, `
  A: {domain: Low, next: [B, J]}
  B: {domain: Low, next: J}
  J: {kind: service, domain: Low, join: all, next: A}`, 2)
	for range 2 {
		j.does(trigger(model.RecvTrigger, 0), trigger(model.RecvTrigger, 0))
		j.refuses(activate)
		j.does(trigger(model.RecvTrigger, 1), activate, compute, queueData, queueTriggers)
		j.refuses(rearm)
		j.does(trigger(model.SendTrigger, 0), rearm)
	}
}

func TestEachSilentStepHasItsOwnEvent(t *testing.T) {
	a := newActor(t, `
  A:
    kind: custom
    domain: Low
    steps:
      - {from: begin, to: end, set: {Count: 1}}
      - {from: begin, to: other, when: Flag}
      - {from: other, to: end}
      - {from: begin, to: end, set: {Count: 2}}`, 0)
	a.does(activate)
	choose := func(choice int) model.Event { return model.Event{Kind: model.Compute, Choice: choice} }
	assert.Equal(t, []model.Event{choose(0), choose(1), choose(2)}, a.m.Candidates(0, a.state, nil))
	assert.Equal(t, 2, a.m.Activities[0].Choice(3))
	a.refuses(choose(-1), choose(1), choose(3))
	assert.Equal(t, []model.Value{none, model.Int(1)}, a.after(choose(0)).Memory)
	assert.Equal(t, []model.Value{none, model.Int(2)}, a.after(choose(2)).Memory)
	assert.Equal(t, []model.Value{none, none}, a.state.Memory, "a step leaves the old state as it is")
}

func TestGlobalView(t *testing.T) {
	w := mustLoad(t, relay)
	for e, want := range map[model.Event]model.Visibility{
		{Kind: model.Setval, Activity: 0, Document: report}:   model.Visible,
		{Kind: model.Setval, Activity: 1, Document: report}:   model.Confidential,
		{Kind: model.Outval, Activity: 2, Document: report}:   model.Confidential,
		{Kind: model.Setval, Activity: 1, Document: note}:     model.Neutral,
		{Kind: model.SendData, Activity: 1, Document: report}: model.Neutral,
	} {
		assert.Equal(t, want, w.GlobalView(e, low))
		assert.Equal(t, model.Visible, w.GlobalView(e, high))
	}
}
