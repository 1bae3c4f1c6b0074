package language

import (
	"slices"

	"flowcert/model/bpmn/internal/effect"
)

// interpreter follows what each value depends on through a program.
type interpreter struct {
	grammar
	// stores is set where the program's global names are the variables themselves.
	stores bool
	code   effect.Code
	env    *environment
	// variables has what is known of the objects in variables.
	variables map[string]value
	made      map[*node]*object
	noted     map[string]bool
	locals    []*local
	// watched has all that was read, in order and with repeats.
	watched []effect.Value
	control
	// growth counts what was added to locals and objects, so that a loop knows when it is done.
	growth, work, depth int
	// operands counts the values that wait while a further one is evaluated, and may be of old values.
	operands int
}

func newInterpreter(g grammar) *interpreter {
	return &interpreter{grammar: g, env: inside(nil), variables: map[string]value{}, made: map[*node]*object{}, noted: map[string]bool{}}
}

func (in *interpreter) spend(work int) {
	if in.work += work; in.work > maxWork {
		giveUp()
	}
}

func (in *interpreter) finish(last value) effect.Code {
	if last.function != nil {
		last = value{}
	}
	if in.returned != nil {
		last = in.either(last, *in.returned)
	}
	in.code.Value, in.code.Texts = effect.Join(in.on(last), in.guard()), last.texts
	in.code.Same = holders(last)
	for _, f := range last.fields {
		in.code.Fields = append(in.code.Fields, effect.Field{Name: f.name, Value: in.on(f.value)})
	}
	return in.code
}

// note records a read.
func (in *interpreter) note(v effect.Value) {
	in.watched = append(in.watched, v)
	in.code.Reads.All = in.code.Reads.All || v.All
	for _, ref := range v.Refs {
		key := ref.String()
		if ref.Loose {
			key += "?"
		}
		if ref.Anywhere {
			key += "*"
		}
		if !in.noted[key] {
			in.noted[key], in.code.Reads.Refs = true, append(in.code.Reads.Refs, ref)
		}
	}
}

func (in *interpreter) part(kind effect.Kind, name string, gets effect.Value) {
	in.spend(len(in.code.Parts))
	if k := slices.IndexFunc(in.code.Parts, func(p effect.Part) bool { return p.Kind == kind && p.Name == name }); k >= 0 {
		in.code.Parts[k].Gets = effect.Join(in.code.Parts[k].Gets, gets)
		return
	}
	in.code.Parts = append(in.code.Parts, effect.Part{Kind: kind, Name: name, Gets: gets})
}

// eval gives the value of a node that is used whole.
func (in *interpreter) eval(n *node) value {
	v := in.place(n)
	if v.path != nil {
		in.note(effect.Of(*v.path))
		v.path = nil
	}
	return v
}

func (in *interpreter) evalAll(nodes []*node) []value {
	values, waiting := make([]value, len(nodes)), in.operands
	for k, n := range nodes {
		if values[k] = in.eval(n); !values[k].from.Constant() {
			in.operands++
		}
	}
	in.operands = waiting
	return values
}

// place is eval for a node of which only a field may be used, so it leaves its path unread.
func (in *interpreter) place(n *node) value {
	if in.depth++; in.depth > 10*maxDepth {
		giveUp()
	}
	defer func() { in.depth-- }()
	switch in.spend(1); n.form {
	case constant:
		return value{}
	case literal:
		return value{texts: effect.Pattern{n.text}}
	case name:
		return in.lookUp(n.text)
	case operation, entry:
		operands := in.evalAll(n.parts)
		if n.text == division && in.grammar != javaScript && in.thrown == nil {
			if divisor := in.on(operands[1]); !divisor.Constant() {
				in.code.Fails = effect.Join(in.code.Fails, divisor, in.guard())
			}
		}
		return in.derived(n, operands...)
	case concat:
		return in.concat(n)
	case collection:
		return in.collection(n)
	case member:
		return in.member(in.place(n.parts[0]), n.text)
	case index:
		return in.index(in.place(n.parts[0]), in.eval(n.parts[1]))
	case call:
		return in.call(n)
	case assign:
		return in.assignment(n)
	case declare:
		in.bind(n, in.eval(n.parts[1]))
	case remove:
		in.bind(n.parts[0], value{})
	case function:
		return value{function: &closure{node: n, around: in.env}}
	case sharedNames:
		in.share(n.parts[0])
	case library:
		for _, imported := range n.parts {
			in.declare(in.env, imported.text, value{from: effect.Value{Outside: true}}, true)
		}
	default:
		return in.flow(n)
	}
	return value{}
}

func (in *interpreter) concat(n *node) value {
	operands := in.evalAll(n.parts)
	result := in.derived(n, operands...)
	result.texts = effect.Pattern{""}
	for k, operand := range operands {
		// A sum of numbers is no joining of their digits.
		if n.parts[k].form == literal && isDigit(n.parts[k].text) || slices.ContainsFunc(operand.texts, isDigit) {
			operand.texts = nil
		}
		if result.texts = joinTexts(result.texts, operand.texts); result.texts == nil {
			break
		}
	}
	return result
}

func (in *interpreter) collection(n *node) value {
	var items []value
	var fields []field
	for _, item := range n.parts {
		if item.form != entry {
			items = append(items, in.eval(item))
			continue
		}
		key, v := in.eval(item.parts[0]), in.eval(item.parts[1])
		if text, fixed := key.texts.Fixed(); fixed {
			fields = append(fields, field{text, v})
		}
		items = append(items, key, v)
	}
	result := in.derived(n, items...)
	if len(fields) == len(n.parts) {
		result.fields = fields
	}
	return result
}

func (in *interpreter) member(base value, name string) value {
	switch {
	case len(name) > 2 && name[:2] == "__", name == "constructor", name == "metaClass", name == "binding", name == "classLoader":
		in.part(effect.Unread, name, effect.Value{All: true})
		return value{from: effect.Value{Outside: true}}
	case base.role != plain:
		return in.property(base, name)
	case base.path == nil:
		return in.within(base)
	}
	path := *base.path
	path.Path = append(slices.Clip(path.Path), name)
	return value{from: effect.Of(path), path: &path, is: in.reach(base)}
}

func (in *interpreter) index(base, key value) value {
	if text, fixed := key.texts.Fixed(); fixed && !isDigit(text) && key.from.Constant() {
		return in.member(base, text)
	}
	if base.path != nil {
		in.note(base.from)
	}
	result := in.within(base)
	result.from = effect.Join(result.from, in.on(key))
	return result
}
