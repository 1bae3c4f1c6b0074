package lanes

import "slices"

// bundle names the edges that may share a line: those that leave one node, or arrive at one.
type bundle struct {
	node     int
	arriving bool
}

// track is the stretch of a gap that one bundle uses.
type track struct {
	gap      int
	from, to int
	// line counts the parallel lines of the gap.
	line int
}

type gaps struct {
	tracks [][]*track
	owned  map[claim]*track
}

type claim struct {
	gap   int
	owner bundle
}

func newGaps(cells int) gaps {
	return gaps{tracks: make([][]*track, cells+1), owned: map[claim]*track{}}
}

// use extends the bundle's track in the gap over two places.
func (g gaps) use(gap int, owner bundle, a, b int) *track {
	t := g.owned[claim{gap, owner}]
	if t == nil {
		t = &track{gap: gap, from: a, to: a}
		g.owned[claim{gap, owner}] = t
		g.tracks[gap] = append(g.tracks[gap], t)
	}
	t.from, t.to = min(t.from, a, b), max(t.to, a, b)
	return t
}

// separate gives tracks that overlap different lines, and counts the lines of each gap.
func (g gaps) separate() []int {
	counts := make([]int, len(g.tracks))
	for gap, tracks := range g.tracks {
		slices.SortStableFunc(tracks, func(a, b *track) int { return a.from - b.from })
		var ends []int
		for _, t := range tracks {
			t.line = slices.IndexFunc(ends, func(end int) bool { return end < t.from })
			if t.line < 0 {
				t.line, ends = len(ends), append(ends, 0)
			}
			ends[t.line] = t.to
		}
		counts[gap] = len(ends)
	}
	return counts
}
