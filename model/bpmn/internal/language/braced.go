package language

// program reads a whole text.
func (p *parser) program() *node {
	switch p.grammar {
	case python:
		return p.pythonProgram()
	case juel:
		return tree(block, p.whole())
	}
	n := tree(block)
	for !p.done() {
		n.parts = append(n.parts, p.statement())
	}
	return n
}

// statements reads Groovy or JavaScript up to the closing brace.
func (p *parser) statements() *node {
	n := tree(block)
	for !p.accept("}") {
		n.parts = append(n.parts, p.statement())
	}
	return n
}

func (p *parser) statement() *node {
	defer p.descend()()
	switch {
	case p.accept(";"):
		return tree(block)
	case p.accept("{"):
		return p.statements()
	case p.accept("if"):
		n := tree(choice, p.head(), p.statement(), nothing())
		if p.accept("else") {
			n.parts[2] = p.statement()
		}
		return n
	case p.accept("while"):
		return tree(loop, nothing(), nothing(), p.head(), p.statement())
	case p.accept("do"):
		body := p.statement()
		p.expect("while")
		return tree(loop, nothing(), nothing(), p.head(), body)
	case p.accept("for"):
		return p.forLoop()
	case p.accept("switch"):
		return p.cases()
	case p.accept("try"):
		return p.tryBlock()
	case p.grammar == javaScript && p.accept("function"):
		return p.namedFunction()
	}
	n := p.simpleStatement()
	if n.form != function && !p.accept(";") && !p.peek(0).first && !p.sees("}", "else") {
		giveUp()
	}
	return n
}

func (p *parser) head() *node {
	p.expect("(")
	return p.parenthesis()
}

func (p *parser) simpleStatement() *node {
	switch t := p.peek(0); {
	case p.accept("return", "throw", "break", "continue"):
		if p.peek(0).first || p.sees(";", "}") {
			return labelled(jump, t.text, nothing())
		}
		if t.is("break", "continue") {
			giveUp() // it has a label
		}
		return labelled(jump, t.text, p.expression())
	case p.grammar == groovy && p.accept("assert"):
		return tree(choice, p.expression(), nothing(), labelled(jump, "throw", nothing()))
	case p.grammar == groovy && p.accept("import", "package"):
		for !p.peek(0).first && !p.sees(";") {
			p.at++
		}
		return tree(block)
	}
	if keyword := p.declarer(); keyword != "" {
		return p.declarations(keyword)
	}
	n := p.expression()
	if p.grammar == groovy && (n.form == name || n.form == member) && p.startsOperand() {
		for n = tree(call, n, p.item()); p.accept(","); {
			n.parts = append(n.parts, p.item())
		}
	}
	return n
}

// declarer passes over the keyword or type of a declaration, and gives the keyword.
func (p *parser) declarer() string {
	start := p.at
	if p.grammar == javaScript {
		if t := p.peek(0); p.accept("var", "let", "const") {
			return t.text
		}
		return ""
	}
	keyword := false
	for p.accept("def", "var", "final", "static") {
		keyword = true
	}
	after := p.at
	if p.skipType() && p.peek(0).kind == word && p.startsOperand() || p.at > after && p.peek(0).kind == word && p.peek(1).is("in") {
		return "def"
	}
	if p.at = after; keyword {
		return "def"
	}
	p.at = start
	return ""
}

func (p *parser) declarations(keyword string) *node {
	if p.grammar == groovy && p.peek(0).kind == word && p.peek(1).is("(") {
		return p.namedFunction()
	}
	// An operation, unlike a block, leaves the names to the scope around it.
	n := tree(operation)
	for more := true; more; more = p.accept(",") {
		declared := labelled(declare, keyword, p.primary(), nothing())
		if p.accept("=") {
			declared.parts[1] = p.expression()
		}
		n.parts = append(n.parts, declared)
	}
	return n
}

func (p *parser) forLoop() *node {
	p.expect("(")
	start := p.at
	keyword := p.declarer()
	if p.peek(0).kind == word && p.peek(1).is("in", "of", ":") {
		target := labelled(name, p.word())
		if keyword != "" || p.grammar == groovy {
			target = labelled(declare, keyword, target, nothing())
		}
		p.at++
		return tree(block, tree(loop, target, p.parenthesis(), nothing(), p.statement()))
	}
	first, condition := nothing(), nothing()
	if p.at = start; !p.sees(";") {
		first = p.simpleStatement()
	}
	if p.expect(";"); !p.sees(";") {
		condition = p.expression()
	}
	p.expect(";")
	step := p.parenthesis()
	return tree(block, first, tree(loop, nothing(), nothing(), condition, tree(block, p.statement(), step)))
}

// cases reads a switch as a loop, in which any statement may run and "break" has its meaning.
func (p *parser) cases() *node {
	condition, body := tree(operation, p.head()), tree(block)
	for p.expect("{"); !p.accept("}"); {
		switch {
		case p.accept("case"):
			condition.parts = append(condition.parts, p.binary(0))
			p.expect(":")
		case p.accept("default"):
			p.expect(":")
		default:
			body.parts = append(body.parts, p.statement())
		}
	}
	return tree(loop, nothing(), nothing(), condition, body)
}

func (p *parser) tryBlock() *node {
	n := tree(guarded, p.statement())
	for p.accept("catch") {
		caught := tree(collection)
		if p.accept("(") {
			for !p.accept(")") {
				caught.parts = []*node{labelled(name, p.next().text)}
			}
		}
		n.parts = append(n.parts, tree(function, caught, p.statement()))
	}
	if p.accept("finally") {
		return tree(block, n, p.statement())
	}
	return n
}
