package dmn

import (
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"flowcert/model"
)

// These bound the steps of analysing a table, and all tables. Past them, an output depends on every
// input that a rule tests.
const (
	maxWork      = 3_000_000
	maxTotalWork = 10 * maxWork
)

// ruleSet has a bit for each rule.
type ruleSet string

func rulesWhere(count int, holds func(rule int) bool) ruleSet {
	set := make([]byte, (count+7)/8)
	for rule := range count {
		if holds(rule) {
			set[rule/8] |= 1 << (rule % 8)
		}
	}
	return ruleSet(set)
}

func (s ruleSet) and(other ruleSet) ruleSet {
	both := []byte(s)
	for k := range both {
		both[k] &= other[k]
	}
	return ruleSet(both)
}

func (s ruleSet) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for k := range len(s) {
			for rest := s[k]; rest != 0; rest &= rest - 1 {
				if !yield(8*k + bits.TrailingZeros8(rest)) {
					return
				}
			}
		}
	}
}

// samples gives a value for each way in which the tests can come out together. Null stands for any
// other text too.
func samples(tests []test) []literal {
	found, seen := []literal{{}}, map[string]bool{}
	var numbers []*big.Rat
	for _, t := range tests {
		for _, c := range slices.Concat(t.options...) {
			switch {
			case seen[c.with.text]:
			case c.with.number != nil:
				numbers = append(numbers, c.with.number)
			case c.with.kind() == model.TypeBool:
				found = append(found, literal{value: model.Bool(true)}, literal{value: model.Bool(false)})
			default:
				found = append(found, c.with)
			}
			seen[c.with.text] = true
		}
	}
	slices.SortFunc(numbers, (*big.Rat).Cmp)
	one, half := big.NewRat(1, 1), big.NewRat(1, 2)
	for k, n := range numbers {
		above := new(big.Rat).Add(n, one)
		if k+1 < len(numbers) {
			above.Mul(above.Add(n, numbers[k+1]), half)
		}
		if found = append(found, literal{number: n}, literal{number: above}); k == 0 {
			found = append(found, literal{number: new(big.Rat).Sub(n, one)})
		}
	}
	return found
}

// space is every way in which a table's rules can match. Subjects are taken to vary independently,
// which can only add ways.
type space struct {
	every ruleSet
	// cells has, for each subject, the rules that each of its values lets through.
	cells [][]ruleSet
	// others has, for each subject, what the other subjects can let through together.
	others [][]ruleSet
	work   int
}

// newSpace gives nil if the table is too large to analyse.
func newSpace(subjects []*subject, rules int) *space {
	s := &space{every: rulesWhere(rules, func(int) bool { return true })}
	for _, subject := range subjects {
		values := samples(subject.allTests())
		if s.work += len(values) * (rules + subject.size); s.work > maxWork {
			return nil
		}
		cells := make([]ruleSet, len(values))
		for k, value := range values {
			cells[k] = rulesWhere(rules, func(rule int) bool { return subject.passes(rule, value) })
		}
		slices.Sort(cells)
		s.cells = append(s.cells, slices.Compact(cells))
	}
	for k := range subjects {
		s.others = append(s.others, s.matches(k))
	}
	if s.work > maxWork {
		return nil
	}
	return s
}

// matches gives the sets of rules that can match, in order, without regard to one subject.
func (s *space) matches(except int) []ruleSet {
	found := []ruleSet{s.every}
	for k, cells := range s.cells {
		if k == except {
			continue
		}
		if s.work += len(found) * len(cells) * (8 + len(s.every)/8); s.work > maxWork {
			return nil
		}
		var next []ruleSet
		for _, set := range found {
			for _, cell := range cells {
				next = append(next, set.and(cell))
			}
		}
		slices.Sort(next)
		found = slices.Compact(next)
	}
	return found
}

// matters reports whether changing just one subject can change the outcome.
func (s *space) matters(subject int, outcome func(ruleSet) string) bool {
	if s == nil {
		return true
	}
	for _, rest := range s.others[subject] {
		if s.work += len(s.cells[subject]) * (8 + len(s.every)); s.work > 2*maxWork {
			return true
		}
		first := outcome(rest.and(s.cells[subject][0]))
		if slices.ContainsFunc(s.cells[subject][1:], func(cell ruleSet) bool { return outcome(rest.and(cell)) != first }) {
			return true
		}
	}
	return false
}

// canMiss reports whether it can be that no rule matches.
func (s *space) canMiss() bool {
	if s == nil {
		return true
	}
	found := s.matches(-1)
	return found == nil || len(slices.Collect(found[0].all())) == 0
}
