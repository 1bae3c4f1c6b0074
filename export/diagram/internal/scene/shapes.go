package scene

import (
	"fmt"
	"math"
	"strings"

	"flowcert/export/diagram/internal/lanes"
)

// Rectangle is the path around a box, with corners of the given radius.
func Rectangle(b lanes.Box, radius int) string {
	r := min(radius, b.Width/2, b.Height/2)
	if r <= 0 {
		return fmt.Sprintf("M%d %dh%dv%dh%dz", b.X, b.Y, b.Width, b.Height, -b.Width)
	}
	w, h := b.Width-2*r, b.Height-2*r
	corner := func(dx, dy int) string { return fmt.Sprintf("a%d %d 0 0 1 %d %d", r, r, dx, dy) }
	return fmt.Sprintf("M%d %dh%d%sv%d%sh%d%sv%d%sz",
		b.X+r, b.Y, w, corner(r, r), h, corner(-r, r), -w, corner(-r, -r), -h, corner(r, -r))
}

// Inset shrinks a box on every side.
func Inset(b lanes.Box, by int) lanes.Box {
	return lanes.Box{X: b.X + by, Y: b.Y + by, Width: b.Width - 2*by, Height: b.Height - 2*by}
}

// Circle is the path of a circle.
func Circle(centre lanes.Point, r int) string {
	return fmt.Sprintf("M%d %da%d %[3]d 0 1 0 %d 0a%[3]d %[3]d 0 1 0 %[5]d 0z", centre.X-r, centre.Y, r, 2*r, -2*r)
}

// Diamond is the path through the middles of a box's sides.
func Diamond(b lanes.Box) string {
	c := b.Centre()
	return fmt.Sprintf("M%d %dL%d %dL%d %dL%d %dz", c.X, b.Y, b.X+b.Width, c.Y, c.X, b.Y+b.Height, b.X, c.Y)
}

// Sheet draws a page with a folded corner.
func (p *Part) Sheet(b lanes.Box) {
	fold := min(10, b.Width/3, b.Height/3)
	p.Body(fmt.Sprintf("M%d %dh%dl%d %[4]dv%dh%dz", b.X, b.Y, b.Width-fold, fold, b.Height-fold, -b.Width))
	p.Draw("line", fmt.Sprintf("M%d %dv%dh%[3]d", b.X+b.Width-fold, b.Y, fold))
}

// Cylinder draws a data store.
func (p *Part) Cylinder(b lanes.Box) {
	rim := min(7, b.Height/4)
	arc := func(sweep, dx int) string { return fmt.Sprintf("a%d %d 0 0 %d %d 0", (b.Width+1)/2, rim, sweep, dx) }
	start := fmt.Sprintf("M%d %d", b.X, b.Y+rim)
	p.Body(fmt.Sprintf("%s%sv%d%sz", start, arc(1, b.Width), b.Height-2*rim, arc(1, -b.Width)))
	p.Draw("line", start+arc(0, b.Width))
}

// At places a path of relative commands.
func At(origin lanes.Point, path string) string {
	return fmt.Sprintf("M%d %d%s", origin.X, origin.Y, path)
}

// Route draws a line through the points with rounded bends, which tell a junction from a crossing.
func (p *Part) Route(points []lanes.Point) {
	const radius = 6
	var path strings.Builder
	path.WriteString(At(points[0], ""))
	for k := 1; k < len(points)-1; k++ {
		bend := points[k]
		before, after := towards(bend, points[k-1], radius), towards(bend, points[k+1], radius)
		fmt.Fprintf(&path, "L%d %dQ%d %d %d %d", before.X, before.Y, bend.X, bend.Y, after.X, after.Y)
	}
	end := points[len(points)-1]
	fmt.Fprintf(&path, "L%d %d", end.X, end.Y)
	p.Draw("line", path.String())
}

// Arrowhead draws a tip at the end of a route.
func (p *Part) Arrowhead(class string, points []lanes.Point) {
	tip := points[len(points)-1]
	for k := len(points) - 2; k >= 0; k-- {
		if points[k] != tip {
			back, side := scaled(tip, points[k], 9), scaled(tip, points[k], 4)
			p.Draw(class, At(tip, fmt.Sprintf("l%d %dl%d %dz", back.X-side.Y, back.Y+side.X, 2*side.Y, -2*side.X)))
			return
		}
	}
}

// ArrowheadBox is about the room that the tip of a route takes.
func ArrowheadBox(points []lanes.Point) lanes.Box {
	middle := towards(points[len(points)-1], points[len(points)-2], 5)
	return Inset(lanes.Box{X: middle.X, Y: middle.Y}, -5)
}

// Slash marks the start of a route, as BPMN does for a default flow.
func (p *Part) Slash(points []lanes.Point) {
	middle, step := towards(points[0], points[1], 10), scaled(points[0], points[1], 4)
	dx, dy := step.X-step.Y, step.Y+step.X
	p.Draw("line", fmt.Sprintf("M%d %dl%d %d", middle.X-dx, middle.Y-dy, 2*dx, 2*dy))
}

// Lozenge marks the start of a route, as BPMN does for a condition that belongs to no gateway.
func (p *Part) Lozenge(points []lanes.Point) {
	along, across := scaled(points[0], points[1], 7), scaled(points[0], points[1], 4)
	p.Draw("open", At(points[0], fmt.Sprintf("l%d %dl%d %dl%d %dz",
		along.X-across.Y, along.Y+across.X, along.X+across.Y, along.Y-across.X, across.Y-along.X, -along.Y-across.X)))
}

// towards goes from one point some way to another, but at most half of it.
func towards(from, to lanes.Point, distance int) lanes.Point {
	step := scaled(from, to, min(distance, int(length(from, to))/2))
	return lanes.Point{X: from.X + step.X, Y: from.Y + step.Y}
}

func scaled(from, to lanes.Point, distance int) lanes.Point {
	whole := max(length(from, to), 1)
	part := func(d int) int { return int(math.Round(float64(d*distance) / whole)) }
	return lanes.Point{X: part(to.X - from.X), Y: part(to.Y - from.Y)}
}

func length(a, b lanes.Point) float64 {
	dx, dy := int64(b.X-a.X), int64(b.Y-a.Y)
	return math.Sqrt(float64(dx*dx + dy*dy))
}
