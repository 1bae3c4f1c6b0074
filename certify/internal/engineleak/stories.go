package engineleak

import (
	"iter"
	"slices"

	"flowcert/certify/internal/engineplan"
	"flowcert/certify/internal/trialvalues"
	"flowcert/model"
)

// Bounds on the runs that are planned for one obstacle.
const (
	maxWriters    = 3   // of the secret
	maxEndings    = 8   // visible activities that the obstacle may affect
	maxInfluenced = 200 // hidden activities passed in search of them
	maxInsertions = 12  // into one run
)

// direct plans runs along the secret's path, and reports whether one is a leak at the obstacle. Each
// story has its first route tried before any has a second.
func (h *hunter) direct() bool {
	var stories []iter.Seq[engineplan.Route]
	openings := h.openings()
	for _, ending := range h.endings() {
		for _, opening := range openings {
			for _, enter := range []model.DocumentID{trialvalues.NoDocument, h.obstacle.Secret} {
				legs := slices.Concat(opening.legs, ending)
				legs[opening.source].Enter = enter
				stories = append(stories, h.Routes(h.obstacle.Secret, legs[opening.source].Activity, legs...))
			}
		}
	}
	h.hasty = true
	var feasible []iter.Seq[engineplan.Route]
	for _, routes := range stories {
		for route := range routes {
			if h.try(route) {
				return true
			}
			feasible = append(feasible, routes)
			break
		}
	}
	h.hasty = false
	for _, routes := range feasible {
		for route := range routes {
			if h.try(route) {
				return true
			}
		}
	}
	return false
}

func (h *hunter) try(route engineplan.Route) bool {
	from, _ := h.Play(route)
	return h.tryDeleting(from) || h.tryInserting(from)
}

// opening leads to the obstacle. Source indexes the leg at which the secret is written.
type opening struct {
	legs   []engineplan.Leg
	source int
}

// openings gives the activities on the obstacle's trail: after the last activity that would overwrite
// the secret on its way, as they are, and from other writers of the secret.
func (h *hunter) openings() []opening {
	var trail []engineplan.Leg
	for _, hop := range h.obstacle.Trail {
		trail = append(trail, leg(hop.Activity))
	}
	trail = slices.Compact(append(trail, leg(h.obstacle.Activity)))
	openings := []opening{{legs: trail}}
	if spoiler, found := h.spoiler(trail); found {
		openings = slices.Insert(openings, 0, opening{append([]engineplan.Leg{leg(spoiler)}, trail...), 1})
	}
	enters := func(step model.Step) bool { return step.Action.Enters() && step.Document == h.obstacle.Secret }
	for _, writer := range h.Documents[h.obstacle.Secret].Writers {
		if len(openings) <= maxWriters && h.Hidden(writer) && h.Rank[writer] <= h.Rank[h.obstacle.Activity] &&
			!slices.Contains(trail, leg(writer)) && slices.ContainsFunc(h.Activities[writer].Steps, enters) {
			openings = append(openings, opening{legs: append([]engineplan.Leg{leg(writer)}, trail[min(1, len(trail)-1):]...)})
		}
	}
	return openings
}

func (h *hunter) spoiler(trail []engineplan.Leg) (spoiler model.ActivityID, found bool) {
	reader := trail[min(1, len(trail)-1)].Activity
	for _, writer := range h.Documents[h.obstacle.Secret].Writers {
		if h.Activities[writer].Kind != model.KindUser && h.Rank[writer] <= h.Rank[reader] && !slices.Contains(trail, leg(writer)) &&
			(!found || h.Rank[writer] > h.Rank[spoiler]) {
			spoiler, found = writer, true
		}
	}
	return spoiler, found
}

