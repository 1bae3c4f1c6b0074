package certify

import (
	"math/bits"
	"slices"

	"flowcert/model"
)

// scale finds the guesses that matter by group testing. A trial widens a group of guesses at once, and
// one that brings no problem clears them all. The path of each problem says which to suspect.
type scale struct {
	base       *checker
	verdict    Verdict
	guesses    []WeighedGuess
	activities map[string]model.ActivityID
	known      map[problemKey]bool // the problems that the workflow has as it is
	left       int                 // trials
}

type problemKey struct {
	rule     Rule
	activity string
}

// trial is a widened workflow with the problems that the widening brought.
type trial struct {
	workflow *model.Workflow // nil if it was too large to translate
	problems []Finding
}

func (t trial) fails() bool { return t.workflow == nil || len(t.problems) > 0 }

// A small workflow gets trials enough to confirm each suspect. A large one gets a fixed few, and its
// suspects are taken at the word of their paths.
const (
	fewestTrials, mostTrials = 8, 200
	trialWork                = 100_000
	// spareTrials are kept back to clear the guesses that are left over.
	spareTrials = 4
)

const undecided = "That this is harmless could not be shown within the bound on the search."

func newScale(c *checker) *scale {
	s := &scale{
		base: c, verdict: c.verdict(), activities: make(map[string]model.ActivityID, len(c.Activities)), known: map[problemKey]bool{},
		left: min(max(trialWork/size(c.Workflow), fewestTrials), mostTrials),
	}
	for _, g := range c.Reading.Guesses {
		s.guesses = append(s.guesses, WeighedGuess{Guess: g})
	}
	for id := range c.Activities {
		s.activities[c.Activities[id].ID] = model.ActivityID(id)
	}
	for k := range c.findings {
		s.known[c.keyOf(&c.findings[k])] = true
	}
	return s
}

func (c *checker) keyOf(f *Finding) problemKey {
	if f.Activity == NoActivity {
		return problemKey{rule: f.Rule}
	}
	return problemKey{f.Rule, c.Activities[f.Activity].ID}
}

func (s *scale) try(groups ...[]int) trial {
	s.left--
	w, err := s.base.Reading.Widener.Widen(slices.Concat(groups...))
	if err != nil {
		return trial{}
	}
	c := newChecker(w)
	c.weighing = true
	c.checkAccess()
	c.checkKeys()
	if s.verdict != Leak { // only a violation changes that verdict
		c.checkFlows()
	}
	return trial{w, slices.DeleteFunc(c.findings, func(f Finding) bool { return f.Severity == SeverityWarning || s.known[c.keyOf(&f)] })}
}

// sift marks guesses until the rest are harmless together, with those of the background widened too.
func (s *scale) sift(rest, background []int) {
	var joint [][]int
	for len(rest) > 0 {
		if s.left <= 0 {
			s.giveUp(rest, background)
			break
		}
		t := s.try(rest, background)
		if !t.fails() {
			break
		}
		groups := s.blame(t, rest, background)
		if len(groups) == 0 {
			s.giveUp(rest, background)
			break
		}
		for _, group := range groups {
			s.mark(group.members, background, group.why)
			if len(group.members) > 1 {
				joint = append(joint, group.members)
			}
		}
		rest = s.unmarked(rest)
	}
	// Another guess may be able to take the place of one in a group.
	for _, group := range joint {
		for k := range group {
			if rest = s.unmarked(rest); s.left > spareTrials {
				s.sift(rest, slices.Concat(background, group[:k], group[k+1:]))
			}
		}
	}
}

// giveUp errs on the side of caution. With a background, the rest have been cleared already.
func (s *scale) giveUp(rest, background []int) {
	if len(background) == 0 {
		for _, k := range rest {
			s.guesses[k].Matters, s.guesses[k].Why = true, undecided
		}
	}
}

func (s *scale) unmarked(list []int) []int {
	return slices.DeleteFunc(slices.Clone(list), func(k int) bool { return s.guesses[k].Matters })
}

func (s *scale) mark(members, background []int, why string) {
	for _, k := range members {
		g := &s.guesses[k]
		if g.Matters {
			continue
		}
		g.Matters, g.Why = true, why
		if others := slices.DeleteFunc(slices.Concat(members, background), func(j int) bool { return j == k }); len(others) > 0 {
			g.Why += " That takes the guess about " + Enumerate(others, func(j int) string { return s.guesses[j].Element }) + " to be wrong too."
		}
	}
}

// group is guesses that bring a problem together.
type group struct {
	members []int
	why     string
}

// blame gives groups of the candidates, which have failed a trial together.
func (s *scale) blame(t trial, candidates, background []int) []group {
	suspects := s.suspects(t, candidates)
	if len(suspects) > s.left-spareTrials {
		return suspects
	}
	var confirmed []group
	for _, suspect := range suspects {
		if s.left <= spareTrials {
			confirmed = append(confirmed, suspect)
		} else if alone := s.try(suspect.members, background); alone.fails() {
			confirmed = append(confirmed, s.narrow(alone, suspect.members, background))
		}
	}
	if len(confirmed) == 0 && s.left > bits.Len(uint(len(candidates))) {
		confirmed = append(confirmed, s.narrow(t, candidates, background))
	}
	return confirmed
}

// narrow finds a least part of the candidates that still fails. It halves its way to the shortest
// prefix that does; the last of that is needed, and the search goes on among those before it.
func (s *scale) narrow(failed trial, candidates, background []int) group {
	var needed []int
	for len(candidates) > 0 {
		passes, fails := -1, len(candidates)
		if len(needed) == 0 {
			passes = 0
		}
		for fails-passes > 1 {
			if s.left <= 0 {
				return group{slices.Concat(candidates[:fails], needed), undecided}
			}
			middle := (passes + fails) / 2
			if passes < 0 {
				middle = 0 // most guesses matter alone
			}
			if t := s.try(candidates[:middle], needed, background); t.fails() {
				fails, failed = middle, t
			} else {
				passes = middle
			}
		}
		if fails == 0 {
			break
		}
		needed, candidates = append(needed, candidates[fails-1]), candidates[:fails-1]
	}
	if failed.workflow == nil {
		return group{needed, undecided}
	}
	return group{needed, failed.problems[0].Message}
}
