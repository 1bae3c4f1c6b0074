package dialect

import (
	"cmp"
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/language"
)

var scopes = map[string]effect.Scope{
	"local": effect.Local, "outer": effect.Outer, "receiver": effect.Receiver, "callee": effect.IntoCallee, "caller": effect.FromCallee,
}

// sets writes the item's code to the variable in the first of the attributes in "to" that is there.
func (r *reading) sets(it *item, row row) {
	code := r.run(it, row, effect.Work)
	target := effect.Code{Texts: effect.Pattern{effect.BusinessKey}}
	if row.options["to"] != "key" {
		name := ""
		for option := range strings.SplitSeq(row.options["to"], "|") {
			if name = attribute(it.x, option[1:]); name != "" {
				break
			}
		}
		if target = r.parse("juel", name); name == "" {
			return
		}
	}
	r.write(it, row, target, effect.Join(code.Value, r.source(row)), code.Same...)
}

// stores writes to the variable that the item names. Without "from", the value is that of the code
// beside the item, or else the result of the work. With "each", any word in it may be the variable.
func (r *reading) stores(it *item, row row) {
	target := effect.Code{Texts: effect.Pattern{it.text}}
	if row.syntax != "" {
		target = r.code(it, row.syntax)
	}
	if row.has("each") {
		for _, ref := range target.Value.Refs {
			ref.Loose, ref.Anywhere = true, false
			r.Run(effect.Work, effect.Code{Writes: []effect.Write{{To: ref, From: effect.Value{Result: true}}}}, it.x.Position)
		}
		return
	}
	if text, fixed := target.Texts.Fixed(); fixed && text == "" {
		return
	}
	if it.x.Tag == "script" && it.x.Space != r.root.Space && it.x.Parent.Tag != "extensionElements" {
		// The script of a listener, whose phase may be any.
		value := r.code(&item{x: it.x, text: it.x.Text()}, "script").Value
		for _, when := range []string{"create", "end"} {
			row.options = map[string]string{"when": when, "maybe": ""}
			r.write(it, row, target, value)
		}
		return
	}
	r.later = append(r.later, func() {
		value := r.source(row)
		if !row.has("from") {
			value = effect.Join(r.kept["work"].Value, effect.Value{Result: !r.Held})
		}
		r.write(it, row, target, value, r.kept["work"].Same...)
	})
}

// source gives the value that the option "from" names.
func (r *reading) source(row row) effect.Value {
	switch from := row.options["from"]; from {
	case "result":
		return effect.Value{Result: true}
	case "outputs":
		// A collection has as many items as there are instances.
		return effect.Join(r.kept[from].Value, r.kept["items"].Value)
	case "instance":
		return effect.Value{Shown: true, All: len(r.around[len(r.around)-1].Children) == 0}
	default:
		return r.kept[from].Value
	}
}

// spreads writes each entry of a record to the variable of its name.
func (r *reading) spreads(it *item, row row) {
	code := r.code(it, row.syntax)
	r.Run(effect.Work, effect.Code{Parts: code.Parts}, it.x.Position)
	r.later = append(r.later, func() {
		for _, field := range code.Fields {
			r.write(it, row, language.Fixed(field.Name), effect.Join(field.Value, effect.Value{Result: true}))
		}
	})
}

func (r *reading) write(it *item, row row, target effect.Code, from effect.Value, same ...string) {
	w := effect.Write{Same: same, From: effect.Join(from, target.Value), Scope: scopes[row.options["scope"]], Maybe: row.has("maybe") || it.alike}
	if row.options["scope"] == "result" && r.flags["outputs"] {
		w.Scope = effect.Local // only the output mappings lead out
	}
	for name := range strings.SplitSeq(row.options["maybe-if"], "|") {
		w.Maybe = w.Maybe || slices.ContainsFunc([]*tree{it.x, r.owner}, func(x *tree) bool { return strings.EqualFold(attribute(x, name), "true") })
	}
	if name, fixed := target.Texts.Fixed(); fixed {
		w.To = effect.Named(name)
		w.To.Loose = row.has("loose")
	} else {
		w.Any, w.Among, w.Maybe = true, target.Texts, true
	}
	if len(w.From.Refs) == 1 && isCopy(it, w.From.Refs[0]) {
		w.Logic = &effect.Term{Variable: &w.From.Refs[0], On: w.From}
	}
	writes := []effect.Write{w}
	if row.has("through") {
		// An expression as the target names the variable itself.
		for _, ref := range target.Value.Refs {
			writes = append(writes, effect.Write{To: ref, From: w.From, Scope: w.Scope, Maybe: true})
		}
	}
	r.work += len(w.From.Refs) * len(writes)
	r.Run(row.phase(effect.Work), effect.Code{Writes: writes}, it.x.Position)
}

// isCopy reports whether a mapping's source is just the variable, so that its type carries over.
func isCopy(it *item, variable effect.Ref) bool {
	text := cmp.Or(it.x.Attribute("source"), it.x.Attribute("sourceExpression"), it.x.Text())
	return strings.Trim(text, "=$#{} ") == variable.String()
}
