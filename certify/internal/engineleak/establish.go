package engineleak

import (
	"slices"

	"flowcert/certify/internal/corrections"
	"flowcert/certify/internal/enginespace"
	"flowcert/model"
)

// hastyStates bounds the search for corrections of a story's first route.
const hastyStates = 40

// candidate is a confidential event that is deleted from the engine's run, or inserted into it. No
// other follows it.
type candidate struct {
	at       int
	secret   model.EngineEvent
	deletion bool
	// certain says that the run is known to have no correction.
	certain bool
}

func (h *hunter) doAll(events []model.EngineEvent) bool {
	h.Steps += len(events)
	return !slices.ContainsFunc(events, func(e model.EngineEvent) bool { return !h.Engine.Do(e) })
}

// establish reports whether the candidate is a leak at the obstacle, and leaves the run as it was. It
// first lets the unknown functions take the other run elsewhere, which is easier to believe, and then
// lets them give it nothing.
func (h *hunter) establish(c candidate) bool {
	shown, calls := slices.Clone(h.Engine.Events()[c.at:]), h.Table.Len()
	defer func() {
		h.Table.Truncate(calls)
		h.Engine.Rewind(c.at)
		h.doAll(shown)
	}()
	suffix := shown
	if c.deletion {
		suffix = shown[1:]
	}
	branchOff := func() bool {
		h.Engine.Rewind(c.at)
		return c.deletion || h.Engine.Do(c.secret)
	}
	for _, contrary := range []bool{!c.certain, false} {
		if h.Table.Truncate(calls); !branchOff() {
			return false
		}
		if contrary {
			h.Fresh = h.Values.Contrary(h.Table)
		}
		parted := h.mirror(suffix)
		other, guessed := slices.Clone(h.Engine.Events()[c.at:]), contrary && h.Table.Len() > calls
		if h.Fresh = nil; parted && branchOff() {
			if miss := h.unmatched(suffix, c.certain); miss != nil {
				return h.record(c, suffix[:miss.Event+1], miss.Input, other)
			}
		}
		if !guessed {
			break
		}
	}
	return false
}

// unmatched first ignores the order of events, which is quick, and then follows the states.
func (h *hunter) unmatched(suffix []model.EngineEvent, certain bool) *corrections.Miss {
	results, config := h.Table.Results(), h.config(nil)
	miss, steps := corrections.UnmatchedOnEngine(h.View, h.Engine, results, suffix)
	if h.Steps += steps; miss != nil {
		return miss
	}
	if h.hasty {
		config.Limit = min(config.Limit, hastyStates+2*len(suffix))
	}
	miss, cost := enginespace.Unmatched(config, results, suffix)
	if h.Steps += stepsPerState * cost; miss == nil && certain {
		last := len(suffix) - 1
		return &corrections.Miss{Event: last, Input: len(h.Activities[suffix[last].Activity].Inputs)}
	}
	return miss
}

// record keeps a leak, and reports whether the obstacle's activity takes part in it. One in which it
// does not is kept only until there is a better.
func (h *hunter) record(c candidate, suffix []model.EngineEvent, input int, other []model.EngineEvent) bool {
	takesPart := func(e model.EngineEvent) bool { return h.obstacle == nil || e.Activity == h.obstacle.Activity }
	here := takesPart(c.secret) || slices.ContainsFunc(suffix, takesPart) || slices.ContainsFunc(other, takesPart)
	if !here && h.result.Runs != nil {
		return false
	}
	if c.deletion {
		suffix = slices.Concat([]model.EngineEvent{c.secret}, suffix)
	}
	h.result.Elsewhere, h.result.Runs = !here, &Runs{
		Common: h.beginning(h.Engine.Events()[:c.at]), Secret: *c.secret.Work, Results: h.Table.Results(),
		Allowing: h.tell(suffix, input), Refusing: h.tellInstead(other, suffix[len(suffix)-1], input, h.Observer),
	}
	return here
}
