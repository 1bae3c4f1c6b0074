package language

import (
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/effect"
)

func (in *interpreter) call(n *node) value {
	callee := n.parts[0]
	if callee.form == member {
		return in.method(n, in.place(callee.parts[0]), callee.text)
	}
	if callee.form == name && in.env.find(callee.text) == nil {
		return in.namedCall(n, callee.text)
	}
	if callee.form == index {
		// A method by a computed name.
		base, key := in.place(callee.parts[0]), in.eval(callee.parts[1])
		if name, fixed := key.texts.Fixed(); fixed {
			return in.method(n, base, name)
		}
		giveUp()
	}
	f := in.eval(callee)
	if f.function != nil {
		return in.apply(f.function, n)
	}
	return in.foreign(n, callee.text, append(in.evalAll(n.parts[1:]), f)...)
}

// apply matches arguments by position where it can.
func (in *interpreter) apply(f *closure, n *node) value {
	arguments := in.evalAll(n.parts[1:])
	if slices.ContainsFunc(n.parts[1:], func(a *node) bool { return a.form == entry || a.form == index && a.text == "spread" }) {
		return in.invoke(f, nil, in.within(in.derived(n, arguments...)), in.derived(n, arguments...))
	}
	if len(arguments) < len(f.parts[0].parts) && in.grammar == groovy {
		return in.invoke(f, nil, arguments...)
	}
	return in.invoke(f, arguments)
}

func (in *interpreter) namedCall(n *node, callee string) value {
	prefix, _, prefixed := strings.Cut(callee, ":")
	switch {
	case prefixed && variableFunctions[prefix] && len(n.parts) > 1:
		// Flowable takes a bare first argument for the variable's name.
		first := n.parts[1]
		if first.form == name {
			first = labelled(literal, first.text)
		}
		return in.derived(n, append(in.evalAll(n.parts[2:]), in.getVariable(in.eval(first), false))...)
	case prefixed:
		in.note(effect.Of(effect.Ref{Name: prefix, Loose: true}))
	case variableMaps[callee] && len(n.parts) == 1:
		return value{role: everything}
	case evaluators[callee]:
		in.part(effect.Unread, callee, effect.Join(in.on(in.evalAll(n.parts[1:])...), effect.Value{All: true}))
		return value{from: effect.Value{Outside: true}}
	case scopeMethods[callee] != "":
		return in.scopeMethod(n, value{role: ownScope}, callee, in.evalAll(n.parts[1:]))
	case wrappers[callee] && len(n.parts) == 2:
		return in.place(n.parts[1])
	}
	arguments := in.evalAll(n.parts[1:])
	if changesArgument[callee] && len(arguments) > 0 {
		in.change(arguments[0], false, arguments[1:]...)
	}
	if pureFunctions[callee] || isLibrary(callee) {
		return in.compute(n, arguments...)
	}
	return in.foreign(n, callee, arguments...)
}

// compute gives the result of something that does no more than its operands allow. Functions among
// them may be called any number of times, with any part of the others.
func (in *interpreter) compute(n *node, operands ...value) value {
	data := slices.DeleteFunc(slices.Clone(operands), func(v value) bool { return v.function != nil })
	result := in.derived(n, data...)
	for _, f := range operands {
		if f.function == nil {
			continue
		}
		in.repeat(func() value {
			before := result.from
			result = in.derived(n, result, in.under(before, func() value { return in.invoke(f.function, nil, in.within(result)) }))
			in.grow(before, result.from)
			return result
		})
	}
	return result
}

// foreign is a call of code that the diagram does not hold.
func (in *interpreter) foreign(n *node, callee string, operands ...value) value {
	var gets effect.Value
	for k, operand := range operands {
		if operand.role != plain && operand.role != everything {
			gets.All, operands[k] = true, value{}
		}
	}
	result := in.compute(n, operands...)
	// All in Gets would let it write; a map of the variables is a copy.
	gets.Refs = effect.Join(result.from, in.guard()).Refs
	in.part(effect.Bean, callee, gets)
	result.from.Outside, result.is = true, in.reach(result)
	return result
}

func (in *interpreter) method(n *node, receiver value, method string) value {
	arguments := in.evalAll(n.parts[1:])
	switch {
	case receiver.function != nil && method == "call" && in.grammar == groovy:
		return in.invoke(receiver.function, nil, arguments...)
	case receiver.role != plain && receiver.role != everything:
		return in.scopeMethod(n, receiver, method, arguments)
	case receiver.role == everything && changes(method):
		in.emit(effect.Write{Any: true, From: in.on(arguments...)})
	case scopeMethods[method] != "" && receiver.role == plain:
		return in.scopeMethod(n, value{role: engineService}, method, arguments)
	case evaluators[method] && method != "exec" && method != "compile" || receiver.path != nil && evaluators[receiver.path.Name]:
		in.part(effect.Unread, method, effect.Value{All: true})
		return value{from: effect.Value{Outside: true}}
	case method == "with" || method == "tap":
		giveUp() // names in the closure may be the receiver's
	}
	if field, ok := fieldOf(method, arguments); ok && receiver.path != nil && receiver.role == plain {
		// It may as well be a bean's getter, or compute its result from any field.
		if field == "" {
			receiver.path.Loose, receiver.from = true, effect.Of(loosened(*receiver.path))
		} else {
			return in.member(receiver, field)
		}
	}
	return in.plainMethod(n, receiver, method, arguments)
}

func loosened(ref effect.Ref) effect.Ref {
	ref.Loose = true
	return ref
}

func (in *interpreter) plainMethod(n *node, receiver value, method string, arguments []value) value {
	library := receiver.path != nil && isLibrary(receiver.path.Name)
	known := library || changes(method) || keeps(method)
	if receiver.path != nil {
		if !known || changes(method) {
			receiver.from = effect.Of(loosened(*receiver.path))
		}
		in.note(receiver.from)
	}
	operands := append([]value{receiver}, arguments...)
	var result value
	if receiver.path != nil && !library && (!known || receiver.path.Loose || changes(method) || hasScope(arguments)) {
		result = in.foreign(n, receiver.path.String()+"."+method, operands...)
	} else {
		result = in.compute(n, operands...)
		result.is = in.reach(result)
	}
	if copies[method] {
		result.is = []*object{in.objectAt(n)}
	}
	data := slices.DeleteFunc(slices.Clone(operands[1:]), func(v value) bool { return v.function != nil })
	if len(data) < len(arguments) {
		data = append(data, value{from: result.from})
	}
	switch {
	case changesArgument[method] && len(data) > 0 && (library || len(data) > 1 && receiver.path != nil && len(receiver.path.Path) > 0):
		in.change(data[0], false, data[1:]...)
	case !library && (changes(method) || !known):
		in.change(receiver, !changes(method), data...)
	}
	return result
}

func hasScope(values []value) bool {
	return slices.ContainsFunc(values, func(v value) bool { return v.role != plain && v.role != everything })
}

// fieldOf reports whether a method is a getter, and gives its field if an argument names that.
func fieldOf(method string, arguments []value) (string, bool) {
	if len(arguments) == 1 && (method == "get" || method == "prop" || method == "path") && arguments[0].from.Constant() {
		if field, fixed := arguments[0].texts.Fixed(); fixed && !isDigit(field) && field != "" {
			return field, true
		}
	}
	return "", hasVerb(method, "get") || hasVerb(method, "find") || hasVerb(method, "is") || hasVerb(method, "has")
}
