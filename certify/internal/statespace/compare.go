package statespace

import (
	"encoding/binary"
	"iter"
	"slices"

	"flowcert/certify/internal/corrections"
	"flowcert/certify/proof"
	"flowcert/model"
)

// Breach is a trace for which the explored system has no correction.
type Breach struct {
	// Deletion says that Prefix, Secret, Suffix is a trace, and BSD fails. Otherwise Prefix, Suffix
	// and Prefix, Secret are traces, and BSIA fails.
	Deletion bool
	Prefix   []model.Event
	Secret   model.Event
	// Suffix ends with the visible event that no correction reaches.
	Suffix []model.Event
}

// Comparison decides BSD and BSIA from their definitions. Together they say that the same visible
// sequences can follow, free of confidential events, before and after each confidential event.
//
// The side that shows a sequence avoids crowded states, so it is a real run. The side that must
// match it passes through them, so it misses no correction.
type Comparison struct {
	*Space
	// Cut says that some runs were not followed because they are crowded.
	Cut bool

	sets      [][]State // each is ascending, and closed under neutral moves
	setOf     map[string]set
	closures  map[State]set
	followers map[setMove]set
	compared  map[pair]bool
	marks     []int // by state: the last closure that met it
	round     int
}

type set int32

type setMove struct {
	from  set
	label Label
}

// pair claims that the set can show whatever the state can.
type pair struct {
	leader   State
	follower set
}

// Compare prepares a comparison.
func (s *Space) Compare() *Comparison {
	return &Comparison{
		Space: s, setOf: map[string]set{}, closures: map[State]set{}, followers: map[setMove]set{}, compared: map[pair]bool{},
	}
}

// Breaches yields breaches, shortest prefix first. If it yields none and the space is not spent,
// the explored system has none.
func (c *Comparison) Breaches() iter.Seq[Breach] {
	return func(yield func(Breach) bool) {
		if len(c.confiders()) == 0 {
			return
		}
		queue := []*Path{{Move: Move{To: c.Initial()}}}
		seen := map[State]bool{queue[0].To: true}
		for ; len(queue) > 0 && !c.Spent(); queue = queue[1:] {
			here := queue[0]
			if !c.mayConfide(here.To) {
				continue
			}
			for _, m := range c.uncrowded(here.To, slices.Concat(c.Moves(here.To), c.successors(here.To, true))) {
				next := &Path{m, here}
				if c.Visibility(m.Label) == model.Confidential && !c.compareAcross(next, yield) {
					return
				}
				if !seen[m.To] {
					seen[m.To], queue = true, append(queue, next)
				}
			}
		}
	}
}

// uncrowded leaves out the moves that meet a crowded state.
func (c *Comparison) uncrowded(from State, moves []Move) []Move {
	crowded := func(m Move) bool { return c.Crowded(m.To) }
	if c.Crowded(from) {
		moves, c.Cut = nil, true
	} else if slices.ContainsFunc(moves, crowded) {
		moves, c.Cut = slices.DeleteFunc(slices.Clone(moves), crowded), true
	}
	return moves
}

// compareAcross compares the states before and after the path's last move, both ways round.
func (c *Comparison) compareAcross(after *Path, yield func(Breach) bool) bool {
	for _, sides := range [][2]*Path{{after, after.Before}, {after.Before, after}} {
		end := c.unmatched(sides[0], sides[1].To)
		if end == nil {
			continue
		}
		events, starts := c.Trace(end.Labels())
		shared := starts[len(after.Before.Labels())]
		b := Breach{Deletion: sides[0] == after, Secret: c.Event(after.Label)}
		if b.Prefix, b.Suffix = events[:shared:shared], events[shared:starts[len(starts)-1]+1]; b.Deletion {
			b.Suffix = b.Suffix[1:]
		}
		if !yield(b) {
			return false
		}
	}
	return true
}

// unmatched extends the path by moves that are not confidential and that the other state cannot
// match. It gives nil if there are none.
func (c *Comparison) unmatched(from *Path, other State) *Path {
	type item struct {
		path     *Path
		follower set
	}
	start, ok := c.closures[other]
	if !ok {
		start = c.closure([]State{other})
		c.closures[other] = start
	}
	var queue []item
	visit := func(leader State, follower set) bool {
		c.work += 4
		if _, itself := slices.BinarySearch(c.sets[follower], leader); itself || c.compared[pair{leader, follower}] {
			return false
		}
		c.compared[pair{leader, follower}] = true
		c.work += 12
		return true
	}
	if visit(from.To, start) {
		queue = append(queue, item{from, start})
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, m := range c.uncrowded(queue[0].path.To, c.Moves(queue[0].path.To)) {
			follower := queue[0].follower
			switch c.Visibility(m.Label) {
			case model.Confidential:
				continue
			case model.Visible:
				follower = c.follow(follower, m.Label)
			}
			if c.Spent() {
				return nil // the follower may be incomplete
			}
			if len(c.sets[follower]) == 0 {
				return &Path{m, queue[0].path}
			}
			if visit(m.To, follower) {
				queue = append(queue, item{&Path{m, queue[0].path}, follower})
			}
		}
	}
	return nil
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
		c.work += len(c.sets[from])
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
	c.work += 2 * len(states)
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

// Establishes reports whether the breach is one of the unbounded system too, where calls that are
// not among the results give the unset value. It replays both of the breach's traces.
func (c *Comparison) Establishes(b Breach, results []proof.FunctionResult) bool {
	m := model.Semantics{Workflow: c.w, Meaning: proof.MeaningOf(results)}
	shown, other := b.Prefix, slices.Concat(b.Prefix, []model.Event{b.Secret})
	if b.Deletion {
		shown, other = other, shown
	}
	start := m.NewRun()
	if m.Replay(slices.Concat(shown, b.Suffix)) != nil || slices.ContainsFunc(other, func(e model.Event) bool { return !start.Do(e) }) {
		return false
	}
	if !c.MissesCorrections {
		return true
	}
	index, _ := corrections.Unmatched(c.w, corrections.Question{Observer: c.Observer, Results: results, Start: start, Suffix: b.Suffix})
	return index >= 0
}
