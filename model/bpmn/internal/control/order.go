package control

import "slices"

// Once reports whether the node can be triggered at most once in a run: no cycle leads to it, and no
// two tokens can take the same way to it.
func (g *Graph) Once(n *Node) bool {
	before := g.backward(isControl, n)
	forks := slices.ContainsFunc(before.list, func(m *Node) bool {
		return !m.Chooses && len(pick(m.Out, func(e *Edge) bool { return isControl(e) && before.has[e.To] })) > 1
	})
	merges := slices.ContainsFunc(before.list, func(m *Node) bool { return m.Join != All && len(pick(m.In, isControl)) > 1 })
	roots := 0
	for _, m := range before.list {
		if !slices.ContainsFunc(m.In, isControl) {
			roots++
		}
	}
	return !g.Repeats(n) && (!merges || !forks && roots == 1)
}

// Precedes reports whether one node has run whenever another is triggered.
func (g *Graph) Precedes(earlier, later *Node) bool {
	before := g.backward(func(e *Edge) bool { return isControl(e) && e.To != earlier }, later)
	return earlier != later && before.has[earlier] && !slices.ContainsFunc(before.list, func(n *Node) bool {
		return n != earlier && (n.Start || !slices.ContainsFunc(n.In, isControl))
	})
}
