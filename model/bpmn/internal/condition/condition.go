package condition

import (
	"slices"
	"strings"

	"flowcert/model"
)

// Condition is an expression from a diagram.
type Condition struct {
	// Documents lists the documents that it names, and Variables the names that are none.
	Documents []*Document
	Variables []string
	// Prose is set for a text that is no expression, and so says no more than a label.
	Prose bool

	names *Names
	root  *term // nil if it could not be parsed
	text  string
	// whole is set where its language is known, so that it uses nothing but what is listed.
	whole, open bool
}

// Read analyses a condition. It accepts any text.
func Read(text string, names *Names) *Condition {
	inner, marked := unwrap(text)
	tokens := scan(inner, names)
	c := &Condition{names: names, root: parse(tokens), text: strings.Join(strings.Fields(inner), " ")}
	if c.root != nil {
		c.Documents, c.Variables = c.named(c.root)
	} else {
		c.Documents, c.Variables = names.Mentioned(inner), freeVariables(tokens, names)
	}
	bare := c.root != nil && len(c.root.operands) == 0 && len(c.Documents) == 0 && !c.root.is("true") && !c.root.is("false")
	if c.Prose = !marked && (c.root == nil || bare && !strings.Contains(inner, "(")); c.Prose {
		c.root, c.Documents, c.Variables = nil, names.Mentioned(inner), nil
	}
	return c
}

func (c *Condition) named(root *term) (documents []*Document, variables []string) {
	root.walk(func(t *term) {
		// A field or an argument may be a document's name in disguise.
		for _, operand := range t.operands {
			if operand.kind == quoted && (t.is("(") || t.is(".") && len(c.names.Find(t.path())) == 0) {
				documents = append(documents, c.names.Find(operand.text)...)
			}
		}
	})
	root.paths(func(path string) {
		found := c.names.Find(path)
		if documents = append(documents, found...); len(found) == 0 {
			variable, _, _ := strings.Cut(path, ".")
			variables = append(variables, variable)
		}
	})
	return distinct(documents), distinct(variables)
}

// freeVariables picks the unknown names from an expression that could not be parsed.
func freeVariables(tokens []token, names *Names) []string {
	at := func(k int) token {
		if k < 0 || k >= len(tokens) {
			return token{}
		}
		return tokens[k]
	}
	var variables []string
	bound := map[string]bool{}
	for k, t := range tokens {
		switch before := at(k - 1); {
		case !isVariable(t) || Key(t.text) == "" || before == token{sign, "."} || at(k+1) == token{sign, "("}:
		case before == token{word, "some"} || before == token{word, "every"} || before == token{word, "for"}:
			bound[t.text] = true
		case !bound[t.text] && len(names.Find(t.text)) == 0:
			variables = append(variables, t.text)
		}
	}
	return distinct(variables)
}

// Closed reports whether the condition is known to depend on nothing but its Documents.
func (c *Condition) Closed() bool {
	return !c.Prose && !c.open && len(c.Variables) == 0 && (c.root != nil || c.whole || len(c.Documents) > 0)
}

// Parsed reports whether the condition's logic is known.
func (c *Condition) Parsed() bool { return c.root != nil }

// Opaque is a condition of which only what it uses is known. An open one also calls hidden code.
func Opaque(text string, documents []*Document, variables []string, open bool) *Condition {
	inner, _ := unwrap(text)
	return &Condition{Documents: documents, Variables: variables, text: strings.Join(strings.Fields(inner), " "), whole: true, open: open}
}

// Truths gives the documents that the condition uses as truth values.
func (c *Condition) Truths() []*Document {
	if c.root == nil {
		return nil
	}
	truths := []*Document{c.document(c.root)}
	c.root.walk(func(t *term) {
		comparesTruth := (t.is("==") || t.is("!=")) &&
			slices.ContainsFunc(t.operands, func(side *term) bool { return side.is("true") || side.is("false") })
		if comparesTruth || t.is("not") || t.is("and") || t.is("or") {
			for _, operand := range t.operands {
				truths = append(truths, c.document(operand))
			}
		}
	})
	return slices.DeleteFunc(truths, func(d *Document) bool { return d == nil })
}

// document gives the one document that a term is, or nil.
func (c *Condition) document(t *term) *Document {
	if path := t.path(); path != "" {
		return c.names.Exact(path)
	}
	return nil
}

// Excludes reports whether the two conditions plainly cannot both hold.
func (c *Condition) Excludes(other *Condition) bool {
	a, b := c.root, other.root
	if a == nil || b == nil {
		return false
	}
	negates := func(x, y *term) bool {
		return x.is("not") && len(x.operands) == 1 && x.operands[0].String() == y.String()
	}
	comparesText := func(t *term) bool {
		return t.is("==") && len(t.operands) == 2 && t.operands[1].kind == quoted && c.typeOf(t.operands[0]) == model.TypeText
	}
	return negates(a, b) || negates(b, a) || comparesText(a) && comparesText(b) &&
		a.operands[0].String() == b.operands[0].String() && a.operands[1].text != b.operands[1].text
}

// String gives the condition as it was written, on one line.
func (c *Condition) String() string { return c.text }
