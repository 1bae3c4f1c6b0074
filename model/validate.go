package model

import (
	"fmt"
	"slices"
	"unicode/utf8"
)

// validator checks everything that the rest of the program takes for granted of a workflow.
type validator struct {
	*Workflow
	errs       Errors
	parts      int64      // spent so far
	likenesses []likeness // scratch space

	// The part being checked.
	noun, name string
	at         Position
}

func (w *Workflow) validate() error {
	v := &validator{Workflow: w}
	v.enter("workflow", w.Name, w.Position)
	v.require(len(w.Domains) > 0, "it has no domains")
	v.require(len(w.Activities) == 0 || slices.ContainsFunc(w.Activities, func(a Activity) bool { return a.Start }),
		"no activity is listed under start")
	v.require(len(w.Activities) > 0, "it has no activities")
	if len(w.Domains) > MaxDomains {
		v.failf("it has %d domains and the limit is %d", len(w.Domains), MaxDomains)
	}
	v.declarations()
	checkNamed(v, "activity", w.Activities, func(a *Activity) (string, Position) { return a.ID, a.Position }, v.activity)
	v.duties()
	v.releases()
	return v.errs.Err()
}

func (v *validator) enter(noun, name string, at Position) {
	v.noun, v.name, v.at = noun, name, at
	v.text(name)
}

func (v *validator) failf(format string, args ...any) {
	v.errs.Addf(v.at, "%s %.80q: %s", v.noun, v.name, fmt.Sprintf(format, args...))
}

func (v *validator) require(ok bool, fault string) {
	if !ok {
		v.failf("%s", fault)
	}
}

// spend counts parts of expressions and types, and reports false once they pass their limit.
func (v *validator) spend(parts int) bool {
	if v.parts <= maxParts && v.parts+int64(parts) > maxParts {
		v.failf("the workflow's expressions and types pass the limit of %d parts here", maxParts)
	}
	v.parts += int64(parts)
	return v.parts <= maxParts
}

// text refuses what would change on its way through JSON.
func (v *validator) text(text string) {
	v.require(utf8.ValidString(text), "it holds text that is not UTF-8")
}

func checkNamed[T any](v *validator, noun string, parts []T, identify func(*T) (string, Position), check func(*T)) {
	seen := make(map[string]struct{}, len(parts))
	for k := range parts {
		name, at := identify(&parts[k])
		v.enter(noun, name, at)
		before := len(seen)
		seen[name] = struct{}{}
		v.require(name != "", "the name is empty")
		v.require(len(seen) > before, "the name is used twice")
		check(&parts[k])
	}
}

func (v *validator) declarations() {
	checkNamed(v, "domain", v.Domains, func(d *Domain) (string, Position) { return d.Name, d.Position }, func(d *Domain) {
		v.require(isSet(d.FlowsTo, len(v.Domains)), "it flows to a domain twice, or to one that does not exist")
	})
	checkNamed(v, "user", v.Users, func(u *User) (string, Position) { return u.Name, u.Position }, func(u *User) {
		v.require(below(u.Clearance, len(v.Domains)), "its clearance does not exist")
	})
	checkNamed(v, "document", v.Documents, func(d *Document) (string, Position) { return d.Name, d.Position }, func(d *Document) {
		v.require(below(d.Domain, len(v.Domains)), "its domain does not exist")
		v.valueType(d.Type)
	})
	checkNamed(v, "function", v.Functions, func(f *Function) (string, Position) { return f.Name, v.Position }, func(f *Function) {
		v.valueType(f.Result)
	})
}

func (v *validator) valueType(t Type) {
	switch t.Kind {
	case TypeText, TypeBool, TypeInt:
		v.require(len(t.Values) == 0, "only an enumeration has a list of values")
	case TypeEnum:
		v.require(len(t.Values) > 0, "its list of values is empty")
		// Every function that gives a document's value repeats its list.
		if v.spend(len(t.Values)) {
			v.distinctTexts(t.Values, "value")
		}
	default:
		v.failf("%.40q is not a type", t.Kind)
	}
}

func (v *validator) distinctTexts(texts []string, noun string) {
	seen := map[string]bool{}
	for _, text := range texts {
		if v.text(text); seen[text] {
			v.failf("the %s %.80q is listed twice", noun, text)
		}
		seen[text] = true
	}
}

func (v *validator) duties() {
	side := func(activities []ActivityID) {
		v.require(len(activities) > 0, "a duty constraint has an empty list of activities")
		v.require(isSet(activities, len(v.Activities)), "a duty constraint lists an activity twice, or one that does not exist")
	}
	for _, separation := range v.Separations {
		v.enter("workflow", v.Name, separation.Position)
		side(separation.Left)
		side(separation.Right)
	}
	for _, binding := range v.Bindings {
		v.enter("workflow", v.Name, binding.Position)
		side(binding.Activities)
	}
}

func below[T ~int](index T, count int) bool { return index >= 0 && int(index) < count }

// isAscending reports whether the indexes are in range and strictly ascending.
func isAscending[T ~int](indexes []T, count int) bool {
	for k, index := range indexes {
		if !below(index, count) || k > 0 && indexes[k-1] >= index {
			return false
		}
	}
	return true
}

// isSet reports whether the indexes are in range and distinct.
func isSet[T ~int](indexes []T, count int) bool {
	return isAscending(indexes, count) || isAscending(slices.Sorted(slices.Values(indexes)), count)
}

func holds[T ~int](sorted []T, index T) bool {
	_, found := slices.BinarySearch(sorted, index)
	return found
}
