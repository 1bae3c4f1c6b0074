package control

import "slices"

// Settle finishes the graph. Afterwards every node can run, so that no fault in the drawing makes
// a leak vanish with the part behind it, and all edges are plain triggers.
func (g *Graph) Settle() {
	g.startVirtual()
	g.startUnreached()
	g.freeStalled()
	for _, n := range slices.Clone(g.Nodes) {
		g.awaitMessages(n)
	}
	g.Nodes = slices.DeleteFunc(g.Nodes, bypass)
	for _, n := range slices.Clone(g.Nodes) {
		g.keepTwinsApart(n)
	}
}

// keepTwinsApart leads a second edge between two nodes through a helper. Each flow carries a token of
// its own, but an activity triggers another only once.
func (g *Graph) keepTwinsApart(n *Node) {
	reached := make(map[*Node]bool, len(n.Out))
	for _, e := range n.Out {
		to := e.To
		if reached[to] && (!n.Chooses || to.Join == All) {
			twin := g.Helper(n, "again")
			onward := &Edge{From: twin, To: to}
			to.In[slices.Index(to.In, e)], e.To, twin.In, twin.Out = onward, twin, []*Edge{e}, []*Edge{onward}
			g.work += len(to.In)
		}
		reached[to] = true
	}
}

func (g *Graph) startVirtual() {
	g.Nodes = slices.DeleteFunc(g.Nodes, func(n *Node) bool { return n.Virtual })
	for _, n := range g.Nodes {
		before := len(n.In)
		n.In = slices.DeleteFunc(n.In, func(e *Edge) bool { return e.From.Virtual })
		n.Start = n.Start || len(n.In) < before && !slices.ContainsFunc(n.In, isMessage)
	}
}

// startUnreached starts one node of each part that nothing leads to.
func (g *Graph) startUnreached() {
	reached := &nodeSet{}
	reach := func(set *nodeSet, nodes ...*Node) {
		set.add(g.forward(func(e *Edge) bool { return !set.has[e.To] && !reached.has[e.To] }, nodes...).list...)
	}
	reach(reached, slices.DeleteFunc(slices.Clone(g.Nodes), func(n *Node) bool { return !n.Start })...)
	// A root that is found later may lead to an earlier one, but never the other way round.
	var roots []*Node
	tried := &nodeSet{}
	for _, n := range g.Nodes {
		if !reached.has[n] && !tried.has[n] {
			roots = append(roots, n)
			reach(tried, n)
		}
	}
	for _, root := range slices.Backward(roots) {
		if !reached.has[root] {
			root.Start = true
			g.Assume(root, "is not reached from any start; it is taken to start by itself")
			reach(reached, root)
		}
	}
}

// progress finds the nodes that can run if every choice may go every way.
type progress struct {
	ran     nodeSet
	arrived map[*Edge]bool
	// touched has the nodes that some trigger reaches.
	touched nodeSet
	done    int
}

func (p *progress) holds(n *Node, kind func(*Edge) bool, all bool) bool {
	some, missing := false, false
	for _, e := range n.In {
		if kind(e) {
			some, missing = some || p.arrived[e], missing || !p.arrived[e]
		}
	}
	return !missing || some && !all
}

func (p *progress) controlReady(n *Node) bool { return p.holds(n, isControl, n.Join == All) }

// advance tries the touched nodes in rounds, so that a wide join is not tried for each of its edges.
func (g *Graph) advance(p *progress, candidates ...*Node) {
	for len(candidates) > 0 && !g.Exhausted() {
		for _, n := range candidates {
			if g.work += len(n.In); n.Start || p.controlReady(n) && p.holds(n, isMessage, n.AllMessages) {
				p.ran.add(n)
			}
		}
		next := &nodeSet{}
		for ; p.done < len(p.ran.list); p.done++ {
			for _, e := range p.ran.list[p.done].Out {
				if p.arrived[e] = true; !p.ran.has[e.To] {
					next.add(e.To)
				}
			}
		}
		candidates = next.list
		p.touched.add(candidates...)
	}
}

func (g *Graph) freeStalled() {
	p := &progress{arrived: map[*Edge]bool{}}
	g.advance(p, slices.DeleteFunc(slices.Clone(g.Nodes), func(n *Node) bool { return !n.Start })...)
	for !g.Exhausted() {
		g.work += len(p.touched.list)
		stalled := slices.DeleteFunc(slices.Clone(p.touched.list), func(n *Node) bool { return p.ran.has[n] })
		if len(stalled) == 0 {
			return
		}
		if !slices.ContainsFunc(stalled, func(n *Node) bool { return p.controlReady(n) && g.sendFirst(p, n) }) {
			g.relax(p, stalled[0])
		}
	}
}

// sendFirst lets a node that waits for the answer to its own message send before it waits.
func (g *Graph) sendFirst(p *progress, n *Node) bool {
	if !slices.ContainsFunc(n.Out, isMessage) || !slices.ContainsFunc(n.In, isControl) {
		return false
	}
	answering := g.backward(isAny, n)
	isRequest := func(e *Edge) bool { return isMessage(e) && answering.has[e.To] }
	requests := pick(n.Out, isRequest)
	if len(requests) == 0 {
		return false
	}
	sender := g.Helper(n, "request")
	sender.Join, sender.Out, n.Join, n.Out = n.Join, requests, Any, slices.DeleteFunc(n.Out, isRequest)
	for _, e := range requests {
		e.From = sender
	}
	redirect(pick(n.In, isControl), sender)
	g.Link(sender, n, Sequence)
	g.Assume(n, "is taken to send its message first, and then to wait for the answer")
	g.advance(p, sender)
	return true
}

// relax lets a node that would wait for ever go on at any trigger.
func (g *Graph) relax(p *progress, n *Node) {
	g.Assume(n, "waits for something that can only come after it; it is taken to go on at any one trigger")
	for _, e := range n.In {
		e.Kind = Sequence
	}
	n.Join = Any
	g.Hold(n, g.Depends(n, DecidedBy(g.backward(isAny, n).list)))
	g.advance(p, n)
	if !p.ran.has[n] {
		g.advance(p, n.In[0].From)
	}
}

// awaitMessages makes a node wait for both its turn and a message.
func (g *Graph) awaitMessages(n *Node) {
	control, messages := pick(n.In, isControl), pick(n.In, isMessage)
	switch {
	case len(messages) == 0:
		return
	case len(control) == 0 && !n.AllMessages:
		n.Join = Any
		return
	}
	merge := func(edges []*Edge, role string) {
		if len(edges) > 1 {
			helper := g.Helper(n, role)
			redirect(edges, helper)
			g.Link(helper, n, Sequence)
		}
	}
	if n.Join != All {
		merge(control, "turn")
	}
	if !n.AllMessages {
		merge(messages, "message")
	}
	n.Join = All
}

// bypass takes a spare helper out of the way, and reports whether it did.
func bypass(n *Node) bool {
	if !n.Spare || n.Start || len(n.In) != 1 || len(n.Out) != 1 || len(n.Reads)+len(n.Writes)+len(n.Sets) > 0 {
		return false
	}
	in, to := n.In[0], n.Out[0].To
	// A sender in another domain shows other things.
	if to == n || n.Domain.Text != in.From.Domain.Text && n.Domain.Text != to.Domain.Text {
		return false
	}
	in.To, to.In[slices.Index(to.In, n.Out[0])] = to, in
	return true
}
