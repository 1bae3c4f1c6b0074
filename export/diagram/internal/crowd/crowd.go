// Package crowd remembers what is already drawn, so that a label can be put where it covers least.
package crowd

import (
	"iter"

	"flowcert/export/diagram/internal/lanes"
)

// Weight is the harm of covering one pixel of something.
type Weight int

// The weights.
const (
	Line  Weight = 2
	Shape Weight = 6
	Mark  Weight = 60 // text, a tag or an arrowhead
)

// A file may hold shapes of any size, all in one place. These bounds keep the work linear.
const (
	cellBits     = 7
	mostCells    = 32 // along one side of a box
	mostPerCell  = 128
	strokeRadius = 2
)

type thing struct {
	box    lanes.Box
	weight Weight
	owner  any
}

// Map holds the things of one drawing, by the cells of a grid.
type Map map[lanes.Point][]*thing

// Add records a thing. Its owner may be nil.
func (m Map) Add(box lanes.Box, weight Weight, owner any) {
	added := &thing{box, weight, owner}
	for cell := range cells(box) {
		if len(m[cell]) < mostPerCell {
			m[cell] = append(m[cell], added)
		}
	}
}

// AddRoute records a line through the points. A slanted stretch counts as a few small boxes.
func (m Map) AddRoute(points []lanes.Point) {
	for k := 1; k < len(points); k++ {
		a, b := points[k-1], points[k]
		dx, dy := b.X-a.X, b.Y-a.Y
		pieces := min(min(abs(dx), abs(dy))/(2*strokeRadius)+1, mostCells)
		width, height := abs(dx)/pieces+2*strokeRadius, abs(dy)/pieces+2*strokeRadius
		for j := range pieces {
			x, y := a.X+dx*(2*j+1)/(2*pieces), a.Y+dy*(2*j+1)/(2*pieces)
			m.Add(lanes.Box{X: x - width/2, Y: y - height/2, Width: width, Height: height}, Line, nil)
		}
	}
}

// AddOutline records the border of a box whose inside is free.
func (m Map) AddOutline(b lanes.Box) {
	right, bottom := b.X+b.Width, b.Y+b.Height
	m.AddRoute([]lanes.Point{{X: b.X, Y: b.Y}, {X: right, Y: b.Y}, {X: right, Y: bottom}, {X: b.X, Y: bottom}, {X: b.X, Y: b.Y}})
}

// Harm weighs what the box would cover. It may cover the things of an owner other than nil for free.
func (m Map) Harm(box lanes.Box, owner any) int {
	harm := 0
	for cell := range cells(box) {
		within := overlap(box, lanes.Box{X: cell.X << cellBits, Y: cell.Y << cellBits, Width: 1 << cellBits, Height: 1 << cellBits})
		for _, other := range m[cell] {
			if owner == nil || other.owner != owner {
				covered := overlap(within, other.box)
				harm += covered.Width * covered.Height * int(other.weight)
			}
		}
	}
	return harm
}

func cells(box lanes.Box) iter.Seq[lanes.Point] {
	left, top := box.X>>cellBits, box.Y>>cellBits
	right, bottom := min((box.X+box.Width)>>cellBits, left+mostCells), min((box.Y+box.Height)>>cellBits, top+mostCells)
	return func(yield func(lanes.Point) bool) {
		for x := left; x <= right; x++ {
			for y := top; y <= bottom; y++ {
				if !yield(lanes.Point{X: x, Y: y}) {
					return
				}
			}
		}
	}
}

func overlap(a, b lanes.Box) lanes.Box {
	x, y := max(a.X, b.X), max(a.Y, b.Y)
	return lanes.Box{X: x, Y: y, Width: max(min(a.X+a.Width, b.X+b.Width)-x, 0), Height: max(min(a.Y+a.Height, b.Y+b.Height)-y, 0)}
}

func abs(n int) int { return max(n, -n) }
