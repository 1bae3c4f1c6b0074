package flowgraph

import "slices"

// Two nodes can both be reached in one run only if one leads to the other, or if two different flows
// out of one split lead to them. The search walks back from both at once, nearest component first.

// leads says to which of the two nodes something leads.
type leads uint8

const (
	toFirst leads = 1 << iota
	toSecond
	toBoth = toFirst | toSecond
)

// cover reports whether two different flows can serve one node each.
func cover(one, other leads) bool { return one != 0 && other != 0 && one|other == toBoth }

// visit is what is known of a component on the frontier. Repeating is where its splits send
// triggers while they also keep one going round.
type visit struct {
	component        int
	leads, repeating leads
}

type search struct {
	*condensation
	work int
	// twice remembers whether two triggers can reach a component, which makes a long workflow linear.
	twice map[int]bool
	// frontier is in descending order, so its last component is the nearest.
	frontier []visit
	// splits has where the flows seen so far out of each split lead; touched lists those to reset.
	splits  []leads
	touched []int
}

func (g *Graph) together(a, b int) (together, known bool) {
	if g.search == nil {
		g.search = &search{
			condensation: condense(g),
			work:         2_000_000 + 100*len(g.next),
			twice:        map[int]bool{},
			splits:       make([]leads, len(g.next)),
		}
	}
	s := g.search
	if s.componentOf[a] == s.componentOf[b] || s.descends(a, b) || s.descends(b, a) {
		return true, true
	}
	for _, node := range s.touched {
		s.splits[node] = 0
	}
	s.frontier, s.touched = s.frontier[:0], s.touched[:0]
	s.reach(s.componentOf[a]).leads = toFirst
	s.reach(s.componentOf[b]).leads = toSecond
	together, funnels := s.walkBack(s.componentOf[a], s.componentOf[b])
	if !together && s.work <= 0 {
		return false, false
	}
	for _, component := range funnels {
		s.twice[component] = together
	}
	return together, true
}

// walkBack also lists the components that all ways to both nodes pass. From such a funnel on, the
// answer does not depend on which nodes were asked about.
func (s *search) walkBack(first, second int) (together bool, funnels []int) {
	for len(s.frontier) > 0 && s.work > 0 {
		v := s.frontier[len(s.frontier)-1]
		s.frontier = s.frontier[:len(s.frontier)-1]
		component := &s.components[v.component]
		if v.leads == toBoth && (v.component == first || v.component == second || component.multiplies || v.repeating != 0) {
			return true, funnels
		}
		if len(s.frontier) == 0 {
			if twice, known := s.twice[v.component]; known {
				return twice, funnels
			}
			funnels = append(funnels, v.component)
		}
		for _, e := range component.entries {
			if s.follow(e, v.leads) {
				return true, funnels
			}
		}
	}
	return false, funnels
}

// follow goes back along a flow, and reports whether it comes from a split that serves both nodes.
func (s *search) follow(e entry, to leads) bool {
	if e.split {
		if cover(s.splits[e.from], to) {
			return true
		}
		s.splits[e.from] |= to
		s.touched = append(s.touched, e.from)
	}
	source := s.reach(s.componentOf[e.from])
	source.leads |= to
	if e.repeats {
		source.repeating |= to
	}
	return false
}

func (s *search) reach(component int) *visit {
	k, found := slices.BinarySearchFunc(s.frontier, component, func(v visit, c int) int { return c - v.component })
	s.work -= 1 + (len(s.frontier)-k)/64
	if !found {
		s.frontier = slices.Insert(s.frontier, k, visit{component: component})
	}
	return &s.frontier[k]
}
