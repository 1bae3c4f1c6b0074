package dmn

import (
	"cmp"
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/effect"
)

// Call is how a task calls a decision.
type Call struct {
	// Single fails if several rules match, and MustHit if none does.
	Single, MustHit bool
}

// Result is what a decision gives, in terms of the variables of the process.
type Result struct {
	Outputs []Output
	// Many is set if it is a list with the outputs of each rule that matches.
	Many bool
	// Reads is all that is looked at, and Stops what it depends on whether the engine gives up.
	Reads, Stops effect.Value
	// Parts has the code within that is not understood, and the required decisions that are not there.
	Parts []effect.Part
}

// Output is one column of a table, or the value of any other decision.
type Output struct {
	Name     string
	Position model.Position
	On       effect.Value
	// Logic is nil, and Type zero, where they are not known.
	Logic *effect.Term
	Type  model.Type
	// CanLack is set unless it is sure to get a value.
	CanLack bool
}

// On gives what any of the outputs depends on.
func (r *Result) On() effect.Value {
	values := make([]effect.Value, len(r.Outputs))
	for k, o := range r.Outputs {
		values[k] = o.On
	}
	return effect.Join(values...)
}

// Evaluator reads decisions as one engine runs them.
type Evaluator struct {
	// Engine is as in [effect.Effects].
	Engine string
	// Find gives the decision of another file that has the identifier, or nil.
	Find func(id string) *Decision

	results map[called]*Result
	open    []*Decision
	work    int
}

type called struct {
	*Decision
	Call
}

// Evaluate gives a decision's result. The error is a [model.Errors].
func (e *Evaluator) Evaluate(d *Decision, call Call) (*Result, error) {
	if r := e.results[called{d, call}]; r != nil {
		return r, nil
	}
	if err := e.checkChain(d); err != nil {
		return nil, err
	}
	e.open = append(e.open, d)
	defer func() { e.open = e.open[:len(e.open)-1] }()
	s := &scope{Evaluator: e, decision: d, required: map[string][]binding{}}
	var stops []effect.Value
	var outputs []Output
	for _, id := range d.Requires {
		required := d.file.byID[id.Text]
		if required == nil {
			required = e.Find(id.Text)
		}
		if required == nil {
			s.lacks(id)
			continue
		}
		r, err := e.Evaluate(required, Call{})
		if err != nil {
			return nil, err
		}
		s.bind(required, r)
		stops, outputs = append(stops, r.Stops), append(outputs, r.Outputs...)
	}
	r := s.evaluate(call, outputs)
	r.Stops, r.Reads, r.Parts = effect.Join(append(stops, r.Stops)...), effect.Join(s.reads...), s.distinctParts()
	if e.results == nil {
		e.results = map[called]*Result{}
	}
	e.results[called{d, call}] = r
	return r, nil
}

func (e *Evaluator) checkChain(d *Decision) error {
	var errs model.Errors
	if first := slices.Index(e.open, d); first >= 0 {
		var circle []string
		for _, link := range e.open[first:] {
			circle = append(circle, link.ID)
		}
		errs.Addf(d.Position, "the decisions require one another in a cycle (%.300s, %.80s); remove one of the requirements", strings.Join(circle, ", "), d.ID)
	} else if len(e.open) >= MaxDepth {
		errs.Addf(d.Position, "the decision %.80q is required through more than the limit of %d others", d.ID, MaxDepth)
	}
	return errs.Err()
}

func (s *scope) evaluate(call Call, required []Output) *Result {
	x := s.decision.x
	only := Output{Name: cmp.Or(x.First("variable").Attribute("name"), x.Attribute("name"), s.decision.ID), Position: x.Position}
	switch {
	case x.First("decisionTable") != nil:
		return s.table(x.First("decisionTable")).result(call)
	case x.Tag == "decisionService":
		return service(required)
	case x.First("literalExpression") != nil:
		only.Logic = s.expression(x.First("literalExpression"))
		only.On, only.Type = only.Logic.On, typeOf([]*effect.Term{only.Logic})
	default:
		if !s.boxed(x) {
			s.lacks(model.Word{Text: s.decision.ID, Position: x.Position})
		}
		only.On = effect.Join(s.reads...)
	}
	return &Result{Outputs: []Output{only}}
}

// service gives the outputs of all its decisions, which may come as lists.
func service(required []Output) *Result {
	r := &Result{Many: true}
	byName := map[string]int{}
	for _, o := range required {
		k, known := byName[o.Name]
		if !known {
			k, r.Outputs = len(r.Outputs), append(r.Outputs, Output{Name: o.Name, Position: o.Position, CanLack: true})
			byName[o.Name] = k
		}
		r.Outputs[k].On = effect.Join(r.Outputs[k].On, o.On)
	}
	return r
}
