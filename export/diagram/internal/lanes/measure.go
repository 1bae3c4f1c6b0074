package lanes

const (
	lineSpacing = 9
	// A gap keeps its lines this far from the cells: room for an arrowhead and a bend.
	clearance = 16
	emptyGap  = 26
	// emptyEdge is an empty gap at the side of a lane.
	emptyEdge = 14
)

// axis holds the pixel positions of the rows or of the columns, and of the gaps before them.
type axis struct {
	size, middle, gapStart []int
	end                    int
}

// spread places the cells, with gaps as wide as their lines need.
func (a *axis) spread(start int, gapSizes []int) {
	a.end = start
	for k, gap := range gapSizes {
		a.gapStart = append(a.gapStart, a.end)
		a.end += gap
		if k < len(a.size) {
			a.middle = append(a.middle, a.end+a.size[k]/2)
			a.end += a.size[k]
		}
	}
}

func (a *axis) at(t *track) int { return a.gapStart[t.gap] + clearance + t.line*lineSpacing }

func gapSizes(g gaps) []int {
	sizes := g.separate()
	for k, lines := range sizes {
		sizes[k] = emptyGap
		if lines > 0 {
			sizes[k] = 2*clearance + (lines-1)*lineSpacing
		}
	}
	return sizes
}

type measures struct {
	*grid
	rows, columns axis
}

func measure(g *grid, r *router, top int) *measures {
	m := &measures{grid: g, rows: axis{size: make([]int, g.rows)}, columns: axis{size: make([]int, g.columns)}}
	for k, node := range g.Nodes {
		m.rows.size[g.row[k]] = max(m.rows.size[g.row[k]], node.Height)
		m.columns.size[g.column[k]] = max(m.columns.size[g.column[k]], node.Width)
	}
	m.rows.spread(top, gapSizes(r.rowGaps))

	widths := gapSizes(r.columnGaps)
	for lane, missing := range g.LaneWidths {
		first, last := m.laneGaps(lane)
		for gap := first; gap <= last; gap++ {
			if (gap == first || gap == last) && widths[gap] == emptyGap {
				widths[gap] = emptyEdge
			}
			if missing -= widths[gap]; gap < last {
				missing -= m.columns.size[gap]
			}
		}
		m.columns.size[first] += max(missing, 0)
	}
	m.columns.spread(0, widths)
	return m
}

func (m *measures) laneGaps(lane int) (first, last int) {
	if lane+1 < len(m.laneStart) {
		return m.laneStart[lane], m.laneStart[lane+1] - 1
	}
	return m.laneStart[lane], m.grid.columns
}

func (m *measures) lane(lane int) Box {
	left, right := m.columns.gapStart[m.laneStart[lane]], m.columns.end
	if lane+1 < len(m.laneStart) {
		right = m.columns.gapStart[m.laneStart[lane+1]]
	}
	return Box{left, 0, right - left, m.rows.end}
}

func (m *measures) box(node int) Box {
	n := m.Nodes[node]
	return Box{m.columns.middle[m.column[node]] - n.Width/2, m.rows.middle[m.row[node]] - n.Height/2, n.Width, n.Height}
}

// port is where an edge meets the node's outline: at the side or end that lies in the direction
// given by sign, offset from the middle.
func (m *measures) port(node int, sideways bool, sign, offset int) Point {
	n, centre := m.Nodes[node], m.box(node).Centre()
	along, across := n.Height, n.Width
	if sideways {
		along, across = across, along
	}
	reach := along / 2
	if n.Diamond {
		reach -= max(offset, -offset) * along / across
	}
	if sideways {
		return Point{centre.X + sign*reach, centre.Y + offset}
	}
	return Point{centre.X + offset, centre.Y + sign*reach}
}

func (m *measures) route(p plan) []Point {
	sign := 1
	if p.sideways && m.column[p.From] > m.column[p.To] {
		sign = -1
	}
	at, end := m.port(p.From, p.sideways, sign, p.leave), m.port(p.To, p.sideways, -sign, p.arrive)
	points := []Point{at}
	horizontal := p.sideways
	for _, t := range p.tracks {
		if horizontal {
			at.X = m.columns.at(t)
		} else {
			at.Y = m.rows.at(t)
		}
		points = append(points, at)
		horizontal = !horizontal
	}
	switch {
	case len(p.tracks) == 0:
	case p.sideways:
		points = append(points, Point{at.X, end.Y})
	default:
		points = append(points, Point{end.X, at.Y})
	}
	return append(points, end)
}
