package language

import (
	"strings"
	"unicode"
)

var (
	constants = map[grammar]map[string]bool{
		juel: set("true false null"), groovy: set("true false null"), javaScript: set("true false null undefined NaN Infinity"),
		python: set("True False None"), jinja: set("True False None true false none"), freemarker: set("true false"),
	}
	// unsupported words begin what the parser does not know, so they must not pass for names.
	unsupported = map[grammar]map[string]bool{
		groovy:     set("class interface trait enum package goto synchronized super else case catch finally"),
		javaScript: set("class with yield await async import export super arguments else case catch finally"),
		python:     set("class with yield await async else elif except finally"),
	}
	primitives = set("int long short byte float double boolean char void")
)

func (p *parser) primary() *node {
	if n := p.functionLiteral(); n != nil {
		return n
	}
	switch t := p.next(); {
	case t.kind == number:
		return labelled(literal, t.text)
	case t.kind == quoted:
		n := p.template(t.pieces)
		for p.pythonic() && p.peek(0).kind == quoted && !p.peek(0).first {
			n = tree(concat, n, p.template(p.next().pieces))
		}
		return n
	case t.is("("):
		return p.parenthesis()
	case t.is("{") && p.grammar == groovy:
		return p.closure()
	case t.is("["):
		if p.accept(":") {
			p.expect("]")
			return tree(collection)
		}
		return tree(collection, p.list("]", p.item)...)
	case t.is("{"):
		return tree(collection, p.list("}", p.item)...)
	case t.is("new") && p.braced():
		return p.construction()
	case t.kind != word || unsupported[p.grammar][t.text] || p.grammar == groovy && t.text == "$":
	case constants[p.grammar][t.text]:
		return nothing()
	case p.grammar == juel && p.sees(":") && p.peek(0).tight && p.peek(1).tight && p.peek(1).kind == word && p.peek(2).is("("):
		p.at++
		return labelled(name, t.text+":"+p.word())
	default:
		return labelled(name, t.text)
	}
	giveUp()
	return nil
}

func (p *parser) parenthesis() *node {
	start := p.at
	items := p.list(")", p.item)
	if len(items) == 1 && !p.tokens[p.at-2].is(",") && p.at > start {
		return items[0]
	}
	if !p.pythonic() && len(items) > 0 {
		// The last of a comma's operands is the result; Groovy assigns to such a list.
		return tree(lazy, tree(collection, items...), items[len(items)-1])
	}
	return tree(collection, items...)
}

// item reads an argument, or a member of a list or a map.
func (p *parser) item() *node {
	if p.peek(0).kind == word && (p.braced() && p.peek(1).is(":") || p.pythonic() && p.peek(1).is("=")) {
		key := labelled(literal, p.word())
		p.at++
		return tree(entry, key, p.expression())
	}
	n := p.expression()
	if p.accept(":") {
		n = tree(entry, n, p.expression())
	}
	if p.pythonic() && p.sees("for") {
		return p.comprehension(n)
	}
	return n
}

func (p *parser) comprehension(item *node) *node {
	defer p.descend()()
	if !p.accept("for") {
		return item
	}
	target, through, condition := p.targets(), p.binary(0), tree(operation)
	for p.accept("if") {
		condition.parts = append(condition.parts, p.binary(0))
	}
	return tree(gather, target, through, condition, p.comprehension(item))
}

// targets reads the names between "for" and "in".
func (p *parser) targets() *node {
	items := p.list("in", p.unary)
	if len(items) == 1 {
		return items[0]
	}
	return tree(collection, items...)
}

func (p *parser) template(pieces []string) *node {
	if len(pieces) == 1 {
		return labelled(literal, pieces[0])
	}
	n := tree(concat)
	for k, piece := range pieces {
		if k%2 == 0 {
			n.parts = append(n.parts, labelled(literal, piece))
			continue
		}
		inner := newParser(p.grammar, strings.ReplaceAll(strings.TrimSpace(piece), "\n", " "), p.depth+1)
		switch {
		case p.grammar == python:
			n.parts = append(n.parts, inner.formatted())
		case strings.Contains(piece, "\n") && p.braced():
			giveUp() // it may hold statements or comments
		default:
			n.parts = append(n.parts, inner.whole())
		}
	}
	return n
}

// formatted reads a field of an f-string, whose format may hold fields too.
func (p *parser) formatted() *node {
	n := tree(operation, p.tuple())
	for !p.done() {
		if p.next().is("{") {
			n.parts = append(n.parts, p.conditional())
		}
	}
	return n
}

func (p *parser) construction() *node {
	class := labelled(name, p.word())
	for p.accept(".") {
		class = labelled(member, p.word(), class)
	}
	if p.grammar == groovy {
		p.skipGenerics()
	}
	n := tree(call, class)
	if p.continues("(") {
		n.parts = append(n.parts, p.list(")", p.item)...)
	}
	return n
}

// skipType passes over the name of a Java type, and reports whether there was one.
func (p *parser) skipType() bool {
	start := p.at
	for p.peek(0).kind == word && p.peek(1).is(".") {
		p.at += 2
	}
	last := p.peek(0)
	if p.at++; last.kind != word || !primitives[last.text] && !unicode.IsUpper([]rune(last.text)[0]) {
		p.at = start
		return false
	}
	for p.skipGenerics(); p.sees("[") && p.peek(1).is("]"); {
		p.at += 2
	}
	return true
}

func (p *parser) skipGenerics() {
	start := p.at
	for depth := 0; p.sees("<") || depth > 0; p.at++ {
		switch t := p.peek(0); {
		case t.is("<"):
			depth++
		case t.is(">", ">>", ">>>"):
			depth -= len(t.text)
		case t.kind != word && !t.is(",", ".", "?", "[", "]") || p.at-start > maxDepth:
			p.at = start
			return
		}
	}
}

func (p *parser) skipCast() bool {
	start := p.at
	if p.accept("(") && p.skipType() && p.accept(")") && p.startsOperand() {
		return true
	}
	p.at = start
	return false
}
