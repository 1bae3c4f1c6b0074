// Package syntax parses the expressions of a workflow file. It knows no documents and no types.
package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

const (
	// MaxDepth bounds the nesting of an expression.
	MaxDepth = 500
	// maxDigits bounds an integer, whose conversion is quadratic.
	maxDigits = 1000
)

// Kind tells the nodes apart.
type Kind uint8

// The kinds of node, with what Text holds.
const (
	Name     Kind = iota // the name
	Truth                // true or false
	Integer              // the digits as written, after a minus sign if any
	Text                 // the text
	Unknown              // the function's label; the operands are names
	Operator             // not, and, or, if, defined, or a sign such as <=
)

// Node is a parsed expression.
type Node struct {
	Kind     Kind
	Text     string
	Operands []*Node
	depth    int
}

// Precedence says how tightly an operator binds.
type Precedence int

// The precedences, loosest first.
const (
	Conditional Precedence = iota
	Disjunction
	Conjunction
	Negation
	Comparison
	Sum
	Atom
)

// Infix gives the precedence of an operator that stands between its operands.
func Infix(operator string) (Precedence, bool) {
	switch operator {
	case "or":
		return Disjunction, true
	case "and":
		return Conjunction, true
	case "==", "!=", "<", "<=", ">", ">=":
		return Comparison, true
	case "+", "-":
		return Sum, true
	}
	return Atom, false
}

type parser struct {
	source  string
	offset  int
	token   token
	nesting int
	err     error
}

// Parse reads one expression.
func Parse(source string) (*Node, error) {
	p := &parser{source: source}
	p.advance()
	node := p.expression(Conditional)
	if p.token.kind != tokenEnd {
		p.expected("an operator")
	}
	if p.err != nil {
		return nil, p.err
	}
	return node, nil
}

// failf records the first error and ends the input, so that the parser unwinds by itself.
func (p *parser) failf(format string, args ...any) {
	if p.err == nil {
		character := utf8.RuneCountInString(p.source[:p.token.offset]) + 1
		p.err = fmt.Errorf("at character %d, %s", character, fmt.Sprintf(format, args...))
	}
	p.token.kind = tokenEnd
}

func (p *parser) expected(what string) {
	if p.token.kind == tokenEnd {
		p.failf("expected %s, but the expression ends", what)
	} else {
		p.failf("expected %s, found %.40q", what, p.token.text)
	}
}

func (p *parser) accept(symbol string) bool {
	found := p.token.kind == tokenSymbol && p.token.text == symbol
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(symbol string) {
	if !p.accept(symbol) {
		p.expected(`"` + symbol + `"`)
	}
}

func (p *parser) checkDepth(depth int) {
	if depth > MaxDepth {
		p.failf("the expression is nested more than %d deep", MaxDepth)
	}
}

func (p *parser) apply(operator string, operands ...*Node) *Node {
	node := &Node{Kind: Operator, Text: operator, Operands: operands}
	for _, operand := range operands {
		node.depth = max(node.depth, operand.depth+1)
	}
	p.checkDepth(node.depth)
	return node
}

// expression reads operands joined by operators that bind at least as tightly as loosest.
func (p *parser) expression(loosest Precedence) *Node {
	p.checkDepth(p.nesting)
	p.nesting++
	left, compared := p.operand(), false
	for p.token.kind == tokenSymbol || p.capitalised("and") || p.capitalised("or") {
		operator := strings.ToLower(p.token.text)
		precedence, ok := Infix(operator)
		if !ok || precedence < loosest {
			break
		}
		if compared && precedence == Comparison {
			p.failf(`comparisons cannot be chained; join them with "and"`)
		}
		p.advance()
		left, compared = p.apply(operator, left, p.expression(precedence+1)), precedence == Comparison
	}
	p.nesting--
	return left
}

func (p *parser) operand() *Node {
	switch text := p.token.text; {
	case p.token.kind == tokenInteger:
		return p.leaf(Integer, text)
	case p.token.kind == tokenText:
		return p.leaf(Text, text)
	case p.token.kind == tokenName:
		return p.nameOrCall()
	case p.accept("true"), p.accept("false"):
		return &Node{Kind: Truth, Text: text}
	case p.accept("not"):
		return p.apply("not", p.expression(Negation))
	case p.accept("-"):
		if p.token.kind == tokenInteger {
			return p.leaf(Integer, "-"+p.token.text)
		}
		return p.apply("-", &Node{Kind: Integer, Text: "0"}, p.expression(Atom))
	case p.accept("("):
		return p.upTo(")")
	case p.accept("if"):
		return p.apply("if", p.upTo("then"), p.upTo("else"), p.expression(Conditional))
	}
	p.expected("a document or a value")
	return &Node{}
}

func (p *parser) upTo(symbol string) *Node {
	node := p.expression(Conditional)
	p.expect(symbol)
	return node
}

func (p *parser) leaf(kind Kind, text string) *Node {
	p.advance()
	return &Node{Kind: kind, Text: text}
}

// capitalised reports whether the token is a keyword in capitals. It is one only where no name can
// stand, so a document may still be called AND.
func (p *parser) capitalised(keyword string) bool {
	return p.token.kind == tokenName && p.source[p.token.offset] != '`' && strings.EqualFold(p.token.text, keyword)
}

func (p *parser) beginsOperand() bool {
	if p.token.kind == tokenSymbol {
		return p.token.text == "(" || p.token.text == "true" || p.token.text == "false"
	}
	return p.token.kind == tokenName && !p.capitalised("and") && !p.capitalised("or")
}

func (p *parser) nameOrCall() *Node {
	negates := p.capitalised("not")
	node := p.leaf(Name, p.token.text)
	switch {
	case negates && p.beginsOperand():
		return p.apply("not", p.expression(Negation))
	case !p.accept("("):
		return node
	case node.Text == "defined":
		return p.apply("defined", p.upTo(")"))
	case node.Text != "unknown":
		p.failf("%.40q is not a function; there are defined(X) and unknown('label', X, ...)", node.Text)
	case p.token.kind != tokenText || p.token.text == "":
		p.expected("the unknown function's label in quotes")
	}
	node = p.leaf(Unknown, p.token.text)
	for p.accept(",") {
		if p.token.kind != tokenName {
			p.expected("a document")
		}
		node.Operands = append(node.Operands, p.leaf(Name, p.token.text))
	}
	p.expect(")")
	return node
}
