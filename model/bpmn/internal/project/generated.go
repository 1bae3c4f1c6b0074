package project

import (
	"cmp"
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/effect"
)

// describeFields gives the fields that a task declares itself their types and their lines.
func (s site) describeFields() {
	if s.Engine != "camunda7" && s.Engine != "flowable" || len(s.Enters)+len(s.Shows.Refs) == 0 {
		return
	}
	types, places := map[string]model.Type{}, map[string]model.Position{}
	s.diagram.xmlOf(s.Element).First("extensionElements").Walk(func(x *tree) bool {
		if x.Tag != "formField" && x.Tag != "formProperty" || x.Attribute("expression") != "" {
			return true
		}
		name, entered := cmp.Or(x.Attribute("variable"), x.Attribute("id")), fieldType(x)
		if earlier, repeated := types[name]; repeated {
			entered = effect.EitherType(earlier, entered)
		}
		types[name], places[name] = entered, x.Position
		return false
	})
	s.Enters, s.Shows.Refs, s.Types = slices.Clone(s.Enters), slices.Clone(s.Shows.Refs), map[string]model.Type{}
	for k, ref := range s.Enters {
		s.Enters[k].Position, s.Types[ref.String()] = places[ref.String()], types[ref.String()]
	}
	for k, ref := range s.Shows.Refs {
		s.Shows.Refs[k].Position = places[ref.String()]
	}
	// The engine converts a default to the field's type, or fails.
	s.Steps = slices.Clone(s.Steps)
	for k, step := range s.Steps {
		if len(step.Writes) == 1 && step.When == effect.Complete {
			if w := step.Writes[0]; w.Maybe && w.From.Constant() && s.hasDefault(places[w.To.String()]) {
				w.Type = types[w.To.String()]
				s.Steps[k].Writes = []effect.Write{w}
			}
		}
	}
}

func (s site) hasDefault(field model.Position) bool {
	x := s.diagram.at[field]
	return cmp.Or(x.Attribute("defaultValue"), x.Attribute("default")) != ""
}

func fieldType(field *tree) model.Type {
	switch field.Attribute("type") {
	case "boolean":
		return model.Type{Kind: model.TypeBool}
	case "long":
		return model.Type{Kind: model.TypeInt}
	case "enum":
		var values []string
		for value := range field.All("value") {
			values = append(values, value.Attribute("id"))
		}
		if distinct := slices.Compact(slices.Sorted(slices.Values(values))); len(values) > 0 && len(distinct) == len(values) && distinct[0] != "" {
			return model.Type{Kind: model.TypeEnum, Values: values}
		}
	}
	return model.Type{}
}
