// Package release measures what a workflow's releases let out, checks their keys, and tries releases
// out. It gives facts; package certify puts them into words.
package release

import (
	"math"
	"slices"

	"flowcert/certify/internal/derive"
	"flowcert/model"
)

// Unbounded is the count of outcomes where there is no end to them.
const Unbounded = 0

// Documents lists, ascending, what the release's services write for its audience, and for the domains
// above it unless another release there speaks for those.
func Documents(w *model.Workflow, r *model.Release) []model.DocumentID {
	var documents []model.DocumentID
	for observer := range model.DomainID(len(w.Domains)) {
		for _, a := range r.At {
			if observer == r.To {
				documents = append(documents, derive.Outcome(w, a, observer)...)
			} else if w.High(a, observer) && derive.Applies(w, r, observer) {
				documents = append(documents, slices.DeleteFunc(derive.Outcome(w, a, observer), func(i model.DocumentID) bool {
					return slices.ContainsFunc(w.Releases, func(q model.Release) bool { return slices.Contains(q.At, a) && !w.Secret(i, q.To) })
				})...)
			}
		}
	}
	slices.Sort(documents)
	return slices.Compact(documents)
}

// Secrets lists what the outcome may depend on: what the release names, and what others at the same
// place name to its audience.
func Secrets(w *model.Workflow, r *model.Release) []model.DocumentID {
	secrets := slices.Clone(r.Of)
	for _, q := range w.Releases {
		if !w.Flows(q.To, r.To) || !slices.ContainsFunc(q.At, func(a model.ActivityID) bool { return slices.Contains(r.At, a) }) {
			continue
		}
		for _, i := range q.Of {
			if w.Secret(i, r.To) && !slices.Contains(secrets, i) {
				secrets = append(secrets, i)
			}
		}
	}
	return secrets
}

// Outcomes bounds what one pass through the release can show. Getting stuck and leaving a document
// unset are outcomes too.
func Outcomes(w *model.Workflow, r *model.Release) int {
	count, seen := 1, Documents(w, r)
	for _, id := range r.At {
		a := &w.Activities[id]
		if a.Kind == model.KindGateway {
			count = times(count, ways(a))
		}
		for _, i := range a.Writes {
			if slices.Contains(seen, i) {
				count = times(count, results(w, a, i))
			}
		}
	}
	return count
}

func times(m, n int) int {
	if n != Unbounded && m > math.MaxInt32/n {
		return Unbounded
	}
	return m * n
}

func ways(gateway *model.Activity) int {
	for _, branch := range gateway.Branches {
		if guard := branch.Guard; guard == nil || guard.Op == model.OpNot && among(guard.Operands[0], gateway.Branches) {
			return len(gateway.Successors)
		}
	}
	return len(gateway.Successors) + 1
}

// among reports whether some branch is enabled whenever the condition holds.
func among(condition *model.Expr, branches []model.Branch) bool {
	return slices.ContainsFunc(branches, func(b model.Branch) bool { return b.Guard.Same(condition) }) ||
		condition.Op == model.OpOr && among(condition.Operands[0], branches) && among(condition.Operands[1], branches)
}

// results counts the values, unset among them, that a service can leave in a document.
func results(w *model.Workflow, a *model.Activity, i model.DocumentID) int {
	kind := w.Documents[i].Type
	var last *model.Expr
	for _, set := range a.Steps[0].Set {
		if set.Document == i {
			last = set.Value
		}
	}
	straight := !slices.ContainsFunc(a.Steps[1:], func(s model.Step) bool { return s.To != s.From || len(s.Set) > 0 })
	if values, few := valuesOf(last); few && straight && a.Steps[0].To == model.Done {
		distinct := map[model.Value]bool{}
		for _, v := range values {
			if !kind.Admits(v) {
				v = model.Value{}
			}
			distinct[v] = true
		}
		return len(distinct)
	}
	if values, finite := kind.Finite(); finite {
		return len(values) + 1
	}
	return Unbounded
}

// valuesOf lists what an expression can give, if its form alone tells.
func valuesOf(e *model.Expr) ([]model.Value, bool) {
	if e == nil {
		return nil, false
	}
	switch e.Op {
	case model.OpLiteral:
		return []model.Value{e.Value}, true
	case model.OpIf:
		either, first := valuesOf(e.Operands[1])
		other, second := valuesOf(e.Operands[2])
		return append(either, other...), first && second
	case model.OpRead, model.OpUnknown, model.OpPlus, model.OpMinus:
		return nil, false
	default:
		return []model.Value{model.Bool(true), model.Bool(false)}, true
	}
}

// Repeats reports whether one of the activities can run more than once in a run.
func Repeats(w *model.Workflow, activities []model.ActivityID) bool {
	return slices.ContainsFunc(activities, func(a model.ActivityID) bool { return w.Activities[a].Rearms })
}

// Whole lists the named secrets that have no more values than the release has outcomes.
func Whole(w *model.Workflow, r *model.Release) []model.DocumentID {
	outcomes := Outcomes(w, r)
	return slices.DeleteFunc(slices.Clone(r.Of), func(i model.DocumentID) bool {
		values, finite := w.Documents[i].Type.Finite()
		return outcomes != Unbounded && (!finite || len(values) > outcomes || outcomes == 1)
	})
}
