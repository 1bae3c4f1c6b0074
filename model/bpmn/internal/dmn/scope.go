package dmn

import (
	"cmp"
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/effect"
)

// Engines, as [effect.Effects] names them.
const (
	camunda7 = "camunda7"
	camunda8 = "camunda8"
	flowable = "flowable"
	spiff    = "spiff"
)

// scope reads the expressions of one decision.
type scope struct {
	*Evaluator
	decision *Decision
	// required has what the names of required decisions and their outputs stand for.
	required map[string][]binding
	// models has the names of what is called as a function.
	models []string
	// missing is set if a required decision is not there, so that any name may be its result.
	missing bool
	reads   []effect.Value
	parts   []effect.Part
}

type binding struct {
	outputs []Output
	// hides is set if a variable of the process with the same name cannot show through.
	hides bool
}

// bind makes a result known by every name under which some version of the engine offers it.
func (s *scope) bind(d *Decision, r *Result) {
	s.reads, s.parts = append(s.reads, r.Reads), append(s.parts, r.Parts...)
	variable := d.x.First("variable").Attribute("name")
	for _, name := range []string{d.ID, d.x.Attribute("name"), variable} {
		hides := s.Engine == camunda8 && name == cmp.Or(variable, d.ID) || !d.Callable()
		s.required[name] = append(s.required[name], binding{r.Outputs, hides})
		if d.x.Tag != "decision" && name != "" {
			s.models = append(s.models, name)
		}
	}
	for k, o := range r.Outputs {
		hides := !o.CanLack && (s.Engine == camunda7 || s.Engine == flowable)
		s.required[o.Name] = append(s.required[o.Name], binding{r.Outputs[k : k+1], hides})
	}
}

func (s *scope) lacks(decision model.Word) {
	s.missing, s.parts = true, append(s.parts, effect.Part{Kind: effect.Decision, Name: decision.Text, Position: decision.Position})
	s.reads = append(s.reads, effect.Value{Result: true})
}

func (s *scope) distinctParts() []effect.Part {
	seen := map[model.Word]bool{}
	return slices.DeleteFunc(s.parts, func(part effect.Part) bool {
		key := model.Word{Text: part.Name, Position: part.Position}
		repeated := seen[key]
		seen[key] = true
		return repeated
	})
}

// substitute puts what required decisions depend on in the place of their names. The locals are no
// variables.
func (s *scope) substitute(v effect.Value, locals []string) effect.Value {
	own, others := v, []effect.Value{{Result: s.missing && len(v.Refs) > 0}}
	own.Refs = nil
	for _, ref := range v.Refs {
		hidden := slices.Contains(locals, ref.Name)
		for _, b := range s.required[ref.Name] {
			member := func(o Output) bool { return len(ref.Path) > 0 && ref.Path[0] == o.Name }
			whole := !slices.ContainsFunc(b.outputs, member)
			for _, o := range b.outputs {
				if whole || member(o) {
					others = append(others, o.On)
				}
			}
			hidden, ref.Loose = hidden || b.hides, true
		}
		if !hidden {
			own.Refs = append(own.Refs, ref)
		}
	}
	return effect.Join(append([]effect.Value{own}, others...)...)
}
