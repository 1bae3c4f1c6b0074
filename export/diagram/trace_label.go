package diagram

import (
	"strings"

	"flowcert/export/diagram/internal/crowd"
	"flowcert/export/diagram/internal/lanes"
	"flowcert/export/diagram/internal/scene"
	"flowcert/export/diagram/internal/typeset"
	"flowcert/model/bpmn"
)

// captionWidth is the width of a name outside its element, where the file gives none.
const captionWidth = 90

// setting is one way to write a name.
type setting struct {
	lines []string
	size  int
	top   lanes.Point // the middle of the top edge
	// cost is the harm of straying from what the author drew, in the units of [crowd.Map.Harm].
	cost int
}

func (s setting) box() lanes.Box {
	width := typeset.Widest(s.lines, s.size)
	return lanes.Box{X: s.top.X - width/2, Y: s.top.Y, Width: width, Height: len(s.lines) * scene.Leading(s.size)}
}

func (s setting) moved(dx, dy int) setting {
	const perPixel = 12
	s.top = lanes.Point{X: s.top.X + dx, Y: s.top.Y + dy}
	s.cost += perPixel * (max(dx, -dx) + max(dy, -dy))
	return s
}

// cheapest gives the first of the choices that cost least.
func cheapest[T any](choices []T, cost func(T) int) T {
	best, least := choices[0], cost(choices[0])
	for k := 1; k < len(choices) && least > 0; k++ {
		if c := cost(choices[k]); c < least {
			best, least = choices[k], c
		}
	}
	return best
}

// write sets a name in the way that covers least. It may lie on the owner's shape.
func (t *tracer) write(part *scene.Part, class string, settings []setting, owner any) {
	if len(settings[0].lines) == 0 {
		return
	}
	s := cheapest(settings, func(s setting) int { return s.cost + t.drawn.Harm(scene.Inset(s.box(), -1), owner) })
	part.Write(class, s.top, s.size, s.lines...)
	t.drawn.Add(s.box(), crowd.Mark, nil)
	t.view = union(t.view, s.box())
}

// shrinkCost is the harm of type that is one size smaller.
const shrinkCost = 150

// name writes an activity's name in its box, clear of the events on its boundary.
func (t *tracer) name(part *scene.Part, name string, room lanes.Box) {
	var settings []setting
	for largest := nameSize; largest > leastSize; largest-- {
		lines, size, _ := fit(name, largest, leastSize, room.Width, room.Height)
		spare := (room.Height - len(lines)*scene.Leading(size)) / 2
		s := setting{lines, size, lanes.Point{X: room.Centre().X, Y: room.Y + spare}, (nameSize - largest) * shrinkCost}
		settings = append(settings, s, s.moved(0, -spare), s.moved(0, spare))
	}
	t.write(part, "name", settings, part)
}

// caption writes a name that belongs outside its element: where the author put it, or else with the
// middle of its top edge at the given point. If that is taken, the name shrinks, shifts, or goes to
// another side of the element's box.
func (t *tracer) caption(part *scene.Part, name string, label *bpmn.Bounds, top lanes.Point, element lanes.Box) {
	name = oneLine(name)
	size, width := labelSize, captionWidth
	if label != nil && label.Width > 1 && label.Height > 1 {
		box := t.box(*label)
		top, width = lanes.Point{X: box.Centre().X, Y: box.Y}, box.Width+6
		// The author's font may have been smaller, and some tools store a box of any size.
		var whole bool
		if _, size, whole = fit(name, labelSize, labelSize-2, width, box.Height+4); !whole {
			size, width = labelSize-1, max(width, captionWidth)
		}
	}
	forms := []setting{{wrap(name, size, width), size, top, 0}}
	if small := labelSize - 2; size > small {
		forms = append(forms, setting{wrap(name, small, width), small, top, (size - small) * shrinkCost})
	}
	if narrow := width * 2 / 3; !typeset.Breaks(name, size, narrow) && len(typeset.Wrap(name, size, narrow)) <= mostLines {
		forms = append(forms, setting{wrap(name, size, narrow), size, top, shrinkCost})
	}
	var settings []setting
	for _, form := range forms {
		settings = append(settings, form.placings(element)...)
	}
	t.write(part, "halo", settings, nil)
}

func (s setting) placings(element lanes.Box) []setting {
	const gap = 4
	all := []setting{s}
	for _, by := range []int{5, 10, 16} {
		all = append(all, s.moved(0, -by), s.moved(0, by), s.moved(-by, 0), s.moved(by, 0))
	}
	box, centre := s.box(), element.Centre()
	left, right := element.X-gap-box.Width/2, element.X+element.Width+gap+box.Width/2
	above, below := element.Y-gap-box.Height, element.Y+element.Height+gap
	for _, x := range []int{centre.X, right, left} {
		for _, y := range []int{below, above, centre.Y - box.Height/2} {
			all = append(all, s.moved(x-s.top.X, y-s.top.Y))
		}
	}
	return all
}

// tagShape marks a shape with its domain, at the top left unless another place covers less.
func (t *tracer) tagShape(part *scene.Part, shape *bpmn.Shape, box lanes.Box) {
	d, ok := t.domainOf(shape)
	if !ok {
		return
	}
	width := t.tagWidth(d)
	left, top := min(6, box.Width-width-10), -tagHeight/2-1
	spare := []lanes.Point{{X: left, Y: 3}, {X: (box.Width - width) / 2, Y: (box.Height - tagHeight) / 2}}
	if strings.HasSuffix(shape.Element, "Event") || strings.HasSuffix(shape.Element, "Gateway") {
		// Round and pointed shapes leave the corners of their box free, and have a sign in the middle.
		left, top = box.Width/4-width+1, box.Height/8-tagHeight+3
		x, y := (box.Width-width)/2, (box.Height-tagHeight)/2
		spare = []lanes.Point{{X: x, Y: 3 - tagHeight}, {X: x, Y: box.Height - 3}, {X: 3 - width, Y: y}, {X: box.Width - 3, Y: y}}
	}
	right, bottom := box.Width-width-left, box.Height-tagHeight-top
	corners := []lanes.Point{{X: left, Y: top}, {X: right, Y: top}, {X: left, Y: bottom}, {X: right, Y: bottom}}

	var places []lanes.Box
	for _, offset := range append(corners, spare...) {
		places = append(places, lanes.Box{X: box.X + offset.X, Y: box.Y + offset.Y, Width: width, Height: tagHeight})
	}
	place := cheapest(places, func(place lanes.Box) int { return t.drawn.Harm(place, part) })
	t.tag(part, d, place.X, place.Y)
	t.drawn.Add(place, crowd.Mark, nil)
	t.view = union(t.view, place)
}

// fit finds the largest font size at which the text fills no more than the given room and no word is
// broken. If there is none it reports false, and gives as much as fits at the least size.
func fit(text string, largest, least, width, height int) (lines []string, size int, whole bool) {
	for size = largest; size >= least; size-- {
		lines = typeset.Wrap(text, size, width)
		if len(lines)*scene.Leading(size) <= height && !typeset.Breaks(text, size, width) {
			return lines, size, true
		}
	}
	return typeset.Clip(lines, max(height/scene.Leading(least), 1)), least, false
}
