package diagram

import (
	"fmt"
	"slices"

	"flowcert/export/diagram/internal/lanes"
	"flowcert/export/diagram/internal/scene"
	"flowcert/export/diagram/internal/typeset"
	"flowcert/model"
)

// chart is a workflow, or a part of it, on its way to the layout.
type chart struct {
	*painter
	nodes      []node
	edges      []edge
	activities map[model.ActivityID]int
	documents  map[model.DocumentID]int
}

type edge struct {
	lanes.Edge
	part scene.Part
	// head is the arrowhead's class, and empty where the line goes on beyond its end.
	head string
}

// arrange lays out the given activities, or all, in one lane per domain.
func (p *painter) arrange(only []model.ActivityID, lit Highlight) sketch {
	c := &chart{painter: p, activities: map[model.ActivityID]int{}, documents: map[model.DocumentID]int{}}
	ids := slices.Compact(slices.Sorted(slices.Values(only)))
	if only == nil {
		for a := range p.Activities {
			ids = append(ids, model.ActivityID(a))
		}
	}
	// The layout follows the flow from its first nodes, so the start marks come first.
	starts := map[model.ActivityID]int{}
	for _, a := range ids {
		if p.Activities[a].Start {
			starts[a] = c.add(startNode(), p.Activities[a].Domain)
		}
	}
	for _, a := range ids {
		c.activities[a] = c.add(p.activityNode(a), p.Activities[a].Domain)
	}
	for _, a := range ids {
		if start, ok := starts[a]; ok {
			c.connect(start, c.activities[a], scene.Part{Class: "edge flow"}, "solid")
		}
		c.addSequenceFlows(a)
		if only == nil {
			c.addDataFlows(a, p.Activities[a].Reads, p.Activities[a].Writes)
		} else {
			c.addSomeDataFlows(a, lit)
		}
	}
	if only == nil {
		for i := range p.Documents {
			c.document(model.DocumentID(i))
		}
	}
	return c.draw()
}

// add holds the node's domain in its Lane, until the lanes in use are known.
func (c *chart) add(n node, d model.DomainID) int {
	n.Lane = int(d)
	c.nodes = append(c.nodes, n)
	return len(c.nodes) - 1
}

func (c *chart) connect(from, to int, part scene.Part, head string) {
	c.edges = append(c.edges, edge{lanes.Edge{From: from, To: to}, part, head})
}

func (c *chart) document(i model.DocumentID) int {
	if _, ok := c.documents[i]; !ok {
		c.documents[i] = c.add(c.documentNode(i), c.Documents[i].Domain)
	}
	return c.documents[i]
}

func (c *chart) addSequenceFlows(id model.ActivityID) {
	a, self := &c.Activities[id], c.activities[id]
	texts := conditions(c.Workflow, a)
	for _, next := range a.Successors {
		to, ok := c.activities[next]
		if !ok {
			continue
		}
		from := self
		part := scene.Part{
			Class: "edge flow", Keys: []string{triggerKey(id, next)},
			Domains: []model.DomainID{a.Domain, c.Activities[next].Domain},
		}
		if text := texts[next]; text != "" {
			from = c.add(noteNode(text, scene.Part{Keys: part.Keys}), a.Domain)
			c.connect(self, from, part, "")
		}
		c.connect(from, to, part, "solid")
	}

	more := func(format string, count int) int {
		return c.add(noteNode(fmt.Sprintf(format, count), scene.Part{Class: "broken"}), a.Domain)
	}
	if count := c.leftOut(a.Predecessors); count > 0 {
		c.connect(more("from %d not shown", count), self, scene.Part{Class: "edge flow"}, "solid")
	}
	if count := c.leftOut(a.Successors); count > 0 {
		c.connect(self, more("to %d not shown", count), scene.Part{Class: "edge flow"}, "solid")
	}
}

func (c *chart) leftOut(activities []model.ActivityID) int {
	count := 0
	for _, a := range activities {
		if _, ok := c.activities[a]; !ok {
			count++
		}
	}
	return count
}

// addSomeDataFlows keeps an excerpt small: it draws an activity's first documents and the lit ones.
func (c *chart) addSomeDataFlows(id model.ActivityID, lit Highlight) {
	const most = 6
	a := &c.Activities[id]
	skipped := func(i model.DocumentID) bool {
		return len(a.Documents) > most && i >= a.Documents[most-1] && !lit.has(documentKey(i))
	}
	some := func(documents []model.DocumentID) []model.DocumentID {
		return slices.DeleteFunc(slices.Clone(documents), skipped)
	}
	c.addDataFlows(id, some(a.Reads), some(a.Writes))
	if count := len(a.Documents) - len(some(a.Documents)); count > 0 {
		rest := noteNode(fmt.Sprintf("%d not shown", count), scene.Part{Class: "broken"})
		rest.Item, rest.Height = true, leastHeight
		c.connect(c.add(rest, a.Domain), c.activities[id], scene.Part{Class: "edge data"}, "")
	}
}

func (c *chart) addDataFlows(id model.ActivityID, reads, writes []model.DocumentID) {
	a, self := &c.Activities[id], c.activities[id]
	part := func(i model.DocumentID, key string) scene.Part {
		return scene.Part{Class: "edge data", Keys: []string{key}, Domains: []model.DomainID{a.Domain, c.Documents[i].Domain}}
	}
	for _, i := range writes {
		write := part(i, writeKey(id, i))
		if c.writesDown(id, i) {
			write.Class += " down"
		}
		c.connect(self, c.document(i), write, "open")
	}
	for _, i := range reads {
		c.connect(c.document(i), self, part(i, readKey(id, i)), "open")
	}
}

func (c *chart) draw() sketch {
	const laneTitleWidth = 220
	var domains []int
	for _, n := range c.nodes {
		domains = append(domains, n.Lane)
	}
	slices.Sort(domains)
	domains = slices.Compact(domains)

	var graph lanes.Graph
	titles, headHeight := make([][]string, len(domains)), 0
	for lane, d := range domains {
		titles[lane] = wrap(c.domain(model.DomainID(d)), titleSize, laneTitleWidth)
		headHeight = max(headHeight, len(titles[lane])*scene.Leading(titleSize)+12)
		graph.LaneWidths = append(graph.LaneWidths, typeset.Widest(titles[lane], titleSize)*9/8+20)
	}
	for _, n := range c.nodes {
		n.Lane, _ = slices.BinarySearch(domains, n.Lane)
		graph.Nodes = append(graph.Nodes, n.Node)
	}
	for _, e := range c.edges {
		graph.Edges = append(graph.Edges, e.Edge)
	}
	drawing := lanes.Arrange(graph, headHeight)

	s := sketch{view: lanes.Box{Width: drawing.Width, Height: drawing.Height}}
	for lane, box := range drawing.Lanes {
		part := scene.Part{Class: "lane " + colour(model.DomainID(domains[lane]))}
		part.Draw("band", scene.Rectangle(box, 0))
		box.Height = headHeight
		part.Draw("band-head", scene.Rectangle(box, 0))
		part.WriteCentred("title", box.Centre(), titleSize, titles[lane]...)
		s.parts = append(s.parts, part)
	}
	for k, e := range c.edges {
		e.part.Route(drawing.Routes[k])
		if e.head != "" {
			e.part.Arrowhead(e.head, drawing.Routes[k])
		}
		s.parts = append(s.parts, e.part)
	}
	for k, n := range c.nodes {
		s.parts = append(s.parts, n.paint(drawing.Nodes[k]))
	}
	return s
}
