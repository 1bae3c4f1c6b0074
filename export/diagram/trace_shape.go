package diagram

import (
	"fmt"
	"strings"

	"flowcert/export/diagram/internal/crowd"
	"flowcert/export/diagram/internal/lanes"
	"flowcert/export/diagram/internal/scene"
	"flowcert/export/diagram/internal/typeset"
	"flowcert/model/bpmn"
)

// leastSize is the smallest type that a name is shrunk to before it is cut.
const leastSize = 8

func isBand(shape *bpmn.Shape) bool { return shape.Element == "participant" || shape.Element == "lane" }

func isContainer(shape *bpmn.Shape) bool {
	return isBand(shape) || shape.Expanded || shape.Element == "group"
}

func (t *tracer) shape(shape *bpmn.Shape) *scene.Part {
	box := t.box(shape.Bounds)
	part := t.identify(shape)
	top := lanes.Point{X: box.Centre().X, Y: box.Y + box.Height + 4}
	switch element := shape.Element; {
	case isBand(shape):
		t.band(part, shape, box)
		return part
	case strings.HasSuffix(element, "Event"):
		event(part, shape, box)
	case strings.HasSuffix(element, "Gateway"):
		part.Body(scene.Diamond(box))
		glyph(part, gatewayGlyphs[element], box)
	case strings.HasPrefix(element, "dataStore"):
		part.Cylinder(box)
	case strings.HasPrefix(element, "data"), element == "message":
		part.Sheet(box)
	case element == "textAnnotation":
		annotation(part, shape, box)
		return part
	case element == "group":
		part.Class, top.Y = "remark broken", box.Y+4
		part.Draw("line", scene.Rectangle(box, 8))
	default:
		t.activity(part, shape, box)
		return part
	}
	t.later(func() { t.caption(part, shape.Name, shape.Label, top, box) })
	return part
}

// identify starts the part with what the shape stands for in the workflow. A document also stands for
// the activity that fills it from outside the diagram.
func (t *tracer) identify(shape *bpmn.Shape) *scene.Part {
	part, activities := scene.Part{Class: "node", Tip: oneLine(shape.Name)}, t.activitiesOf(shape)
	if i, ok := t.documentOf(shape); ok {
		part = t.documentPart(i)
	} else if len(activities) > 0 {
		part, activities = t.activityPart(activities[0]), activities[1:]
	}
	for _, a := range activities {
		t.shown[a] = true
		part.Keys = append(part.Keys, activityKey(a))
	}
	return &part
}

// band draws a pool or a lane, with its name and its domain's tag in a strip along one side.
func (t *tracer) band(part *scene.Part, shape *bpmn.Shape, box lanes.Box) {
	const strip = 28
	part.Class = "lane"
	head, length := box, box.Height
	if head.Width = min(strip, box.Width); shape.Vertical {
		head.Width, head.Height, length = box.Width, min(strip, box.Height), box.Width
	}
	name := oneLine(shape.Name)
	if d, ok := t.domainOf(shape); ok {
		part.Class += " " + colour(d)
		if !strings.EqualFold(name, t.domain(d)) {
			name = strings.TrimSpace(name + " [" + t.tags[d] + "]")
		}
	}
	part.Draw("band", scene.Rectangle(box, 0))
	if len(part.Keys) > 0 { // a pool without a process is an activity
		part.Draw("veil", scene.Rectangle(box, 0))
	}
	if shape.Name == "" {
		return
	}
	part.Draw("band-head", scene.Rectangle(head, 0))
	t.drawn.Add(head, crowd.Shape, nil)

	lines, size, _ := fit(name, nameSize, leastSize, (length-4)*8/9, strip)
	centre := head.Centre()
	part.WriteCentred("title", centre, size, lines...)
	if !shape.Vertical {
		for k := range part.Texts {
			line := &part.Texts[k]
			line.X, line.Y, line.Upright = centre.X+line.Y-centre.Y, centre.Y, true
		}
	}
}

func (t *tracer) activity(part *scene.Part, shape *bpmn.Shape, box lanes.Box) {
	activities := t.activitiesOf(shape)
	name := oneLine(shape.Name)
	if shape.Element == "callActivity" {
		part.Class += " heavy"
	}
	if shape.Expanded {
		part.Class += " frame"
		part.Draw("body", scene.Rectangle(box, 8))
		lines, size, _ := fit(name, nameSize, leastSize, box.Width-16, scene.Leading(nameSize))
		part.Write("halo left", lanes.Point{X: box.X + 8, Y: box.Y + 8}, size, lines...)
		t.drawn.Add(lanes.Box{X: box.X + 8, Y: box.Y + 8, Width: typeset.Widest(lines, size), Height: scene.Leading(size)}, crowd.Mark, nil)
		return
	}
	task(part, box, len(activities) > 0 && t.Activities[activities[0]].Trusted)

	room := lanes.Box{X: box.X + 4, Y: box.Y + 6, Width: box.Width - 8, Height: box.Height - 9}
	var marks []string
	if shape.Repeats {
		marks = append(marks, repeatMark)
	}
	if shape.Element == "callActivity" || shape.Element == "transaction" || strings.HasSuffix(shape.Element, "ubProcess") {
		marks = append(marks, collapsedMark)
	}
	for k, mark := range marks {
		part.Draw("line", scene.At(lanes.Point{X: box.Centre().X + 15*k - 15*(len(marks)-1)/2, Y: box.Y + box.Height - 8}, mark))
		room.Height = box.Height - 20
	}
	t.later(func() { t.name(part, name, room) })
}

