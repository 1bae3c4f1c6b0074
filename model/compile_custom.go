package model

import (
	"fmt"
	"slices"
)

const (
	beginLocation = "begin"
	endLocation   = "end"
)

// machine numbers the locations of a custom activity as they appear.
type machine struct {
	*Activity
	index map[string]Location
}

func (m machine) location(name string) Location {
	name = normal(name)
	at, ok := m.index[name]
	if !ok {
		at = Location(len(m.Locations))
		m.index[name], m.Locations = at, append(m.Locations, name)
	}
	return at
}

// unusedName names a location that the compiler adds.
func (m machine) unusedName(base string) string {
	name := normal(base)
	for number := 2; ; number++ {
		if _, used := m.index[name]; !used {
			return name
		}
		name = normal(fmt.Sprintf("%s (%d)", base, number))
	}
}

func (c *compiler) customBody(a *Activity, spec *ActivitySpec) {
	if len(spec.Steps) == 0 {
		c.errs.Addf(a.Position, `custom activity %s has no "steps"`, excerpt(a.ID))
		return
	}
	m := machine{a, map[string]Location{}}
	last := Step{To: Done, Action: Silent, Position: a.Position}
	attended := slices.ContainsFunc(spec.Steps, func(s StepSpec) bool { return s.Ask != nil || s.Show != nil })
	// The guards are filled in through pointers, so the steps must not move.
	a.Steps = make([]Step, 0, len(spec.Steps)+2)
	if attended {
		a.Locations, last.Action = make([]string, 1), Finish
		a.Steps = append(a.Steps, Step{To: 1, Action: Begin, Position: a.Position})
	}
	m.location(beginLocation)
	choices := make([]choice, 2*len(spec.Steps)+2)
	for _, source := range spec.Steps {
		a.Steps = append(a.Steps, Step{From: m.location(source.From.Text), To: m.location(source.To.Text), Position: source.From.Position})
		step := &a.Steps[len(a.Steps)-1]
		c.guard(a, &choices[step.From], &step.Guard, source.When, source.Otherwise, step.Position)
		c.action(a, step, source)
		step.Set = c.assignments(a, source.Set)
	}
	for k := range choices {
		choices[k].settle()
	}
	last.From = m.location(endLocation)
	a.Steps = append(a.Steps, last)
	if attended {
		a.Locations[0] = m.unusedName("unclaimed")
		c.mergeLikeSteps(m)
	}
	c.checkLocations(a, spec.Steps)
}

// mergeLikeSteps gives each event one next state. Steps that ask for or show the same document from
// one location become one such step to a new location, which silent steps leave as they did.
func (c *compiler) mergeLikeSteps(m machine) {
	groups := map[likeness][]int{}
	for k := range m.Steps {
		if step := &m.Steps[k]; step.Action != Silent {
			groups[step.likeness()] = append(groups[step.likeness()], k)
		}
	}
	for k := range len(m.Steps) {
		if like := groups[m.Steps[k].likeness()]; len(like) > 1 && like[0] == k {
			c.merge(m, like)
		}
	}
}

func (c *compiler) merge(m machine, like []int) {
	first := m.Steps[like[0]]
	document := c.w.Documents[first.Document].Name
	between := m.location(m.unusedName(fmt.Sprintf("%s after %s %s", m.Locations[first.From], first.Action, document)))
	var guards []*Expr
	for _, k := range like {
		step := &m.Steps[k]
		guards = append(guards, step.Guard)
		step.From, step.Action, step.Document = between, Silent, 0
	}
	merged := Step{From: first.From, To: between, Action: first.Action, Document: first.Document, Position: first.Position}
	if !slices.Contains(guards, nil) {
		// Widening the last guard changes no run, and shows at a glance that one step is enabled.
		last := len(guards) - 1
		merged.Guard = disjunction(guards)
		m.Steps[like[last]].Guard = Apply(OpOr, guards[last], Apply(OpNot, disjunction(guards[:last])))
	}
	m.Steps = append(m.Steps, merged)

	// The guards are now tested after the answer too.
	seen := map[*Expr]bool{}
	for _, guard := range guards {
		if !seen[guard] && first.Action == Ask && holds(guard.Documents(), first.Document) {
			c.errs.Addf(first.Position, "several steps from %s ask for %s, and a condition among them reads it; "+
				"test the condition in a step of its own, and ask in the next", excerpt(m.Locations[first.From]), excerpt(document))
			return
		}
		seen[guard] = true
	}
}

func (c *compiler) action(a *Activity, step *Step, source StepSpec) {
	var ok bool
	step.Action = Silent
	if source.Ask != nil {
		if step.Document, ok = c.documents.resolve(*source.Ask); ok {
			step.Action, a.Writes = Ask, append(a.Writes, step.Document)
		}
	}
	if source.Show != nil {
		if step.Document, ok = c.documents.resolve(*source.Show); ok {
			step.Action, a.Reads = Show, append(a.Reads, step.Document)
		}
	}
	if source.Ask != nil && source.Show != nil {
		c.errs.Addf(source.Show.Position, `a step has either "ask" or "show"; make it two steps`)
	}
}

// checkLocations catches misspelt locations: nothing declares them, but one that no step enters
// makes its steps dead. A location that no step leaves is legal: the activity stops there.
func (c *compiler) checkLocations(a *Activity, steps []StepSpec) {
	targets := []string{beginLocation}
	entered, begins := map[string]bool{beginLocation: true}, false
	for _, step := range steps {
		name := normal(step.To.Text)
		entered[name], targets = true, append(targets, name)
		begins = begins || step.From.Text == beginLocation
		if name == "" || step.From.Text == "" {
			c.errs.Addf(step.From.Position, `a step needs "from" and "to"`)
			return
		}
	}
	for _, step := range steps {
		if !entered[normal(step.From.Text)] {
			c.errs.misspelt(step.From, targets, fmt.Sprintf("no step of %s leads to %s", excerpt(a.ID), excerpt(step.From.Text)))
		}
	}
	if !begins {
		c.errs.Addf(a.Position, `custom activity %s has no step with "from: begin"`, excerpt(a.ID))
	}
	if !entered[endLocation] {
		c.errs.Addf(a.Position, `custom activity %s has no step with "to: end"`, excerpt(a.ID))
	}
}
