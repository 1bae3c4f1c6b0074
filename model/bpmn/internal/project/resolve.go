package project

import (
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/language"
	"flowcert/model/bpmn/internal/source"
)

// maxAttached bounds the fields, outputs and variables that all tasks together take from forms and tables.
const maxAttached = 1_000_000

// site is a node, or a flow, whose references are being resolved.
type site struct {
	*effect.Effects
	*source.Element
	diagram *diagramFile
}

// resolve replaces each reference that leads to something in the project. The others stay guesses.
func (r *reader) resolve() {
	for _, d := range r.diagrams {
		for _, n := range slices.Concat(d.Processes, d.Nodes) {
			r.resolveAt(site{&n.Effects, &n.Element, d})
			for _, flow := range n.Out {
				r.resolveAt(site{&flow.Effects, &flow.Element, d})
			}
		}
	}
}

func (r *reader) resolveAt(s site) {
	s.describeFields()
	parts := s.Parts
	s.Parts = nil
	for _, part := range parts {
		resolved := false
		switch {
		case len(r.errs) > 0:
		case part.Kind == effect.Form:
			resolved = r.resolveForm(s, part)
		case part.Kind == effect.Decision:
			resolved = r.resolveDecision(s, part)
		case part.Kind == effect.Resource:
			resolved = r.resolveScript(s, part, len(parts) == 1)
		}
		if !resolved {
			s.Parts = append(s.Parts, part)
		}
	}
}

// affords counts what a node takes from a form or table, and reports whether that is within the limit.
func (r *reader) affords(s site, size int) bool {
	if r.attached += size; r.attached > maxAttached && len(r.errs) == 0 {
		r.errs.Addf(s.Position, "with the %s, the tasks use more than the limit of %d fields and variables of forms and tables", s.Element, maxAttached)
	}
	return r.attached <= maxAttached
}

// computed gives the names that a reference may stand for, and reports whether it is an expression.
func computed(reference string) (effect.Pattern, bool) {
	switch {
	case strings.HasPrefix(reference, "="):
		return language.FEELSetting(reference).Texts, true
	case strings.Contains(reference, "${"), strings.Contains(reference, "#{"):
		return language.JUEL(reference).Texts, true
	}
	return nil, false
}
