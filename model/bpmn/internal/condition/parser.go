package condition

import (
	"slices"
	"strings"
)

// maxTokens bounds what is parsed, and with it the depth of the result. Longer conditions become
// one unknown function.
const maxTokens = 120

// term is a parsed expression: a token, with operands if it is a sign. A call is the sign "(" and
// a field the sign ".".
type term struct {
	token
	operands []*term
}

type parser struct {
	tokens []token
	failed bool
}

// parse gives nil for what lies outside the grammar that the three languages share.
func parse(tokens []token) *term {
	if len(tokens) > maxTokens {
		return nil
	}
	p := &parser{tokens: tokens}
	if root := p.binary(0); !p.failed && len(p.tokens) == 0 {
		return root
	}
	return nil
}

var precedence = [][]string{{"or"}, {"and"}, {"==", "!=", "<", "<=", ">", ">="}, {"+", "-"}, {"*", "/", "%"}}

func apply(text string, operands ...*term) *term { return &term{token{sign, text}, operands} }

func (p *parser) next() token {
	if len(p.tokens) == 0 {
		return token{}
	}
	first := p.tokens[0]
	p.tokens = p.tokens[1:]
	return first
}

// take consumes the next token if it is one of the signs, and gives it or "".
func (p *parser) take(signs ...string) string {
	if len(p.tokens) > 0 && p.tokens[0].kind == sign && slices.Contains(signs, p.tokens[0].text) {
		return p.next().text
	}
	return ""
}

func (p *parser) binary(level int) *term {
	if level == len(precedence) {
		return p.unary()
	}
	left := p.binary(level + 1)
	for op := p.take(precedence[level]...); op != ""; op = p.take(precedence[level]...) {
		left = apply(op, left, p.binary(level+1))
	}
	return left
}

func (p *parser) unary() *term {
	op := p.take("not", "empty", "-")
	if op == "" {
		return p.suffixes(p.primary())
	}
	operand := p.unary()
	if op == "-" {
		return apply(op, &term{token: token{number, "0"}}, operand)
	}
	return apply(op, operand)
}

func (p *parser) primary() *term {
	if p.take("(") != "" {
		inner := p.binary(0)
		p.failed = p.take(")") == "" || p.failed
		return inner
	}
	first := p.next()
	if first.kind == word && p.take(":") != "" { // a function's namespace
		first = p.next()
		p.failed = p.failed || len(p.tokens) == 0 || p.tokens[0] != token{sign, "("}
	}
	p.failed = p.failed || first.kind == end || first.kind == sign ||
		first.kind == word && reserved[first.text] && first.text != "true" && first.text != "false" && first.text != "null"
	return &term{token: first}
}

func (p *parser) suffixes(t *term) *term {
	for !p.failed {
		switch p.take(".", "(") {
		case ".":
			field := p.next()
			t, p.failed = apply(".", t, &term{token: token{quoted, field.text}}), field.kind != word
		case "(":
			t = p.call(t)
		default:
			return t
		}
	}
	return t
}

func (p *parser) call(callee *term) *term {
	var arguments []*term
	for !p.failed && p.take(")") == "" {
		p.failed = len(arguments) > 0 && p.take(",") == ""
		arguments = append(arguments, p.binary(0))
	}
	name := callee.String()
	switch {
	case len(arguments) == 0 && (name == "true" || name == "false"):
		return callee
	case len(arguments) == 1 && arguments[0].kind == quoted &&
		(name == "getDataObject" || name == "getVariable" || name == "execution.getVariable"):
		return &term{token: token{word, arguments[0].text}}
	case callee.kind == word:
		callee = &term{token: token{sign, name}} // a function, not a variable
	}
	return apply("(", append([]*term{callee}, arguments...)...)
}

// String writes the term out, with brackets around each inner operation.
func (t *term) String() string {
	parts := make([]string, len(t.operands))
	for k, operand := range t.operands {
		if parts[k] = operand.String(); len(operand.operands) > 0 && !operand.is(".") && !operand.is("(") && !t.is("(") {
			parts[k] = "(" + parts[k] + ")"
		}
	}
	switch {
	case t.kind == quoted:
		return `"` + strings.ReplaceAll(t.text, `"`, `""`) + `"`
	case len(parts) == 0:
		return t.text
	case t.is("."):
		return parts[0] + "." + t.operands[1].text
	case t.is("("):
		return parts[0] + "(" + strings.Join(parts[1:], ", ") + ")"
	case len(parts) == 1:
		return t.text + " " + parts[0]
	}
	return parts[0] + " " + t.text + " " + parts[1]
}

func (t *term) is(text string) bool { return t.kind != quoted && t.text == text }

func (t *term) walk(visit func(*term)) {
	visit(t)
	for _, operand := range t.operands {
		operand.walk(visit)
	}
}
