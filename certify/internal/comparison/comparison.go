// Package comparison decides BSD and BSIA of a system of states from their definitions. Together they
// say that the same visible sequences can follow, free of confidential events, before and after each
// confidential event.
package comparison

import (
	"iter"
	"slices"

	"flowcert/model"
)

// Comparison is one decision. The side that shows a sequence avoids crowded states, so it is a real
// run. The side that must match it passes through them, so it misses no correction.
type Comparison struct {
	System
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

// pair claims that the set can show whatever the state can.
type pair struct {
	leader   State
	follower set
}

// Breach is a trace for which the explored system has no correction.
type Breach struct {
	// Deletion says that End passes through Secret, and BSD fails. Otherwise End goes on from just
	// before Secret, and BSIA fails.
	Deletion bool
	// Secret ends with the confidential move, and End with the visible one that no correction reaches.
	Secret, End *Path
}

// New prepares a comparison.
func New(system System) *Comparison {
	return &Comparison{
		System: system, setOf: map[string]set{}, closures: map[State]set{}, followers: map[setMove]set{}, compared: map[pair]bool{},
	}
}

// Breaches yields breaches, shortest prefix first. If it yields none and the system is not spent,
// the explored system has none.
func (c *Comparison) Breaches() iter.Seq[Breach] {
	return func(yield func(Breach) bool) {
		queue := []*Path{{Move: Move{To: c.Initial()}}}
		seen := map[State]bool{queue[0].To: true}
		for ; len(queue) > 0 && !c.Spent(); queue = queue[1:] {
			here := queue[0]
			if !c.MayConfide(here.To) {
				continue
			}
			for _, m := range c.uncrowded(here.To, c.AllMoves(here.To)) {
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
		if end := c.unmatched(sides[0], sides[1].To); end != nil && !yield(Breach{sides[0] == after, after, end}) {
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
		c.Charge(4)
		if _, itself := slices.BinarySearch(c.sets[follower], leader); itself || c.compared[pair{leader, follower}] {
			return false
		}
		c.compared[pair{leader, follower}] = true
		c.Charge(12)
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
