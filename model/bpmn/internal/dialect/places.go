package dialect

import (
	"cmp"
	"strings"

	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/language"
)

// placed has the syntaxes that look at what stands around a text, or need no text.
var placed = map[string]func(r *reading, x *tree, text string) effect.Code{
	"callee":   func(_ *reading, _ *tree, text string) effect.Code { return reference(effect.Callee, text, "") },
	"decision": func(_ *reading, _ *tree, text string) effect.Code { return reference(effect.Decision, text, "") },
	"form": func(r *reading, _ *tree, text string) effect.Code {
		return reference(effect.Form, text, r.forms[strings.TrimPrefix(text, "camunda-forms:bpmn:")])
	},
	// stray is a variable where an identifier should stand.
	"stray": func(r *reading, x *tree, text string) effect.Code {
		if text == "" || len(r.resolve(x, text)) > 0 {
			return effect.Code{}
		}
		return loose(reads(effect.Named(text)))
	},
	// priority is the one that a process sets for all its jobs.
	"priority": func(r *reading, x *tree, _ string) effect.Code {
		for x.Parent.Parent != nil {
			x = x.Parent
		}
		return r.parse("juel", attribute(x, "taskPriority"))
	},
	// listened is a name that a listener may throw on anything that happens in the engine.
	"listened": func(r *reading, _ *tree, text string) effect.Code {
		return effect.Code{Value: effect.Value{All: r.listened[text]}}
	},
	"everything": func(*reading, *tree, string) effect.Code { return effect.Code{Value: effect.Value{All: true}} },
	"key":        func(*reading, *tree, string) effect.Code { return loose(reads(effect.Ref{Name: effect.BusinessKey})) },
	"changes":    func(*reading, *tree, string) effect.Code { return loose(reads(effect.Ref{Name: effect.Changes})) },
	// prefix begins the names of several variables; own-prefix is the node's identifier as one.
	"prefix":     func(_ *reading, _ *tree, text string) effect.Code { return prefixed(text) },
	"own-prefix": func(r *reading, _ *tree, _ string) effect.Code { return prefixed(r.owner.Attribute("id")) },
	"spiff-result": func(r *reading, _ *tree, _ string) effect.Code {
		return language.Fixed("spiff__" + strings.ReplaceAll(r.owner.Attribute("id"), "-", "_") + "_result")
	},
	// field-script is in the language that a field beside it names.
	"field-script": func(r *reading, x *tree, text string) effect.Code {
		format := ""
		for _, field := range x.Parent.Children {
			if r.work++; field.Attribute("name") == "language" {
				format = fieldText(field)
			}
		}
		return r.parse("format:"+format, text)
	},
}

func reference(kind effect.Kind, name, content string) effect.Code {
	return effect.Code{Parts: []effect.Part{{Kind: kind, Name: name, Text: content}}}
}

// prefixed allows the names that go on from a prefix as those of an HTTP task's variables do.
func prefixed(prefix string) effect.Code {
	code := language.JUEL(prefix)
	var texts effect.Pattern
	for _, text := range code.Texts {
		for _, rest := range []string{"Request", "Response", "ErrorMessage", "Disallow", "Fail", "Handle", "Ignore", "Save"} {
			texts = append(texts, text+rest+effect.Wildcard)
		}
	}
	code.Texts = texts
	return code
}

// fieldText gives the value of an injected field, in whichever of its four places.
func fieldText(field *tree) string {
	return cmp.Or(field.Attribute("stringValue"), field.Attribute("expression"), Text(field))
}
