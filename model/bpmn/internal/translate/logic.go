package translate

import (
	"fmt"
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/effect"
)

// keepLogic writes out the rules of each table whose output is a document.
func (t *translator) keepLogic() {
	t.logic = map[*assignment]string{}
	for _, i := range t.instances {
		s := site{t, i, i.local}
		for _, a := range i.late.sets {
			if a.write.Logic == nil || a.write.To.Position.Line == 0 || s.whole(a.write.To) != a.to {
				continue
			}
			// Only a label of the user's can speak of a value from outside.
			if t.of[a.to].inferred && !slices.Contains(i.writes, a.to) && !i.remembers(a.to) {
				a.maybe = a.write.Maybe
			}
			if a.maybe == a.write.Maybe {
				t.logic[a] = rules{s, a}.logic()
			}
		}
	}
}

// rules renders the logic of one assignment. What does not fit the documents' types becomes an unknown
// function.
type rules struct {
	site
	*assignment
}

// logic gives "" if the rules name a document that the assignment is not known to depend on.
func (r rules) logic() string {
	var used documentSet
	var collect func(*effect.Term)
	collect = func(term *effect.Term) {
		r.flow.add(&used, r.documentsIn(term.On)...)
		for _, operand := range term.Operands {
			collect(operand)
		}
	}
	if collect(r.write.Logic); len(without(used.list, r.from.list)) > 0 {
		return ""
	}
	return r.value(r.write.Logic)
}

func (r rules) documentsIn(v effect.Value) documents {
	var set documentSet
	r.read(&set, v)
	return set.list
}

func (r rules) unknownOf(role string, term *effect.Term, more ...*condition.Document) string {
	label := fmt.Sprintf("%s, for %s, %s %s", r.i.function(), r.to.Name, role, term.Label)
	return condition.Unknown(label, condition.Union(r.documentsIn(term.On), more))
}

func (r rules) value(term *effect.Term) string {
	switch d := r.document(term); {
	case term.Operator == "if":
		return fmt.Sprintf("if %s then %s else %s", r.test(term.Operands[0]), r.value(term.Operands[1]), r.value(term.Operands[2]))
	case term.Literal.IsSet() && r.to.Type.Admits(term.Literal):
		return literal(term.Literal)
	case d != nil && d.Type.Kind == r.to.Type.Kind && d.Type.Kind != model.TypeEnum && !r.maybe:
		return model.QuoteName(d.Name)
	case r.maybe && !term.Literal.IsSet():
		return r.unknownOf("gives", term, r.to)
	}
	return r.unknownOf("gives", term)
}

func (r rules) test(term *effect.Term) string {
	switch term.Operator {
	case "not":
		return "not (" + r.test(term.Operands[0]) + ")"
	case "and", "or":
		return "(" + r.test(term.Operands[0]) + " " + term.Operator + " " + r.test(term.Operands[1]) + ")"
	}
	if d, with := r.document(term.Operands[0]), term.Operands[1].Literal; d != nil && with.IsSet() && d.Type.Admits(with) {
		return model.QuoteName(d.Name) + " " + term.Operator + " " + literal(with)
	}
	return r.unknownOf("tests", term)
}

func (r rules) document(term *effect.Term) *condition.Document {
	if term.Variable == nil {
		return nil
	}
	return r.whole(*term.Variable)
}

func literal(v model.Value) string {
	if v.Kind() == model.TypeText {
		return model.QuoteText(v.String())
	}
	return v.String()
}
