package source

import "slices"

// maxLanes bounds the lanes, each of which may be tried for each node.
const maxLanes = 2000

func (r *reader) readLanes() {
	for _, x := range r.byTag["lane"] {
		lane := &Lane{Element: *r.element(x)}
		for outer := x.Parent; outer != nil && lane.Owner == nil; outer = outer.Parent {
			if lane.Owner = r.nodes[outer]; lane.Parent == nil {
				lane.Parent = r.lanes[outer]
			}
		}
		if len(r.Lanes) == maxLanes {
			r.errs.Addf(x.Position, "the diagram has more than the limit of %d lanes", maxLanes)
			return
		}
		r.lanes[x], r.Lanes = lane, append(r.Lanes, lane)
		for reference := range x.All("flowNodeRef") {
			for _, n := range lookUp(r, r.nodes, x, reference.Text()) {
				n.enter(lane)
			}
		}
	}
}

// enter puts the node in a lane, and keeps only its innermost ones.
func (n *Node) enter(lane *Lane) {
	if !slices.ContainsFunc(n.Lanes, lane.Encloses) {
		n.Lanes = append(slices.DeleteFunc(n.Lanes, func(outer *Lane) bool { return outer.Encloses(lane) }), lane)
	}
}

// Encloses reports whether the other lane is this one or lies in it.
func (l *Lane) Encloses(other *Lane) bool {
	for other != nil && other != l {
		other = other.Parent
	}
	return other == l
}

// placeInLanes goes by the drawing where the lanes do not list a node, or only the outer ones do.
func (r *reader) placeInLanes(plane Plane) {
	lanes := map[*Node][]Shape{}
	for _, shape := range plane.Shapes {
		if shape.Lane != nil {
			lanes[shape.Lane.Owner] = append(lanes[shape.Lane.Owner], shape)
		}
	}
	for _, shape := range plane.Shapes {
		n := shape.Node
		if n == nil || n.Parent == nil || n.Host != nil {
			continue
		}
		listed := slices.Clone(n.Lanes)
		for holder := n.Parent; holder != nil; holder = holder.Parent {
			for _, lane := range lanes[holder] {
				elsewhere := func(l *Lane) bool { return l.Owner == holder && !l.Encloses(lane.Lane) }
				if lane.Bounds.holdsCentreOf(shape.Bounds) && !slices.ContainsFunc(listed, elsewhere) {
					n.enter(lane.Lane)
				}
			}
		}
		r.noteStray(shape, listed, lanes[n.Parent])
	}
}

// noteStray tells of a node that readers of the drawing will see in another lane than we do.
func (r *reader) noteStray(shape Shape, listed []*Lane, lanes []Shape) {
	var drawnIn *Lane
	for _, lane := range lanes {
		if lane.Bounds.holdsCentreOf(shape.Bounds) {
			if slices.Contains(listed, lane.Lane) {
				return
			}
			drawnIn = lane.Lane
		}
	}
	if drawnIn != nil && len(listed) > 0 && !slices.Contains(shape.Node.Lanes, drawnIn) {
		r.assume(&shape.Element, "The %s is drawn in the %s, but is taken to be in the %s, which lists it.", &shape.Element, drawnIn, listed[0])
	}
}
