package language

import (
	"maps"
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/effect"
)

// FEEL reads an expression, or unary tests. It takes no leading "=".
func FEEL(text string) effect.Code {
	if trimmed := strings.TrimSpace(text); trimmed == "" || trimmed == "-" {
		return effect.Code{}
	}
	return attempt(text, func() effect.Code {
		r := &feelReader{parser: newParser(feel, text, 0), bound: map[string]effect.Value{"?": {}}}
		result := r.expression()
		for r.accept(",") {
			result = merged(result, r.expression())
		}
		if !r.done() {
			giveUp()
		}
		result.Reads = result.Value
		return result
	})
}

// FEELSetting reads a setting of Camunda 8, which is fixed text unless it begins with "=".
func FEELSetting(text string) effect.Code {
	if code, marked := strings.CutPrefix(strings.TrimSpace(text), "="); marked {
		return FEEL(code)
	}
	return Fixed(text)
}

// FEELTemplate reads a text of a form: an expression, or a template with {{…}}.
func FEELTemplate(text string) effect.Code {
	if strings.HasPrefix(strings.TrimSpace(text), "=") || !strings.Contains(text, "{{") {
		return FEELSetting(text)
	}
	return attempt(text, func() effect.Code {
		var code effect.Code
		for rest, loops := text, 0; strings.Contains(rest, "{{"); {
			var inside string
			_, rest, _ = strings.Cut(rest, "{{")
			inside, rest = enclosed(rest, "}}")
			keyword, after, _ := strings.Cut(strings.Join(strings.Fields(strings.ReplaceAll(inside, "\n", "\x01")), " "), " ")
			switch keyword = strings.Trim(keyword, "\x01"); keyword {
			case "/loop":
				loops--
				continue
			case "/if":
				continue
			case "#if", "#loop":
				inside = strings.ReplaceAll(after, "\x01", "\n")
			}
			part := FEEL(strings.TrimPrefix(strings.TrimSpace(inside), "="))
			if loops > 0 {
				part.Value = inLoop(part.Value)
				part.Reads = part.Value
			}
			if code.Add(part); keyword == "#loop" {
				loops++
			}
		}
		return code
	})
}

// inLoop reads names as a template's loop does: they may be the item's, and "parent" leads out.
func inLoop(v effect.Value) effect.Value {
	v.Refs = slices.Clone(v.Refs)
	for k, ref := range v.Refs {
		for ref.Name == "parent" || ref.Name == "_parent_" || ref.Name == "this" && len(ref.Path) > 0 {
			if len(ref.Path) == 0 {
				v.All = true
				break
			}
			ref.Name, ref.Path = ref.Path[0], ref.Path[1:]
		}
		v.Refs[k] = loosened(ref)
	}
	return v
}

// feelReader needs no tree, since FEEL has no effects: a result depends on all the free names in it.
type feelReader struct {
	*parser
	bound map[string]effect.Value
	// filters counts those around, in which a name may be a field of the item.
	filters, work int
}

var feelKeywords = set("and or in between instance then else return satisfies")

func merged(a, b effect.Code) effect.Code {
	return effect.Code{Value: effect.Join(a.Value, b.Value), Fields: slices.Concat(a.Fields, b.Fields)}
}

// scoped undoes the bindings that are made until its result is called.
func (r *feelReader) scoped() func() {
	before := r.bound
	r.spend(len(before))
	r.bound = maps.Clone(before)
	return func() { r.bound = before }
}

func (r *feelReader) spend(work int) {
	if r.work += work; r.work > 10*maxWork {
		giveUp()
	}
}

func (r *feelReader) expression() effect.Code {
	defer r.descend()()
	result := r.operand()
	for {
		switch operator := r.peek(0); {
		case r.accept("instance"):
			r.expect("of")
			r.typeName()
			result = merged(result, effect.Code{})
		case r.accept("+", "-", "*", "/", "**", "=", "!=", "<", "<=", ">", ">=", "..", "and", "or", "in", "between"):
			right := r.operand()
			texts := joinTexts(result.Texts, right.Texts)
			if result = merged(result, right); operator.is("+") {
				result.Texts = texts
			}
			r.spend(len(result.Value.Refs) + len(result.Fields))
		default:
			return result
		}
	}
}

func (r *feelReader) typeName() {
	for r.word(); r.peek(0).kind == word && (!feelKeywords[r.peek(0).text] || r.sees("and") && r.peek(1).is("time", "months")); {
		r.at++
	}
}

func (r *feelReader) operand() effect.Code {
	defer r.descend()()
	switch {
	case r.accept("-", "<", "<=", ">", ">=", "=", "!=", "@"):
		return merged(r.operand(), effect.Code{})
	case r.accept("if"):
		return r.branches()
	case r.sees("for", "some", "every") && (r.peek(1).kind == word || r.peek(1).kind == escapedName):
		return r.iteration()
	case r.sees("function") && r.peek(1).is("("):
		defer r.scoped()()
		for r.at += 2; !r.accept(")"); r.accept(",") {
			if r.bound[r.name()] = (effect.Value{}); r.accept(":") {
				r.typeName()
			}
		}
		return r.expression()
	}
	return r.suffixes(r.primary())
}

func (r *feelReader) branches() effect.Code {
	condition := r.expression()
	r.expect("then")
	then := r.expression()
	r.expect("else")
	otherwise := r.expression()
	result := merged(then, otherwise)
	if len(then.Texts) > 0 && len(otherwise.Texts) > 0 && len(then.Texts)+len(otherwise.Texts) <= maxTexts {
		result.Texts = slices.Concat(then.Texts, otherwise.Texts)
	}
	return dependent(result, condition.Value)
}

// dependent lets a result and each of its fields depend on more.
func dependent(result effect.Code, on effect.Value) effect.Code {
	result.Value, result.Fields = effect.Join(on, result.Value), slices.Clone(result.Fields)
	for k, f := range result.Fields {
		result.Fields[k].Value = effect.Join(on, f.Value)
	}
	return result
}

func (r *feelReader) iteration() effect.Code {
	defer r.scoped()()
	var through effect.Value
	for r.at++; !r.accept("return", "satisfies"); r.accept(",") {
		name := r.name()
		r.expect("in")
		through = effect.Join(through, r.expression().Value)
		r.bound[name] = through
	}
	return dependent(merged(r.expression(), effect.Code{}), through)
}
