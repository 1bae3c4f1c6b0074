package diagram

import (
	"strings"

	"flowcert/export/diagram/internal/lanes"
	"flowcert/export/diagram/internal/scene"
	"flowcert/export/diagram/internal/typeset"
	"flowcert/model"
)

// node is something to lay out: its size, and how to paint it once it has a place.
type node struct {
	lanes.Node
	paint func(lanes.Box) scene.Part
}

const (
	taskWidth     = 156
	documentWidth = 92
	// leastHeight leaves room for the edges at a side.
	leastHeight = 42
	// mostLines bounds a label. The whole text is in the tooltip.
	mostLines = 6
)

func wrap(text string, size, width int) []string {
	return typeset.Clip(typeset.Wrap(text, size, width), mostLines)
}

// label gives an activity's name, and a caption with its traits and, if short, its identifier.
func label(a *model.Activity) (name, caption string) {
	const longestID = 14
	words := traits(a)
	if name = oneLine(a.Name); name == "" {
		name = oneLine(a.ID)
	} else if a.Name != a.ID && len(a.ID) <= longestID {
		words = append([]string{oneLine(a.ID)}, words...)
	}
	return name, strings.Join(words, " · ")
}

func (p *painter) activityNode(id model.ActivityID) node {
	a := &p.Activities[id]
	gateway := a.Kind == model.KindGateway
	width := taskWidth - 20
	if gateway {
		width = 96
	}
	name, caption := label(a)
	names, captions := wrap(name, nameSize, width), wrap(caption, captionSize, width)
	nameHeight := len(names) * scene.Leading(nameSize)
	height := nameHeight + len(captions)*scene.Leading(captionSize)

	size := lanes.Node{Width: taskWidth, Height: max(height+18, leastHeight), Diamond: gateway}
	if gateway {
		// The text's corners stay inside if it takes 3/5 of the width and 2/5 of the height.
		widest := max(typeset.Widest(names, nameSize), typeset.Widest(captions, captionSize))
		size.Width, size.Height = max(widest*5/3, 110), max(height*5/2, 56)
	}
	return node{size, func(box lanes.Box) scene.Part {
		part := p.activityPart(id)
		centre := box.Centre()
		if gateway {
			part.Body(scene.Diamond(box))
			p.tag(&part, a.Domain, centre.X-box.Width/4-p.tagWidth(a.Domain), centre.Y-box.Height/4-tagHeight+1)
		} else {
			task(&part, box, a.Trusted)
			p.tag(&part, a.Domain, box.X+6, box.Y-6)
			centre.Y++
		}
		top := centre.Y - height/2
		part.Write("name", lanes.Point{X: centre.X, Y: top}, nameSize, names...)
		part.Write("name caption", lanes.Point{X: centre.X, Y: top + nameHeight}, captionSize, captions...)
		return part
	}}
}

func (p *painter) documentNode(i model.DocumentID) node {
	document := &p.Documents[i]
	lines := wrap(oneLine(document.Name), labelSize, 110)
	size := lanes.Node{
		Item:  true,
		Width: max(typeset.Widest(lines, labelSize)+16, documentWidth), Height: max(len(lines)*scene.Leading(labelSize)+20, leastHeight),
	}
	return node{size, func(box lanes.Box) scene.Part {
		part := p.documentPart(i)
		part.Sheet(box)
		p.tag(&part, document.Domain, box.X+6, box.Y-6)
		part.WriteCentred("name", box.Centre(), labelSize, lines...)
		return part
	}}
}

func startNode() node {
	const radius = 9
	return node{lanes.Node{Width: 2 * radius, Height: 2 * radius}, func(box lanes.Box) scene.Part {
		part := scene.Part{Class: "start", Tip: "Start"}
		part.Draw("body", scene.Circle(box.Centre(), radius))
		return part
	}}
}

// noteNode is a few words on an edge: a branch's condition, or a sign that the flow goes on.
func noteNode(text string, part scene.Part) node {
	lines := wrap(text, labelSize, taskWidth-14)
	size := lanes.Node{Width: max(typeset.Widest(lines, labelSize)+14, 52), Height: len(lines)*scene.Leading(labelSize) + 7}
	return node{size, func(box lanes.Box) scene.Part {
		part.Class, part.Tip = "condition "+part.Class, text
		part.Draw("body", scene.Rectangle(box, 3))
		part.WriteCentred("caption", box.Centre(), labelSize, lines...)
		return part
	}}
}
