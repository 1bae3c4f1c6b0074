package judge

import (
	"cmp"
	"errors"
	"fmt"
	"hash/fnv"
	"maps"
	"slices"
	"strings"
)

const (
	maxSteps = 400
	// maxHighSteps is how long the high side may go on alone before it is taken to loop for ever.
	maxHighSteps = 60
	// initial is what every labelled variable holds at first, since an engine fails on one that is unset.
	initial = 4
	// patience is how many hours people and workers take: a shorter timer comes first.
	patience = 5
)

// World is what people and workers bring to a run.
type World struct {
	// Secret is what the high side enters.
	Secret int
	// Contrary turns each entry of the low side round, so that its choices go the other way.
	Contrary bool
	// Public, if it is not 0, is every entry of the low side.
	Public int
}

// Run is one run of a diagram.
type Run struct {
	World
	// Low is all that the low side was shown or sent, in order.
	Low   []string
	Trail []Event
	// Failure is why the engine stopped short, if it did.
	Failure EngineError
}

// player takes the part of everyone whom the engine waits for.
type player struct {
	*cast
	Run
	visits map[string]int
}

// play lets the high side do all that it can before the low side looks, so that no difference comes
// from who was quicker.
func (d *Driver) play(c *cast, world World) (Run, error) {
	p := &player{cast: c, Run: Run{World: world}, visits: map[string]int{}}
	next := request{Op: "start", ID: c.process, Variables: map[string]any{}}
	for _, name := range slices.Sorted(maps.Keys(c.variables)) {
		put(next.Variables, nil, name, initial)
	}
	highSteps := 0
	for range maxSteps {
		state, err := d.ask(next)
		if errors.As(err, &p.Failure) {
			return p.Run, nil
		} else if err != nil {
			return p.Run, err
		}
		p.overhear(state.Trail)
		offers := slices.DeleteFunc(state.Offers, func(o offer) bool { return o.Kind == "message" && !p.messages[fmt.Sprint(o.Shown["name"])] })
		if highSteps > maxHighSteps {
			offers = slices.DeleteFunc(offers, func(o offer) bool { return p.roles[o.Element].high })
		}
		if len(offers) == 0 {
			return p.Run, nil
		}
		slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Or(p.turn(a)-p.turn(b), strings.Compare(a.Element, b.Element)) })
		if p.turn(offers[0]) > highTurn {
			p.look(offers)
		}
		if p.roles[offers[0].Element].high {
			highSteps++
		} else if highSteps <= maxHighSteps {
			highSteps = 0
		}
		next = p.act(offers[0])
	}
	p.Failure = "the run does not end"
	return p.Run, nil
}

const (
	engineTurn = iota
	highTimerTurn
	highTurn
	lowTimerTurn
	lowTurn
	lateTurn
)

func (p *player) turn(o offer) int {
	high := p.roles[o.Element].high
	switch {
	case o.Kind == "job":
		return engineTurn
	case o.Kind == "timer" && o.Hours > patience:
		return lateTurn
	case o.Kind == "timer" && high:
		return highTimerTurn
	case o.Kind == "timer":
		return lowTimerTurn
	case high:
		return highTurn
	}
	return lowTurn
}

func (p *player) overhear(trail []Event) {
	p.Trail = append(p.Trail, trail...)
	for _, e := range trail {
		if (e.Kind == "begin" && e.Element != p.process || e.Kind == "send") && !p.roles[e.Element].high {
			p.Low = append(p.Low, fmt.Sprintf("%s %s %s", e.Kind, e.Element, inJSON(e.Data)))
		}
	}
}

func (p *player) look(offers []offer) {
	for _, o := range offers {
		if !p.roles[o.Element].high {
			p.Low = append(p.Low, fmt.Sprintf("%s %s %s", o.Kind, o.Element, p.view(o)))
		}
	}
}

// view is what the engine shows with an offer, and the variables that the policy lets its taker read.
func (p *player) view(o offer) string {
	view := map[string]any{}
	maps.Copy(view, o.Shown)
	for _, name := range p.roles[o.Element].reads {
		view["reads "+name] = get(o.Variables, name)
	}
	if o.Kind == "timer" {
		view["hours"] = o.Hours
	}
	return inJSON(view)
}

// act answers an offer. People enter what their side knows. A worker computes from what it is shown,
// and brings the secret from outside where it writes a high variable.
func (p *player) act(o offer) request {
	r, view := p.roles[o.Element], p.view(o)
	p.visits[o.Element]++
	next := request{Op: "finish", ID: o.ID, Variables: map[string]any{}, Answer: checkDigit(view)}
	if o.Kind == "work" && r.mayFail && next.Answer%2 == 1 {
		return request{Op: "fail", ID: o.ID, Code: "refused", Message: view}
	}
	for _, name := range slices.Concat(r.writes, o.Fields) {
		value := checkDigit(view)
		switch {
		case o.Kind == "task" && !r.high:
			value = p.publicEntry(o.Element, name)
		case o.Kind == "task" || p.variables[name].Domain == "High":
			value = p.Secret
		}
		put(next.Variables, o.Variables, name, value)
		next.Answer = value
	}
	return next
}

func (p *player) publicEntry(element, variable string) int {
	choice := fnv.New32a()
	_, _ = fmt.Fprint(choice, element, variable, p.visits[element])
	value := []int{1, 2, 7, 8}[choice.Sum32()>>8%4]
	if p.Contrary {
		value = 9 - value
	}
	return cmp.Or(p.Public, value)
}
