package dialect

import (
	"cmp"
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/language"
)

// inPlace has the syntaxes that look at what stands around a text, and reports whether this is one.
func (r *reading) inPlace(x *tree, syntax, text string) (effect.Code, bool) {
	part := func(kind effect.Kind, content string) (effect.Code, bool) {
		return effect.Code{Parts: []effect.Part{{Kind: kind, Name: text, Text: content}}}, true
	}
	prefixed := func(prefix string) (effect.Code, bool) {
		code := language.JUEL(prefix)
		code.Texts = slices.Clone(code.Texts)
		for k := range code.Texts {
			code.Texts[k] += effect.Wildcard
		}
		return code, true
	}
	switch syntax {
	case "callee":
		return part(effect.Callee, "")
	case "form":
		return part(effect.Form, r.forms[strings.TrimPrefix(text, "camunda-forms:bpmn:")])
	case "decision":
		return part(effect.Decision, "")
	case "stray":
		// Where an identifier should stand, a text that is none names a variable.
		if text == "" || len(r.resolve(x, text)) > 0 {
			return language.Fixed(""), true
		}
		return loose(reads(effect.Named(text))), true
	case "priority":
		for x.Parent.Parent != nil {
			x = x.Parent
		}
		return r.parse("juel", attribute(x, "taskPriority")), true
	case "listened":
		// A listener to the engine's own events may throw it on anything that happens.
		return effect.Code{Value: effect.Value{All: r.listened[text]}}, true
	case "changes", "key":
		return r.parse(syntax, ""), true
	case "prefix":
		return prefixed(text)
	case "own-prefix":
		return prefixed(r.owner.Attribute("id"))
	case "spiff-result":
		return language.Fixed("spiff__" + strings.ReplaceAll(r.owner.Attribute("id"), "-", "_") + "_result"), true
	case "field-script":
		return r.parse("format:"+sibling(x, "language"), text), true
	}
	return effect.Code{}, false
}

// fieldText gives the value of an injected field, in whichever of its four places.
func fieldText(field *tree) string {
	return cmp.Or(field.Attribute("stringValue"), field.Attribute("expression"), Text(field))
}

func sibling(field *tree, name string) string {
	for _, other := range field.Parent.Children {
		if other.Attribute("name") == name {
			return fieldText(other)
		}
	}
	return ""
}
