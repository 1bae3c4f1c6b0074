package dmn_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"flowcert/model/bpmn/internal/dmn"
	"flowcert/model/bpmn/internal/effect"
)

const null = -1

// entries has input entries with their meaning for the numbers from 0 to 8, and null.
var entries = []struct {
	text  string
	holds func(int) bool
}{
	{"-", func(int) bool { return true }},
	{"-", func(int) bool { return true }},
	{"2", func(n int) bool { return n == 2 }},
	{"not(2, 4)", func(n int) bool { return n != 2 && n != 4 }},
	{"< 4", func(n int) bool { return n != null && n < 4 }},
	{">= 4", func(n int) bool { return n >= 4 }},
	{"(2..6]", func(n int) bool { return n > 2 && n <= 6 }},
	{"<= 2, > 6", func(n int) bool { return n != null && n <= 2 || n > 6 }},
}

// run gives the value of kept logic, and "" where no rule gives one.
func run(term *effect.Term, inputs map[string]int) string {
	operand := func(k int) string { return run(term.Operands[k], inputs) }
	switch term.Operator {
	case "":
		if term.Literal.IsSet() {
			return term.Literal.String()
		}
		return ""
	case "if":
		return map[string]string{"true": operand(1), "false": operand(2)}[operand(0)]
	case "not":
		return fmt.Sprint(operand(0) == "false")
	case "and":
		return fmt.Sprint(operand(0) == "true" && operand(1) == "true")
	case "or":
		return fmt.Sprint(operand(0) == "true" || operand(1) == "true")
	}
	n := inputs[term.Operands[0].Variable.Name]
	order := cmp.Compare(fmt.Sprint(n), operand(1))
	return fmt.Sprint(n != null && map[string]bool{"==": order == 0, "<": order < 0, "<=": order <= 0, ">": order > 0, ">=": order >= 0}[term.Operator])
}

// TestDependenceIsExact runs random tables on all inputs.
func TestDependenceIsExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		policy := []string{"FIRST", "COLLECT"}[random.IntN(2)]
		rows, rules := []string{"s | t => a"}, make([][3]int, 1+random.IntN(5))
		for k := range rules {
			rules[k] = [3]int{random.IntN(len(entries)), random.IntN(len(entries)), random.IntN(2)}
			rows = append(rows, fmt.Sprintf("%s | %s => %d", entries[rules[k][0]].text, entries[rules[k][1]].text, rules[k][2]))
		}
		result := func(s, t int) (matches string) {
			for _, rule := range rules {
				if entries[rule[0]].holds(s) && entries[rule[1]].holds(t) && (matches == "" || policy == "COLLECT") {
					matches += fmt.Sprint(rule[2])
				}
			}
			return matches
		}
		r, err := evaluate("camunda8", dmn.Call{}, decision("d", table(`hitPolicy="`+policy+`"`, rows...)))
		require.NoError(t, err)
		var matter []string
		for k := range 100 {
			first, second := k/10+null, k%10+null
			if result(first, second) != result(null, second) {
				matter = append(matter, "s")
			}
			if result(first, second) != result(first, null) {
				matter = append(matter, "t")
			}
			if policy == "FIRST" {
				require.Equal(t, result(first, second), run(r.Outputs[0].Logic, map[string]int{"s": first, "t": second}), "%q at %d, %d", rows, first, second)
			}
		}
		slices.Sort(matter)
		require.Equal(t, strings.Join(slices.Compact(matter), " "), names(r.On()), "%s %q", policy, rows)
	}
}
