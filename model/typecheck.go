package model

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"flowcert/model/internal/syntax"
)

// typer compiles one expression. Types pass downwards, so that a literal or an unknown function
// takes the type of its place. The zero Type is a place that takes anything.
type typer struct {
	*compiler
	reader *Activity // gains the documents that the expression names
	source Word
	root   *syntax.Node
}

func (c *compiler) expression(a *Activity, source Word, compile func(*typer) *Expr) *Expr {
	root, err := syntax.Parse(normal(source.Text))
	if err != nil {
		c.errs.Addf(source.Position, "%v", CheckSyntax(normal(source.Text)))
		return Literal(Bool(false))
	}
	return compile(&typer{c, a, source, root})
}

func isTrue(e *Expr) *Expr { return Apply(OpEqual, e, Literal(Bool(true))) }

func (t *typer) condition(n *syntax.Node) *Expr {
	switch {
	case n.Kind == syntax.Unknown:
		return isTrue(t.value(n, Type{Kind: TypeBool}))
	case n.Kind == syntax.Operator && n.Text == "if":
		return Apply(OpIf, t.condition(n.Operands[0]), t.condition(n.Operands[1]), t.condition(n.Operands[2]))
	}
	return t.value(n, Type{Kind: TypeBool})
}

func (t *typer) value(n *syntax.Node, want Type) *Expr {
	switch {
	case n.Kind == syntax.Unknown:
		return t.unknown(n, want)
	case n.Kind == syntax.Operator && n.Text == "if":
		if want.Kind == "" {
			want, _ = t.guess(n)
		}
		return Apply(OpIf, t.condition(n.Operands[0]), t.value(n.Operands[1], want), t.value(n.Operands[2], want))
	case want.Kind == TypeEnum && t.isLiteral(n):
		return t.enumerated(n, want)
	}
	if have, _ := t.guess(n); !have.comparable(want) {
		t.errs.Addf(t.source.Position, "in %s, %s is %s where %s is needed", excerpt(t.source.Text), describe(n), have.noun(), want.noun())
	}
	switch n.Kind {
	case syntax.Name:
		return Read(t.document(n, want))
	case syntax.Truth:
		return Literal(Bool(n.Text == "true"))
	case syntax.Integer:
		number, _ := new(big.Int).SetString(n.Text, 10)
		return Literal(BigInt(number))
	case syntax.Text:
		return Literal(Text(n.Text))
	default:
		return t.operator(n.Text, n.Operands)
	}
}

func (t *typer) operator(sign string, operands []*syntax.Node) *Expr {
	number := func(k int) *Expr { return t.value(operands[k], Type{Kind: TypeInt}) }
	switch sign {
	case "defined":
		return Apply(OpDefined, t.value(operands[0], Type{}))
	case "not":
		return Apply(OpNot, t.condition(operands[0]))
	case "and", "or":
		return Apply(Op(sign), t.condition(operands[0]), t.condition(operands[1]))
	case "==":
		common, _ := t.guessCommon(operands[0], operands[1])
		return Apply(OpEqual, t.value(operands[0], common), t.value(operands[1], common))
	case "!=":
		return Apply(OpNot, t.operator("==", operands))
	case "<":
		return Apply(OpLess, number(0), number(1))
	case "<=":
		return Apply(OpAtMost, number(0), number(1))
	case ">":
		return Apply(OpLess, number(1), number(0))
	case ">=":
		return Apply(OpAtMost, number(1), number(0))
	case "+":
		return Apply(OpPlus, number(0), number(1))
	}
	return Apply(OpMinus, number(0), number(1))
}

// guess gives the type that a node has by itself, and whether it is firm: a literal's type yields
// to that of what it is compared with.
func (t *typer) guess(n *syntax.Node) (guessed Type, firm bool) {
	switch n.Kind {
	case syntax.Name:
		if i, ok := t.documents.find(n.Text); ok {
			return t.w.Documents[i].Type, true
		}
	case syntax.Unknown:
	case syntax.Truth:
		guessed.Kind = TypeBool
	case syntax.Integer:
		guessed.Kind = TypeInt
	case syntax.Text:
		guessed.Kind = TypeText
	case syntax.Operator:
		if n.Text == "if" {
			return t.guessCommon(n.Operands[1], n.Operands[2])
		}
		if guessed.Kind, firm = TypeBool, true; n.Text == "+" || n.Text == "-" {
			guessed.Kind = TypeInt
		}
	}
	return guessed, firm
}

