package format1

import (
	"slices"
	"strings"

	"flowcert/model"
)

// smallWorkflow is the size up to which every activity is written out under its own name. In a
// larger workflow, activities that differ only in their numbers share a definition and a proof.
const smallWorkflow = 60

// maxParameters bounds a shared shape, whose proof takes a fact for each pair of parameters.
const maxParameters = 32

// mentions lists, ascending, the identifiers in an activity's record.
type mentions struct {
	activities []model.ActivityID
	documents  []model.DocumentID
	functions  []model.FunctionID
}

func mentionsOf(w *model.Workflow, id model.ActivityID) mentions {
	a := &w.Activities[id]
	m := mentions{activities: slices.Concat([]model.ActivityID{id}, a.Successors, a.Awaits()), documents: a.Documents}
	for _, channels := range [][]model.Channel{a.Inputs, a.Outputs} {
		for _, c := range channels {
			m.activities = append(m.activities, c.Peer)
		}
	}
	a.WalkExpressions(func(e *model.Expr) {
		if e.Op == model.OpUnknown {
			m.functions = append(m.functions, e.Function)
		}
	})
	slices.Sort(m.activities)
	slices.Sort(m.functions)
	m.activities, m.functions = slices.Compact(m.activities), slices.Compact(m.functions)
	return m
}

// parameters gives the names of the parameters, sort by sort.
func (m mentions) parameters() [][]string {
	return [][]string{
		each(m.activities, func(a model.ActivityID) string { return variable("a", m.activities, a) }),
		each(m.documents, func(i model.DocumentID) string { return variable("i", m.documents, i) }),
		each(m.functions, func(f model.FunctionID) string { return variable("f", m.functions, f) }),
	}
}

func (m mentions) arguments() []string {
	return slices.Concat(each(m.activities, numeral), each(m.documents, numeral), each(m.functions, numeral))
}

// shape is the definition of one activity, or of several with their numbers as parameters.
type shape struct {
	Name       string
	About      string
	Parameters []string
	Fields     []string

	first model.ActivityID
	count int
}

// Head is the left side of the definition.
func (s *shape) Head() string { return bare(apply(s.Name, s.Parameters...)) }

func (s *shape) shared() bool { return s.count > 1 }

// catalogue knows the shape of each activity.
type catalogue struct {
	printer
	shapes  []*shape
	shapeOf []*shape
}

func newCatalogue(w *model.Workflow) *catalogue {
	small := len(w.Activities) <= smallWorkflow
	c := &catalogue{
		printer: printer{w: w, texts: newNumbering(), enumerations: newNumbering(), named: small},
		shapeOf: make([]*shape, len(w.Activities)),
	}
	byText := map[string]*shape{}
	for k := range w.Activities {
		id, text := model.ActivityID(k), ""
		if !small {
			text = c.outline(id)
		}
		s := byText[text]
		if s == nil || text == "" {
			s = &shape{first: id}
			byText[text], c.shapes = s, append(c.shapes, s)
		}
		s.count++
		c.shapeOf[id] = s
	}
	for _, s := range c.shapes {
		c.define(s)
	}
	return c
}

// general gives a printer that writes parameters for what the activity mentions.
func (c *catalogue) general(id model.ActivityID) printer {
	p, m := c.printer, mentionsOf(c.w, id)
	p.variables = &m
	return p
}

// outline is the same for activities of one shape, and empty for one too large to share.
func (c *catalogue) outline(id model.ActivityID) string {
	p := c.general(id)
	if m := p.variables; len(m.activities)+len(m.documents)+len(m.functions) > maxParameters {
		return ""
	}
	// A document that is only read, never shown or tested, is a parameter though no field names it.
	return strings.Join(append(p.activityFields(id), numeral(len(p.variables.documents))), "\n")
}

func (c *catalogue) define(s *shape) {
	p := c.printer
	s.Name, s.About = identifier("activity", int(s.first), c.w.Activities[s.first].ID), c.about(s.first, s.count)
	if s.shared() {
		p = c.general(s.first)
		s.Name = identifier("like", int(s.first), c.w.Activities[s.first].ID)
		s.Parameters = slices.Concat(p.variables.parameters()...)
	}
	s.Fields = p.activityFields(s.first)
}

// about names, for a comment, an activity that stands for count of them.
func (c *catalogue) about(id model.ActivityID, count int) string {
	text := "activity " + inert(c.w.Activities[id].ID)
	if count > 1 {
		text += " and " + numeral(count-1) + " more of its shape"
	}
	return text
}

// activity gives the term for an activity's record.
func (c *catalogue) activity(id model.ActivityID) string {
	s := c.shapeOf[id]
	if !s.shared() {
		return s.Name
	}
	return apply(s.Name, mentionsOf(c.w, id).arguments()...)
}
