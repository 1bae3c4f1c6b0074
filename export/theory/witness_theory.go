package theory

import (
	"slices"
	"strings"

	"flowcert/certify/proof"
	"flowcert/model"
)

// witnessTheory is what the template of one observer's relations and witnesses is given.
type witnessTheory struct {
	*observer
	Unwindings []unwindingLemma
	Placements []placementLemma
	Parts      []checkedPart
}

type unwindingLemma struct {
	Name, About, Activity string
	Assumptions, Relation []string
	Rows                  []tableRow
}

type tableRow struct{ Term, About string }

type placementLemma struct{ Name, About, Activity, Unwinding string }

// checkedPart names the lemmas that cover a part of the list of activities.
type checkedPart struct {
	Name   string
	Lemmas []string
}

// proofGroup is an unwinding that stands for count of them.
type proofGroup struct {
	unwinding *proof.Unwinding
	name      string
	count     int
}

// UnwindingLemmas names, for each of the domain's unwindings, the lemma that checks it. In a large
// workflow, activities of one shape share a lemma.
func UnwindingLemmas(w *model.Workflow, d *proof.Domain) []string {
	return each(newCatalogue(w).proofGroups(d), func(g *proofGroup) string { return g.name })
}

// proofGroups gives the group of each unwinding. Notes speak of particular activities, so a domain
// with notes shares no proofs.
func (c *catalogue) proofGroups(d *proof.Domain) []*proofGroup {
	type key struct {
		shape    *shape
		evidence string
	}
	groups, known := make([]*proofGroup, len(d.Unwindings)), map[key]*proofGroup{}
	for k := range d.Unwindings {
		u := &d.Unwindings[k]
		id := key{shape: c.shapeOf[u.Activity]}
		if id.shape.shared() && len(d.Notes) == 0 {
			p := c.general(u.Activity)
			rows := each(u.Witnesses, func(w proof.Witness) string { return p.row(&c.w.Activities[u.Activity], w) })
			id.evidence = strings.Join(append(p.relationFields(&u.Relation), rows...), "\n")
			groups[k] = known[id]
		}
		if groups[k] == nil {
			groups[k] = &proofGroup{unwinding: u, name: "unwinds_" + domainName(c.w, d.Observer) + "_" + activityName(c.w, u.Activity)}
			known[id] = groups[k]
		}
		groups[k].count++
	}
	return groups
}

func (c *catalogue) witnessTheory(d *proof.Domain, o *observer) *witnessTheory {
	t, view := &witnessTheory{observer: o}, proof.NewView(c.w, d)
	lemmaOf := make([]string, len(c.w.Activities))
	for k, group := range c.proofGroups(d) {
		lemmaOf[d.Unwindings[k].Activity] = group.name
		if group.unwinding == &d.Unwindings[k] {
			t.Unwindings = append(t.Unwindings, c.unwindingLemma(view, o, group))
		}
	}
	if o.Regions {
		for k, unwinding := range lemmaOf {
			id := model.ActivityID(k)
			lemmaOf[k] = "placed_" + o.Name + "_" + activityName(c.w, id)
			t.Placements = append(t.Placements, placementLemma{
				Name: lemmaOf[k], About: c.about(id, 1) + " for domain " + o.About,
				Activity: c.activity(id), Unwinding: unwinding,
			})
		}
	}
	for lemmas := range slices.Chunk(lemmaOf, partSize) {
		t.Parts = append(t.Parts, checkedPart{partName(len(t.Parts)), distinctNames(lemmas)})
	}
	return t
}

func distinctNames(names []string) []string {
	sorted := slices.Compact(slices.Sorted(slices.Values(names)))
	return slices.DeleteFunc(sorted, func(name string) bool { return name == "" })
}

func (c *catalogue) unwindingLemma(view *proof.View, o *observer, group *proofGroup) unwindingLemma {
	u := group.unwinding
	p, s := c.printer, c.shapeOf[u.Activity]
	lemma := unwindingLemma{
		Name: group.name, About: c.about(u.Activity, group.count) + " for domain " + o.About,
		Activity: c.activity(u.Activity),
	}
	if group.count > 1 {
		p, lemma.Activity = c.general(u.Activity), apply(s.Name, s.Parameters...)
		for _, sort := range p.variables.parameters() {
			if len(sort) > 1 {
				lemma.Assumptions = append(lemma.Assumptions, "increasing ["+strings.Join(sort, ", ")+"]")
			}
		}
	}
	if o.Regions {
		lemma.Activity = apply("live", o.Plan(), lemma.Activity)
	}
	lemma.Relation = p.relationFields(&u.Relation)
	for oscCase := range view.Cases(u.Activity) {
		witness := proof.Witness{Case: oscCase}
		if view.Classify(u.Activity, oscCase) != model.Confidential {
			witness = u.Witness(oscCase)
		}
		lemma.Rows = append(lemma.Rows, tableRow{p.row(view.Live(u.Activity), witness), inert(oscCase.Label(c.w, u.Activity))})
	}
	return lemma
}
