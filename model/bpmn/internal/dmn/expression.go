package dmn

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/language"
)

const (
	feel   = "feel"
	juel   = "juel"
	python = "python"
)

func (s *scope) languageOf(x *tree) string {
	named := strings.ToLower(cmp.Or(x.Attribute("expressionLanguage"), s.decision.file.language))
	switch {
	case s.Engine == flowable:
		return juel
	case s.Engine == spiff:
		return python
	case s.Engine == camunda8 || named == "" || strings.Contains(named, feel):
		return feel
	}
	return named
}

// read gives what a text depends on.
func (s *scope) read(x *tree, text string, locals ...string) effect.Value {
	var code effect.Code
	switch name := s.languageOf(x); {
	// Until 7.13, Camunda took JUEL for all but the input entries.
	case embedsJUEL(text) && (name == juel || name == feel && s.Engine != camunda8):
		code = language.JUEL(text)
	case name == juel:
		code = language.JUELExpression(text)
	case name == feel:
		code = language.FEEL(text)
	default:
		code = language.Script(name, text)
	}
	direct := effect.Join(code.Reads, code.Value)
	// Through this, Camunda's scripts reach any variable.
	direct.All = direct.All || strings.Contains(text, "variableContext")
	for _, name := range slices.Concat(s.decision.file.spaced, s.models) {
		if strings.Contains(text, name) {
			direct = effect.Join(direct, effect.Of(effect.Ref{Name: name, Loose: true}))
		}
	}
	value := s.substitute(direct.At(x.Position), locals)
	for _, part := range code.Parts {
		if slices.Contains(s.models, part.Name) {
			continue // a knowledge model
		}
		part.Position, part.Gets = x.Position, s.substitute(part.Gets, locals)
		s.parts = append(s.parts, part)
	}
	s.reads = append(s.reads, value)
	return value
}

var dottedName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[\pL_][\pL\d_]*(\.[\pL_][\pL\d_]*)*$`) })

// expression reads an input expression, an output entry or a literal expression. It accepts nil.
func (s *scope) expression(x *tree) *effect.Term {
	text := textOf(x)
	term := &effect.Term{Label: cmp.Or(text, "null")}
	if value, ok := parseLiteral(text); ok || text == "" {
		term.Literal = value.value
		return term
	}
	term.On = s.read(x, text)
	if refs := term.On.Refs; dottedName().MatchString(text) && len(refs) == 1 && refs[0].String() == text && len(s.required[refs[0].Name]) == 0 && !s.missing {
		term.Variable = &refs[0]
	}
	return term
}

func (s *scope) input(input *tree) *effect.Term {
	x := input.First("inputExpression")
	if label := input.Attribute("label"); textOf(x) == "" && label != "" { // SpiffWorkflow falls back on it
		on := effect.Of(effect.Ref{Name: label, Loose: true}).At(input.Position)
		s.reads = append(s.reads, on)
		return &effect.Term{Label: label, On: on}
	}
	return s.expression(x)
}

// entry gives what an input entry depends on beside its input.
func (s *scope) entry(input, entry *tree, text string) effect.Value {
	local := "cellInput"
	for _, a := range input.Attributes {
		if a.Name.Local == "inputVariable" {
			local = a.Value
		}
	}
	if s.Engine == spiff {
		text = strings.ReplaceAll(text, "?", local)
	}
	// These engines put the input before an operator or a method.
	continues := func(start string) bool { return strings.HasPrefix(text, start) }
	if (s.Engine == spiff || s.Engine == flowable) && slices.ContainsFunc([]string{".", "<", ">", "==", "!=", "in ", "not in "}, continues) {
		text = local + " " + text
	}
	return s.read(entry, text, local)
}

// boxed reads a context, an invocation or any other logic as one function of all its texts, and
// reports whether there are any.
func (s *scope) boxed(x *tree) bool {
	var parameters []string
	for parameter := range x.First("encapsulatedLogic").All("formalParameter") {
		parameters = append(parameters, parameter.Attribute("name"))
	}
	found := false
	x.Walk(func(part *tree) bool {
		if part.Tag == "text" && part.Text() != "" {
			s.read(part.Parent, part.Text(), parameters...)
			found = true
		}
		return part.Tag != "extensionElements" && part.Tag != "annotationEntry"
	})
	return found
}
