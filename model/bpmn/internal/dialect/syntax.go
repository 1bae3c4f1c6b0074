package dialect

import (
	"cmp"
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/language"
)

// syntaxes has the ways to read a text that need nothing but the text.
var syntaxes = map[string]func(string) effect.Code{
	"fixed":     language.Fixed,
	"juel":      language.JUEL,
	"feel":      language.FEELSetting,
	"feel-only": func(text string) effect.Code { return language.Script("feel", text) },
	"python":    language.Python,
	"jinja":     language.Jinja,
	"cautious":  language.Cautious,
	"marked":    marked,
	// free is code in any language, with or without marks.
	"free": func(text string) effect.Code {
		if code := marked(text); !isFixed(code, text) {
			return code
		}
		refs := slices.Clone(language.Cautious(text).Value.Refs)
		for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '"' || r == '\'' }) {
			refs = append(refs, effect.Ref{Name: name, Loose: true})
		}
		return reads(refs...)
	},
	"variable": func(text string) effect.Code { return reads(effect.Named(text)) },
	"variables": func(text string) effect.Code {
		var refs []effect.Ref
		for name := range strings.SplitSeq(text, ",") {
			refs = append(refs, effect.Named(name))
		}
		return loose(reads(refs...))
	},
	// word is what may be a variable or an identifier.
	"word": func(text string) effect.Code { return loose(reads(effect.Named(text))) },
	// collection is an expression, or else a variable.
	"collection": func(text string) effect.Code {
		if code := language.JUEL(text); !isFixed(code, text) {
			return code
		}
		return reads(effect.Named(text))
	},
	"beans": func(text string) effect.Code { return loose(language.JUEL(text)) },
	// answer is FEEL over what the work brings.
	"answer": func(text string) effect.Code {
		code := loose(language.Script("feel", text))
		code.Value.Result = true
		return code
	},
	"delegate": opaque(effect.Delegate),
	"worker":   opaque(effect.Worker),
	"resource": opaque(effect.Resource),
}

func reads(refs ...effect.Ref) effect.Code {
	code := effect.Code{Value: effect.Of(refs...), Reads: effect.Of(refs...)}
	if len(refs) == 1 {
		code.Same = []string{refs[0].Name}
	}
	return code
}

func isFixed(code effect.Code, text string) bool {
	fixed, ok := code.Texts.Fixed()
	return ok && fixed == text
}

func isMarked(text string) bool {
	return strings.HasPrefix(text, "=") || strings.HasPrefix(text, "${") || strings.HasPrefix(text, "#{")
}

func marked(text string) effect.Code {
	if strings.HasPrefix(text, "=") {
		return language.FEELSetting(text)
	}
	return language.JUEL(text)
}

func loose(code effect.Code) effect.Code {
	loosen := func(v effect.Value) effect.Value {
		v.Refs = slices.Clone(v.Refs)
		for k := range v.Refs {
			v.Refs[k].Loose = true
		}
		return v
	}
	code.Value, code.Reads, code.Fields = loosen(code.Value), loosen(code.Reads), slices.Clone(code.Fields)
	for k, field := range code.Fields {
		code.Fields[k].Value = loosen(field.Value)
	}
	return code
}

func opaque(kind effect.Kind) func(string) effect.Code {
	return func(name string) effect.Code {
		return effect.Code{Value: effect.Value{Outside: true, Shown: true}, Parts: []effect.Part{{Kind: kind, Name: name}}}
	}
}

// delegates reports whether code leaves the work to something that the diagram does not hold.
func delegates(code effect.Code) bool {
	return slices.ContainsFunc(code.Parts, func(p effect.Part) bool { return p.Kind != effect.Bean && p.Kind != effect.Unread })
}

func isDelegate(p effect.Part) bool { return p.Kind == effect.Delegate }

// parse reads a text once, however many elements share it.
func (f *File) parse(syntax, text string) effect.Code {
	key := [2]string{syntax, text}
	code, known := f.read[key]
	if !known {
		if format, named := strings.CutPrefix(syntax, "format:"); named {
			code = language.Script(format, text)
		} else {
			code = syntaxes[syntax](text)
		}
		f.read[key] = code
	}
	f.work += len(code.Reads.Refs) + len(code.Value.Refs) + len(code.Writes) + len(text)/64
	return code
}

// code reads an item's text in a syntax.
func (r *reading) code(it *item, syntax string) effect.Code {
	text := it.text
	if it.x.Tag == "field" && text == it.x.Text() {
		text = fieldText(it.x)
	}
	if read := placed[syntax]; read != nil {
		return read(r, it.x, text)
	}
	if syntax == "" || text == "" {
		return language.Fixed("")
	}
	choices := r.readings(it.x, syntax)
	code := r.parse(choices[0], text)
	for _, choice := range choices[1:] {
		if other := r.parse(choice, text); isFixed(code, text) {
			code = other
		} else if !isFixed(other, text) {
			code.Add(other)
		}
	}
	return code
}

// readings lists the syntaxes that a text may be in: the one that its element names, else its engine's.
func (r *reading) readings(x *tree, syntax string) []string {
	fallback, general := standard().syntaxes[syntax]
	if !general {
		return []string{syntax}
	}
	format := cmp.Or(attribute(x, "scriptFormat"), attribute(x, "language"))
	if syntax == "script" {
		format = cmp.Or(format, attribute(x.Parent, "scriptFormat"))
	}
	var choices []string
	for _, engine := range r.engines {
		if !slices.Contains(choices, engine.syntaxes[syntax]) {
			choices = append(choices, engine.syntaxes[syntax])
		}
	}
	if isMarked(x.Text()) && syntax != "script" {
		choices = slices.DeleteFunc(choices, func(choice string) bool { return choice == "python" })
	}
	if r.unsure && !slices.Contains(choices, "python") || len(choices) == 0 {
		choices = []string{fallback}
	}
	named := "format:" + format
	switch {
	case r.Engine == "spiff" && (!r.unsure || format == ""):
		return choices // it runs Python, whatever the element says
	case syntax == "script" && format == "" && !slices.Contains(choices, "python"):
		return []string{fallback}
	case syntax == "script" && format != "":
		return []string{named}
	case language.Knows(format) && !strings.HasPrefix(x.Text(), "${"):
		return []string{named}
	case format != "" && r.Engine != "" && !language.Knows(format) && !strings.Contains(format, "/"):
		return []string{named}
	}
	return choices
}
