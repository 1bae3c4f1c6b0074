package model_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
)

var samples = []model.Value{yes, fit, model.Int(2)}

func offered(w *model.Workflow, run *model.Run) []model.Event {
	var events []model.Event
	for id := range model.ActivityID(len(w.Activities)) {
		events = append(events, w.Candidates(id, run.State(id), func(model.DocumentID) []model.Value { return samples })...)
	}
	return events
}

func randomRun(w *model.Workflow, seed uint64, length int) []model.Event {
	random, run := rand.New(rand.NewPCG(seed, 0)), semantics(w).NewRun()
	for range length {
		events := offered(w, run)
		for _, e := range run.Events() {
			if delivery, ok := e.Delivery(); ok {
				events = append(events, delivery)
			}
		}
		if events = slices.DeleteFunc(events, func(e model.Event) bool { return !run.Allows(e) }); len(events) > 0 {
			run.Do(events[random.IntN(len(events))])
		}
	}
	return run.Events()
}

// alphabet lists the events of the activities that are no receipts, whether they can happen or not.
func alphabet(w *model.Workflow) []model.Event {
	own := []model.Event{activate, compute, queueData, timeout, queueTriggers, rearm}
	for k := range max(len(w.Activities), len(w.Users)) {
		peer, user := model.ActivityID(k), model.UserID(k%len(w.Users))
		own = append(own, trigger(model.SendTrigger, peer), by(model.Start, user), by(model.End, user))
		for i := range model.DocumentID(len(w.Documents)) {
			own = append(own, message(model.SendAck, peer, i, none))
			for _, v := range samples {
				own = append(own, message(model.SendData, peer, i, v), typed(model.Setval, user, i, v), typed(model.Outval, user, i, v))
			}
		}
	}
	var events []model.Event
	for id := range w.Activities {
		for _, e := range own {
			e.Activity = model.ActivityID(id)
			events = append(events, e)
		}
	}
	return events
}

func TestCandidatesMissNothing(t *testing.T) {
	w := mustLoad(t, linked)
	events, kinds := alphabet(w), map[model.EventKind]bool{}
	for seed := range uint64(10) {
		run := semantics(w).NewRun()
		for _, next := range randomRun(w, seed, 100) {
			candidates := offered(w, run)
			for _, e := range events {
				if run.Allows(e) {
					require.Contains(t, candidates, e)
				}
			}
			require.True(t, run.Do(next))
			kinds[next.Kind] = true
		}
	}
	assert.Len(t, kinds, 16, "the runs reach every kind of event")
}

func TestPlatformDeliversEachMessageOnce(t *testing.T) {
	m := semantics(mustLoad(t, relay))
	send := trigger(model.SendTrigger, 1)
	receive, ok := send.Delivery()
	require.True(t, ok)
	assert.Equal(t, model.Event{Kind: model.RecvTrigger, Activity: 1}, receive)

	events := []model.Event{activate, by(model.Start, clerk), by(model.End, clerk), queueData, queueTriggers, send, receive}
	require.NoError(t, m.Replay(events))
	require.EqualError(t, m.Replay(events[6:]), `event 1 (recv_trigger of "B") cannot happen`)
	require.EqualError(t, m.Replay(append(events, receive)), `event 8 (recv_trigger of "B") cannot happen`)
}

func TestObeysDuties(t *testing.T) {
	w := mustLoad(t, relay+"\nseparation: [[A, B]]\nbinding: [[B, C]]")
	obeyed := func(users ...model.UserID) bool {
		var events []model.Event
		for k, u := range users {
			events = append(events, model.Event{Kind: model.Start, Activity: model.ActivityID(k % 3), User: u})
		}
		return w.ObeysDuties(events)
	}
	assert.True(t, obeyed(clerk, doctor, doctor, nurse))
	assert.False(t, obeyed(doctor, doctor))
	assert.False(t, obeyed(clerk, doctor, nurse))
	assert.False(t, obeyed(clerk, doctor, doctor, doctor), "a second round counts too")
}
