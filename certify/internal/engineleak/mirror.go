package engineleak

import (
	"slices"

	"flowcert/certify/internal/enginefacts"
	"flowcert/model"
)

// Bounds on what the other run does of its own accord: in all, and in one activity.
const maxDrift, maxTurns = 400, 8

// mirror plays the other run of a pair on the engine, and reports whether it parts from the suffix in
// what is seen. It is only an illustration: it does what the suffix does as long as it can, and then
// lets the hidden activities go on.
func (h *hunter) mirror(suffix []model.EngineEvent) (parted bool) {
	turns, drift := map[model.ActivityID]int{}, 0
	for k, e := range suffix {
		if h.Steps += 2; h.Hidden(e.Activity) {
			if e.Arrival != nil {
				e.Arrival = h.Engine.Arrive(e.Activity, e.Arrival.CameBy)
			}
			h.Engine.Do(e)
			continue
		}
		for !h.Engine.Do(e) {
			if drift++; drift > maxDrift || !h.drift(turns) {
				h.showInstead(suffix[k:])
				return true
			}
		}
	}
	return false
}

// drift has some hidden activity take a step that is not confidential.
func (h *hunter) drift(turns map[model.ActivityID]int) bool {
	for _, a := range slices.AppendSeq(h.Engine.Running(), enginefacts.Tokens(h.Engine.Tokens()).Targets()) {
		if !h.Hidden(a) || turns[a] == maxTurns {
			continue
		}
		h.Steps += 4
		events := slices.DeleteFunc(h.Engine.Candidates(a, h.Values.Of), func(e model.EngineEvent) bool {
			needless := e.Work != nil && e.Work.EntersOrShows() && h.Activities[a].Kind != model.KindCustom
			return needless || h.EngineView(e, h.Observer) == model.Confidential
		})
		// Each turn begins with another choice, so that a loop is left if it can be.
		first := turns[a] % max(len(events), 1)
		if slices.ContainsFunc(slices.Concat(events[first:], events[:first]), h.Engine.Do) {
			turns[a]++
			return true
		}
	}
	return false
}

// showInstead lets a visible activity arrive otherwise than in the missed events, if one can.
func (h *hunter) showInstead(missed []model.EngineEvent) {
	for _, a := range slices.AppendSeq([]model.ActivityID{missed[0].Activity}, enginefacts.Tokens(h.Engine.Tokens()).Targets()) {
		for _, e := range h.Engine.Candidates(a, h.Values.Of) {
			if h.Hidden(a) || e.Arrival == nil {
				break
			}
			handedOver := slices.ContainsFunc(e.Arrival.CameBy, h.Hidden)
			if (a == missed[0].Activity || handedOver) && h.Engine.Do(e) {
				return
			}
		}
	}
}
