package condition

import (
	"regexp"
	"strings"
	"sync"

	"flowcert/model"
)

// Unknown writes an unknown function of the documents.
func Unknown(label string, documents []*Document) string {
	parts := []string{model.QuoteText(label)}
	for _, document := range documents {
		parts = append(parts, model.QuoteName(document.Name))
	}
	return "unknown(" + strings.Join(parts, ", ") + ")"
}

// Render writes the condition in our language, and reports whether that is exact. The labels of
// unknown functions begin with owner. Where a variable is no document, assumed stands in for it.
func (c *Condition) Render(owner string, assumed []*Document) (text string, exact bool) {
	r := renderer{c, owner + ": ", assumed, true}
	if inner, negated := negation(c.text); c.root == nil && negated {
		return "not " + r.unknown(inner, c.Documents, c.Closed()), false
	} else if c.root == nil {
		return r.unknown(c.text, c.Documents, c.Closed()), false
	}
	text = r.condition(c.root)
	return text, r.exact
}

// negation takes a "not" off a condition that cannot be parsed, if it surely covers all the rest.
func negation(text string) (inner string, negated bool) {
	for _, opener := range []string{"not(", "not (", "!(", "! ("} {
		inner, negated = strings.CutPrefix(text, opener)
		if !negated {
			continue
		}
		depth := 1
		for k, c := range []byte(inner) {
			if depth += strings.Count(string(c), "(") - strings.Count(string(c), ")"); depth == 0 {
				return strings.TrimSpace(inner[:k]), k == len(inner)-1 && !quotesBracket().MatchString(inner)
			}
		}
	}
	return "", false
}

var quotesBracket = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\\|/[/*]|#|^(?:[^"']|"[^"()]*"|'[^'()]*')*(?:"[^"]*[()]|'[^']*[()])`)
})

type renderer struct {
	*Condition
	prefix  string
	assumed []*Document
	exact   bool
}

func (r *renderer) unknown(label string, documents []*Document, closed bool) string {
	if r.exact = false; !closed {
		documents = Union(documents, r.assumed)
	}
	return Unknown(r.prefix+label, documents)
}

// condition keeps the connectives around unknown parts, so that "x" and "not x" still cover all cases.
func (r *renderer) condition(t *term) string {
	inner := func(t *term) string {
		if t.is("and") || t.is("or") || t.is("==") || t.is("!=") || r.isOrder(t) {
			return "(" + r.condition(t) + ")"
		}
		return r.condition(t)
	}
	switch {
	case len(t.operands) == 1 && t.is("not"):
		return "not " + inner(t.operands[0])
	case len(t.operands) == 2 && (t.is("and") || t.is("or")):
		return inner(t.operands[0]) + " " + t.text + " " + inner(t.operands[1])
	case len(t.operands) == 2 && t.is("!="):
		return "not " + inner(apply("==", t.operands...))
	case len(t.operands) == 2 && t.is("==") && t.operands[1].is("null") && r.document(t.operands[0]) != nil:
		return "not defined(" + r.value(t.operands[0]) + ")"
	case len(t.operands) == 2 && t.is("==") && r.comparable(t.operands[0], t.operands[1]),
		r.isOrder(t) && r.typeOf(t.operands[0]) == model.TypeInt && r.typeOf(t.operands[1]) == model.TypeInt:
		return r.value(t.operands[0]) + " " + t.text + " " + r.value(t.operands[1])
	case r.typeOf(t) == model.TypeBool:
		return r.value(t)
	}
	documents, variables := r.named(t)
	return r.unknown(t.String(), documents, len(variables) == 0)
}

func (r *renderer) isOrder(t *term) bool {
	return len(t.operands) == 2 && (t.is("<") || t.is("<=") || t.is(">") || t.is(">="))
}

func (r *renderer) comparable(a, b *term) bool {
	admits := func(side, literal *term) bool {
		document := r.document(side)
		return document == nil || literal.kind != quoted || document.Type.Admits(model.Text(literal.text))
	}
	return r.typeOf(a) != "" && r.typeOf(a) == r.typeOf(b) && admits(a, b) && admits(b, a)
}

// typeOf gives the type of a term that value can write, and "" for any other. An enumeration counts
// as text.
func (c *Condition) typeOf(t *term) model.TypeKind {
	switch document := c.document(t); {
	case document != nil && document.Type.Kind == model.TypeEnum, t.kind == quoted:
		return model.TypeText
	case document != nil:
		return document.Type.Kind
	case t.is("true") || t.is("false"):
		return model.TypeBool
	case t.kind == number && strings.Trim(t.text, "0123456789") == "" && len(t.text) < 20,
		len(t.operands) == 2 && (t.is("+") || t.is("-")) &&
			c.typeOf(t.operands[0]) == model.TypeInt && c.typeOf(t.operands[1]) == model.TypeInt:
		return model.TypeInt
	}
	return ""
}

func (r *renderer) value(t *term) string {
	switch document := r.document(t); {
	case document != nil:
		return model.QuoteName(document.Name)
	case t.kind == quoted:
		return model.QuoteText(t.text)
	case len(t.operands) == 2:
		return "(" + r.value(t.operands[0]) + " " + t.text + " " + r.value(t.operands[1]) + ")"
	}
	return t.text
}
