// Package derive makes the workflows that the claims about releases speak of. It is the Go twin of
// the theory Releases, and Isabelle proves that both give the same workflow.
package derive

import (
	"maps"
	"slices"

	"flowcert/model"
)

// Applies reports whether the observer is taken to see the release's outcome. Ciphertext hides
// nothing from one who can get at its key.
func Applies(w *model.Workflow, r *model.Release, observer model.DomainID) bool {
	return w.Flows(r.To, observer) &&
		slices.ContainsFunc(r.Of, func(i model.DocumentID) bool { return w.Secret(i, observer) }) &&
		(r.Key == nil || w.Secret(*r.Key, observer) && Naming(w, *r.Key, observer) == nil)
}

// Naming finds a release that lets the observer learn of the document, or gives nil.
func Naming(w *model.Workflow, i model.DocumentID, observer model.DomainID) *model.Release {
	for k := range w.Releases {
		if r := &w.Releases[k]; w.Flows(r.To, observer) && slices.Contains(r.Of, i) {
			return r
		}
	}
	return nil
}

// Allowance gives, for each activity that is released to an observer, the secrets that its outcome
// may depend on, ascending.
type Allowance map[model.ActivityID][]model.DocumentID

// Allowed gathers what the workflow's releases allow the observer.
func Allowed(w *model.Workflow, observer model.DomainID) Allowance {
	allowed := Allowance{}
	for k := range w.Releases {
		r := &w.Releases[k]
		if !Applies(w, r, observer) {
			continue
		}
		secrets := slices.DeleteFunc(slices.Clone(r.Of), func(i model.DocumentID) bool { return !w.Secret(i, observer) })
		if r.Key != nil {
			secrets = append(secrets, *r.Key)
		}
		for _, a := range r.At {
			if w.High(a, observer) {
				allowed[a] = ascending(slices.Concat(allowed[a], secrets))
			}
		}
	}
	return allowed
}

// Namings lists, for each claim, the secrets that the observer sees being entered: none, then those
// of each release, then all of them together. Without a release there is no claim.
func (allowed Allowance) Namings() [][]model.DocumentID {
	if len(allowed) == 0 {
		return nil
	}
	each := slices.SortedFunc(maps.Values(allowed), slices.Compare)
	each = slices.CompactFunc(each, slices.Equal)
	all := ascending(slices.Concat(each...))
	each = slices.DeleteFunc(each, func(secrets []model.DocumentID) bool { return len(secrets) == len(all) })
	return slices.Concat([][]model.DocumentID{nil}, each, [][]model.DocumentID{all})
}

// Open reports whether the activity may have any outcome in the claim that shows these secrets.
func (allowed Allowance) Open(a model.ActivityID, seen []model.DocumentID) bool {
	return slices.ContainsFunc(allowed[a], func(i model.DocumentID) bool { return !holds(seen, i) })
}

func ascending[T ~int](list []T) []T {
	slices.Sort(list)
	return slices.Clip(slices.Compact(list))
}

func holds[T ~int](sorted []T, x T) bool {
	_, found := slices.BinarySearch(sorted, x)
	return found
}
