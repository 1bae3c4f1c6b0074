package language

// pythonProgram lets the lines be indented as a whole, as they are in XML.
func (p *parser) pythonProgram() *node {
	n := tree(block)
	for !p.done() {
		n.parts = append(n.parts, p.line())
	}
	return n
}

// suite reads the colon and the body of a statement that began in the column.
func (p *parser) suite(column int) *node {
	if p.expect(":"); !p.peek(0).first {
		return p.simpleLine()
	}
	n := tree(block)
	for p.peek(0).column > column {
		n.parts = append(n.parts, p.line())
	}
	if len(n.parts) == 0 {
		giveUp()
	}
	return n
}

func (p *parser) clause(column int, keyword string) bool {
	return p.peek(0).column == column && p.accept(keyword)
}

func (p *parser) line() *node {
	defer p.descend()()
	column := p.peek(0).column
	var n *node
	switch {
	case p.accept("if"):
		return p.branches(column)
	case p.accept("try"):
		return p.tryClauses(column)
	case p.accept("def"):
		if n = p.namedFunction(); p.accept("->") {
			p.binary(0)
		}
		n.parts = append(n.parts, p.suite(column))
		return n
	case p.accept("while"):
		n = tree(loop, nothing(), nothing(), p.expression(), p.suite(column))
	case p.accept("for"):
		n = tree(loop, p.targets(), p.tuple(), nothing(), p.suite(column))
	default:
		return p.simpleLine()
	}
	if p.clause(column, "else") {
		// As a last part of the body, it depends on all that ends the loop.
		n.parts[3] = tree(block, n.parts[3], p.suite(column))
	}
	return n
}

func (p *parser) branches(column int) *node {
	defer p.descend()()
	n := tree(choice, p.expression(), p.suite(column), nothing())
	if p.clause(column, "elif") {
		n.parts[2] = p.branches(column)
	} else if p.clause(column, "else") {
		n.parts[2] = p.suite(column)
	}
	return n
}

func (p *parser) tryClauses(column int) *node {
	n := tree(guarded, p.suite(column))
	for p.clause(column, "except") {
		caught := tree(collection)
		for !p.sees(":") {
			if p.next().is("as") {
				caught.parts = []*node{labelled(name, p.word())}
			}
		}
		n.parts = append(n.parts, tree(function, caught, p.suite(column)))
	}
	if p.clause(column, "else") {
		n.parts = append(n.parts, tree(function, tree(collection), p.suite(column)))
	}
	if p.clause(column, "finally") {
		return tree(block, n, p.suite(column))
	}
	return n
}

func (p *parser) simpleLine() *node {
	n := tree(block, p.small())
	for p.continues(";") && !p.peek(0).first {
		n.parts = append(n.parts, p.small())
	}
	if !p.peek(0).first {
		giveUp()
	}
	return n
}

func (p *parser) small() *node {
	t := p.peek(0)
	ends := func() bool { return p.peek(0).first || p.sees(";") }
	switch {
	case p.accept("pass"):
		return nothing()
	case p.accept("return", "raise", "break", "continue"):
		if ends() {
			return labelled(jump, t.text, nothing())
		}
		return labelled(jump, t.text, p.tuple())
	case p.accept("assert"):
		return tree(choice, p.tuple(), nothing(), labelled(jump, "raise", nothing()))
	case p.accept("del"):
		return tree(remove, p.tuple())
	case p.accept("global", "nonlocal"):
		return tree(sharedNames, p.tuple())
	case p.accept("import", "from"):
		n := tree(library)
		for !ends() {
			// The last word of each item is the name that it binds.
			if t := p.next(); t.kind == word && (ends() || p.sees(",", ")")) {
				n.parts = append(n.parts, labelled(name, t.text))
			}
		}
		return n
	}
	return p.assignment()
}

func (p *parser) assignment() *node {
	defer p.descend()()
	left := p.tuple()
	if left.form == name && p.continues(":") {
		p.binary(0) // its type
	}
	if operator := p.peek(0); p.continues(assignments...) {
		return labelled(assign, operator.text, left, p.assignment())
	}
	return left
}
