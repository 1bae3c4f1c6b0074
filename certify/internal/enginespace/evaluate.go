package enginespace

import (
	"slices"

	"flowcert/certify/internal/corrections"
	"flowcert/certify/internal/enginefacts"
	"flowcert/model"
)

// maxCases bounds the cases into which one arrival splits the open documents that it reads.
const maxCases = 64

// loose reports whether the space covers at once all that the activity may enter into the document.
func (s *Space) loose(a model.ActivityID, i model.DocumentID) bool {
	return s.cover != nil && s.Hidden(a) && !s.Secret(i, s.Observer) &&
		slices.ContainsFunc(s.Activities[a].Steps, func(step model.Step) bool { return step.Document == i && enginefacts.Optional(&step) })
}

func (s *Space) read(at *snapshot, a model.ActivityID, i model.DocumentID) content {
	if s.loose(a, i) {
		return anything
	}
	return s.get(at, a, i)
}

// cases splits the state on the open documents that the activity tests, where their values are few.
func (s *Space) cases(at snapshot, a model.ActivityID) []snapshot {
	cases := []snapshot{at}
	for _, i := range s.Inspects(a) {
		c := s.get(&at, store, i)
		if !c.open {
			continue
		}
		values, finite := s.Documents[i].Type.Finite()
		if !finite || len(cases)*(len(values)+1) > maxCases || !s.tests(a, i) {
			continue
		}
		var split []snapshot
		for _, v := range append(values, s.values[c.value]) {
			for _, one := range cases {
				s.set(&one, store, i, s.exactly(v))
				split = append(split, one)
			}
		}
		cases = split
	}
	return cases
}

// tests reports whether the activity does more with the document than hand it to unknown functions.
func (s *Space) tests(a model.ActivityID, i model.DocumentID) (tests bool) {
	s.Activities[a].WalkExpressions(func(e *model.Expr) { tests = tests || e.Op == model.OpRead && e.Document == i })
	return tests
}

// evaluate reports false where the value depends on an open document.
func (s *Space) evaluate(at *snapshot, a model.ActivityID, e *model.Expr) (model.Value, bool) {
	s.work += 2
	known := func(i model.DocumentID) (model.Value, bool) {
		c := s.read(at, a, i)
		return s.values[c.value], !c.open
	}
	if s.cover == nil {
		return e.Eval(func(i model.DocumentID) model.Value { return s.values[s.get(at, a, i).value] }, s.Meaning), true
	}
	return corrections.Settle(e, func(leaf *model.Expr) (model.Value, bool) {
		if leaf.Op == model.OpUnknown {
			return corrections.Call(s.cover.results[leaf.Function], leaf.Arguments, known)
		}
		return known(leaf.Document)
	})
}

func (s *Space) mayHold(at *snapshot, a model.ActivityID, guard *model.Expr) bool {
	if guard == nil {
		return true
	}
	value, settled := s.evaluate(at, a, guard)
	return !settled || value.IsTrue()
}

func (s *Space) result(at *snapshot, a model.ActivityID, set model.Assignment) content {
	switch value, settled := s.evaluate(at, a, set.Value); {
	case !settled:
		return anything
	case s.Documents[set.Document].Type.Admits(value):
		return s.exactly(value)
	}
	return content{}
}
