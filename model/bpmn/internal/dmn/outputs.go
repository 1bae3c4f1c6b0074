package dmn

import (
	"cmp"
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/effect"
)

// The logic of a larger table is left unknown, since proofs grow with it.
const (
	maxRulesKept       = 24
	maxComparisonsKept = 100
)

func (t *table) result(call Call) *Result {
	r, canMiss := &Result{Many: t.lists()}, t.space.canMiss()
	if t.unique || t.agreeing || call.MustHit || call.Single && r.Many {
		_, r.Stops = t.deciding(t.failure(call))
	}
	for k, x := range children(t.x, "output") {
		r.Outputs = append(r.Outputs, t.output(k, x, canMiss))
	}
	if t.space == nil {
		t.work += maxWork
	} else {
		t.work += t.space.work
	}
	return r
}

func (t *table) output(column int, x *tree, canMiss bool) Output {
	subjects, on := t.deciding(t.outcome(column))
	o := Output{Name: cmp.Or(x.Attribute("name"), x.Attribute("label")), Position: x.Position, CanLack: canMiss}
	// Not every engine heeds a default.
	fallback := &effect.Term{Label: "no rule gives " + o.Name, On: t.expression(x.First("defaultOutputEntry")).On}
	values, results := []effect.Value{on, fallback.On}, make([]*effect.Term, len(t.entries))
	for rule, entries := range t.entries {
		results[rule] = t.expression(entries[column])
		values, o.CanLack = append(values, results[rule].On), o.CanLack || textOf(entries[column]) == ""
	}
	if o.On = effect.Join(values...); t.many || t.unordered {
		return o
	}
	if x.First("defaultOutputEntry") == nil {
		o.Type = typeOf(results)
	}
	o.Logic = t.logic(subjects, results, fallback, canMiss)
	return o
}

// logic chains the rules, testing only the subjects that matter. It gives nil for a large table.
func (t *table) logic(subjects []int, results []*effect.Term, fallback *effect.Term, canMiss bool) *effect.Term {
	if t.space == nil {
		return nil
	}
	// Any value of the other subjects gives the same output.
	rules, size := t.space.every, 0
	for k, s := range t.subjects {
		if slices.Contains(subjects, k) {
			size += s.size
		} else {
			rules = rules.and(t.space.cells[k][0])
		}
	}
	kept := slices.Collect(rules.all())
	if len(kept) > maxRulesKept || size > maxComparisonsKept {
		return nil
	}
	chain := fallback
	for _, rule := range slices.Backward(kept) {
		var conditions []*effect.Term
		for _, k := range subjects {
			for _, entry := range t.subjects[k].tests[rule] {
				conditions = append(conditions, entry.term(t.subjects[k].term))
			}
		}
		if len(conditions) == 0 || chain == fallback && !canMiss {
			chain = results[rule]
		} else {
			chain = &effect.Term{Operator: "if", Operands: []*effect.Term{connect("and", conditions), results[rule], chain}}
		}
	}
	return chain
}

func (t test) term(subject *effect.Term) *effect.Term {
	var options []*effect.Term
	for _, option := range t.options {
		var all []*effect.Term
		for _, c := range option {
			all = append(all, &effect.Term{
				Operator: c.operator, Operands: []*effect.Term{subject, {Literal: c.with.value}},
				Label: subject.Label + " " + c.operator + " " + c.with.text, On: subject.On,
			})
		}
		options = append(options, connect("and", all))
	}
	if t.negated {
		return &effect.Term{Operator: "not", Operands: []*effect.Term{connect("or", options)}}
	}
	return connect("or", options)
}

// connect is balanced, so that a long list stays shallow.
func connect(operator string, terms []*effect.Term) *effect.Term {
	if len(terms) == 1 {
		return terms[0]
	}
	half := len(terms) / 2
	return &effect.Term{Operator: operator, Operands: []*effect.Term{connect(operator, terms[:half]), connect(operator, terms[half:])}}
}

// typeOf gives the type of the results if all are literals of one kind, and else the zero type.
func typeOf(results []*effect.Term) model.Type {
	var found model.Type
	seen := map[model.Value]bool{}
	for _, result := range results {
		kind := result.Literal.Kind()
		if kind == model.TypeText {
			kind = model.TypeEnum
		}
		if kind == "" || found.Kind != "" && found.Kind != kind || result.Literal == model.Text("") {
			return model.Type{}
		}
		if found.Kind = kind; kind == model.TypeEnum && !seen[result.Literal] {
			seen[result.Literal], found.Values = true, append(found.Values, result.Literal.String())
		}
	}
	return found
}