func event(part *scene.Part, shape *bpmn.Shape, box lanes.Box) {
	radius := min(box.Width, box.Height) / 2
	part.Body(scene.Circle(box.Centre(), radius))
	switch shape.Element {
	case "startEvent":
	case "endEvent":
		part.Class += " heavy"
	default:
		part.Draw("line", scene.Circle(box.Centre(), max(radius-3, 1)))
	}
	if shape.NonInterrupting {
		part.Class += " broken"
	}
	switch len(shape.Triggers) {
	case 0:
	case 1:
		glyph(part, eventGlyphs[shape.Triggers[0]], box)
	default:
		glyph(part, scene.Stroke{Class: "open", Path: pentagon}, box)
	}
}

func annotation(part *scene.Part, shape *bpmn.Shape, box lanes.Box) {
	part.Class = "remark"
	part.Draw("line", fmt.Sprintf("M%d %dh-10v%dh10", box.X+10, box.Y, box.Height))
	lines, size, _ := fit(oneLine(shape.Name), labelSize, leastSize, box.Width-4, box.Height)
	top := box.Centre().Y - len(lines)*scene.Leading(size)/2
	part.Write("caption left", lanes.Point{X: box.X + 4, Y: top}, size, lines...)
}

func glyph(part *scene.Part, sign scene.Stroke, box lanes.Box) {
	const room = 22
	if sign.Path != "" && min(box.Width, box.Height) >= room {
		part.Draw(sign.Class, scene.At(box.Centre(), sign.Path))
	}
}

// BPMN's signs, as paths from their centres.
const (
	repeatMark    = "m-3 4a5 5 0 1 1 6 0m-6 -3v3h-3"
	collapsedMark = "m-5 -5h10v10h-10zm2 5h6m-3 -3v6"
	pentagon      = "m0 -8l8 6l-3 9h-10l-3 -9z"
	cross         = "m-7 -5l2 -2l5 5l5 -5l2 2l-5 5l5 5l-2 2l-5 -5l-5 5l-2 -2l5 -5z"
)

var gatewayGlyphs = map[string]scene.Stroke{
	"exclusiveGateway":  {Class: "solid", Path: cross},
	"parallelGateway":   {Class: "solid", Path: "m-1.5 -10h3v8.5h8.5v3h-8.5v8.5h-3v-8.5h-8.5v-3h8.5z"},
	"inclusiveGateway":  {Class: "line", Path: "m-9 0a9 9 0 1 0 18 0a9 9 0 1 0 -18 0m1 0a8 8 0 1 0 16 0a8 8 0 1 0 -16 0"},
	"eventBasedGateway": {Class: "line", Path: "m-10 0a10 10 0 1 0 20 0a10 10 0 1 0 -20 0m10 -6l6 4l-2 7h-8l-2 -7z"},
	"complexGateway":    {Class: "line", Path: "m-9 0h18m-9 -9v18m-6 -15l12 12m0 -12l-12 12"},
}

var eventGlyphs = map[string]scene.Stroke{
	"message":     {Class: "open", Path: "m-8 -5h16v11h-16zl8 6l8 -6"},
	"timer":       {Class: "open", Path: "m-8 0a8 8 0 1 0 16 0a8 8 0 1 0 -16 0m8 -6v6h4"},
	"error":       {Class: "open", Path: "m-7 7l4 -13l5 7l5 -8l-4 14l-5 -7z"},
	"signal":      {Class: "open", Path: "m0 -9l8 14h-16z"},
	"escalation":  {Class: "open", Path: "m0 -8l6 15l-6 -6l-6 6z"},
	"conditional": {Class: "open", Path: "m-6 -7h12v14h-12zm2 4h8m-8 3h8m-8 3h8"},
	"link":        {Class: "open", Path: "m-7 -3h8v-4l7 7l-7 7v-4h-8z"},
	"compensate":  {Class: "open", Path: "m-9 0l7 -5v10zm7 0l7 -5v10z"},
	"cancel":      {Class: "open", Path: cross},
	"terminate":   {Class: "solid", Path: "m-8 0a8 8 0 1 0 16 0a8 8 0 1 0 -16 0"},
}
