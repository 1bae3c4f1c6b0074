package dmn

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

type hitPolicy struct {
	// many is set if all matching rules count, and ranked if the listed output values order them.
	many, ranked bool
	// The engine gives up if several rules match a unique table, or if those of an agreeing one differ.
	unique, agreeing bool
}

var hitPolicies = map[string]hitPolicy{
	"UNIQUE": {unique: true}, "ANY": {agreeing: true}, "FIRST": {}, "PRIORITY": {ranked: true},
	"COLLECT": {many: true}, "RULE ORDER": {many: true}, "OUTPUT ORDER": {many: true, ranked: true},
}

func hitPolicyOf(table *tree) string {
	return strings.ReplaceAll(strings.ToUpper(cmp.Or(table.Attribute("hitPolicy"), "UNIQUE")), "_", " ")
}

// rank sorts the rules by the listed values of the outputs, and reports whether all are listed.
func rank(rules, outputs []*tree) bool {
	listed := make([]map[string]int, len(outputs))
	for k, output := range outputs {
		if values := textOf(output.First("outputValues")); values != "" {
			listed[k] = map[string]int{}
			for place, value := range slices.Backward(splitList(values)) {
				listed[k][strings.TrimSpace(value)] = place
			}
		}
	}
	places := map[*tree][]int{}
	for _, rule := range rules {
		for k, entry := range children(rule, "outputEntry") {
			place, known := listed[k][textOf(entry)]
			if places[rule] = append(places[rule], place); !known && listed[k] != nil {
				return false
			}
		}
	}
	slices.SortStableFunc(rules, func(a, b *tree) int { return slices.Compare(places[a], places[b]) })
	return true
}

// outcome gives a text that is the same for two sets of matching rules only if the output is.
func (t *table) outcome(output int) func(ruleSet) string {
	return func(matching ruleSet) string {
		if t.unordered {
			return string(matching)
		}
		var result strings.Builder
		for rule := range matching.all() {
			if result.WriteString(strconv.Quote(textOf(t.entries[rule][output]))); !t.many {
				break
			}
		}
		return result.String()
	}
}

// failure tells apart the sets of matching rules for which the engine gives up.
func (t *table) failure(call Call) func(ruleSet) string {
	const fails = "fails"
	sameText := func(a, b *tree) bool { return textOf(a) == textOf(b) }
	single := t.unique || call.Single && t.lists()
	return func(matching ruleSet) string {
		first := -1
		for rule := range matching.all() {
			switch {
			case first < 0:
				first = rule
			case single, t.agreeing && !slices.EqualFunc(t.entries[first], t.entries[rule], sameText):
				return fails
			}
		}
		if first < 0 && call.MustHit {
			return fails
		}
		return ""
	}
}

// lists reports whether the result has an item for each rule that matches.
func (t *table) lists() bool {
	return t.many && (t.x.Attribute("aggregation") == "" || t.Engine == spiff)
}
