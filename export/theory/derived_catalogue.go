package theory

import (
	"slices"

	"flowcert/model"
)

// derived gives the catalogue of a workflow derived from this one. It lists only the shapes of the
// activities that differ; the others keep their definitions.
func (c *catalogue) derived(w *model.Workflow) *catalogue {
	d := &catalogue{printer: c.printer, shapeOf: make([]*shape, len(w.Activities))}
	d.w = w
	for id := range model.ActivityID(len(w.Activities)) {
		if int(id) < len(c.shapeOf) && slices.Equal(d.activityFields(id), c.activityFields(id)) {
			d.shapeOf[id] = c.shapeOf[id]
			continue
		}
		own := &shape{first: id, count: 1}
		d.define(own)
		d.shapeOf[id], d.shapes = own, append(d.shapes, own)
	}
	return d
}

// additions gives what a derived workflow's theory defines beside the real one's.
func (c *catalogue) additions(actual *model.Workflow) *modelTheory {
	t := c.modelTheory()
	documents, activities := legendSection{Title: "Copies of documents"}, legendSection{Title: "Added activities"}
	for i := model.DocumentID(len(actual.Documents)); int(i) < len(c.w.Documents); i++ {
		if document := &c.w.Documents[i]; len(document.Writers) > 0 {
			documents.Entries = append(documents.Entries, c.entry(legendEntry{c.doc(i), c.docInFull(i), document.Name}))
		}
	}
	for id := model.ActivityID(len(actual.Activities)); int(id) < len(c.w.Activities); id++ {
		activities.Entries = append(activities.Entries, c.entry(legendEntry{c.act(id), c.actInFull(id), c.w.Activities[id].ID}))
	}
	t.Enumerations = nil
	t.Legend = slices.DeleteFunc([]legendSection{documents, activities}, func(s legendSection) bool { return len(s.Entries) == 0 })
	return t
}

func (p printer) release(r model.Release) string {
	var keys []model.DocumentID
	if r.Key != nil {
		keys = append(keys, *r.Key)
	}
	return bare(apply("Release", p.acts(r.At), p.domain(r.To), p.docs(r.Of), p.docs(keys)))
}
