package language

import (
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/effect"
)

// name reads a name, which may be of several words.
func (r *feelReader) name() string {
	t := r.next()
	if t.kind == escapedName {
		return t.text
	}
	if t.kind != word && !t.is("?") || feelKeywords[t.text] && !r.sees("(") {
		giveUp()
	}
	words := []string{t.text}
	// Only the names of functions hold a keyword.
	joins := func() bool {
		return r.sees("and") && (t.text == "date" && r.peek(1).is("time") && r.peek(2).is("(") || t.text == "years" && r.peek(1).is("months") && r.peek(2).is("duration")) ||
			t.text == "get" && r.sees("or") && r.peek(1).is("else")
	}
	for {
		switch {
		case joins():
			words = append(words, r.word(), r.word())
		case r.peek(0).kind == word && !feelKeywords[r.peek(0).text]:
			words = append(words, r.word())
		default:
			return strings.Join(words, " ")
		}
	}
}

func (r *feelReader) primary() effect.Code {
	switch t := r.peek(0); {
	case t.kind == quoted:
		return Fixed(r.next().pieces[0])
	case t.kind == number, t.is("true", "false", "null"):
		r.at++
		return effect.Code{}
	case r.accept("{"):
		return r.context()
	case r.accept("(", "[", "]"):
		return r.items()
	}
	ref := effect.Ref{Name: r.name(), Loose: r.filters > 0}
	v, bound := r.bound[ref.Name]
	if r.sees("(") {
		return effect.Code{Value: v}
	}
	for r.accept(".") {
		ref.Path = append(ref.Path, r.name())
	}
	if bound {
		return effect.Code{Value: v}
	}
	ref.Loose = ref.Loose || engineNames[ref.Name] || strings.HasPrefix(ref.Name, "numberOf") && strings.HasSuffix(ref.Name, "Instances")
	return effect.Code{Value: effect.Of(ref)}
}

// items reads a list, a range, arguments or an expression in parentheses. A range may close either way.
func (r *feelReader) items() effect.Code {
	var result effect.Code
	for count := 0; !r.accept(")", "]"); count++ {
		if count > 0 && r.accept("[") {
			break
		}
		if count > 0 {
			r.expect(",")
		}
		for ahead := 0; r.peek(ahead).kind == word && ahead < maxTexts; ahead++ {
			if r.peek(ahead + 1).is(":") {
				r.at += ahead + 2 // the name of a parameter
				break
			}
		}
		if item := r.expression(); count == 0 {
			result = item
		} else {
			result = merged(result, item)
		}
		r.spend(len(result.Value.Refs) + len(result.Fields))
	}
	return result
}

func (r *feelReader) context() effect.Code {
	defer r.scoped()()
	var result effect.Code
	for !r.accept("}") {
		var key string
		if r.peek(0).kind == quoted {
			key = r.next().pieces[0]
		} else {
			for !r.sees(":") {
				key = strings.TrimSpace(key + " " + r.next().text)
			}
		}
		r.expect(":")
		v := r.expression().Value
		r.bound[key], result.Value = v, effect.Join(result.Value, v)
		r.spend(len(result.Value.Refs))
		if result.Fields = append(result.Fields, effect.Field{Name: key, Value: v}); !r.sees("}") {
			r.expect(",")
		}
	}
	return result
}

func (r *feelReader) suffixes(result effect.Code) effect.Code {
	for {
		switch {
		case r.accept("."):
			r.name()
			result = effect.Code{Value: result.Value}
		case r.accept("("):
			// A function may give any of the contexts that it is handed.
			arguments := r.items()
			result = dependent(merged(result, arguments), arguments.Value)
		case r.sees("[") && !r.closesRange():
			r.at++
			r.filters++
			result = dependent(merged(result, effect.Code{}), r.items().Value)
			r.filters--
		default:
			return result
		}
		r.spend(len(result.Value.Refs) * (1 + len(result.Fields)))
	}
}

func (r *feelReader) closesRange() bool {
	after := r.peek(1)
	return after.kind == end || after.is(",", ")", "]", "}") || after.kind == word && slices.Contains([]string{"and", "or", "then", "else"}, after.text)
}
