package dmn

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/effect"
)

// subject is something that rules test: an input, how it compares with an expression, or whether an
// entry that is not understood holds.
type subject struct {
	term  *effect.Term
	tests map[int][]test // by rule
	size  int
}

func (s *subject) passes(rule int, sample literal) bool {
	return !slices.ContainsFunc(s.tests[rule], func(t test) bool { return !t.holds(sample) })
}

func (s *subject) allTests() []test {
	var all []test
	for _, tests := range s.tests {
		all = append(all, tests...)
	}
	return all
}

type table struct {
	*scope
	hitPolicy
	x        *tree
	subjects []*subject
	byLabel  map[string]*subject
	// entries has each rule's output entries, in the order in which the rules count.
	entries [][]*tree
	// unordered is set if that order is not known.
	unordered bool
	space     *space
}

func (s *scope) table(x *tree) *table {
	t := &table{scope: s, x: x, hitPolicy: hitPolicies[hitPolicyOf(x)], byLabel: map[string]*subject{}}
	if s.Engine == spiff { // it collects, or else takes the first
		t.hitPolicy = hitPolicy{many: hitPolicyOf(x) == "COLLECT"}
	}
	rules, inputs := children(x, "rule"), children(x, "input")
	if t.ranked {
		t.unordered = !rank(rules, children(x, "output"))
	}
	columns := make([][]*tree, len(inputs))
	for _, rule := range rules {
		t.entries = append(t.entries, children(rule, "outputEntry"))
		for k, entry := range children(rule, "inputEntry") {
			columns[k] = append(columns[k], entry)
		}
	}
	for k, input := range inputs {
		t.readColumn(input, columns[k])
	}
	if s.work < maxTotalWork {
		t.space = newSpace(t.subjects, len(rules))
	}
	return t
}

func (t *table) readColumn(input *tree, entries []*tree) {
	value := t.input(input)
	var first literal
	for rule, entry := range entries {
		text, language := textOf(entry), t.languageOf(entry)
		if text == "" || text == "-" {
			continue
		}
		parsed, ok := parseTest(text, language == feel)
		operator, operand := cutOperator(text)
		if isScript := language != feel && t.Engine != flowable && t.Engine != spiff; isScript {
			ok, operator = false, "=="
		}
		// Engines convert between texts and numbers, so literals of two kinds may be equal.
		for _, c := range slices.Concat(parsed.options...) {
			first = cmp.Or(first, c.with)
			ok = ok && c.with.kind() == first.kind()
		}
		switch {
		case ok:
			t.addTest(value, rule, parsed)
		case operator != "==" && !strings.ContainsAny(operand, ",?&|<>=") && !strings.Contains(operand, " and ") && !strings.Contains(operand, " or "):
			difference := &effect.Term{Label: "(" + value.Label + ") - (" + operand + ")", On: effect.Join(value.On, t.entry(input, entry, operand))}
			t.addTest(difference, rule, test{options: [][]comparison{{{operator, number(new(big.Rat), "0")}}}})
		default:
			holds, _ := parseLiteral("true")
			outcome := &effect.Term{Label: "(" + value.Label + ") is " + text, On: effect.Join(value.On, t.entry(input, entry, text))}
			t.addTest(outcome, rule, test{options: [][]comparison{{{"==", holds}}}})
		}
	}
}

func (t *table) addTest(term *effect.Term, rule int, entry test) {
	s := t.byLabel[term.Label]
	if s == nil {
		s = &subject{term: term, tests: map[int][]test{}}
		t.byLabel[term.Label], t.subjects = s, append(t.subjects, s)
	}
	if s.term != term {
		s.term.On = effect.Join(s.term.On, term.On)
	}
	s.tests[rule], s.size = append(s.tests[rule], entry), s.size+len(entry.options)
}

// deciding gives the indices of the subjects that matter for an outcome, and what those depend on.
func (t *table) deciding(outcome func(ruleSet) string) (subjects []int, on effect.Value) {
	var values []effect.Value
	for k, s := range t.subjects {
		if t.space.matters(k, outcome) {
			subjects, values = append(subjects, k), append(values, s.term.On)
		}
	}
	return subjects, effect.Join(values...)
}
