package lanes

import "slices"

// flow is the graph of steps without the edges that close a cycle.
type flow struct {
	next, previous [][]int
	loopsBack      []bool
	order          []int // every step, before all that follow it
}

func acyclicFlow(graph Graph) flow {
	count := len(graph.Nodes)
	successors := make([][]int, count)
	for _, e := range graph.Edges {
		if !graph.Nodes[e.From].Item && !graph.Nodes[e.To].Item {
			successors[e.From] = append(successors[e.From], e.To)
		}
	}

	f := flow{next: make([][]int, count), previous: make([][]int, count), loopsBack: make([]bool, count)}
	seen, open := make([]bool, count), make([]bool, count)
	var visit func(int)
	visit = func(node int) {
		seen[node], open[node] = true, true
		for _, to := range successors[node] {
			if open[to] {
				f.loopsBack[node] = true
				continue
			}
			f.next[node] = append(f.next[node], to)
			f.previous[to] = append(f.previous[to], node)
			if !seen[to] {
				visit(to)
			}
		}
		open[node] = false
		f.order = append(f.order, node)
	}
	for node := range graph.Nodes {
		if !seen[node] && !graph.Nodes[node].Item {
			visit(node)
		}
	}
	slices.Reverse(f.order)
	return f
}

// rank groups the nodes by their distance from the start. An item takes the rank of the first step
// that makes it, or else of the first that uses it.
func rank(graph Graph, f flow) [][]int {
	ranks := make([]int, len(graph.Nodes))
	for _, node := range f.order {
		for _, to := range f.next[node] {
			ranks[to] = max(ranks[to], ranks[node]+1)
		}
	}
	anchored := make([]bool, len(graph.Nodes))
	anchor := func(item, step int) {
		if graph.Nodes[item].Item && (!anchored[item] || ranks[step] < ranks[item]) {
			anchored[item], ranks[item] = true, ranks[step]
		}
	}
	for _, e := range graph.Edges {
		anchor(e.To, e.From)
	}
	made := slices.Clone(anchored)
	for _, e := range graph.Edges {
		if !made[e.From] {
			anchor(e.From, e.To)
		}
	}

	var groups [][]int
	for node, r := range ranks {
		for len(groups) <= r {
			groups = append(groups, nil)
		}
		groups[r] = append(groups[r], node)
	}
	return groups
}
