package effect

import (
	"slices"
	"strings"

	"flowcert/model"
)

// Ref names a variable, or a field of one: applicant.income has the path [income].
type Ref struct {
	Name string
	Path []string
	// Loose is set for a word that may be no variable at all, such as the name of a bean.
	Loose bool
	// Position is where a form or table names it, and zero for the element's own code.
	Position model.Position
	// Anywhere is set where code names the scope itself, so that no local variable hides another.
	Anywhere bool
}

// What an engine keeps beside the variables goes by these names.
const (
	BusinessKey = "the business key"
	// Changes counts the writes to variables, on each of which a condition is tested again.
	Changes = "the changes of variables"
)

// Named reads a dotted name.
func Named(name string) Ref {
	parts := strings.Split(strings.TrimSpace(name), ".")
	if len(parts) == 1 {
		return Ref{Name: parts[0]}
	}
	return Ref{Name: parts[0], Path: parts[1:]}
}

// String gives the dotted name.
func (r Ref) String() string {
	if len(r.Path) == 0 {
		return r.Name
	}
	return r.Name + "." + strings.Join(r.Path, ".")
}

// Value is what something depends on. The zero Value is a constant.
type Value struct {
	Refs []Ref
	// All stands for every variable in scope.
	All bool
	// Result stands for what the element's work brings: an entry, an answer, a payload or an error.
	Result bool
	// Outside stands for what other code that the project does not hold returns.
	Outside bool
	// Shown stands for all that the element's person or machine is shown.
	Shown bool
}

// Of gives the value that depends on the variables.
func Of(refs ...Ref) Value { return Value{Refs: refs} }

// Constant reports whether the value depends on nothing.
func (v Value) Constant() bool {
	return len(v.Refs) == 0 && !v.All && !v.Result && !v.Outside && !v.Shown
}

// Join gives what depends on all of the values. It changes none of them.
func Join(values ...Value) Value {
	type key struct {
		name            string
		loose, anywhere bool
	}
	var joined Value
	var seen map[key]bool
	for _, v := range values {
		joined.All, joined.Result = joined.All || v.All, joined.Result || v.Result
		joined.Outside, joined.Shown = joined.Outside || v.Outside, joined.Shown || v.Shown
		if len(joined.Refs) == 0 || len(v.Refs) == 0 {
			if len(v.Refs) > 0 {
				joined.Refs = slices.Clip(v.Refs)
			}
			continue
		}
		if seen == nil {
			seen = map[key]bool{}
			for _, ref := range joined.Refs {
				seen[key{ref.String(), ref.Loose, ref.Anywhere}] = true
			}
		}
		for _, ref := range v.Refs {
			if k := (key{ref.String(), ref.Loose, ref.Anywhere}); !seen[k] {
				seen[k], joined.Refs = true, append(joined.Refs, ref)
			}
		}
	}
	return joined
}

// Wildcard stands for any text in a [Pattern].
const Wildcard = "\x00"

// Pattern lists the texts that an expression may give. An empty one allows all.
type Pattern []string

// Fixed gives the one text that the pattern allows, and reports whether there is just one.
func (p Pattern) Fixed() (string, bool) {
	if len(p) != 1 || strings.Contains(p[0], Wildcard) {
		return "", false
	}
	return p[0], true
}

// Allows reports whether the expression may give the text. Case does not count.
func (p Pattern) Allows(text string) bool {
	text = strings.ToLower(text)
	return len(p) == 0 || slices.ContainsFunc(p, func(option string) bool {
		parts := strings.Split(strings.ToLower(option), Wildcard)
		if len(parts) == 1 {
			return parts[0] == text
		}
		return strings.HasPrefix(text, parts[0]) && strings.HasSuffix(text, parts[len(parts)-1])
	})
}
