package search

import (
	"slices"

	"flowcert/certify/internal/casesplit"
	"flowcert/model"
)

// allSplits lists everything in the expressions that has few values, those parts first that name
// no loose document: what is left under them then shows whether the loose ones matter.
func allSplits(w *model.Workflow, loose []model.DocumentID, expressions ...*model.Expr) []*model.Expr {
	var groups [4][]*model.Expr // agreed tests, agreed documents, loose tests, loose documents
	for _, e := range expressions {
		e.Walk(func(part *model.Expr) {
			group := 0
			switch {
			case part.Op == model.OpRead && casesplit.Outcomes(w, part) != nil:
				group = 1
			case !opaqueTest(w, part):
				return
			}
			if _, names := firstLoose(loose, part); names {
				group += 2
			}
			if len(groups[group]) < casesplit.MaxCases && !slices.ContainsFunc(groups[group], part.Same) {
				groups[group] = append(groups[group], part)
			}
		})
	}
	return slices.Concat(groups[:]...)
}

// opaqueTest reports whether e is a comparison that splitting on documents cannot decide.
func opaqueTest(w *model.Workflow, e *model.Expr) bool {
	if e.Op != model.OpDefined && e.Op != model.OpEqual && e.Op != model.OpLess && e.Op != model.OpAtMost {
		return false
	}
	opaque := false
	e.Walk(func(part *model.Expr) {
		opaque = opaque || part.Op == model.OpUnknown || part.Op == model.OpRead && casesplit.Outcomes(w, part) == nil
	})
	return opaque
}

func firstLoose(loose []model.DocumentID, expressions ...*model.Expr) (model.DocumentID, bool) {
	for _, e := range expressions {
		for _, i := range e.Documents() {
			if slices.Contains(loose, i) {
				return i, true
			}
		}
	}
	return 0, false
}

// guardSplits finds splits that make something true of the guards. It tries the cheap ones first:
// none, then whole guards, which settles an `otherwise` in linear time.
func guardSplits(w *model.Workflow, loose []model.DocumentID, guards []*model.Expr,
	enough func(splits []*model.Expr) bool,
) ([]*model.Expr, bool) {
	if enough(nil) {
		return nil, true
	}
	var whole []*model.Expr
	for _, guard := range guards {
		if guard != nil && guard.Op != model.OpNot && casesplit.Outcomes(w, guard) != nil {
			whole = append(whole, guard)
		}
	}
	if len(whole) > 0 && enough(whole) {
		return whole, true
	}
	if splits := allSplits(w, loose, guards...); enough(splits) {
		return splits, true
	}
	splits := rangeSplits(w, loose, guards)
	return splits, splits != nil && enough(splits)
}

// rangeSplits is like allSplits, but first divides each integer document into ranges. Those that are
// loose come after the other documents, so that they drop out where they do not matter.
func rangeSplits(w *model.Workflow, loose []model.DocumentID, guards []*model.Expr) []*model.Expr {
	var groups [4][]*model.Expr // agreed numbers, other agreed parts, loose numbers, other loose parts
	add := func(group int, part *model.Expr) {
		if _, names := firstLoose(loose, part); names {
			group += 2
		}
		groups[group] = append(groups[group], part)
	}
	for _, i := range casesplit.Any(guards).Documents() {
		if read := model.Read(i); casesplit.Ranged(w, read) {
			add(0, read)
		}
	}
	if len(groups[0])+len(groups[2]) == 0 {
		return nil
	}
	for _, part := range allSplits(w, loose, guards...) {
		add(1, part)
	}
	return slices.Concat(groups[:]...)
}

// refutingSplits finds splits which show that none of the guards ever holds.
func refutingSplits(w *model.Workflow, guards []*model.Expr) ([]*model.Expr, bool) {
	return guardSplits(w, nil, guards, func(splits []*model.Expr) bool {
		return all(guards, func(guard *model.Expr) bool { return casesplit.Never(w, splits, guard) })
	})
}

// coveringSplits finds splits which show that one of the guards always holds.
func coveringSplits(w *model.Workflow, guards []*model.Expr) ([]*model.Expr, bool) {
	return guardSplits(w, nil, guards, func(splits []*model.Expr) bool { return casesplit.Covers(w, splits, guards) })
}

// steadySplits finds splits which show that loose documents do not decide whether a guard holds.
func steadySplits(w *model.Workflow, loose []model.DocumentID, guards []*model.Expr) ([]*model.Expr, bool) {
	if len(loose) == 0 {
		return nil, true
	}
	some := casesplit.Any(guards)
	return guardSplits(w, loose, guards, func(splits []*model.Expr) bool { return casesplit.Steady(w, splits, loose, some) })
}

// stepEffect is what a step does to the loose documents when both states take it.
type stepEffect struct {
	splits []*model.Expr
	steady bool // both states agree on the guard
	loose  []model.DocumentID
}

func effectOf(w *model.Workflow, step *model.Step, loose []model.DocumentID) stepEffect {
	entered := loose
	if step.Action.Enters() {
		entered = casesplit.Without(loose, step.Document)
	}
	under := func(splits []*model.Expr) stepEffect {
		return stepEffect{splits, casesplit.Steady(w, splits, loose, step.Guard), casesplit.Spread(w, splits, entered, step.Set)}
	}
	plain := under(nil)
	if len(loose) == 0 || plain.steady && len(step.Set) == 0 {
		return plain
	}
	expressions := []*model.Expr{step.Guard}
	for _, set := range step.Set {
		expressions = append(expressions, set.Value)
	}
	if split := under(allSplits(w, loose, expressions...)); split.steady && (!plain.steady || len(split.loose) < len(plain.loose)) {
		return split
	}
	return plain
}
