package translate

import (
	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/source"
)

// declareAliases lets code name a document by an identifier that several files share.
func (t *translator) declareAliases() {
	free := map[string]bool{}
	for _, drawn := range t.diagram.Documents {
		for _, part := range drawn.Parts {
			if free[part.Alias] = free[part.Alias] || !t.names.Labelled(part.Alias); free[part.Alias] {
				t.names.Add(part.Alias, &t.drawn[drawn].Document)
			}
		}
	}
}

// declareOutputs makes a document of each output of a table whose result has no label, so that each
// can get a label of its own.
func (t *translator) declareOutputs() {
	for _, n := range t.diagram.Nodes {
		for _, step := range n.Effects.Steps {
			for _, w := range step.Writes {
				if inFile := w.To.Position.Line > 0; inFile && w.Scope == effect.Nearest && len(w.To.Path) == 1 && !t.names.Labelled(w.To.String()) {
					t.declareOutput(w.To)
				}
			}
		}
	}
}

func (t *translator) declareOutput(ref effect.Ref) {
	if condition.Key(ref.Name) == "" || condition.Key(ref.Path[0]) == "" {
		return
	}
	record := t.recordNamed(source.Tidy(ref.Name), ref.Position)
	name := record.Name + "." + source.Tidy(ref.Path[0])
	if record.domain.Text != "" || record.section != "variables" || record.entered || t.named[source.Fold(name)] != nil {
		return
	}
	field := t.declare(name, &source.Element{ID: name, Name: name, Tag: "variable", Position: ref.Position}, "variables")
	field.record, field.inferred, record.inferred = record, true, true
	field.Type.Kind, record.Type.Kind = model.TypeText, model.TypeText
	t.names.AddField(record.Name, ref.Path, &field.Document)
}
