// Package form reads what a form shows and what it lets a person enter: form-js, Camunda 7's HTML
// forms, Flowable's JSON forms and SpiffWorkflow's JSON schemas.
package form

import (
	"slices"
	"strings"

	"flowcert/model"
)

// Form is one form.
type Form struct {
	// ID is empty for a form that is known only by its file.
	ID       string
	Position model.Position
	Fields   []Field
	Code     []Code
	// ShowsAll is set if it makes a field of every variable.
	ShowsAll bool
	// Unread has the places whose effect is not known, such as a script.
	Unread []model.Word
}

// Field is a variable, or a member of one, that the form is bound to.
type Field struct {
	Path string
	// Shown is set if it displays the value that the variable has.
	Shown, Editable bool
	// Type is what a person can enter. It is zero if that is not known to fit one of our types.
	Type     model.Type
	Position model.Position
}

// Code is an expression or a template whose result a person sees, be it only as a hidden field.
type Code struct {
	Language Language
	model.Word
	// Sets is the variable that takes the result, if one does.
	Sets string
	// InList is set within a repeated group, where "this" is an item of a list that is shown.
	InList bool
}

// Language says how to read a piece of code.
type Language int

// The languages of forms.
const (
	FEEL    Language = iota + 1
	Feelers          // text with FEEL in {{…}}
	JUEL             // text with ${…}
	Jinja
	// Names is code of which only the names count, where they are names of variables.
	Names
)

// ReadJSON reads a form of form-js or of Flowable, which begins at the position. It gives nil for JSON
// that is neither. The error is a [model.Errors].
func ReadJSON(at model.Position, data []byte) (*Form, error) {
	root, err := parseJSON(newText(at, data))
	if err != nil {
		return nil, err
	}
	f := &Form{Position: root.position}
	switch {
	case root.member("components") != nil:
		f.ID = root.member("id").text()
		f.readComponent(root, group{})
	case root.member("editorJson").member("fields") != nil:
		f.readFlowable(root.member("key").text(), root.member("editorJson"))
	case root.member("key") != nil && (root.member("fields") != nil || root.member("outcomes") != nil):
		f.readFlowable(root.member("key").text(), root)
	case root.member("rows") != nil && root.member("metadata").member("key") != nil:
		f.ID = root.member("metadata").member("key").text()
		f.Unread = append(f.Unread, model.Word{Text: "a form of Flowable Design", Position: root.position})
		root.eachText(func(word model.Word) { f.addCode(Names, word, "{{") })
	default:
		return nil, nil
	}
	return f, nil
}

// Size is a measure of the work that it takes to apply the form.
func (f *Form) Size() int {
	size := len(f.Fields)
	for _, code := range f.Code {
		size += 1 + len(code.Text)/16
	}
	return size
}

// addCode takes a text as code if it holds one of the marks.
func (f *Form) addCode(language Language, word model.Word, marks ...string) {
	if slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(word.Text, mark) }) {
		f.Code = append(f.Code, Code{Language: language, Word: word})
	}
}

func (f *Form) show(path string, at model.Position) {
	if path != "" {
		f.Fields = append(f.Fields, Field{Path: path, Shown: true, Position: at})
	}
}

// choiceOf gives the type of a choice among the values, and the zero type unless all are texts or
// all are truth values.
func choiceOf(values []*value) model.Type {
	choice := model.Type{Kind: model.TypeEnum}
	truths, seen := 0, map[string]bool{}
	for _, v := range values {
		switch scalar := v.get().(type) {
		case bool:
			truths++
		case string:
			if !seen[scalar] {
				seen[scalar], choice.Values = true, append(choice.Values, scalar)
			}
		default:
			return model.Type{}
		}
	}
	switch {
	case truths > 0 && truths == len(values):
		return model.Type{Kind: model.TypeBool}
	case truths > 0 || len(values) == 0 || seen[""]:
		return model.Type{}
	}
	return choice
}

func join(prefix, path string) string {
	if prefix == "" || path == "" {
		return prefix + path
	}
	return prefix + "." + path
}

// Within gives the form with all its fields as members of a variable, if one is named.
func (f *Form) Within(variable string) *Form {
	if variable == "" {
		return f
	}
	nested := *f
	nested.Fields = nil
	for _, field := range f.Fields {
		if !field.Editable { // such as a list of options
			nested.Fields = append(nested.Fields, field)
		}
		field.Path = join(variable, field.Path)
		nested.Fields = append(nested.Fields, field)
	}
	return &nested
}
