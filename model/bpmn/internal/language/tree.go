package language

import "slices"

// form is a kind of node. The comments list its parts.
type form int

const (
	constant    form = iota
	literal          // a text
	name             //
	operation        // operands, all of which the result depends on
	concat           // operands of + or of a template
	lazy             // left, and a right that is not always evaluated
	choice           // condition, then, else
	collection       // items, each perhaps an entry
	entry            // key, value
	member           // base; the text is the member
	index            // base, key
	call             // callee, arguments
	assign           // target, value; the text is the operator
	declare          // target, value; the text is the keyword
	remove           // targets
	function         // a collection of parameters, body; the text is its name
	block            // statements
	loop             // target, what it goes through, condition, body
	gather           // as loop, with a target of its own and the body's values as its result
	guarded          // body, then the handlers
	jump             // value; the text is the keyword
	sharedNames      // the names that a Python function shares with the code around it
	library          // the names that an import brings
)

type node struct {
	form  form
	text  string
	parts []*node
}

func tree(f form, parts ...*node) *node { return &node{form: f, parts: parts} }

func labelled(f form, text string, parts ...*node) *node { return &node{f, text, parts} }

func nothing() *node { return &node{} }

// parser reads the grammars other than FEEL's.
type parser struct {
	grammar
	tokens []token
	at     int
	depth  int
}

func newParser(g grammar, text string, depth int) *parser {
	return &parser{grammar: g, tokens: scan(g, text), depth: depth}
}

func (p *parser) peek(ahead int) token { return p.tokens[min(p.at+ahead, len(p.tokens)-1)] }

func (p *parser) next() token {
	t := p.peek(0)
	if p.at++; t.kind == end {
		giveUp()
	}
	return t
}

func (t token) is(texts ...string) bool {
	return (t.kind == sign || t.kind == word) && slices.Contains(texts, t.text)
}

func (p *parser) sees(texts ...string) bool { return p.peek(0).is(texts...) }

func (p *parser) accept(texts ...string) bool {
	found := p.sees(texts...)
	if found {
		p.at++
	}
	return found
}

// continues is accept for what cannot begin a line.
func (p *parser) continues(texts ...string) bool { return !p.peek(0).first && p.accept(texts...) }

func (p *parser) expect(texts ...string) {
	if !p.accept(texts...) {
		giveUp()
	}
}

func (p *parser) word() string {
	t := p.next()
	if t.kind != word {
		giveUp()
	}
	return t.text
}

func (p *parser) done() bool { return p.peek(0).kind == end }

// descend bounds the nesting, and gives the function that undoes it.
func (p *parser) descend() func() {
	if p.depth++; p.depth > maxDepth {
		giveUp()
	}
	return func() { p.depth-- }
}

// whole reads a text that is one expression.
func (p *parser) whole() *node {
	n := p.tuple()
	if !p.done() {
		giveUp()
	}
	return n
}

// list reads items with commas between them, up to the closer.
func (p *parser) list(closer string, item func() *node) []*node {
	var items []*node
	for !p.accept(closer) {
		if items = append(items, item()); !p.sees(closer) {
			p.expect(",")
		}
	}
	return items
}
