package bpmn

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
