package flowgraph

// component is a set of nodes that all lead to each other. Components are numbered so that flows
// lead to lower numbers.
type component struct {
	entries []entry
	// multiplies says that a split has two successors inside, so that triggers grow in number.
	multiplies bool
}

// entry is a flow into a component from a node outside it.
type entry struct {
	from int
	// split says that the node triggers others too, and repeats that one of those leads back to it.
	split, repeats bool
}

// condensation is the graph of components, found by Tarjan's algorithm.
type condensation struct {
	components  []component
	componentOf []int
	// A node's descendants in the depth-first tree are those numbered from its first to its last.
	first, last []int
}

func condense(g *Graph) *condensation {
	const open = -1
	n := len(g.next)
	c := &condensation{componentOf: make([]int, n), first: make([]int, n), last: make([]int, n)}
	var stack []int
	count := 0
	var visit func(node int) int
	visit = func(node int) (low int) {
		count++
		low, c.first[node], c.componentOf[node] = count, count, open
		height := len(stack)
		stack = append(stack, node)
		for _, next := range g.next[node] {
			if c.first[next] == 0 {
				low = min(low, visit(next))
			} else if c.componentOf[next] == open {
				low = min(low, c.first[next])
			}
		}
		c.last[node] = count
		if low == c.first[node] {
			for _, member := range stack[height:] {
				c.componentOf[member] = len(c.components)
			}
			stack, c.components = stack[:height], append(c.components, component{})
		}
		return low
	}
	visit(len(g.workflow.Activities))
	for node := range g.next {
		c.connect(g, node)
	}
	return c
}

func (c *condensation) connect(g *Graph, node int) {
	home, split, inside := c.componentOf[node], g.splits(node), 0
	for _, next := range g.next[node] {
		if c.componentOf[next] == home {
			inside++
		}
	}
	if split && inside > 1 {
		c.components[home].multiplies = true
	}
	for _, next := range g.next[node] {
		if target := c.componentOf[next]; target != home {
			c.components[target].entries = append(c.components[target].entries, entry{node, split, split && inside > 0})
		}
	}
}

// descends is a quick test that finds most cases of one node leading to another.
func (c *condensation) descends(from, to int) bool {
	return c.first[from] <= c.first[to] && c.first[to] <= c.last[from]
}
