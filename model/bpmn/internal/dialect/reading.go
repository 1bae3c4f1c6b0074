package dialect

import (
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/language"
)

// reading is one node, flow or process as it is read.
type reading struct {
	*File
	effect.Effects
	owner *tree
	roles []string
	// around leads from the owner to the present element, through references too.
	around []*tree
	// kept has what rows have put by for others, and flags what they have said of the owner.
	kept     map[string]effect.Code
	flags    map[string]bool
	readOnly []*tree // fields of its form
	// later has what must wait until all rows have been seen.
	later []func()
	// foreign counts the elements of unknown vendors around the present one.
	foreign int
}

// item is an attribute or an element, with the rows that fit it.
type item struct {
	x    *tree // the element, or the one that has the attribute
	text string
	rows []row
	// given is the code that the parts of an element hand up to it.
	given effect.Code
	// alike is set where the rows are for another vendor's item of the same name.
	alike bool
	// ran has the phases in which the item's code has been run, by syntax.
	ran map[[2]string]bool
}

// lookUp gives the rows for an item. For one of an unknown vendor, those of an engine stand in, since
// vendors copy from each other.
func (r *reading) lookUp(space, key string) (rows []row, alike bool) {
	r.work++
	t := r.tableOf(space)
	if t == nil {
		for _, t := range engines() {
			if rows = slices.DeleteFunc(t.fitting(key, r.around), func(r row) bool { return r.verb == "inert" }); len(rows) > 0 {
				break
			}
		}
		return r.applying(rows), true
	}
	if rows = t.fitting(key, r.around); t == standard() {
		for _, engine := range r.engines {
			rows = append(rows, engine.fitting("bpmn:"+key, r.around)...)
		}
	}
	return r.applying(rows), false
}

func (r *reading) applying(rows []row) []row {
	return slices.DeleteFunc(rows, func(row row) bool {
		role, negated := strings.CutPrefix(row.options["on"], "!")
		return role != "" && negated == slices.Contains(r.roles, role) ||
			slices.ContainsFunc(r.around, func(x *tree) bool { return x.Tag == row.options["outside"] })
	})
}

// element reads an element and all in it, and gives the code that no row there has used.
func (r *reading) element(x *tree) effect.Code {
	if x.Tag != "extensionElements" {
		r.around = append(r.around, x)
		defer func() { r.around = r.around[:len(r.around)-1] }()
	}
	if r.Exhausted() || isInert(x.Space) || isLabel(x) {
		return effect.Code{}
	}
	own := &item{x: x, text: x.Text()}
	if own.rows, own.alike = r.lookUp(x.Space, x.Tag); x.Tag == "extensionElements" {
		own.rows = []row{{verb: "known"}}
	}
	switch {
	case slices.ContainsFunc(own.rows, func(r row) bool { return r.has("whole") }) && !own.alike:
		return effect.Code{}
	case x != r.owner && (own.alike || len(own.rows) == 0):
		r.unknown(x, x.Tag, words(x))
		r.foreign++
		defer func() { r.foreign-- }()
	case x != r.owner && x.Space == r.root.Space && slices.ContainsFunc(own.rows, row.reads):
		// Tools wrap the standard's texts in elements of their own.
		own.text = Text(x)
		own.given = r.attributes(x, effect.Code{})
		return r.apply(own)
	case own.text != "" && x != r.owner && x.Space != r.root.Space && !slices.ContainsFunc(own.rows, row.reads):
		r.unknown(x, x.Tag, own.text)
	}
	for _, child := range x.Children {
		if !r.runs(child) && !r.Exhausted() {
			own.given.Add(r.element(child))
			r.work += (len(own.given.Reads.Refs) + len(own.given.Writes) + len(own.given.Parts)) / 8
		}
	}
	own.given = r.attributes(x, own.given)
	return r.apply(own)
}

