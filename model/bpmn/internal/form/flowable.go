package form

import (
	"cmp"
	"slices"

	"flowcert/model"
)

// layoutTypes are the fields of Flowable that are bound to no variable.
var layoutTypes = []string{"container", "group", "expression", "spacer", "horizontal-line", "headline", "headline-with-line", "readonly-text"}

func (f *Form) readFlowable(key string, root *value) {
	f.ID = key
	f.readFlowableFields(root.member("fields"))
	root.eachText(func(word model.Word) { f.addCode(JUEL, word, "${", "#{") })
	if outcomes := root.member("outcomes"); len(outcomes.all()) > 0 {
		path := cmp.Or(root.member("outcomeVariableName").text(), "form_"+key+"_outcome")
		f.Fields = append(f.Fields, Field{Path: path, Editable: true, Type: optionsOf(outcomes, "name"), Position: outcomes.position})
	}
}

// readFlowableFields goes through the rows and columns of containers.
func (f *Form) readFlowableFields(fields *value) {
	for _, field := range fields.all() {
		id, kind := field.member("id"), field.member("type").text()
		if id == nil && kind == "" {
			f.readFlowableFields(field)
			continue
		}
		if id.text() != "" && !slices.Contains(layoutTypes, kind) {
			editable := !field.member("readOnly").isTrue() && kind != "hyperlink" && kind != "readonly"
			f.Fields = append(f.Fields, Field{Path: id.text(), Shown: true, Editable: editable, Type: flowableType(field), Position: id.position})
		}
		// Activiti names here what a field displays, and what makes it visible.
		f.show(field.member("params").member("field").member("id").text(), field.position)
		field.member("visibilityCondition").eachText(func(word model.Word) { f.Code = append(f.Code, Code{Language: Names, Word: word}) })
		f.readFlowableFields(field.member("fields"))
	}
}

func flowableType(field *value) model.Type {
	fixed := field.member("optionsExpression").text() == ""
	switch kind := field.member("type").text(); {
	case kind == "boolean":
		return model.Type{Kind: model.TypeBool}
	case kind == "integer":
		return model.Type{Kind: model.TypeInt}
	case kind == "dropdown" && fixed:
		return optionsOf(field.member("options"), "id")
	case kind == "radio-buttons" && fixed:
		return optionsOf(field.member("options"), "name")
	}
	return model.Type{}
}

// optionsOf takes an option's value from the key, or else from its name.
func optionsOf(options *value, key string) model.Type {
	var values []*value
	for _, option := range options.all() {
		if option.member(key).text() != "" {
			values = append(values, option.member(key))
		} else {
			values = append(values, cmp.Or(option.member("name"), option.member("id")))
		}
	}
	return choiceOf(values)
}
