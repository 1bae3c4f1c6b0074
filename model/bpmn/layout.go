package bpmn

import (
	"cmp"
	"slices"

	"flowcert/model/bpmn/internal/source"
	"flowcert/model/bpmn/internal/translate"
)

// Layout is the diagram as its author drew it, with what each element became in the workflow.
type Layout struct {
	// Planes has the main drawing first, then any others, such as the insides of collapsed
	// sub-processes. It is empty if the file has no drawing.
	Planes []Plane
}

// Plane is one drawing, with coordinates of its own. The y axis points down.
type Plane struct {
	Name   string
	Shapes []Shape // in painting order: a shape comes before those that lie on it
	Edges  []Edge
}

// Point is a place on a plane.
type Point struct{ X, Y float64 }

// Bounds is a rectangle, given by its top left corner and its size.
type Bounds struct{ X, Y, Width, Height float64 }

// Shape is a drawn element.
type Shape struct {
	ID string
	// Element is the XML tag: participant, lane, userTask, exclusiveGateway, boundaryEvent,
	// dataObjectReference, textAnnotation and so on.
	Element string
	// Name is the element's label, or an annotation's text.
	Name   string
	Bounds Bounds
	// Label is where the author put the name, and nil if the file does not say.
	Label *Bounds
	// Triggers lists an event's definitions: message, timer, error, terminate and so on.
	Triggers        []string
	NonInterrupting bool
	Expanded        bool // a sub-process drawn with its content
	Vertical        bool // a pool or lane whose title is at the top
	Repeats         bool // a loop or a multi-instance activity
	// Markers lists the further signs on it: loop, parallel, sequential, compensation, byEvent, and
	// closed for a pool without a process.
	Markers []string
	// Opens is the number, from 1, of another plane that shows what it calls or holds, and else 0.
	Opens int

	// Activities has the identifiers of the activities that stand for the element, its own first.
	Activities []string
	// Document is the name of the document that a data object or store stands for.
	Document string
	// Domain is empty for artifacts, and for pools and lanes without a label.
	Domain string
}

// Edge is a drawn connection.
type Edge struct {
	ID string
	// Element is sequenceFlow, messageFlow, association, dataInputAssociation or
	// dataOutputAssociation.
	Element string
	Name    string
	// Source and Target are identifiers of shapes, and empty at a loose end.
	Source, Target string
	Waypoints      []Point
	Label          *Bounds
	Default        bool
	Guarded        bool // a sequence flow with a condition
}

func newLayout(diagram *source.Diagram, result *translate.Result) *Layout {
	layout, insides := &Layout{}, planesOfScopes(diagram)
	for k, drawn := range diagram.Planes {
		plane := Plane{Name: planeName(drawn)}
		for _, s := range drawn.Shapes {
			shape := newShape(s, result)
			if s.Node != nil {
				if inside := cmp.Or(insides[s.Node], insides[s.Node.Content]); inside != k+1 {
					shape.Opens = inside
				}
			}
			plane.Shapes = append(plane.Shapes, shape)
		}
		for _, e := range drawn.Edges {
			edge := Edge{ID: e.ID, Element: e.Tag, Name: e.Name, Source: e.From, Target: e.To, Label: (*Bounds)(e.Label), Default: e.Default, Guarded: e.Guarded}
			for _, point := range e.Waypoints {
				edge.Waypoints = append(edge.Waypoints, Point(point))
			}
			plane.Edges = append(plane.Edges, edge)
		}
		layout.Planes = append(layout.Planes, plane)
	}
	return layout
}

// planesOfScopes gives the number of the first plane that shows the inside of each process or sub-process.
func planesOfScopes(diagram *source.Diagram) map[*source.Node]int {
	planes := map[*source.Node]int{}
	for k, plane := range slices.Backward(diagram.Planes) {
		for _, shape := range plane.Shapes {
			if shape.Node != nil && shape.Node.Parent != nil {
				planes[shape.Node.Parent] = k + 1
			}
		}
	}
	return planes
}

// planeName falls back on what the plane shows, since modellers seldom name it.
func planeName(plane source.Plane) string {
	name := plane.Name
	for _, shape := range plane.Shapes {
		if n := shape.Node; n != nil && n.Class == source.Pool && n.Content != nil {
			name = cmp.Or(name, n.Name)
		} else if n != nil && n.Parent != nil {
			name = cmp.Or(name, n.Parent.Name, n.Parent.ID)
		}
	}
	return name
}

func newShape(s source.Shape, result *translate.Result) Shape {
	shape := Shape{
		ID: s.ID, Element: s.Tag, Name: s.Name, Bounds: Bounds(s.Bounds), Label: (*Bounds)(s.Label),
		Expanded: s.Expanded, Vertical: s.Vertical, Markers: s.Markers, Activities: result.Activities[s.ID], Domain: result.Domains[s.ID],
	}
	if d := s.Document; d != nil {
		shape.Document, shape.Activities, shape.Domain = d.Name, result.Activities[d.ID], result.Domains[d.ID]
	}
	if n := s.Node; n != nil {
		shape.NonInterrupting, shape.Repeats = n.NonInterrupting, n.Loop != nil
		for _, trigger := range n.Triggers {
			if n.Class == source.Event {
				shape.Triggers = append(shape.Triggers, trigger.Kind)
			}
		}
	}
	return shape
}
