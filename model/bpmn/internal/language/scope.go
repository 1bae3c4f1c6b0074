package language

import (
	"strings"

	"flowcert/model/bpmn/internal/effect"
)

// taskProperties stands for the name, the assignee and all else that code sets on a task.
const taskProperties = "the task's properties"

func scopeNamed(g grammar, name string) role {
	switch {
	case g == jinja && name == "self":
		return everything
	case g == jinja || g == python && name != "execution":
		return plain
	case g.braced() && (name == "this" || name == "binding" || name == "globalThis"):
		return otherScope
	}
	return scopeNames[name]
}

func accessor(verb, property string) string {
	if property == "" {
		return verb
	}
	return verb + strings.ToUpper(property[:1]) + property[1:]
}

func (in *interpreter) property(base value, name string) value {
	if base.role == everything {
		return in.within(base)
	}
	return in.scopeMethod(nothing(), base, accessor("get", name), nil)
}

// getVariable reads the variables that a name may be.
func (in *interpreter) getVariable(name value, anywhere bool) value {
	if text, fixed := name.texts.Fixed(); fixed && name.from.Constant() {
		return in.variable(effect.Ref{Name: text, Anywhere: anywhere})
	}
	from := in.on(name)
	if len(name.texts) == 0 || strings.Contains(strings.Join(name.texts, ""), effect.Wildcard) {
		from.All = true
		in.note(from)
		return value{from: from, is: []*object{in.anyVariable()}}
	}
	result := value{from: from}
	for _, text := range name.texts {
		result = in.either(result, in.variable(effect.Ref{Name: text, Anywhere: anywhere}))
	}
	in.note(result.from)
	return result
}

// anyVariable is an object that may be in any variable.
func (in *interpreter) anyVariable() *object {
	return in.variable(effect.Ref{Name: effect.Wildcard}).is[0]
}

func (in *interpreter) setVariable(w effect.Write, name, v value) {
	w.From = in.on(name)
	if len(name.texts) == 0 || strings.Contains(strings.Join(name.texts, ""), effect.Wildcard) {
		w.Any, w.Among = true, name.texts
		in.write(w, v)
		return
	}
	for _, text := range name.texts {
		w.To.Name, w.Maybe = text, w.Maybe || len(name.texts) > 1
		in.write(w, v)
	}
}

// scopeMethod is a call on the execution, the task or one of the engine's services.
func (in *interpreter) scopeMethod(n *node, scope value, method string, arguments []value) value {
	does := scopeMethods[method]
	if scope.role == engineService && does != "" && len(arguments) > 0 && len(arguments[0].texts) == 0 {
		arguments = arguments[1:] // the first tells the execution
	}
	w := effect.Write{To: effect.Ref{Anywhere: scope.role == otherScope || scope.role == engineService || len(arguments) > 2}}
	switch local := strings.Contains(method, "Local"); {
	case local && scope.role == taskScope:
		w.Scope, w.Maybe = effect.Local, true
	case local:
		// An execution's own variables are the process's, unless it is one of several or has a scope.
		w.To.Anywhere = true
	}
	w.Maybe = w.Maybe || w.To.Anywhere || strings.Contains(method, "Transient")
	switch {
	case does == "get" && len(arguments) > 0:
		v := in.getVariable(arguments[0], w.To.Anywhere && scope.role != ownScope)
		if len(arguments) > 1 {
			in.note(v.from)
			v = in.either(v, in.derived(n, arguments[1:]...))
		}
		return v
	case does == "all":
		return value{role: everything}
	case does == "set" && len(arguments) > 1:
		in.setVariable(w, arguments[0], arguments[1])
	case does == "remove" && len(arguments) > 0:
		// What it hid comes to light.
		w.Maybe = true
		in.setVariable(w, arguments[0], value{})
		in.reveal(arguments[0])
	case does == "set all" && len(arguments) == 1 && len(arguments[0].fields) > 0:
		for _, f := range arguments[0].fields {
			w.Maybe = w.Maybe || len(arguments[0].fields) > 1
			in.setVariable(w, value{texts: effect.Pattern{f.name}}, f.value)
		}
	case does == "set all":
		in.setVariable(w, value{}, in.derived(n, arguments...))
	default:
		return in.scopeProperty(scope, method, arguments)
	}
	return value{}
}

// reveal lets a removed local variable stand for those of its name further out.
func (in *interpreter) reveal(name value) {
	for _, text := range name.texts {
		if !strings.Contains(text, effect.Wildcard) {
			in.emit(effect.Write{To: effect.Ref{Name: text, Loose: true}, From: effect.Of(effect.Ref{Name: text, Loose: true, Anywhere: true}), Maybe: true})
		}
	}
}

func (in *interpreter) scopeProperty(scope value, method string, arguments []value) value {
	kept := effect.Ref{Name: taskProperties, Loose: true}
	if strings.HasSuffix(method, "BusinessKey") {
		kept = effect.Ref{Name: effect.BusinessKey, Loose: true, Anywhere: true}
	}
	property := strings.TrimLeft(method, "abcdefghijklmnopqrstuvwxyz")
	stored := (scope.role != engineService || hasVerb(method, "update")) && kept.Name == effect.BusinessKey ||
		scope.role != engineService && taskFields[property]
	switch getter := hasVerb(method, "get") || hasVerb(method, "is"); {
	case getter && neighbours[property] != plain:
		if scope.role == taskScope && property == "Execution" {
			return value{role: ownScope}
		}
		return value{role: neighbours[property]}
	case getter && scope.role != engineService && (strings.HasSuffix(property, "Id") || fixedProperties[property]):
		return value{}
	case getter && stored:
		in.note(effect.Of(kept))
		return value{from: effect.Value{Refs: []effect.Ref{kept}, Shown: kept.Name == taskProperties}}
	case getter && scope.role != engineService && (property == "ErrorMessage" || property == "ErrorDetails"):
		return value{from: effect.Value{Result: true}}
	case stored:
		w := effect.Write{To: effect.Ref{Name: kept.Name, Anywhere: kept.Anywhere}, Maybe: true}
		if kept.Name == taskProperties {
			w.Scope = effect.Local
		}
		in.write(w, value{from: in.on(arguments...)})
		return value{}
	}
	in.part(effect.Bean, method, effect.Join(in.compute(nothing(), arguments...).from, effect.Value{All: true}))
	return value{from: effect.Value{Outside: true}, role: engineService}
}
