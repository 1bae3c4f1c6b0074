package dialect

import (
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/effect"
)

// verbs says what a row does with its item. The item's code is its own text in the row's syntax, with
// all that its parts give. The verb "gives" hands that up to the nearest element whose row uses it;
// what reaches the node is its work. The verb "follows" reads the definition that the item names.
//
// The options are when (the phase), scope, maybe (the old value may survive), maybe-if (the same, if
// one of these attributes is true), on (a role of the node, or with ! any other), outside (an element
// that must not lie around), loose (the target may be no variable), and whole (the row covers all that is inside).
var verbs = map[string]func(*reading, *item, row){
	"known": func(*reading, *item, row) {},
	"inert": (*reading).inert,
	"flag":  (*reading).flag,
	"runs":  func(r *reading, it *item, row row) { r.run(it, row, effect.Work) },
	"shows": func(r *reading, it *item, row row) {
		r.Shows = effect.Join(r.Shows, r.run(it, row, effect.Input).Value)
	},
	"sends": func(r *reading, it *item, row row) {
		r.Sends = effect.Join(r.Sends, r.run(it, row, effect.Create).Value)
	},
	"skips": func(r *reading, it *item, row row) {
		r.Skips = effect.Join(r.Skips, r.run(it, row, effect.Start).Value)
	},
	"decides": func(r *reading, it *item, row row) {
		r.Decides = effect.Join(r.Decides, r.run(it, row, effect.Create).Value)
	},
	"names":   (*reading).names,
	"topic":   func(r *reading, it *item, row row) { r.Topic = it.text; r.names(it, row) },
	"tests":   (*reading).tests,
	"repeats": (*reading).repeats,
	"keeps":   (*reading).keeps,
	"enters":  (*reading).enters,
	"sets":    (*reading).sets,
	"stores":  (*reading).stores,
	"spreads": (*reading).spreads,
}

var (
	usesGiven = map[string]bool{"runs": true, "shows": true, "sends": true, "decides": true, "repeats": true, "sets": true, "tests": true}
	phases    = map[string]effect.Phase{
		"item": effect.Item, "input": effect.Input, "start": effect.Start, "create": effect.Create, "work": effect.Work,
		"complete": effect.Complete, "end": effect.End, "output": effect.Output, "last": effect.Last,
	}
)

func (r row) phase(otherwise effect.Phase) effect.Phase {
	if phase, stated := phases[r.options["when"]]; stated {
		return phase
	}
	return otherwise
}

// run lets the item's code have its effects, once in each phase, and gives it.
func (r *reading) run(it *item, row row, otherwise effect.Phase) effect.Code {
	code, when := r.code(it, row.syntax), row.phase(otherwise)
	if it.x != r.owner && (!it.given.Reads.Constant() || len(it.given.Writes)+len(it.given.Parts) > 0 || row.syntax == "") {
		code.Add(it.given)
	}
	key := [2]string{row.syntax, string(rune('a' + when))}
	if it.ran[key] {
		return code
	}
	if it.ran == nil {
		it.ran = map[[2]string]bool{}
	}
	it.ran[key] = true
	run := code
	if row.has("maybe") && row.verb == "runs" || it.alike {
		run.Writes = weakened(run.Writes)
		for k, w := range run.Writes {
			run.Writes[k].From = effect.Join(w.From, r.kept["timer"].Value) // of a listener
		}
	}
	if row.verb != "runs" {
		run.Reads = effect.Value{} // the verb says who reads it
	}
	r.Run(when, run, it.x.Position)
	return code
}

func weakened(writes []effect.Write) []effect.Write {
	writes = slices.Clone(writes)
	for k := range writes {
		writes[k].Maybe = true
	}
	return writes
}

// inert keeps only the writes of an expression whose value nobody sees.
func (r *reading) inert(it *item, row row) {
	if code := r.code(it, row.syntax); len(code.Writes) > 0 {
		r.Run(effect.Start, effect.Code{Writes: weakened(code.Writes)}, it.x.Position)
	}
}

// follows reads the definition that a reference names as if it stood in its place.
func (r *reading) follows(it *item) {
	for _, definition := range r.resolve(it.x, it.text) {
		if !r.runs(definition) && !slices.Contains(r.around, definition) {
			r.Run(effect.Work, r.element(definition), definition.Position)
		}
	}
}

// names reads the name of a callee or an event.
func (r *reading) names(it *item, row row) {
	code := r.run(it, row, effect.Create)
	if text, fixed := code.Texts.Fixed(); fixed && strings.TrimSpace(text) == it.text {
		return
	}
	if len(code.Texts) == 0 {
		code.Texts = effect.Pattern{effect.Wildcard}
	}
	r.Decides, r.Computed, r.Names = effect.Join(r.Decides, code.Value), true, append(r.Names, code.Texts...)
}

// tests records a condition, a cardinality or a timer, if it is code.
func (r *reading) tests(it *item, row row) {
	when := effect.Create
	if r.owner.Tag == "sequenceFlow" {
		when = effect.Item // before any flow is taken
	}
	row.options = map[string]string{}
	before := len(r.Steps)
	code := r.run(it, row, when)
	for k := before; k < len(r.Steps); k++ {
		r.Steps[k].Writes = weakened(r.Steps[k].Writes)
	}
	if text, fixed := code.Texts.Fixed(); fixed && strings.TrimSpace(text) == it.text {
		return
	}
	if r.Tests == nil {
		r.Tests = map[string]effect.Value{}
	}
	r.Tests[it.text] = effect.Join(r.Tests[it.text], code.Value)
}

// repeats reads the collection of a multi-instance activity.
func (r *reading) repeats(it *item, row row) {
	code := r.run(it, row, effect.Item)
	r.Repeats = effect.Join(r.Repeats, code.Value)
	r.keep("items", code)
}

// keeps puts code by under the name in the option "as", for a row with that name in "from".
func (r *reading) keeps(it *item, row row) { r.keep(row.options["as"], r.code(it, row.syntax)) }

func (r *reading) keep(name string, code effect.Code) {
	kept := r.kept[name]
	kept.Add(effect.Code{Value: code.Value})
	r.kept[name] = kept
}

// enters reads the variable behind a form's field.
func (r *reading) enters(it *item, row row) {
	targets := []effect.Ref{effect.Named(it.text)}
	if row.syntax != "" {
		targets = r.code(it, row.syntax).Value.Refs
	}
	r.later = append(r.later, func() {
		if slices.Contains(r.readOnly, it.x) {
			r.Shows = effect.Join(r.Shows, effect.Of(targets...))
		} else {
			r.Enters = append(r.Enters, targets...)
		}
	})
}