// endings lists ways from the obstacle, by flows and documents among hidden activities, to a visible
// one. Each way out of the obstacle gets its own, and the way to its peer comes first.
func (h *hunter) endings() [][]engineplan.Leg {
	exits := h.influenced(h.obstacle.Activity)
	if k := slices.Index(exits, h.obstacle.Peer); k > 0 {
		exits[0], exits[k] = exits[k], exits[0]
	}
	type visit struct{ exit, activity model.ActivityID }
	var queue, endings [][]engineplan.Leg
	seen := map[visit]bool{}
	add := func(way []engineplan.Leg, a model.ActivityID) {
		way = append(slices.Clip(way), leg(a))
		if v := (visit{way[0].Activity, a}); !seen[v] && len(seen) < maxInfluenced {
			seen[v], queue = true, append(queue, way)
		}
	}
	for _, exit := range exits[:min(len(exits), 2*maxEndings)] {
		add(nil, exit)
	}
	for ; len(queue) > 0 && len(endings) < maxEndings; queue = queue[1:] {
		last := queue[0][len(queue[0])-1].Activity
		if h.Steps++; !h.Hidden(last) {
			endings = append(endings, queue[0])
			continue
		}
		for _, next := range h.influenced(last) {
			add(queue[0], next)
		}
	}
	if len(endings) == 0 {
		return h.distantEnding(exits)
	}
	return endings
}

// distantEnding goes from each exit to the visible activity that the flows reach first.
func (h *hunter) distantEnding(exits []model.ActivityID) [][]engineplan.Leg {
	var endings [][]engineplan.Leg
	for _, exit := range exits[:min(len(exits), maxEndings)] {
		seen := map[model.ActivityID]bool{exit: true}
		for queue := []model.ActivityID{exit}; len(queue) > 0 && !h.Spent(); queue = queue[1:] {
			if h.Steps++; !h.Hidden(queue[0]) {
				endings = append(endings, []engineplan.Leg{leg(exit), leg(queue[0])})
				break
			}
			for _, next := range h.Activities[queue[0]].Successors {
				if !seen[next] {
					seen[next], queue = true, append(queue, next)
				}
			}
		}
	}
	return endings
}

// influenced lists the activity's successors, and then the readers that its documents can affect.
func (h *hunter) influenced(id model.ActivityID) []model.ActivityID {
	a := &h.Activities[id]
	activities := slices.Clone(a.Successors)
	for _, c := range a.Outputs {
		if h.Rank[c.Peer] >= h.Rank[id] && (!h.Hidden(c.Peer) || slices.Contains(h.Inspects(c.Peer), c.Document)) {
			activities = append(activities, c.Peer)
		}
	}
	h.Steps += len(a.Outputs) / 8
	return activities
}

// lastSecret gives the index of the run's last confidential event, or from-1 if it lies before from.
func (h *hunter) lastSecret(from int) int {
	events := h.Engine.Events()
	k := len(events) - 1
	for k >= from && h.EngineView(events[k], h.Observer) != model.Confidential {
		k--
	}
	return k
}

func (h *hunter) tryDeleting(from int) bool {
	k := h.lastSecret(from)
	return k >= from && h.establish(candidate{at: k, secret: h.Engine.Events()[k], deletion: true})
}

// tryInserting tries the confidential events that could have happened after the run's last: entries
// of the secret, and any at the obstacle.
func (h *hunter) tryInserting(from int) bool {
	from = h.lastSecret(from) + 1
	events := slices.Clone(h.Engine.Events()[from:])
	var candidates []candidate
	h.Engine.Rewind(from)
	for k, e := range events {
		if h.Steps++; e.Arrival == nil && h.Hidden(e.Activity) && len(candidates) < maxInsertions {
			for _, c := range h.Engine.Candidates(e.Activity, h.Values.Of) {
				telling := c.Work.Kind != model.Outval && c.Work.Document == h.obstacle.Secret ||
					c.Activity == h.obstacle.Activity && h.Activities[c.Activity].Kind == model.KindCustom
				if telling && h.EngineView(c, h.Observer) == model.Confidential {
					candidates = append(candidates, candidate{at: from + k, secret: c})
				}
			}
		}
		h.Engine.Do(e)
	}
	return slices.ContainsFunc(candidates, func(c candidate) bool { return !h.Spent() && h.establish(c) })
}
