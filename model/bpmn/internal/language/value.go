package language

import (
	"slices"

	"flowcert/model/bpmn/internal/effect"
)

// role marks the values through which code reaches variables.
type role int

const (
	plain role = iota
	// ownScope is "execution" and its like, taskScope "task", and otherScope what leads away from them.
	ownScope
	taskScope
	otherScope
	engineService
	// everything is a map of all variables.
	everything
)

// value is what is known of the result of an expression.
type value struct {
	from  effect.Value
	texts effect.Pattern
	// path is set where it is just that variable or field.
	path *effect.Ref
	// is has the objects that it may be, and holds those that may be inside it.
	is, holds []*object
	role      role
	function  *closure
	// fields has the entries of a map whose keys are all fixed.
	fields []field
}

type field struct {
	name string
	value
}

// object is something that code can change in place.
type object struct {
	added effect.Value
	holds []*object
	// variables are those that a change of it changes.
	variables []effect.Ref
}

type closure struct {
	*node
	around  *environment
	running bool
}

// local is a name of the script's own.
type local struct {
	value
	// branches is how many conditions lay around its declaration.
	branches int
	// leaky is set where the engine looks for a variable of the name first, and may store it as one.
	leaky bool
}

type environment struct {
	locals map[string]*local
	outer  *environment
	// body is set on that of a function. shared has the names that it declares global.
	body   bool
	shared map[string]bool
}

func (e *environment) find(name string) *local {
	for ; e != nil; e = e.outer {
		if l := e.locals[name]; l != nil {
			return l
		}
	}
	return nil
}

func (e *environment) function() *environment {
	for !e.body && e.outer != nil {
		e = e.outer
	}
	return e
}

func inside(outer *environment) *environment {
	return &environment{locals: map[string]*local{}, outer: outer}
}

func union(lists ...[]*object) []*object {
	all, seen := slices.Concat(lists...), map[*object]bool{}
	return slices.DeleteFunc(all, func(o *object) bool {
		repeated := seen[o]
		seen[o] = true
		return repeated
	})
}

// reach lists the objects of a value, at every depth.
func (in *interpreter) reach(v value) []*object {
	all := union(v.is, v.holds)
	for k := 0; k < len(all); k++ {
		if in.spend(1); len(all[k].holds) > 0 {
			in.spend(len(all))
			all = union(all, all[k].holds)
		}
	}
	return all
}

// on gives what a value depends on as it is used. A scope that is used as data is out of sight from
// then on, and so would a function be.
func (in *interpreter) on(values ...value) effect.Value {
	var parts []effect.Value
	for _, v := range values {
		switch {
		case v.function != nil:
			giveUp()
		case v.path != nil:
			in.note(v.from)
		case v.role == everything:
			v.from.All = true
			in.note(v.from)
		case v.role != plain:
			v.from.Outside = true
			in.part(effect.Unread, "the scope as a value", effect.Value{All: true})
		}
		parts = append(parts, v.from)
		for _, o := range in.reach(v) {
			parts = append(parts, o.added)
		}
	}
	for _, part := range parts {
		in.spend(len(part.Refs))
	}
	return effect.Join(parts...)
}

// derived is a new object that is made from the values, and may hold what they do.
func (in *interpreter) derived(n *node, values ...value) value {
	result := value{from: in.on(values...), is: []*object{in.objectAt(n)}}
	for _, v := range values {
		result.holds = append(append(result.holds, v.is...), v.holds...)
	}
	result.holds = union(result.holds)
	return result
}

// objectAt has one object stand for all that a node makes, so that loops come to rest.
func (in *interpreter) objectAt(n *node) *object {
	if in.made[n] == nil {
		in.made[n] = &object{}
	}
	return in.made[n]
}

// within is any part of a value.
func (in *interpreter) within(v value) value {
	return value{from: in.on(v), is: in.reach(v)}
}

// either is one of two values.
func (in *interpreter) either(a, b value) value {
	if a.role == b.role && a.function == b.function && (a.role != plain || a.function != nil) {
		a.from = effect.Join(a.from, b.from)
		return a
	}
	result := value{from: in.on(a, b), is: union(a.is, b.is), holds: union(a.holds, b.holds)}
	if len(a.texts) > 0 && len(b.texts) > 0 && len(a.texts)+len(b.texts) <= maxTexts {
		result.texts = slices.Compact(slices.Sorted(slices.Values(slices.Concat(a.texts, b.texts))))
	}
	return result
}

// maxTexts bounds the texts that are told apart.
const maxTexts = 16

// joinTexts gives the texts that one of a and then one of b make.
func joinTexts(a, b effect.Pattern) effect.Pattern {
	if len(a) == 0 {
		a = effect.Pattern{effect.Wildcard}
	}
	if len(b) == 0 {
		b = effect.Pattern{effect.Wildcard}
	}
	var texts effect.Pattern
	for _, left := range a {
		for _, right := range b {
			if texts = append(texts, left+right); len(texts) > maxTexts || len(left)+len(right) > 1000 {
				return nil
			}
		}
	}
	return texts
}

// holders names the variables whose object a value may be.
func holders(v value) []string {
	var names []string
	for _, o := range v.is {
		for _, ref := range o.variables {
			names = append(names, ref.Name)
		}
	}
	return names
}
