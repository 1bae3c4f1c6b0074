package language

import "strings"

// division marks an operation that fails if its second operand is zero.
const division = "/"

var assignments = strings.Fields("= += -= *= /= %= **= //= |= &= ^= <<= >>= >>>= ||= &&= ??= ?= :=")

// tuple reads an expression, or in Python several with commas between them.
func (p *parser) tuple() *node {
	first := p.expression()
	if !p.pythonic() || !p.sees(",") {
		return first
	}
	items := tree(collection, first)
	for p.accept(",") && !p.peek(0).first && !p.sees("=", ")", ":", ";") {
		items.parts = append(items.parts, p.expression())
	}
	return items
}

func (p *parser) expression() *node {
	defer p.descend()()
	left := p.conditional()
	if operator := p.peek(0); operator.is(assignments...) && (!p.pythonic() || operator.is(":=")) && p.grammar != freemarker {
		p.at++
		return labelled(assign, strings.TrimPrefix(operator.text, ":"), left, p.expression())
	}
	return left
}

func (p *parser) conditional() *node {
	left := p.binary(0)
	switch {
	case p.pythonic() && p.continues("if"):
		condition, otherwise := p.binary(0), nothing()
		if p.accept("else") {
			otherwise = p.expression()
		}
		return tree(choice, condition, left, otherwise)
	case !p.pythonic() && p.accept("?"):
		then := p.expression()
		p.expect(":")
		return tree(choice, left, then, p.expression())
	}
	return left
}

// level gives how tightly the next operator binds, or 0 if none comes. Only the order between those
// that are lazy, that append or that may join texts counts.
func (p *parser) level() int {
	t := p.peek(0)
	words := !p.braced()
	switch {
	case t.first && (p.grammar == python || p.grammar == groovy && t.is("+", "-") || t.kind == word):
		return 0
	case t.is("||", "&&", "?:", "??"), words && t.is("and", "or"):
		return 1
	case t.is("==", "!=", "===", "!==", "<", "<=", ">", ">=", "<=>", "=~", "==~", "|", "&", "^", "..", "..<", "instanceof"),
		p.grammar != juel && t.is("in"), p.grammar == groovy && t.is("as"), p.pythonic() && t.is("is", "not"),
		(p.grammar == juel || p.grammar == freemarker) && t.is("eq", "ne", "lt", "le", "gt", "ge", "lte", "gte"),
		p.grammar == freemarker && t.is("="):
		return 2
	case t.is("<<", ">>", ">>>"):
		return 3
	case t.is("+", "-"), p.grammar == jinja && t.is("~"):
		return 4
	case t.is("*", "/", "%", "**", "//"), p.grammar == juel && t.is("div", "mod"):
		return 5
	}
	return 0
}

func (p *parser) binary(above int) *node {
	left := p.unary()
	for count, level := 0, p.level(); level > above; count, level = count+1, p.level() {
		if count > 4*maxDepth {
			giveUp()
		}
		switch operator := p.next(); {
		case operator.is("as", "instanceof") && p.grammar == groovy:
			if !p.skipType() {
				giveUp()
			}
			left = tree(lazy, left, nothing())
		case operator.is("is") && p.grammar == jinja:
			p.accept("not")
			left = p.builtIn(left)
		case level == 1:
			left = tree(lazy, left, p.binary(level))
		case operator.is("<<") && p.grammar == groovy:
			left = tree(call, labelled(member, "leftShift", left), p.binary(level))
		case operator.is("//", "mod"), operator.is("/") && p.grammar != juel, operator.is("%") && (left.form != literal || isDigit(left.text)):
			left = labelled(operation, division, left, p.binary(level))
		case operator.is("+", "~"):
			left = tree(concat, left, p.binary(level))
		default:
			if operator.is("not") {
				p.expect("in")
			}
			left = tree(operation, left, p.binary(level))
		}
	}
	return left
}

func (p *parser) unary() *node {
	defer p.descend()()
	switch t := p.peek(0); {
	case t.is("++", "--"):
		p.at++
		return labelled(assign, "+=", p.unary(), nothing())
	case p.grammar == javaScript && p.accept("delete"):
		return tree(remove, p.unary())
	case t.is("...", "*", "**"):
		p.at++
		return labelled(index, "spread", p.unary(), nothing())
	case t.is("!", "-", "+", "~"), !p.braced() && t.is("not"), p.grammar == juel && t.is("empty"), p.grammar == javaScript && t.is("typeof", "void"):
		p.at++
		return tree(operation, p.unary())
	case p.grammar == groovy && p.skipCast():
		return p.unary()
	}
	return p.suffixes(p.primary())
}

func (p *parser) suffixes(n *node) *node {
	for range 4 * maxDepth {
		sameLine := !p.peek(0).first || p.grammar == javaScript
		switch {
		case p.accept(".", "?.", "*."):
			if p.peek(0).kind == number {
				n = labelled(member, p.next().text, n)
			} else if !p.sees("(", "[") {
				n = labelled(member, p.word(), n)
			}
		case sameLine && p.accept("["):
			n = tree(index, n, p.subscript())
		case sameLine && p.accept("("):
			n = tree(call, append([]*node{n}, p.list(")", p.item)...)...)
		case p.grammar == groovy && p.continues("{"):
			if n.form != call {
				n = tree(call, n)
			}
			n.parts = append(n.parts, p.closure())
		case p.continues("++", "--"):
			n = labelled(assign, "+=", n, nothing())
		case p.grammar == jinja && p.accept("|"), p.grammar == freemarker && p.accept("?"):
			n = p.builtIn(n)
		case p.grammar == freemarker && p.accept("??", "!"):
			if n = tree(operation, n); p.startsOperand() {
				n.parts = append(n.parts, p.unary())
			}
		default:
			return n
		}
	}
	giveUp()
	return nil
}

// builtIn reads a template's filter or test, whose name is no variable.
func (p *parser) builtIn(operand *node) *node {
	if p.sees("eval", "eval_json", "interpret", "api", "new", "attr") {
		giveUp()
	}
	p.word()
	n := tree(operation, operand)
	if p.accept("(") {
		n.parts = append(n.parts, p.list(")", p.item)...)
	}
	return n
}

// subscript reads an index or a slice.
func (p *parser) subscript() *node {
	var parts []*node
	for !p.accept("]") {
		if p.accept(":", ",") {
			parts = append(parts, nothing())
		} else {
			parts = append(parts, p.expression())
		}
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return tree(operation, parts...)
}

func (p *parser) startsOperand() bool {
	t := p.peek(0)
	return !t.first && t.kind != sign && p.level() == 0 && !t.is("as", "else")
}
