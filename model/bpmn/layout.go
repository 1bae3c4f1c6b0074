package bpmn

import (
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
}

func newLayout(diagram *source.Diagram, result *translate.Result) *Layout {
	layout := &Layout{}
	for _, drawn := range diagram.Planes {
		plane := Plane{Name: drawn.Name}
		for _, shape := range drawn.Shapes {
			plane.Shapes = append(plane.Shapes, newShape(shape, result))
		}
		for _, e := range drawn.Edges {
			edge := Edge{ID: e.ID, Element: e.Tag, Name: e.Name, Source: e.From, Target: e.To, Label: (*Bounds)(e.Label), Default: e.Default}
			for _, point := range e.Waypoints {
				edge.Waypoints = append(edge.Waypoints, Point(point))
			}
			plane.Edges = append(plane.Edges, edge)
		}
		layout.Planes = append(layout.Planes, plane)
	}
	return layout
}

func newShape(s source.Shape, result *translate.Result) Shape {
	shape := Shape{
		ID: s.ID, Element: s.Tag, Name: s.Name, Bounds: Bounds(s.Bounds), Label: (*Bounds)(s.Label),
		Expanded: s.Expanded, Vertical: s.Vertical, Activities: result.Activities[s.ID], Domain: result.Domains[s.ID],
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
