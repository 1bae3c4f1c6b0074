package dmn

import (
	"math/big"
	"regexp"
	"slices"
	"strings"
	"sync"

	"flowcert/model"
)

// literal is a number, a text or a truth value. The zero literal is null.
type literal struct {
	number *big.Rat
	value  model.Value // unset for a number that is no integer
	text   string
}

var numeral = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^-?(\d{1,30}(\.\d{1,30})?|\.\d{1,30})$`) })

func parseLiteral(text string) (literal, bool) {
	text = strings.TrimSpace(text)
	switch last := len(text) - 1; {
	case text == "true" || text == "True" || text == "false" || text == "False":
		return literal{value: model.Bool(strings.EqualFold(text, "true")), text: text}, true
	case last > 0 && (text[0] == '"' || text[0] == '\'') && text[last] == text[0] && !strings.ContainsAny(text[1:last], text[:1]+"\\\n") && !embedsJUEL(text):
		return literal{value: model.Text(text[1:last]), text: text}, true
	case numeral().MatchString(text):
		n, _ := new(big.Rat).SetString(text)
		return number(n, text), true
	}
	return literal{}, false
}

func embedsJUEL(text string) bool {
	return strings.Contains(text, "${") || strings.Contains(text, "#{")
}

func number(n *big.Rat, text string) literal {
	l := literal{number: n, text: text}
	if n.IsInt() {
		l.value = model.BigInt(n.Num())
	}
	return l
}

func (l literal) kind() model.TypeKind {
	if l.number != nil {
		return model.TypeInt
	}
	return l.value.Kind()
}

// comparison compares a subject with a literal. Only numbers are ordered.
type comparison struct {
	operator string
	with     literal
}

func (c comparison) holds(subject literal) bool {
	if subject.number == nil || c.with.number == nil {
		return c.operator == "==" && subject.number == nil && c.with.number == nil && subject.value == c.with.value
	}
	order := subject.number.Cmp(c.with.number)
	return order == 0 && strings.Contains(c.operator, "=") || order < 0 && c.operator[0] == '<' || order > 0 && c.operator[0] == '>'
}

// test is an input entry: it holds if all comparisons of some option do, or if negated, of none.
type test struct {
	options [][]comparison
	negated bool
}

func (t test) holds(subject literal) bool {
	return t.negated != slices.ContainsFunc(t.options, func(option []comparison) bool {
		return !slices.ContainsFunc(option, func(c comparison) bool { return !c.holds(subject) })
	})
}

// parseTest reads an entry that is made of literals. Only FEEL has lists, ranges and not(…).
func parseTest(text string, isFEEL bool) (t test, ok bool) {
	if rest, unequal := strings.CutPrefix(text, "!="); unequal {
		with, ok := parseLiteral(rest)
		return test{[][]comparison{{{"==", with}}}, true}, ok
	}
	parts := []string{text}
	if isFEEL {
		if inner, negated := strings.CutPrefix(text, "not("); negated && strings.HasSuffix(inner, ")") {
			text, t.negated = strings.TrimSuffix(inner, ")"), true
		}
		parts = splitList(text)
	}
	for _, part := range parts {
		option := parseRange(strings.TrimSpace(part))
		if option == nil || !isFEEL {
			operator, operand := cutOperator(strings.TrimSpace(part))
			with, ok := parseLiteral(operand)
			if option = []comparison{{operator, with}}; !ok || operator != "==" && with.number == nil {
				return t, false
			}
		}
		// Versions of FEEL differ on whether null passes a negated order.
		if t.options = append(t.options, option); t.negated && option[0].operator != "==" {
			return t, false
		}
	}
	return t, true
}

func cutOperator(text string) (operator, operand string) {
	for _, operator := range []string{"<=", ">=", "==", "<", ">"} {
		if operand, ok := strings.CutPrefix(text, operator); ok {
			return operator, strings.TrimSpace(operand)
		}
	}
	return "==", text
}

func parseRange(text string) []comparison {
	if len(text) < len("[1..2]") {
		return nil
	}
	lower, upper := map[byte]string{'[': ">=", '(': ">", ']': ">"}[text[0]], map[byte]string{']': "<=", ')': "<", '[': "<"}[text[len(text)-1]]
	first, last, _ := strings.Cut(text[1:len(text)-1], "..")
	from, _ := parseLiteral(first)
	to, _ := parseLiteral(last)
	if lower == "" || upper == "" || from.number == nil || to.number == nil {
		return nil
	}
	return []comparison{{lower, from}, {upper, to}}
}

// splitList splits at the commas that are in no text.
func splitList(text string) []string {
	var parts []string
	begin, quoted := 0, false
	for k := range len(text) {
		if quoted = quoted != (text[k] == '"'); text[k] == ',' && !quoted {
			parts, begin = append(parts, text[begin:k]), k+1
		}
	}
	return append(parts, text[begin:])
}
