package model

import (
	"fmt"
	"strings"

	"flowcert/model/internal/syntax"
)

// QuoteName writes a document's name as an expression: in backticks unless it is an identifier.
func QuoteName(name string) string { return syntax.QuoteName(name) }

// QuoteText writes a text as an expression.
func QuoteText(text string) string { return syntax.QuoteText(text) }

// CheckSyntax reports whether the text is an expression, whatever its names and types.
func CheckSyntax(expression string) error {
	if _, err := syntax.Parse(expression); err != nil {
		return fmt.Errorf("cannot read the expression %s: %w", excerpt(expression), err)
	}
	return nil
}

// excerpt quotes a user's text for a message.
func excerpt(text string) string {
	const longest = 80
	if short := fmt.Sprintf("%.*s", longest, text); short != text {
		text = short + "..."
	}
	return fmt.Sprintf("%q", text)
}

// Format writes an expression as a workflow file would; a nil guard is "true". Names and texts
// appear as they are, so the caller escapes the result as it would a name.
func (w *Workflow) Format(e *Expr) string {
	if e == nil {
		return "true"
	}
	p := &printer{Workflow: w}
	p.print(e, syntax.Conditional)
	return p.out.String()
}

type printer struct {
	*Workflow
	out strings.Builder
}

func (p *printer) write(texts ...string) {
	for _, text := range texts {
		p.out.WriteString(text)
	}
}

// spell gives the operator as it is written, with its operands.
func spell(e *Expr) (string, syntax.Precedence, []*Expr) {
	sign, operands := string(e.Op), e.Operands
	switch e.Op {
	case OpIf:
		return sign, syntax.Conditional, operands
	case OpNot:
		if operands[0].Op != OpEqual {
			return sign, syntax.Negation, operands
		}
		sign, operands = "!=", operands[0].Operands
	case OpEqual:
		sign = "=="
	case OpLess, OpAtMost:
		mirrored := ">"
		if sign = "<"; e.Op == OpAtMost {
			sign, mirrored = "<=", ">="
		}
		// People put the constant last.
		if operands[0].Op == OpLiteral && operands[1].Op != OpLiteral {
			sign, operands = mirrored, []*Expr{operands[1], operands[0]}
		}
	case OpPlus:
		sign = "+"
	case OpMinus:
		sign = "-"
	default:
	}
	precedence, _ := syntax.Infix(sign)
	return sign, precedence, operands
}

func (p *printer) print(e *Expr, loosest syntax.Precedence) {
	sign, precedence, operands := spell(e)
	if precedence < loosest {
		p.write("(")
		defer p.write(")")
	}
	switch precedence {
	case syntax.Atom:
		p.atom(e)
	case syntax.Conditional:
		for k, word := range []string{"if ", " then ", " else "} {
			p.write(word)
			p.print(operands[k], syntax.Conditional)
		}
	case syntax.Negation:
		p.write("not ")
		p.print(operands[0], syntax.Atom)
	default:
		left := precedence
		if precedence == syntax.Comparison {
			left++
		}
		p.print(operands[0], left)
		p.write(" ", sign, " ")
		p.print(operands[1], precedence+1)
	}
}

func (p *printer) atom(e *Expr) {
	switch {
	case e.Op == OpRead:
		p.write(QuoteName(p.Documents[e.Document].Name))
	case e.Op == OpDefined:
		p.write("defined(")
		p.print(e.Operands[0], syntax.Conditional)
		p.write(")")
	case e.Op == OpUnknown:
		p.write("unknown(", QuoteText(p.Functions[e.Function].Name))
		for _, i := range e.Arguments {
			p.write(", ", QuoteName(p.Documents[i].Name))
		}
		p.write(")")
	case e.Value.Kind() == TypeText:
		p.write(QuoteText(e.Value.String()))
	default:
		p.write(e.Value.String())
	}
}