// attributes lets those that give code come before those that use it.
func (r *reading) attributes(x *tree, given effect.Code) effect.Code {
	var items []*item
	for _, a := range x.Attributes {
		if isInert(a.Name.Space) || a.Name.Local == "xmlns" || strings.TrimSpace(a.Value) == "" {
			continue
		}
		space := a.Name.Space
		if space == "" {
			space = x.Space
		}
		it := &item{x: x, text: strings.TrimSpace(a.Value)}
		if it.rows, it.alike = r.lookUp(space, "@"+a.Name.Local); it.alike || len(it.rows) == 0 {
			r.unknown(x, a.Name.Local, it.text)
		}
		items = append(items, it)
	}
	for _, it := range items {
		given.Add(r.apply(it))
	}
	return given
}

// apply follows an item's rows, and gives what it hands up.
func (r *reading) apply(it *item) effect.Code {
	var up effect.Code
	used := false
	// Each row may have to go through all that the node has so far.
	r.work += (len(r.Steps) + len(r.Parts) + len(r.Shows.Refs) + len(r.Sends.Refs) + len(r.Decides.Refs) + len(r.later)) / 8
	for _, row := range it.rows {
		if row.verb == "gives" {
			up.Add(r.code(it, row.syntax))
			continue
		}
		if row.verb == "follows" {
			r.follows(it)
			continue
		}
		verbs[row.verb](r, it, row)
		used = used || usesGiven[row.verb] && it.x != r.owner
	}
	if !used {
		up.Add(it.given)
	}
	return up
}

// unknown takes it that an item may read and write every variable that it names.
func (r *reading) unknown(x *tree, name, text string) {
	if r.foreign > 0 || text == "" {
		return
	}
	r.work += len(text) / 64
	code := language.Cautious(text)
	code.Parts[0].Kind, code.Parts[0].Name = effect.Unknown, name
	r.Run(effect.End, effect.Code{Parts: code.Parts}, x.Position)
}

// finish runs what was handed up to the owner as its work.
func (r *reading) finish(work effect.Code) {
	r.Held, r.Closed = r.flags["held"] && !delegates(work), r.flags["closed"] && !slices.ContainsFunc(work.Parts, isDelegate)
	if r.flags["stores-globals"] {
		work.Writes = slices.Clone(work.Writes)
		for k := range work.Writes {
			work.Writes[k].To.Loose = false
		}
	}
	if r.kept["work"] = work; !r.Held {
		r.Shows = effect.Join(r.Shows, work.Reads)
	}
	r.Run(effect.Work, work, r.owner.Position)
	for _, action := range r.later {
		action()
	}
	r.Mapped, r.PassesAll, r.SendsOnly = r.flags["mapped"], r.flags["passes"], r.flags["sends-only"] && r.Engine != ""
	r.Collects = r.flags["collects"]
	r.ReturnsAll = r.flags["returns"] || r.flags["returns-unmapped"] && !r.flags["outputs"]
	if r.flags["passes-locals"] {
		r.passLocals()
	}
	if r.PassesAll && r.owner.Tag != "callActivity" {
		r.Sends.All = true
	}
	// The settings of one engine say nothing of what another would do.
	r.Mapped = r.Mapped && r.Engine != ""
}

// passLocals hands on the variables of the element's own scope. Without one of its own, that is the
// scope around it.
func (r *reading) passLocals() {
	var passed effect.Code
	for _, step := range r.Steps {
		for _, w := range step.Writes {
			if w.Scope == effect.Local || step.When < effect.Work && w.Scope == effect.Nearest {
				passed.Writes = append(passed.Writes, effect.Write{To: w.To, Any: w.Any, From: effect.Of(w.To), Scope: effect.IntoCallee})
				passed.Reads = effect.Join(passed.Reads, effect.Of(w.To), effect.Value{All: w.Any})
			}
		}
	}
	if r.owner.Tag != "callActivity" {
		r.PassesAll = true
		return
	}
	r.Shows = effect.Join(r.Shows, passed.Reads)
	r.Run(effect.Create, passed, r.owner.Position)
}
