package source

import (
	"cmp"
	"math"
	"slices"
	"strconv"
)

// Plane is one drawing.
type Plane struct {
	Name   string
	Shapes []Shape
	Edges  []Edge
}

// Point is a place on a plane.
type Point struct{ X, Y float64 }

// Bounds is a rectangle.
type Bounds struct{ X, Y, Width, Height float64 }

// Shape is a drawn element. Node, Lane and Document are nil unless it is one.
type Shape struct {
	Element
	Node               *Node
	Lane               *Lane
	Document           *Document
	Bounds             Bounds
	Label              *Bounds
	Expanded, Vertical bool
	Markers            []string
}

// Edge is a drawn connection.
type Edge struct {
	Element
	From, To  string
	Default   bool
	Guarded   bool // a sequence flow with a condition
	Waypoints []Point
	Label     *Bounds
}

func (r *reader) readPlanes() {
	for _, diagram := range r.root.Children {
		if diagram.Tag != "BPMNDiagram" {
			continue
		}
		plane := Plane{Name: Tidy(diagram.Attribute("name"))}
		diagram.Walk(func(part *tree) bool {
			if part.Tag == "BPMNShape" || part.Tag == "BPMNEdge" {
				r.draw(&plane, part)
			}
			return true
		})
		slices.SortStableFunc(plane.Shapes, func(a, b Shape) int { return cmp.Compare(a.layer(), b.layer()) })
		if len(plane.Shapes) > 0 {
			r.Planes = append(r.Planes, plane)
			r.placeInLanes(plane)
		}
	}
}

func (r *reader) draw(plane *Plane, part *tree) {
	found := r.resolve(r.root, part.Attribute("bpmnElement"))
	if len(found) == 0 {
		return
	}
	// Elements with one identifier are drawn in the order in which they were declared.
	x := found[r.drawn[found[0]]%len(found)]
	r.drawn[found[0]]++
	element, label := *r.element(x), bounds(part.First("BPMNLabel"))
	if part.Tag == "BPMNEdge" {
		edge := Edge{Element: element, From: r.links[x].from, To: r.links[x].to, Default: r.links[x].isDefault, Label: label}
		edge.Guarded = x.First("conditionExpression") != nil
		for _, point := range part.Children {
			if point.Tag == "waypoint" {
				edge.Waypoints = append(edge.Waypoints, Point{number(point, "x"), number(point, "y")})
			}
		}
		plane.Edges = append(plane.Edges, edge)
		return
	}
	if x.Tag == "textAnnotation" {
		element.Name = Tidy(expression(x.First("text")))
	}
	if box := bounds(part); box != nil {
		plane.Shapes = append(plane.Shapes, Shape{
			Element: element, Node: r.nodes[x], Lane: r.lanes[x], Document: r.documents[x], Bounds: *box, Label: label,
			Expanded: isTrue(part.Attribute("isExpanded")), Vertical: isFalse(part.Attribute("isHorizontal")),
			Markers: markers(x),
		})
	}
}

// markers lists the signs that BPMN adds to an element's shape.
func markers(x *tree) []string {
	var found []string
	add := func(marker string, present bool) {
		if present {
			found = append(found, marker)
		}
	}
	instances := x.First("multiInstanceLoopCharacteristics")
	sequential := instances != nil && isTrue(instances.Attribute("isSequential"))
	add("loop", x.First("standardLoopCharacteristics") != nil)
	add("parallel", instances != nil && !sequential || isTrue(x.Attribute("parallelMultiple")))
	add("sequential", sequential)
	add("compensation", isTrue(x.Attribute("isForCompensation")))
	add("closed", x.Tag == "participant" && x.Attribute("processRef") == "")
	add("byEvent", isTrue(x.Attribute("triggeredByEvent")))
	return found
}

// layer orders shapes for painting: pools, lanes, sub-processes, and then what lies on them.
func (s *Shape) layer() float64 {
	const front = 1
	switch {
	case s.Tag == "participant":
		return math.Inf(-1)
	case s.Lane != nil || s.Node != nil && s.Node.Class != Event && s.Expanded:
		return -s.Bounds.Width * s.Bounds.Height
	case s.Tag == "boundaryEvent":
		return front
	}
	return 0
}

func bounds(x *tree) *Bounds {
	if x == nil {
		return nil
	}
	for _, box := range x.Children {
		if box.Tag == "Bounds" {
			return &Bounds{number(box, "x"), number(box, "y"), max(number(box, "width"), 0), max(number(box, "height"), 0)}
		}
	}
	return nil
}

// number gives 0 for anything that no drawing could hold.
func number(x *tree, attribute string) float64 {
	const farthest = 1e7
	if value, err := strconv.ParseFloat(x.Attribute(attribute), 64); err == nil && math.Abs(value) <= farthest {
		return value
	}
	return 0
}

func (b Bounds) holdsCentreOf(other Bounds) bool {
	x, y := other.X+other.Width/2, other.Y+other.Height/2
	return b.X <= x && x < b.X+b.Width && b.Y <= y && y < b.Y+b.Height
}
