package diagram

import (
	"slices"
	"strings"

	"flowcert/export/diagram/internal/lanes"
	"flowcert/export/diagram/internal/scene"
	"flowcert/model/bpmn"
)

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

const (
	envelope   = "m-7 -5h14v10h-14zl7 6l7 -6"
	hollowPlus = "m-2.5 -8h5v5.5h5.5v5h-5.5v5.5h-5v-5.5h-5.5v-5h5.5z"
)

// iconSize is the side of the square that a task's icon takes.
const iconSize = 16

var taskIcons = map[string]scene.Stroke{
	"userTask": {Class: "open", Path: "m-3 -4a3 3 0 1 0 6 0a3 3 0 1 0 -6 0m-3 11v-3q0 -4 4 -4l2 2l2 -2q4 0 4 4v3z"},
	"serviceTask": {Class: "open", Path: "m-1.3 -7.4h2.6l.5 2.1l.7 .3l1.8 -1.1l1.8 1.8l-1.1 1.8l.3 .7l2.1 .5v2.6l-2.1 .5l-.3 .7l1.1 1.8l-1.8 1.8" +
		"l-1.8 -1.1l-.7 .3l-.5 2.1h-2.6l-.5 -2.1l-.7 -.3l-1.8 1.1l-1.8 -1.8l1.1 -1.8l-.3 -.7l-2.1 -.5v-2.6l2.1 -.5l.3 -.7l-1.1 -1.8l1.8 -1.8" +
		"l1.8 1.1l.7 -.3zm-1 7.4a2.3 2.3 0 1 0 4.6 0a2.3 2.3 0 1 0 -4.6 0"},
	"scriptTask":       {Class: "open", Path: "m-3 -7h10c-7 4 3 9 -4 14h-10c7 -5 -3 -10 4 -14zm0 4h5m-4 3h5m-4 4h5"},
	"businessRuleTask": {Class: "open", Path: "m-8 -6h16v12h-16zm0 1.5h16m-16 2h16m-16 4.5h16m-11 -4.5v8.5"},
	"manualTask":       {Class: "open", Path: "m-8 -2l4 -4h5v2.5h7v2.3h-8h7.5v2.3h-7.5h6.5v2.3h-6.5h5v2.3h-13z"},
	"sendTask":         {Class: "filled", Path: envelope},
	"receiveTask":      {Class: "open", Path: envelope},
}

var activityMarkers = map[string]string{
	"loop":         repeatMark,
	"parallel":     "m-4 -5v10m4 -10v10m4 -10v10",
	"sequential":   "m-5 -4h10m-10 4h10m-10 4h10",
	"compensation": "m-6 0l6 -4v8zm6 0l6 -4v8z",
}

// marksOf lists the signs along the bottom of an activity.
func marksOf(shape *bpmn.Shape) []string {
	var marks []string
	for _, marker := range shape.Markers {
		if mark, ok := activityMarkers[marker]; ok {
			marks = append(marks, mark)
		}
	}
	if shape.Repeats && len(marks) == 0 {
		marks = append(marks, repeatMark)
	}
	holds := shape.Element == "callActivity" || shape.Element == "transaction" || strings.HasSuffix(shape.Element, "ubProcess")
	if holds && !shape.Expanded {
		marks = append(marks, collapsedMark)
	}
	if shape.Element == "adHocSubProcess" {
		marks = append(marks, "m-6 1q3 -6 6 -1t6 -1")
	}
	return marks
}

// eventSign is filled for an event that throws, and open for one that catches.
func eventSign(shape *bpmn.Shape) scene.Stroke {
	sign := scene.Stroke{Class: "open", Path: pentagon}
	switch {
	case len(shape.Triggers) == 0:
		return scene.Stroke{}
	case len(shape.Triggers) == 1:
		sign = eventGlyphs[shape.Triggers[0]]
	case slices.Contains(shape.Markers, "parallel"):
		sign.Path = hollowPlus
	}
	if shape.Element == "endEvent" || shape.Element == "intermediateThrowEvent" {
		sign.Class = "filled"
	}
	return sign
}
