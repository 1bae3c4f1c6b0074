package search

import (
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// Isabelle goes through the values of a document, and through their combinations in an activity.
const maxValues, maxCombinations = 8, 64

// values is a set of values that only grows. One that is large, or fills its type, counts as any.
type values struct {
	any  bool
	list []model.Value
}

func (v values) covers(other values) bool {
	return v.any || !other.any && !slices.ContainsFunc(other.list, func(x model.Value) bool { return !slices.Contains(v.list, x) })
}

func (v values) with(other values, kind model.Type) values {
	if v.covers(other) {
		return v
	}
	for _, x := range other.list {
		if !slices.Contains(v.list, x) {
			v.list = append(slices.Clip(v.list), x)
		}
	}
	all, finite := kind.Finite()
	v.any = other.any || len(v.list) > maxValues || finite && v.covers(values{list: all})
	return v
}

// liveFlow copies the workflow with only the flows that a token may take to an activity that may run.
func (f *forecast) liveFlow() *model.Workflow {
	flow := *f.w
	flow.Activities = slices.Clone(f.w.Activities)
	for id := range model.ActivityID(len(flow.Activities)) {
		a, p := &flow.Activities[id], &f.prospects[id]
		a.Reachable = p.runs
		a.Successors = slices.DeleteFunc(slices.Clone(a.Successors), func(b model.ActivityID) bool { return !p.open[b] || !f.prospects[b].runs })
		if !a.JoinAll {
			a.Predecessors = slices.DeleteFunc(slices.Clone(a.Predecessors), func(q model.ActivityID) bool { return !f.prospects[q].open[id] })
		}
	}
	return &flow
}

// notes gives what the activities know, what their writers give, and the writers that come too late.
func (f *forecast) notes() (notes []proof.Note, late [][2]model.ActivityID) {
	wanted := map[Hop]bool{}
	for id := range model.ActivityID(len(f.prospects)) {
		for _, fact := range f.prospects[id].facts {
			for _, writer := range f.w.Documents[fact.Document].Writers {
				switch given := f.prospects[writer].gives[fact.Document]; {
				case !f.prospects[writer].runs, writer == id && !f.w.Activities[id].Rearms:
				case values{list: fact.Values}.covers(given):
					wanted[Hop{writer, fact.Document}] = true
				default:
					late = append(late, [2]model.ActivityID{id, writer})
				}
			}
		}
	}
	for id := range model.ActivityID(len(f.prospects)) {
		p := &f.prospects[id]
		note := proof.Note{Activity: id, Shut: p.shut}
		for _, fact := range p.facts {
			note.Knows = append(note.Knows, proof.Fact(fact))
		}
		for _, i := range f.w.Activities[id].Writes {
			if wanted[Hop{id, i}] {
				note.Gives = append(note.Gives, proof.Fact{Document: i, Values: p.gives[i].list})
			}
		}
		if note.Placed() {
			notes = append(notes, note)
		}
	}
	return notes, late
}
