package engineplan

import (
	"slices"

	"flowcert/certify/internal/corrections"
	"flowcert/certify/internal/enginefacts"
	"flowcert/model"
)

// Bounds on the ways that are tried for one expression or step, and on the cases looked at for them.
const (
	maxDrafts = 8
	maxSplits = 512
)

// draft is the documents during a step, and what was decided about them. Its lists are never changed
// in place.
type draft struct {
	cells []cell // ordered by document; one that is not listed is unset
	notes []note
}

type cell struct {
	document model.DocumentID
	value    model.Value
	// open says that any other value can still be had, by entering it earlier in the run.
	open bool
}

// note is a decision. Read backwards, the notes of a route say what must be entered where.
type note struct {
	kind noteKind
	cell
	function model.FunctionID
}

type noteKind uint8

const (
	needs    noteKind = iota // the open document must have the value
	offers                   // the document may be entered; the cell is what it holds otherwise
	insists                  // it must be entered before the step, with the value if no other is needed
	enters                   // the step itself enters it, likewise
	computes                 // the function gives it, likewise
	calls                    // the function must give the value
)

func (d draft) find(i model.DocumentID) (int, bool) {
	return slices.BinarySearchFunc(d.cells, i, func(c cell, i model.DocumentID) int { return int(c.document - i) })
}

func (d draft) get(i model.DocumentID) cell {
	if k, found := d.find(i); found {
		return d.cells[k]
	}
	return cell{document: i}
}

func (d draft) with(c cell) draft {
	k, found := d.find(c.document)
	after := d.cells[k:]
	if found {
		after = after[1:]
	}
	d.cells = slices.Concat(d.cells[:k], []cell{c}, after)
	return d
}

func (d draft) noting(n note) draft {
	d.notes = append(slices.Clip(d.notes), n)
	return d
}

// fill sets the document, to a value that is chosen later. If nothing asks for one, it is a new one.
func (p *Planner) fill(d draft, kind noteKind, i model.DocumentID, f model.FunctionID) draft {
	values := p.Values.Of(i)
	c := cell{i, values[0], true}
	if c.value == d.get(i).value && kind != computes {
		c.value = values[len(values)-1]
	}
	return d.with(c).noting(note{kind, c, f})
}

func (p *Planner) live(cells []cell, floor int) []cell {
	p.Steps += len(cells) / 16
	dead := func(c cell) bool { return p.LastUse[c.document] < floor || !c.open && !c.value.IsSet() }
	if !slices.ContainsFunc(cells, dead) {
		return cells
	}
	return slices.DeleteFunc(slices.Clone(cells), dead)
}

// offer opens the documents that may be entered at the location.
func (t *trip) offer(d draft, a model.ActivityID, at model.Location) draft {
	for k := range t.Activities[a].Steps {
		switch step := &t.Activities[a].Steps[k]; {
		case step.From != at || !enginefacts.Optional(step):
		case a == t.Activity && step.Document == t.Enter:
			d = t.fill(d, insists, step.Document, 0)
		case t.Relevant(step.Document):
			old := d.get(step.Document)
			d = d.with(cell{old.document, old.value, true}).noting(note{kind: offers, cell: old})
			t.Steps += len(d.cells) / 16
		}
	}
	return d
}

// perform lists ways to take the step.
func (p *Planner) perform(d draft, step *model.Step) []draft {
	drafts := p.satisfy(d, step.Guard)
	then := func(ways func(draft) []draft) {
		var next []draft
		for _, d := range drafts {
			if len(next) < maxDrafts {
				next = append(next, ways(d)...)
			}
		}
		drafts = next
	}
	if step.Action.Enters() {
		then(func(d draft) []draft { return []draft{p.fill(d, enters, step.Document, 0)} })
	} else if step.Action == model.Show {
		then(func(d draft) []draft { return p.satisfy(d, model.Apply(model.OpDefined, model.Read(step.Document))) })
	}
	for _, set := range step.Set {
		if p.Relevant(set.Document) {
			then(func(d draft) []draft { return p.assign(d, set) })
		}
	}
	return drafts
}

func (p *Planner) assign(d draft, set model.Assignment) []draft {
	if set.Value.Op == model.OpUnknown {
		return []draft{p.fill(d, computes, set.Document, set.Value.Function)}
	}
	var drafts []draft
	p.split(d, set.Value, new(maxSplits), func(d draft, value model.Value) bool {
		if !p.Documents[set.Document].Type.Admits(value) {
			value = model.Value{}
		}
		drafts = append(drafts, d.with(cell{document: set.Document, value: value}))
		return len(drafts) < maxDrafts
	})
	return drafts
}

// satisfy lists ways to make the guard hold.
func (p *Planner) satisfy(d draft, guard *model.Expr) []draft {
	if guard == nil {
		return []draft{d}
	}
	var drafts []draft
	p.split(d, guard, new(maxSplits), func(d draft, value model.Value) bool {
		if value.IsTrue() {
			drafts = append(drafts, d)
		}
		return len(drafts) < maxDrafts
	})
	return drafts
}

// split decides open documents and unknown calls until the expression has a value, in every way. It
// tries first what needs nothing to be entered.
func (p *Planner) split(d draft, e *model.Expr, budget *int, yield func(draft, model.Value) bool) bool {
	var open *model.Expr
	value, settled := corrections.Settle(e, func(leaf *model.Expr) (model.Value, bool) {
		value, known := d.known(leaf)
		if !known && open == nil {
			open = leaf
		}
		return value, known
	})
	if p.Steps, *budget = p.Steps+1+len(d.cells)/16, *budget-1; settled || *budget < 0 {
		return settled && yield(d, value)
	}
	if open.Op == model.OpUnknown {
		return !slices.ContainsFunc(p.Values.ResultsOf(open.Function), func(result model.Value) bool {
			return !p.split(d.noting(note{calls, cell{value: result}, open.Function}), e, budget, yield)
		})
	}
	old := d.get(open.Document).value
	for k, v := range append([]model.Value{old}, p.Values.Of(open.Document)...) {
		if c := (cell{document: open.Document, value: v}); (k == 0 || v != old) && !p.split(d.with(c).noting(note{kind: needs, cell: c}), e, budget, yield) {
			return false
		}
	}
	return true
}

func (d draft) known(leaf *model.Expr) (model.Value, bool) {
	if leaf.Op == model.OpRead {
		c := d.get(leaf.Document)
		return c.value, !c.open
	}
	for _, n := range d.notes {
		if n.kind == calls && n.function == leaf.Function {
			return n.value, true
		}
	}
	return model.Value{}, false
}
