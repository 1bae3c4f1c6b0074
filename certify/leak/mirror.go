package leak

import (
	"slices"

	"flowcert/certify/internal/runplan"
	"flowcert/certify/internal/statespace"
	"flowcert/certify/internal/trialvalues"
	"flowcert/model"
)

// maxDrift bounds the activities that the other run goes on for, once it has parted.
const maxDrift = 32

// shadow plays the other run of a pair. It is only an illustration: it does what the shown run does
// as long as it can, and loses none of the messages in which the two differ.
type shadow struct {
	*hunt
	*runplan.Player
	// sent counts the messages of the shown run that this one has not matched, by their delivery.
	sent map[model.Event]int
	// news lists the deliveries of the messages that only this run sends.
	news []model.Event
	// unreleased holds, for each activity that awaits answers, the deliveries of its data.
	unreleased map[model.ActivityID][]model.Event
}

// mirror gives the other run, and the index of the first visible event of the suffix that it lacks.
// That is -1 if it has them all, and so is a correction.
func (h *hunt) mirror(b statespace.Breach, table *trialvalues.Table) (events []model.Event, parts int) {
	_, other := sides(b)
	s := &shadow{hunt: h, Player: h.Replay(table, other), sent: map[model.Event]int{}, unreleased: map[model.ActivityID][]model.Event{}}
	if s.Player == nil {
		return nil, -1
	}
	for _, e := range b.Suffix {
		if delivery, sends := e.Delivery(); sends {
			s.sent[delivery]++
		}
	}
	for k, e := range b.Suffix {
		h.Steps++
		if !h.visible(e.Activity) {
			s.imitate(e)
		} else if !s.Do(e) {
			s.drift(b.Secret.Activity, e)
			return s.Events(), k
		}
	}
	return s.Events(), -1
}

func (s *shadow) imitate(e model.Event) {
	_, running := s.In(e.Activity, model.Running)
	switch {
	case e.Kind == model.Activate:
		s.activate(e.Activity)
	case e.Kind == model.SendData && s.unreleased[e.Activity] != nil:
		// It went out with the rest.
	case e.Kind == model.QueueTriggers || e.Kind == model.AckTimeout:
		if !s.Do(e) && e.Kind == model.QueueTriggers {
			s.Release(e.Activity, s.unreleased[e.Activity])
		}
	case e.Kind == model.QueueData:
		s.finish(e.Activity)
	case s.Do(e):
	case e.Kind == model.SendTrigger && running:
		s.finish(e.Activity)
	}
}

func (s *shadow) activate(a model.ActivityID) bool {
	for _, d := range s.news {
		if d.Activity == a && d.Kind == model.RecvData {
			s.Deliver(d)
		}
	}
	return s.Do(model.Event{Kind: model.Activate, Activity: a})
}

// finish ends the activity's body in any way that is not confidential, and sends its data.
func (s *shadow) finish(a model.ActivityID) bool {
	end, finished := s.In(a, model.Finished)
	if _, running := s.In(a, model.Running); running && !finished {
		user := model.NoUser
		if s.w.Activities[a].Attended() {
			user = s.Recruit(a)
		}
		end, finished = s.Work(a, runplan.Goal{Branch: runplan.None, Discreet: true}, user)
	}
	if !finished {
		return false
	}
	if end.Phase == model.Triggering {
		trigger, _ := s.Events()[len(s.Events())-1].Delivery()
		s.news = append(s.news, trigger)
		return false
	}
	s.unreleased[a] = s.Publish(a, end)
	for _, d := range s.unreleased[a] {
		if s.sent[d]--; s.sent[d] < 0 {
			s.news = append(s.news, d)
		}
	}
	return true
}

// drift goes on with the messages that only this run has, until the observer receives one.
func (s *shadow) drift(source model.ActivityID, missed model.Event) {
	if _, running := s.In(source, model.Running); running {
		s.finish(source)
	}
	for k, rounds := 0, 0; k < len(s.news) && rounds < maxDrift; k++ {
		if slices.ContainsFunc(s.news[k:], func(d model.Event) bool {
			return d != missed && s.visible(d.Activity) && s.Rest(d.Activity) && s.receive(d)
		}) {
			return
		}
		d := s.news[k]
		if d.Kind != model.RecvTrigger || s.visible(d.Activity) || !s.Rest(d.Activity) || !s.receive(d) || !s.activate(d.Activity) {
			continue
		}
		if rounds++; s.finish(d.Activity) && s.Release(d.Activity, s.unreleased[d.Activity]) {
			for _, next := range s.w.Activities[d.Activity].Next {
				s.news = append(s.news, model.Event{Kind: model.RecvTrigger, Activity: next, Peer: d.Activity})
			}
		}
		s.Steps += 8 + len(s.news)
	}
}

func (s *shadow) receive(d model.Event) bool {
	if d.Kind == model.RecvTrigger {
		return s.Trigger(d.Peer, d.Activity)
	}
	return s.Do(d)
}
