package translate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/policy"
	"flowcert/model/bpmn/internal/source"
)

type document struct {
	condition.Document
	element  *source.Element
	section  string // of the policy
	position model.Position
	domain   model.Word
	preset   bool
	// record is set for a field that has a label of its own.
	record *document
	// entered is set if an entry of the policy declares it, and listed if one of its lists names it.
	entered, listed bool
	// inferred is set if its domain is not the user's.
	inferred bool
	// conjured is set for a variable that only the code names, and nameless if no policy could label it.
	conjured, nameless bool
}

func (t *translator) declare(name string, e *source.Element, section string) *document {
	d := &document{Document: condition.Document{Name: name}, element: e, section: section, position: e.Position}
	t.documents, t.of[&d.Document], t.named[source.Fold(name)] = append(t.documents, d), d, d
	return d
}

func (t *translator) declareDocuments() {
	passed := t.passedInputs()
	for _, drawn := range t.diagram.Documents {
		d := t.declare(drawn.Name, &drawn.Element, "documents")
		t.drawn[drawn], d.preset = d, drawn.Preset && !passed[drawn]
		own := t.label(&drawn.Element).Label
		for _, part := range drawn.Parts {
			if key := own.Merge(t.label(part).Label); key != "" {
				t.errs.Addf(part.Position, "the %s is one document with the %s, but is given another %q; keep one, or draw two objects with two names", part, drawn, key)
			}
			t.named[source.Fold(part.Name)] = d
			t.addName(part.Name, d)
		}
		d.label(own.Domain, own.Type)
	}
	for _, drawn := range t.diagram.Documents {
		for _, part := range drawn.Parts {
			// An identifier stands in for a name, but never against one.
			if d := t.drawn[drawn]; len(t.names.Find(part.ID)) == 0 {
				t.names.Add(part.ID, &d.Document)
			}
			t.named[source.Fold(part.ID)] = cmp.Or(t.named[source.Fold(part.ID)], t.drawn[drawn])
		}
	}
	delete(t.named, "")
	t.declareVariables()
	t.names.Listen()
	t.inferTypes()
}

func (d *document) label(domain *model.Word, valueType *model.Type) {
	if domain != nil {
		d.domain = *domain
	}
	if valueType != nil {
		d.Type = *valueType
	}
}

func (t *translator) declareVariables() {
	fields := slices.DeleteFunc(slices.Clone(t.policy.Documents), func(entry policy.Entry) bool { return !t.labelsDrawnField(entry) })
	for _, entry := range t.policy.Variables {
		name := source.Tidy(entry.Key.Text)
		if _, path := splitField(name, t.isDrawn); path != nil && !t.isDrawn(name) {
			fields = append(fields, entry)
		} else if d := t.named[source.Fold(name)]; d != nil && d.Name == name && d.isOpenParameter() {
			t.checkDomain(entry.Domain)
			d.label(entry.Domain, entry.Type)
		} else if known := append(t.names.Find(condition.Key(name)), t.known(name)...); len(known) > 0 {
			t.errs.Addf(entry.Key.Position, "the variable %.80q is the document %.80q already; label that one", name, known[0].Name)
		} else {
			t.names.Add(name, &t.declareEntry(name, entry).Document)
		}
	}
	t.declareFields(fields)
}

// isOpenParameter reports whether it is a process's input or output that nothing has labelled. To an
// engine, and to its user, that is a variable like any other.
func (d *document) isOpenParameter() bool {
	return (d.element.Tag == "dataInput" || d.element.Tag == "dataOutput") && d.domain.Text == "" && d.Type.Kind == ""
}

func (t *translator) declareEntry(name string, entry policy.Entry) *document {
	t.checkDomain(entry.Domain)
	d := t.declare(name, &source.Element{ID: name, Name: name, Tag: "variable", Position: entry.Key.Position}, "variables")
	d.label(entry.Domain, entry.Type)
	d.entered = true
	return d
}

// inferTypes makes a document without a type a bool if a condition uses it as one. It never infers
// int: an amount between 5 and 6 would then be impossible, and a branch with it.
func (t *translator) inferTypes() {
	for _, n := range t.diagram.Nodes {
		var texts []string
		for _, flow := range n.Out {
			if !flow.Default {
				texts = append(texts, flow.Condition)
			}
		}
		if trigger := n.Trigger("conditional"); trigger != nil {
			texts = append(texts, trigger.Expression)
		}
		if n.Loop != nil && !n.Loop.MultiInstance {
			texts = append(texts, n.Loop.Conditions...)
		}
		for _, text := range texts {
			for _, d := range condition.Read(text, &t.names).Truths() {
				d.Type.Kind = cmp.Or(d.Type.Kind, model.TypeBool)
			}
		}
	}
	for _, d := range t.documents {
		d.Type.Kind = cmp.Or(d.Type.Kind, model.TypeText)
	}
}

// confidential reports whether some domain may not see the document, or its label is still to be inferred.
func (t *translator) confidential(d *condition.Document) bool { return !t.public(t.of[d].domain) }

func (t *translator) known(name string) documents {
	if d := t.named[source.Fold(name)]; d != nil {
		return t.withFields(d)
	}
	if record, partly := strings.CutSuffix(name, restSuffix); partly && t.named[source.Fold(record)] != nil {
		return documents{&t.named[source.Fold(record)].Document}
	}
	return nil
}

// listed resolves a list of the policy.
func (t *translator) listed(words []model.Word) documents {
	var found documents
	for _, word := range words {
		d := t.resolve(word.Text)
		if found = append(found, d...); d == nil {
			var names []string
			for _, d := range t.documents {
				names = append(names, d.Name)
			}
			t.misspelt(word, names, fmt.Sprintf("unknown document %.80q", word.Text), `if it is not drawn, declare it under "variables"`)
		} else {
			t.of[d[0]].listed = true
		}
	}
	return found
}

func (t *translator) documentsOf(drawn []*source.Document) documents {
	var found documents
	for _, d := range drawn {
		found = append(found, t.withFields(t.drawn[d])...)
	}
	return found
}