func (t *typer) guessCommon(a, b *syntax.Node) (Type, bool) {
	left, leftFirm := t.guess(a)
	right, rightFirm := t.guess(b)
	switch {
	case leftFirm && rightFirm && left.comparable(right):
		return left.widen(right), true
	case leftFirm || !rightFirm && left.Kind != "":
		return left, leftFirm
	}
	return right, rightFirm
}

// isLiteral counts a bare yes, No or TRUE, since YAML's users write them so.
func (t *typer) isLiteral(n *syntax.Node) bool {
	if n.Kind != syntax.Name {
		return n.Kind == syntax.Truth || n.Kind == syntax.Integer || n.Kind == syntax.Text
	}
	_, declared := t.documents.find(n.Text)
	return !declared && slices.Contains([]string{"yes", "no", "true", "false"}, strings.ToLower(n.Text))
}

func (t *typer) enumerated(n *syntax.Node, want Type) *Expr {
	if !slices.Contains(want.Values, n.Text) {
		t.errs.misspelt(Word{n.Text, t.source.Position}, want.Values,
			fmt.Sprintf("in %s, %s is not %s", excerpt(t.source.Text), excerpt(n.Text), want.noun()))
	}
	return Literal(Text(n.Text))
}

func (t *typer) document(n *syntax.Node, want Type) DocumentID {
	i, ok := t.documents.find(n.Text)
	switch {
	case ok:
		t.reader.Reads = append(t.reader.Reads, i)
	case slices.Contains(want.Values, n.Text):
		t.errs.Addf(t.source.Position, "unknown document %s; for the value, put quotes inside the expression: \"%s\"",
			excerpt(n.Text), QuoteText(n.Text))
	case want.Kind == TypeBool && t.isLiteral(n):
		t.errs.Addf(t.source.Position, "unknown document %s; a bool is true or false", excerpt(n.Text))
	default:
		t.documents.resolve(Word{n.Text, t.source.Position})
	}
	return i
}

func (t *typer) unknown(n *syntax.Node, want Type) *Expr {
	f, known := t.labelled[n.Text]
	if !known {
		f = t.newFunction(n.Text, Type{})
		t.labelled[n.Text] = f
	}
	if result := &t.w.Functions[f].Result; result.comparable(want) {
		*result = result.widen(want)
	} else {
		t.errs.Addf(t.source.Position, "unknown(%s) is %s here and %s elsewhere; give one of them another label",
			excerpt(n.Text), want.noun(), result.noun())
	}
	e := &Expr{Op: OpUnknown, Function: f}
	for _, argument := range n.Operands {
		e.Arguments = append(e.Arguments, t.document(argument, Type{}))
	}
	return e
}

func describe(n *syntax.Node) string {
	if n.Kind == syntax.Operator {
		return "the result of " + excerpt(n.Text)
	}
	return excerpt(n.Text)
}

// comparable reports whether values of the two types are of one kind.
func (t Type) comparable(other Type) bool {
	textual := func(t Type) bool { return t.Kind == TypeText || t.Kind == TypeEnum }
	return t.Kind == other.Kind || t.Kind == "" || other.Kind == "" || textual(t) && textual(other)
}

// widen gives a type that holds the values of two comparable types.
func (t Type) widen(other Type) Type {
	switch {
	case t.Kind == "":
		return other
	case other.Kind == "" || t.Kind == other.Kind && slices.Equal(t.Values, other.Values):
		return t
	}
	return Type{Kind: TypeText}
}

func (t Type) noun() string {
	const mostShown = 8
	switch {
	case t.Kind == TypeInt:
		return "an int"
	case t.Kind != TypeEnum:
		return "a " + string(t.Kind)
	case len(t.Values) > mostShown:
		return fmt.Sprintf("one of %d listed values", len(t.Values))
	}
	return fmt.Sprintf("one of %.40q", t.Values)
}
