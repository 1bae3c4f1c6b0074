package engineplan

import (
	"cmp"
	"iter"
	"maps"
	"math"
	"slices"

	"flowcert/certify/internal/enginefacts"
	"flowcert/certify/internal/trialvalues"
	"flowcert/model"
)

// A leg may visit so many nodes, and so many more for each activity that leads to its goal. Once it
// has arrived, it looks only a little further for other ways.
const (
	baseVisits, visitsPerActivity = 200, 12
	visitsAfterArrival            = 24
)

// idle is [node.running] between activities.
const idle model.ActivityID = -1

// node is a step of a plan, and the state after it. Activities run one at a time.
type node struct {
	parent *node
	depth  int

	activity model.ActivityID
	opens    bool
	cameBy   []model.ActivityID
	// step indexes the activity's steps, or a gateway's branches.
	step int
	draft
	remembered bool

	tokens   enginefacts.Tokens
	running  model.ActivityID
	location model.Location
}

func (n *node) key() string {
	key := enginefacts.AppendNumbers(n.tokens.Key(nil), int(n.running), int(n.location))
	for _, c := range n.cells {
		if key = trialvalues.Key(enginefacts.AppendNumbers(key, int(c.document)), []model.Value{c.value}); c.open {
			key = append(key, 1)
		}
	}
	return string(key)
}

// trip is the search for one leg, depth first.
type trip struct {
	*Planner
	Leg
	// then is the next leg's activity.
	then      model.ActivityID
	distances map[model.ActivityID]int
}

func (t *trip) distance(a model.ActivityID) int {
	if d, leads := t.distances[a]; leads {
		return d
	}
	return math.MaxInt
}

// leadsOn reports false if the leg's gateway has a branch to the next leg, and the node takes another.
func (t *trip) leadsOn(n *node) bool {
	a := &t.Activities[n.activity]
	return len(a.Branches) == 0 || a.Branches[n.step].To == t.then || !slices.Contains(a.Successors, t.then)
}

// detour orders a gateway's branches.
func (t *trip) detour(from, to model.ActivityID) int {
	if from == t.Activity && to == t.then {
		return -1
	}
	return t.distance(to)
}

// fork is a node on the trip's way, with the activities and the nodes that are yet to be tried after it.
type fork struct {
	*node
	activities []model.ActivityID
	next       []*node
}

// travel yields nodes at which the first leg's activity has ended, or has taken a step if no leg follows.
func (p *Planner) travel(from *node, legs []Leg) iter.Seq[*node] {
	return func(yield func(*node) bool) {
		leg, whole := legs[0], len(legs) > 1
		t := &trip{p, leg, legs[min(1, len(legs)-1)].Activity, maps.Collect(p.upstream(leg.Activity, p.Floor(from.tokens)))}
		stack, seen := []fork{t.fork(from)}, map[string]bool{}
		for visits := baseVisits + visitsPerActivity*len(t.distances); len(stack) > 0 && visits > 0 && !p.Spent(); {
			switch top := &stack[len(stack)-1]; {
			case len(top.next) > 0:
				n, key := top.next[0], top.next[0].key()
				top.next, visits, p.Steps = top.next[1:], visits-1, p.Steps+4+len(key)/32
				if n.activity == leg.Activity && (!whole || n.running == idle && t.leadsOn(n)) {
					if visits = min(visits, visitsAfterArrival); !yield(n) {
						return
					}
				} else if !seen[key] {
					seen[key], stack = true, append(stack, t.fork(n))
				}
			case len(top.activities) > 0:
				top.activities, top.next = top.activities[1:], t.children(top.node, top.activities[0])
			default:
				stack = stack[:len(stack)-1]
			}
		}
	}
}

func (t *trip) fork(n *node) fork {
	if n.running != idle {
		return fork{node: n, activities: []model.ActivityID{n.running}}
	}
	activities := slices.SortedStableFunc(n.tokens.Targets(), func(a, b model.ActivityID) int { return cmp.Compare(t.distance(a), t.distance(b)) })
	if len(activities) == 0 || t.distance(activities[0]) == math.MaxInt {
		return fork{node: n}
	}
	return fork{node: n, activities: activities}
}

// children lists the ways in which the activity can take a step after the node, likeliest first.
func (t *trip) children(parent *node, id model.ActivityID) []*node {
	a := &t.Activities[id]
	base := node{parent: parent, depth: parent.depth + 1, activity: id, tokens: parent.tokens, running: id, location: parent.location}
	if parent.running == idle {
		ways := t.WaysIn(parent.tokens, id)
		if len(ways) == 0 {
			return nil
		}
		base.opens, base.cameBy, base.location = true, ways[len(ways)-1], 0
		base.tokens = parent.tokens.Take((&model.Arrival{CameBy: base.cameBy}).Tokens(id))
	}
	var children []*node
	add := func(step int, drafts []draft, to model.Location, targets ...model.ActivityID) {
		for _, d := range drafts {
			child := base
			if child.step, child.draft, child.location = step, d, to; to == model.Done {
				child.tokens, child.running, child.location = base.tokens.Put(id, targets...), idle, 0
				child.cells = t.live(d.cells, t.Floor(child.tokens))
			}
			children = append(children, &child)
		}
	}
	start := t.offer(draft{cells: parent.cells}, id, base.location)
	for _, k := range ordered(len(a.Branches), func(k int) int { return t.detour(id, a.Branches[k].To) }) {
		add(k, t.satisfy(start, a.Branches[k].Guard), model.Done, a.Branches[k].To)
	}
	for _, k := range ordered(len(a.Steps), func(k int) int { return t.reluctance(id, &a.Steps[k]) }) {
		if step := &a.Steps[k]; step.From == base.location && !enginefacts.Optional(step) && !t.Idle(step) {
			add(k, t.perform(start, step), step.To, a.Successors...)
		}
	}
	return children
}

// reluctance puts first what the leg asks for, and last the secrets that it does not.
func (t *trip) reluctance(a model.ActivityID, step *model.Step) int {
	switch {
	case a == t.Activity && step.Action.Enters() && step.Document == t.Enter:
		return 0
	case t.Confides(a, step):
		return 3
	case step.To == model.Done:
		return 1
	}
	return 2
}

func ordered(n int, cost func(int) int) []int {
	indices := make([]int, n)
	for k := range indices {
		indices[k] = k
	}
	slices.SortStableFunc(indices, func(j, k int) int { return cmp.Compare(cost(j), cost(k)) })
	return indices
}
