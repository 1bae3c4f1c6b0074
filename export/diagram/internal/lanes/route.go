package lanes

// Edges meet a node off its middle by these distances. They differ by direction and end, so that
// two edges that pass each other in one row or column never lie on one line.
const (
	sideEntry    = 16
	leaveRight   = 8
	leaveLeft    = 14
	arriveRight  = -14
	arriveLeft   = -10
	secondDirect = 6
)

// plan is a route before sizes are known. It leaves the source, turns into each of the tracks, and
// turns once more to reach the target.
type plan struct {
	Edge
	// sideways plans leave and arrive at a side; the others at the bottom and the top.
	sideways      bool
	leave, arrive int
	tracks        []*track
}

// router plans routes. Gap k lies before row or column k.
type router struct {
	*grid
	rowGaps, columnGaps gaps
	fanOut              []int
	direct              map[Edge]bool
}

func newRouter(g *grid) *router {
	r := &router{
		grid: g, rowGaps: newGaps(g.rows), columnGaps: newGaps(g.columns),
		fanOut: make([]int, len(g.Nodes)), direct: map[Edge]bool{},
	}
	for _, e := range g.Edges {
		if !g.Nodes[e.To].Item {
			r.fanOut[e.From]++
		}
	}
	return r
}

// Places along a gap count cells and the gaps that cross it in turn.
func atGap(k int) int  { return 2 * k }
func atCell(k int) int { return 2*k + 1 }

func (r *router) plan(e Edge) plan {
	if r.Nodes[e.From].Item || r.Nodes[e.To].Item {
		return r.planItem(e)
	}
	return r.planStep(e)
}

func (r *router) planStep(e Edge) plan {
	p := plan{Edge: e}
	from, to := r.column[e.From], r.column[e.To]
	below, top := r.row[e.From]+1, r.row[e.To]
	owner := bundle{node: e.To, arriving: true}
	if r.fanOut[e.From] > 1 {
		owner = bundle{node: e.From}
	}

	// The edge can come down the target's column.
	if below <= top && r.above[e.To] < below {
		if from != to {
			p.tracks = []*track{r.rowGaps.use(below, owner, atCell(from), atCell(to))}
			p.arrive = r.entry(e.To, below, from < to)
		}
		return p
	}

	gap := to
	if below > top {
		gap = min(from, to)
	} else if from > to {
		gap++
	}
	p.tracks = []*track{
		r.rowGaps.use(below, owner, atCell(from), atGap(gap)),
		r.columnGaps.use(gap, owner, atGap(below), atGap(top)),
		r.rowGaps.use(top, bundle{node: e.To, arriving: true}, atGap(gap), atCell(to)),
	}
	p.arrive = r.entry(e.To, top, gap <= to)
	return p
}

// entry moves an edge that turns towards the node in the given gap off the middle, if another node
// stands just above that gap, since its own edges leave there.
func (r *router) entry(node, gap int, fromLeft bool) int {
	switch {
	case r.above[node] < 0 || r.above[node] != gap-1:
		return 0
	case fromLeft:
		return -sideEntry
	}
	return sideEntry
}

func (r *router) planItem(e Edge) plan {
	from, to := r.column[e.From], r.column[e.To]
	start, end := r.row[e.From], r.row[e.To]
	p := plan{Edge: e, sideways: true, leave: leaveRight, arrive: arriveRight}
	near, far, open := from+1, to, r.left[e.To] <= from
	if from > to {
		p.leave, p.arrive = leaveLeft, arriveLeft
		near, far, open = from, to+1, r.right[e.To] >= from
	}
	if r.Nodes[e.To].Diamond {
		p.arrive = 0 // a slanted side would cover the arrowhead
	}
	owner := bundle{node: e.From}
	if r.Nodes[e.To].Item {
		owner = bundle{node: e.To, arriving: true}
	}

	switch {
	case open && start == end:
		p.leave, p.arrive = 0, 0
		if r.direct[Edge{e.To, e.From}] {
			p.leave, p.arrive = -secondDirect, -secondDirect
		}
		r.direct[e] = true
	case open:
		p.tracks = []*track{r.columnGaps.use(near, owner, atCell(start), atCell(end))}
	default:
		gap := end
		if start > end {
			gap++
		}
		p.tracks = []*track{
			r.columnGaps.use(near, owner, atCell(start), atGap(gap)),
			r.rowGaps.use(gap, owner, atGap(near), atGap(far)),
			r.columnGaps.use(far, owner, atGap(gap), atCell(end)),
		}
	}
	return p
}
