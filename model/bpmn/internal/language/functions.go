package language

// functionLiteral reads a lambda, an arrow function or a function expression, if one comes.
func (p *parser) functionLiteral() *node {
	switch {
	case p.grammar == python && p.accept("lambda"):
		return tree(function, p.parameters(":"), p.expression())
	case p.grammar == javaScript && p.accept("function"):
		return p.namedFunction()
	case p.pythonic():
		return nil
	}
	ahead := 1
	if p.sees("(") {
		for ahead < maxDepth && (p.peek(ahead).kind == word || p.peek(ahead).is(",")) {
			ahead++
		}
		if ahead++; !p.peek(ahead - 1).is(")") {
			return nil
		}
	}
	if !p.peek(ahead).is("=>", "->") || !p.sees("(") && p.peek(0).kind != word {
		return nil
	}
	var parameters *node
	if p.accept("(") {
		parameters = p.parameters(")")
	} else {
		parameters = tree(collection, labelled(name, p.word()))
	}
	if p.at++; p.braced() && p.accept("{") {
		return tree(function, parameters, p.statements())
	}
	return tree(function, parameters, p.expression())
}

// namedFunction reads what follows "function", "def" or a method's type.
func (p *parser) namedFunction() *node {
	n := tree(function)
	if !p.sees("(") {
		n.text = p.word()
	}
	p.expect("(")
	n.parts = append(n.parts, p.parameters(")"))
	if p.grammar != python {
		p.expect("{")
		n.parts = append(n.parts, p.statements())
	}
	return n
}

// parameters gives each as a name, whose one part is its default if it has one.
func (p *parser) parameters(closer string) *node {
	return tree(collection, p.list(closer, func() *node {
		if p.grammar == groovy && p.peek(1).kind == word || p.peek(1).is("<") {
			if !p.accept("def", "final") && !p.skipType() {
				giveUp()
			}
		}
		parameter := labelled(name, p.word())
		if closer == ")" && p.grammar == python && p.accept(":") {
			p.binary(0) // its type
		}
		if p.accept("=") {
			parameter.parts = []*node{p.conditional()}
		}
		return parameter
	})...)
}

// closure reads what follows Groovy's opening brace.
func (p *parser) closure() *node {
	ahead := 0
	for ahead < maxDepth && (p.peek(ahead).kind == word || p.peek(ahead).is(",")) {
		ahead++
	}
	if p.peek(ahead).is("->") {
		return tree(function, p.parameters("->"), p.statements())
	}
	return tree(function, tree(collection, labelled(name, "it")), p.statements())
}
