package lanes

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func randomGraph(seed uint64) Graph {
	r := rand.New(rand.NewPCG(seed, 1)) //nolint:gosec // seeded on purpose
	var g Graph
	for range 1 + r.IntN(3) {
		g.LaneWidths = append(g.LaneWidths, r.IntN(300))
	}
	steps, items := 1+r.IntN(12), r.IntN(6)
	for k := range steps + items {
		g.Nodes = append(g.Nodes, Node{
			Lane: r.IntN(len(g.LaneWidths)), Width: 52 + r.IntN(100), Height: 42 + r.IntN(30),
			Item: k >= steps, Diamond: k < steps && r.IntN(4) == 0,
		})
	}
	for range r.IntN(30) {
		e := Edge{r.IntN(len(g.Nodes)), r.IntN(len(g.Nodes))}
		from := g.Nodes[e.From]
		if makesNone := from.Item || from.Diamond; (!makesNone || !g.Nodes[e.To].Item) && !slices.Contains(g.Edges, e) {
			g.Edges = append(g.Edges, e)
		}
	}
	return g
}

func segments(route []Point) []Box {
	var boxes []Box
	for k := 1; k < len(route); k++ {
		a, b := route[k-1], route[k]
		boxes = append(boxes, Box{min(a.X, b.X), min(a.Y, b.Y), max(a.X-b.X, b.X-a.X), max(a.Y-b.Y, b.Y-a.Y)})
	}
	return boxes
}

// common gives the width and height that two boxes share; one is negative if they are apart.
func common(a, b Box) (width, height int) {
	return min(a.X+a.Width, b.X+b.Width) - max(a.X, b.X), min(a.Y+a.Height, b.Y+b.Height) - max(a.Y, b.Y)
}

func touch(a, b Box) bool {
	width, height := common(a, b)
	return width >= 0 && height >= 0
}

func forRandomGraphs(check func(seed uint64, g Graph, d Drawing)) {
	for seed := range uint64(500) {
		g := randomGraph(seed)
		check(seed, g, Arrange(g, 30))
	}
}

func TestNodesStayApartAndInTheirLanes(t *testing.T) {
	forRandomGraphs(func(seed uint64, g Graph, d Drawing) {
		for k, box := range d.Nodes {
			width, height := common(box, d.Lanes[g.Nodes[k].Lane])
			require.Equal(t, []int{box.Width, box.Height}, []int{width, height}, "seed %d", seed)
			require.False(t, slices.ContainsFunc(d.Nodes[:k], func(other Box) bool { return touch(box, other) }), "seed %d", seed)
		}
		for lane, box := range d.Lanes {
			require.GreaterOrEqual(t, box.Width, g.LaneWidths[lane], "seed %d", seed)
		}
	})
}

func TestEdgesJoinTheirEndsAndCrossNoOtherNode(t *testing.T) {
	forRandomGraphs(func(seed uint64, g Graph, d Drawing) {
		for k, e := range g.Edges {
			parts := segments(d.Routes[k])
			require.True(t, touch(parts[0], d.Nodes[e.From]) && touch(parts[len(parts)-1], d.Nodes[e.To]), "seed %d", seed)
			for j, part := range parts {
				require.True(t, part.Width == 0 || part.Height == 0, "seed %d: a slanted line", seed)
				for node, box := range d.Nodes {
					if own := j == 0 && node == e.From || j == len(parts)-1 && node == e.To; !own && touch(part, box) {
						require.Failf(t, "an edge crosses a node", "seed %d, edge %v, node %d", seed, e, node)
					}
				}
			}
		}
	})
}

func TestOnlyEdgesWithACommonEndShareALine(t *testing.T) {
	forRandomGraphs(func(seed uint64, g Graph, d Drawing) {
		for k, e := range g.Edges {
			for j, other := range g.Edges[:k] {
				if e.From == other.From || e.To == other.To {
					continue
				}
				for _, a := range segments(d.Routes[k]) {
					for _, b := range segments(d.Routes[j]) {
						if width, height := common(a, b); touch(a, b) && width+height > 0 {
							require.Failf(t, "two edges overlap", "seed %d: %v and %v", seed, e, other)
						}
					}
				}
			}
		}
	})
}

func TestAChainRunsStraightDown(t *testing.T) {
	step := Node{Width: 100, Height: 40}
	d := Arrange(Graph{LaneWidths: []int{0}, Nodes: []Node{step, step}, Edges: []Edge{{0, 1}}}, 0)
	assert.Equal(t, [][]Point{{{64, 66}, {64, 92}}}, d.Routes)
}
