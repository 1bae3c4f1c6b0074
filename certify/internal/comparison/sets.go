package comparison

import (
	"encoding/binary"
	"slices"

	"flowcert/model"
)

// set numbers the states in which the side that must match can be.
type set int32

type setMove struct {
	from  set
	label Label
}

func (c *Comparison) follow(from set, l Label) set {
	to, ok := c.followers[setMove{from, l}]
	if !ok {
		var states []State
		for _, s := range c.sets[from] {
			for _, m := range c.Moves(s) {
				if m.Label == l {
					states = append(states, m.To)
				}
			}
		}
		c.Charge(len(c.sets[from]))
		to = c.closure(states)
		c.followers[setMove{from, l}] = to
	}
	return to
}

func (c *Comparison) closure(seeds []State) set {
	c.round++
	var states []State
	add := func(s State) {
		if missing := int(s) + 1 - len(c.marks); missing > 0 {
			c.marks = append(c.marks, make([]int, missing)...)
		}
		if c.marks[s] != c.round {
			c.marks[s], states = c.round, append(states, s)
		}
	}
	for _, s := range seeds {
		add(s)
	}
	for k := 0; k < len(states) && !c.Spent(); k++ {
		for _, m := range c.Moves(states[k]) {
			if c.Visibility(m.Label) == model.Neutral {
				add(m.To)
			}
		}
	}
	c.Charge(2 * len(states))
	slices.Sort(states)
	key := make([]byte, 0, 4*len(states))
	for _, s := range states {
		key = binary.LittleEndian.AppendUint32(key, uint32(s))
	}
	id, ok := c.setOf[string(key)]
	if !ok {
		id = set(len(c.sets))
		c.setOf[string(key)], c.sets = id, append(c.sets, states)
	}
	return id
}
