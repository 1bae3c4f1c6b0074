package lanes

import (
	"cmp"
	"slices"
)

// grid gives each node a cell. A lane is some columns of steps and, to their right, one of items.
// An empty column stands between two lanes, so that no edge runs along their border.
type grid struct {
	Graph
	row, column   []int
	rows, columns int
	// laneStart is each lane's first column.
	laneStart []int
	// The nearest occupied row above each node and column on either side; outside the grid if none.
	above, left, right []int
}

func place(graph Graph) *grid {
	g := &grid{Graph: graph, row: make([]int, len(graph.Nodes)), column: make([]int, len(graph.Nodes))}
	f := acyclicFlow(graph)
	slots := make([]int, len(graph.Nodes))
	for _, nodes := range rank(graph, f) {
		g.placeRank(nodes, f, slots)
	}
	g.numberColumns(slots)

	g.above = nearest(g.column, g.row, +1, -1)
	g.left = nearest(g.row, g.column, +1, -1)
	g.right = nearest(g.row, g.column, -1, g.columns)
	return g
}

// placeRank adds the rows of one rank. A step's slot counts leftwards from its lane's items; it
// keeps the slot of the step before it where it can, so that chains run straight.
func (g *grid) placeRank(nodes []int, f flow, slots []int) {
	var steps []int
	items := map[int]int{}
	height := 1
	for _, node := range nodes {
		g.row[node] = g.rows
		if lane := g.Nodes[node].Lane; g.Nodes[node].Item {
			g.row[node] += items[lane]
			items[lane]++
			height = max(height, items[lane])
			continue
		}
		slots[node] = g.preferredSlot(node, f, slots)
		steps = append(steps, node)
	}
	g.rows += height

	detour := func(node int) int {
		if f.loopsBack[node] && len(f.next[node]) == 0 {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(steps, func(a, b int) int {
		return cmp.Or(slots[a]-slots[b], detour(a)-detour(b))
	})
	free := map[int]int{}
	for _, node := range steps {
		lane := g.Nodes[node].Lane
		slots[node] = max(slots[node], free[lane])
		free[lane] = slots[node] + 1
	}
}

func (g *grid) preferredSlot(node int, f flow, slots []int) int {
	preferred := -1
	for _, from := range f.previous[node] {
		if g.Nodes[from].Lane == g.Nodes[node].Lane && (preferred < 0 || slots[from] < preferred) {
			preferred = slots[from]
		}
	}
	return max(preferred, 0)
}

func (g *grid) numberColumns(slots []int) {
	stepColumns, itemColumns := make([]int, len(g.LaneWidths)), make([]int, len(g.LaneWidths))
	for k, node := range g.Nodes {
		if node.Item {
			itemColumns[node.Lane] = 1
		} else {
			stepColumns[node.Lane] = max(stepColumns[node.Lane], slots[k]+1)
		}
	}
	for lane := range g.LaneWidths {
		if lane > 0 {
			g.columns++
		}
		g.laneStart = append(g.laneStart, g.columns)
		g.columns += max(stepColumns[lane]+itemColumns[lane], 1)
	}
	for k, node := range g.Nodes {
		g.column[k] = g.laneStart[node.Lane] + stepColumns[node.Lane]
		if !node.Item {
			g.column[k] -= slots[k] + 1
		}
	}
}

// nearest gives, for each node, the position of the one before it on the same line, going in the
// given direction.
func nearest(line, position []int, direction, none int) []int {
	order := make([]int, len(line))
	for node := range order {
		order[node] = node
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(line[a]-line[b], direction*(position[a]-position[b]))
	})
	found := make([]int, len(line))
	for k, node := range order {
		found[node] = none
		if k > 0 && line[order[k-1]] == line[node] {
			found[node] = position[order[k-1]]
		}
	}
	return found
}
