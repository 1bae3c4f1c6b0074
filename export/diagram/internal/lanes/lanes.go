// Package lanes lays out a flow chart from top to bottom in vertical lanes.
//
// Nodes sit in the cells of a grid. Edges run at right angles through empty cells and the gaps
// between rows and columns, which widen to hold them, so no edge crosses a node. All arithmetic is
// on integers: the result is the same on every machine.
package lanes

// Point is a place, in pixels from the top left corner.
type Point struct{ X, Y int }

// Box is a rectangle.
type Box struct{ X, Y, Width, Height int }

// Centre is the middle of the box.
func (b Box) Centre() Point { return Point{b.X + b.Width/2, b.Y + b.Height/2} }

// Node is a step of the flow, or an item that steps use.
type Node struct {
	Lane          int
	Width, Height int
	// Item nodes sit beside the first step that makes or uses them.
	Item bool
	// Diamond nodes touch their box only at the middle of each side. They make no items.
	Diamond bool
}

// Edge joins two steps, or a step and an item, by their indices.
type Edge struct{ From, To int }

// Graph is what is laid out. The flow is followed from the nodes in their order, so those where it
// starts should come first.
type Graph struct {
	// LaneWidths gives each lane's least width.
	LaneWidths []int
	Nodes      []Node
	Edges      []Edge
}

// Drawing holds a box for each lane and node of a graph, and a route for each edge.
type Drawing struct {
	Width, Height int
	Lanes, Nodes  []Box
	Routes        [][]Point
}

// Arrange lays the graph out below a margin that is left for the lanes' titles.
func Arrange(graph Graph, top int) Drawing {
	g := place(graph)
	r := newRouter(g)
	plans := make([]plan, len(graph.Edges))
	for k, edge := range graph.Edges {
		plans[k] = r.plan(edge)
	}
	m := measure(g, r, top)

	drawing := Drawing{Width: m.columns.end, Height: m.rows.end}
	for lane := range graph.LaneWidths {
		drawing.Lanes = append(drawing.Lanes, m.lane(lane))
	}
	for node := range graph.Nodes {
		drawing.Nodes = append(drawing.Nodes, m.box(node))
	}
	for _, p := range plans {
		drawing.Routes = append(drawing.Routes, m.route(p))
	}
	return drawing
}
