package leak

import (
	"iter"
	"slices"

	"flowcert/certify/internal/runplan"
	"flowcert/certify/internal/trialvalues"
	"flowcert/certify/search"
	"flowcert/model"
)

// Bounds on the traces that are planned for one obstacle.
const (
	maxWriters  = 3  // of the secret
	maxValues   = 8  // of the secret
	maxStories  = 24 // for each writer
	maxEndings  = 3  // on one way out of an activity, and values of one message
	maxChannels = 8  // of one activity
)

// leg is an activity that a trace must pass, and what it takes from the one before.
type leg struct {
	activity model.ActivityID
	document model.DocumentID // trialvalues.NoDocument if it only comes later
}

// story leads from a writer of the secret to an activity that the secret may affect.
type story []leg

func (s story) last() model.ActivityID { return s[len(s)-1].activity }

// ending is the nth way to finish a story with something visible.
type ending func(r *runplan.Route, n int) bool

// direct plans traces along the secret's path, and reports whether one is a leak.
func (h *hunt) direct(obstacle search.Obstacle) bool {
	for _, opening := range h.openings(obstacle) {
		for s := range h.stories(opening) {
			for _, end := range h.endings(s.last(), obstacle.Peer) {
				for n := 0; n < maxEndings && !h.Spent(); n++ {
					planned, confirmed := h.tell(s, obstacle, func(r *runplan.Route) bool { return end(r, n) })
					if confirmed {
						return true
					} else if !planned {
						break
					}
				}
			}
		}
	}
	return false
}

// openings gives the obstacle's trail as a story, and the same from other writers of the secret.
func (h *hunt) openings(obstacle search.Obstacle) []story {
	if len(obstacle.Trail) == 0 {
		return nil
	}
	trail := story{{obstacle.Trail[0].Activity, trialvalues.NoDocument}}
	for k, hop := range obstacle.Trail[1:] {
		before := obstacle.Trail[k]
		if slices.Contains(h.w.Activities[hop.Activity].Inputs, model.Channel{Peer: before.Activity, Document: before.Document}) {
			trail = append(trail, leg{hop.Activity, before.Document})
		} else if hop.Activity != before.Activity {
			trail = append(trail, leg{hop.Activity, trialvalues.NoDocument})
		}
	}
	openings := []story{trail}
	for _, writer := range h.w.Documents[obstacle.Secret].Writers {
		if len(trail) > 1 && len(openings) < maxWriters && writer != trail[0].activity && writer != trail[1].activity &&
			!h.visible(writer) && enters(&h.w.Activities[writer], obstacle.Secret) {
			openings = append(openings, slices.Concat(story{{writer, trialvalues.NoDocument}}, trail[1:]))
		}
	}
	return openings
}

func enters(a *model.Activity, i model.DocumentID) bool {
	return slices.ContainsFunc(a.Steps, func(step model.Step) bool { return step.Action.Enters() && step.Document == i })
}

// stories yields the opening, and then what goes on from it among hidden activities: by data to
// one that can use it, or by sequence flows to one that writes something.
func (h *hunt) stories(opening story) iter.Seq[story] {
	return func(yield func(story) bool) {
		queue, seen := []story{opening}, map[leg]bool{}
		add := func(s story, next leg) {
			if len(queue) < 4*maxStories && !seen[next] && !h.visible(next.activity) {
				seen[next], queue = true, append(queue, append(slices.Clip(s), next))
			}
		}
		for k, told := 0, 0; k < len(queue) && told < maxStories && !h.Spent(); k++ {
			s := queue[k]
			a := &h.w.Activities[s.last()]
			if k == 0 || s[len(s)-1].document != trialvalues.NoDocument || len(a.Outputs) > 0 {
				if told++; !yield(s) {
					return
				}
			}
			for _, c := range a.Outputs {
				if reader := &h.w.Activities[c.Peer]; reader.Kind != model.KindUser || slices.Contains(reader.Writes, c.Document) {
					add(s, leg{c.Peer, c.Document})
				}
			}
			for _, next := range a.Successors {
				add(s, leg{next, trialvalues.NoDocument})
			}
			h.Steps += 1 + (len(a.Outputs)+len(a.Successors))/8
		}
	}
}

// endings lists what the observer might see of the activity, beginning with what the peer does.
func (h *hunt) endings(id, peer model.ActivityID) []ending {
	a := &h.w.Activities[id]
	var first, rest []ending
	add := func(to model.ActivityID, end ending) {
		if to == peer {
			first = append(first, end)
		} else if len(rest) < 2*maxChannels {
			rest = append(rest, end)
		}
	}
	for _, c := range a.Outputs {
		if h.visible(c.Peer) && len(rest) < maxChannels {
			add(c.Peer, func(r *runplan.Route, n int) bool {
				r.WatchData(id, c, n)
				return true
			})
		}
	}
	for _, next := range a.Successors {
		add(next, func(r *runplan.Route, n int) bool { return r.Watch([]model.ActivityID{id}, next, n) })
	}
	return append(first, rest...)
}

// tell plays the story with each value of the secret, to delete it, and then with none, to insert one.
func (h *hunt) tell(s story, obstacle search.Obstacle, end func(*runplan.Route) bool) (planned, confirmed bool) {
	values, source := h.Values.Of(obstacle.Secret), &h.w.Activities[s[0].activity]
	fetched := source.Kind == model.KindService && enters(source, obstacle.Secret)
	if !slices.Contains(source.Writes, obstacle.Secret) {
		values = nil
	}
	for _, value := range append(slices.Clip(values[:min(len(values), maxValues)]), model.Value{}) {
		player := h.Plan(func(r *runplan.Route) bool { return s.lay(r, obstacle.Secret, value, fetched) && end(r) })
		if player == nil {
			continue
		}
		planned = true
		h.receiveCopies(player)
		if h.tryDeleting(player) || !value.IsSet() && h.tryInserting(player, s[0].activity, obstacle.Activity) {
			return true, true
		}
	}
	return planned, false
}

func (s story) lay(r *runplan.Route, secret model.DocumentID, value model.Value, fetched bool) bool {
	for k, leg := range s {
		if !r.Perform(leg.activity) {
			return false
		}
		switch {
		case !value.IsSet():
		case k == 0:
			if r.Enter(secret, value); fetched {
				r.Confide() // or its unknown function would give the value with no secret
			}
		case leg.document != trialvalues.NoDocument:
			r.Take(s[k-1].activity, leg.document)
		}
	}
	return true
}

// receiveCopies repeats the last receipt while it can, since the number of messages may be what tells.
func (h *hunt) receiveCopies(player *runplan.Player) {
	for _, e := range slices.Backward(player.Events()) {
		if e.IsReceive() {
			for h.visible(e.Activity) && player.Allows(e) {
				player.Deliver(e)
			}
			return
		}
	}
}
