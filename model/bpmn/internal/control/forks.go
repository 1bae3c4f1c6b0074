package control

import "slices"

// approach is the part of a scope from which sequence edges lead to one node.
type approach struct {
	*nodeSet
	target *Node
	// meets has, for each node, the first one that all its ways to the target pass.
	meets map[*Node]*Node
}

func (g *Graph) approach(target, scopeEntry *Node) *approach {
	inside := func(e *Edge) bool { return isSequence(e) && e.To != scopeEntry }
	a := &approach{nodeSet: g.backward(inside, target), target: target, meets: map[*Node]*Node{target: target}}
	// The iterative dominator algorithm on the reversed graph. In breadth-first order, a node
	// comes after the one that found it, and so after all that may still prove to dominate it.
	rank := make(map[*Node]int, len(a.list))
	for k, n := range a.list {
		rank[n] = k
	}
	common := func(x, y *Node) *Node {
		for x != y {
			if g.work++; rank[x] < rank[y] {
				x, y = y, x
			}
			x = a.meets[x]
		}
		return x
	}
	for changed := true; changed && !g.Exhausted(); {
		changed = false
		for _, n := range a.list[1:] {
			meet := a.meets[n]
			for _, e := range n.Out {
				switch g.work++; {
				case !inside(e) || a.meets[e.To] == nil:
				case meet == nil:
					meet = e.To
				default:
					meet = common(meet, e.To)
				}
			}
			changed, a.meets[n] = changed || meet != a.meets[n], meet
		}
	}
	return a
}

// branches gives a node's sequence edges, and those of them that lead to the target. A choice has none.
func (a *approach) branches(n *Node) (all, leading []*Edge) {
	if n.Chooses || n == a.target || len(n.Out) < 2 {
		return nil, nil
	}
	all = pick(n.Out, isSequence)
	return all, pick(all, func(e *Edge) bool { return a.has[e.To] })
}

// joined reports whether a fork's branches are brought together before the target.
func (a *approach) joined(fork *Node) bool {
	meet := a.meets[fork]
	return meet != nil && meet != a.target && meet.Join != Any
}

// Concurrent gives the nodes of a scope that may be running, or still to come, when target runs.
func (g *Graph) Concurrent(target, scopeEntry *Node) []*Node {
	a := g.approach(target, scopeEntry)
	var others []*Node
	for _, fork := range a.list {
		all, leading := a.branches(fork)
		for _, e := range all {
			if len(all) > 1 && (!a.has[e.To] || len(leading) > 1 && !a.joined(fork)) {
				others = append(others, e.To)
			}
		}
	}
	return g.After(others...)
}

// Synchronise makes the node wait until no more tokens can reach it from within its scope, as an
// inclusive join and the end of a sub-process do. With drains set, a token that takes a way which
// never comes there keeps it waiting.
//
// Where the branches of a fork stay apart, each reports when it is over or left out, and a join
// waits for all reports. Elsewhere the node goes on at each token, but is held by the documents of
// all decisions that could have made it wait.
func (g *Graph) Synchronise(target, scopeEntry *Node, drains bool) {
	defer func() { target.Join = Settled }()
	if len(pick(target.In, isSequence)) < 2 && !drains {
		return
	}
	a := g.approach(target, scopeEntry)
	var open []*Node
	for _, n := range a.list {
		if _, leading := a.branches(n); len(leading) > 1 && !a.joined(n) {
			open = append(open, n)
		}
	}
	for before := len(open) + 1; len(open) < before && !g.Exhausted(); {
		before = len(open)
		for _, fork := range slices.Clone(open) {
			if arrivals := g.separate(a, fork, open, drains); arrivals != nil {
				g.close(a, fork, arrivals)
				open = slices.DeleteFunc(open, func(n *Node) bool { return n == fork })
			}
		}
	}
	if len(open) > 0 {
		g.Hold(target, g.Depends(target, g.delaying(a, open)))
	}
}

// separate gives, for each branch of the fork, its edges into the target. It gives nil unless each
// branch brings exactly one token there, and no other token takes its way.
func (g *Graph) separate(a *approach, fork *Node, open []*Node, drains bool) [][]*Edge {
	all, leading := a.branches(fork)
	certain := slices.ContainsFunc(leading, func(e *Edge) bool { return e.To.Skip == nil })
	if a.meets[fork] != a.target || !certain && len(leading) < len(all) {
		return nil
	}
	var arrivals [][]*Edge
	for _, first := range leading {
		if first.To == a.target {
			arrivals = append(arrivals, []*Edge{first})
			continue
		}
		branch := g.forward(func(e *Edge) bool { return isSequence(e) && a.has[e.To] && e.To != a.target }, first.To)
		if g.work += len(open); slices.ContainsFunc(open, func(n *Node) bool { return branch.has[n] }) {
			return nil
		}
		var ends []*Edge
		for _, n := range branch.list {
			entered := func(e *Edge) bool { return isSequence(e) && e != first && !branch.has[e.From] }
			escapes := func(e *Edge) bool { return !a.has[e.To] && (n != first.To || e.To != n.Skip || len(e.To.Out) > 0) }
			if slices.ContainsFunc(n.In, entered) || n.Chooses && !drains && slices.ContainsFunc(n.Out, escapes) {
				return nil
			}
			ends = append(ends, pick(n.Out, func(e *Edge) bool { return isSequence(e) && e.To == a.target })...)
		}
		arrivals = append(arrivals, ends)
	}
	return arrivals
}

func (g *Graph) close(a *approach, fork *Node, arrivals [][]*Edge) {
	_, leading := a.branches(fork)
	join := g.Helper(a.target, "all branches")
	join.Join = All
	for k, edges := range arrivals {
		report := g.Helper(a.target, "branch over")
		report.Spare = true
		redirect(edges, report)
		if skip := leading[k].To.Skip; skip != nil && len(skip.Out) == 0 {
			g.Link(skip, report, Sequence)
			a.add(skip)
		}
		g.Link(report, join, Sequence)
		a.add(report)
	}
	g.Link(join, a.target, Sequence)
	a.add(join)
}

// delaying gives the documents that decide whether the branches of the forks reach the target.
func (g *Graph) delaying(a *approach, forks []*Node) Documents {
	between := g.forward(func(e *Edge) bool { return isSequence(e) && a.has[e.To] && e.To != a.target }, forks...)
	// A branch may also wait for a message, or at a join for a token from elsewhere.
	var awaited []*Node
	for _, n := range between.list {
		for _, e := range n.In {
			if isMessage(e) || n.Join == All && !between.has[e.From] {
				awaited = append(awaited, e.From)
			}
		}
	}
	return DecidedBy(slices.Concat(between.list, g.backward(isAny, awaited...).list))
}
