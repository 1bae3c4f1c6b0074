package diagram

import (
	"fmt"
	"slices"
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
	part.Box = box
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
	if slices.Contains(shape.Markers, "closed") {
		lines, size, _ := fit(name, nameSize, leastSize, box.Width-8, box.Height-4)
		part.WriteCentred("title halo", box.Centre(), size, lines...)
		width, height := typeset.Widest(lines, size), len(lines)*scene.Leading(size)
		t.drawn.Add(lanes.Box{X: box.Centre().X - width/2, Y: box.Centre().Y - height/2, Width: width, Height: height}, crowd.Mark, nil)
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
	if slices.Contains(shape.Markers, "byEvent") {
		part.Class += " by-event"
	}
	if shape.Opens > 0 {
		part.Link = planeAnchor(shape.Opens)
	}
	marks := marksOf(shape)
	if shape.Expanded {
		part.Class += " frame"
		part.Draw("body", scene.Rectangle(box, 8))
		lines, size, _ := fit(name, nameSize, leastSize, box.Width-16, scene.Leading(nameSize))
		part.Write("halo left", lanes.Point{X: box.X + 8, Y: box.Y + 8}, size, lines...)
		t.drawn.Add(lanes.Box{X: box.X + 8, Y: box.Y + 8, Width: typeset.Widest(lines, size), Height: scene.Leading(size)}, crowd.Mark, nil)
	} else {
		task(part, box, len(activities) > 0 && t.Activities[activities[0]].Trusted)
		room := lanes.Box{X: box.X + 4, Y: box.Y + 6, Width: box.Width - 8, Height: box.Height - 9}
		if len(marks) > 0 {
			room.Height = box.Height - 20
		}
		t.icon(part, shape, box)
		t.later(func() { t.name(part, name, room) })
	}
	if shape.Element == "transaction" {
		part.Draw("line", scene.Rectangle(scene.Inset(box, 3), 5))
	}
	for k, mark := range marks {
		part.Draw("line", scene.At(lanes.Point{X: box.Centre().X + 15*k - 15*(len(marks)-1)/2, Y: box.Y + box.Height - 9}, mark))
	}
}

// icon shows the kind of a task in its top left corner, if the box has room for that and a name.
func (t *tracer) icon(part *scene.Part, shape *bpmn.Shape, box lanes.Box) {
	if sign, ok := taskIcons[shape.Element]; ok && min(box.Width, box.Height) >= 2*iconSize+8 {
		place := lanes.Box{X: box.X + 5, Y: box.Y + 5, Width: iconSize, Height: iconSize}
		part.Draw(sign.Class, scene.At(place.Centre(), sign.Path))
		t.drawn.Add(place, crowd.Mark, nil)
	}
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
	glyph(part, eventSign(shape), box)
}

func annotation(part *scene.Part, shape *bpmn.Shape, box lanes.Box) {
	part.Class = "remark"
	part.Draw("line", fmt.Sprintf("M%d %dh-10v%dh10", box.X+10, box.Y, box.Height))
	lines, size, _ := fit(oneLine(shape.Name), labelSize, leastSize, box.Width-4, box.Height)
	top := box.Centre().Y - len(lines)*scene.Leading(size)/2
	part.Write("caption left", lanes.Point{X: box.X + 4, Y: top}, size, lines...)
}
