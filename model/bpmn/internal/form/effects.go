package form

import (
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/language"
)

// Apply adds what the form does to the effects of its task. A form that starts a process has no
// variables to show.
func (f *Form) Apply(e *effect.Effects, starts bool) {
	shown := []effect.Value{{All: f.ShowsAll}}
	entered := map[string]bool{}
	for _, field := range f.Fields {
		entered[field.Path] = entered[field.Path] || field.Editable
	}
	// What a person can change is shown only if it has a value already, which the translation knows.
	show := func(v effect.Value) {
		v.Refs = slices.DeleteFunc(slices.Clone(v.Refs), func(ref effect.Ref) bool { return entered[ref.String()] })
		shown = append(shown, v)
	}
	for _, field := range f.Fields {
		ref := effect.Named(field.Path)
		if ref.Position = field.Position; field.Editable {
			enter(e, ref, field.Type)
		} else if field.Shown {
			show(effect.Of(ref))
		}
	}
	for _, piece := range f.Code {
		code := piece.read()
		if show(code.Reads); piece.Sets != "" {
			target := effect.Named(piece.Sets)
			target.Position = piece.Position
			code.Writes = append(code.Writes, effect.Write{To: target, From: code.Reads, Maybe: true})
		}
		// An expression that fails shows no value, and stops nothing.
		e.Run(effect.Complete, effect.Code{Writes: code.Writes, Parts: code.Parts}, piece.Position)
	}
	for _, unread := range f.Unread {
		e.Parts = append(e.Parts, effect.Part{Kind: effect.Unread, Name: unread.Text, When: effect.Work, Position: unread.Position})
	}
	if !starts {
		e.Shows = effect.Join(append([]effect.Value{e.Shows}, shown...)...)
	}
}

// enter keeps a type only if every field of the variable has it.
func enter(e *effect.Effects, ref effect.Ref, valueType model.Type) {
	if e.Types == nil {
		e.Types = map[string]model.Type{}
		for _, earlier := range e.Enters {
			e.Types[earlier.String()] = model.Type{}
		}
	}
	if earlier, repeated := e.Types[ref.String()]; repeated {
		e.Types[ref.String()] = effect.EitherType(earlier, valueType)
		return
	}
	e.Enters, e.Types[ref.String()] = append(e.Enters, ref), valueType
}

func (c Code) read() effect.Code {
	var code effect.Code
	switch c.Language {
	case FEEL:
		code = language.FEEL(c.Text)
	case Feelers:
		code = language.FEELTemplate(c.Text)
	case JUEL:
		code = language.JUEL(c.Text)
	case Jinja:
		code = language.Jinja(c.Text)
	case Names:
		code.Reads = effect.Of(language.Cautious(c.Text).Value.Refs...)
		for k := range code.Reads.Refs {
			code.Reads.Refs[k].Anywhere = false
		}
	}
	code.Reads = effect.Join(code.Reads, code.Value).At(c.Position)
	switch c.Language {
	case FEEL, Feelers:
		code.Reads = c.withoutContext(code.Reads)
	case Jinja:
		code.Reads = code.Reads.Located(c.Word, "{{")
	case Names:
		code.Reads = code.Reads.Located(c.Word, "")
	case JUEL:
	}
	return code
}

// withoutContext resolves the names by which form-js offers the form's data, the item of a list and
// its number. A variable of such a name hides them.
func (c Code) withoutContext(v effect.Value) effect.Value {
	isData := func(name string) bool { return slices.Contains([]string{"this", "parent", "_this_", "_parent_"}, name) }
	for k, ref := range slices.Clone(v.Refs) {
		if v.Refs[k].Loose = ref.Loose || isData(ref.Name) || ref.Name == "i" || ref.Name == "_i_"; !isData(ref.Name) {
			continue
		}
		if c.InList && strings.Contains(ref.Name, "this") {
			continue
		}
		path := ref.Path
		for len(path) > 0 && isData(path[0]) {
			path = path[1:]
		}
		if len(path) == 0 {
			v.All = true
		} else {
			v.Refs = append(v.Refs, effect.Ref{Name: path[0], Path: path[1:], Position: ref.Position})
		}
	}
	return v
}
