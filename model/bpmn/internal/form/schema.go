package form

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"flowcert/model"
	"flowcert/model/bpmn/internal/xmltree"
)

// File is a file's content, with the name that positions give.
type File struct {
	Name string
	Data []byte
}

var jinjaTag = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?s)\{\{.*?\}\}|\{%.*?%\}`) })

// ReadSchema reads a form of SpiffWorkflow: a JSON schema, and the schema of its looks if it has one.
// The engine renders both as Jinja templates. The error is a [model.Errors].
func ReadSchema(schema File, looks *File) (*Form, error) {
	r := schemaReader{Form: &Form{Position: model.Position{File: schema.Name, Line: 1, Column: 1}}}
	var ui *value
	var err error
	if r.root, err = r.template(schema); err == nil && looks != nil {
		ui, err = r.template(*looks)
	}
	if err != nil {
		return nil, err
	}
	r.root.eachText(func(word model.Word) {
		if variable, ok := strings.CutPrefix(word.Text, "options_from_task_data_var:"); ok {
			r.show(variable, word.Position)
		}
	})
	r.Code = append(r.Code, Code{Language: Names, Word: model.Word{Text: "form_ui_hidden_fields", Position: r.Position}})
	if r.root != nil && len(alternatives(r.root)) == 0 && cmp.Or(r.root.member("properties"), r.root.member("$ref"), r.root.member("title")) == nil && len(r.root.all()) > 0 {
		r.Unread = append(r.Unread, model.Word{Text: "JSON that is no schema of an object", Position: r.Position})
		r.root.eachText(func(word model.Word) { r.Code = append(r.Code, Code{Language: Names, Word: word}) })
	}
	r.read(r.root, ui, "", false, nil)
	return r.Form, nil
}

type schemaReader struct {
	*Form
	root  *value
	steps int
}

// template notes the Jinja in a file, and parses what is left. That is nil if only rendering makes it JSON.
func (r *schemaReader) template(file File) (*value, error) {
	t := newText(model.Position{File: file.Name}, file.Data)
	plain, tags := bytes.Clone(t.content), jinjaTag().FindAllIndex(t.content, -1)
	if len(tags) > 0 {
		r.Code = append(r.Code, Code{Language: Jinja, Word: model.Word{Text: string(t.content), Position: t.start}})
	}
	for _, tag := range tags {
		for k := tag[0]; k < tag[1]; k++ {
			if plain[k] != '\n' {
				plain[k] = ' '
			}
		}
		if t.content[tag[0]+1] == '{' {
			copy(plain[tag[0]:], rendered)
		}
	}
	root, err := parseJSON(newText(t.start, plain))
	if err != nil && len(tags) > 0 {
		r.Unread = append(r.Unread, model.Word{Text: "a form that Jinja builds", Position: t.start})
		r.Code = append(r.Code, Code{Language: Names, Word: model.Word{Text: string(t.content), Position: t.start}})
		return nil, nil
	}
	return root, err
}

// rendered stands for what Jinja fills in. It is a JSON value, and can stand within a text too.
const rendered = "-0.0"

// read visits a schema of the variable at path. Following has the references that led to it.
func (r *schemaReader) read(schema, ui *value, path string, locked bool, following []*value) {
	if r.steps++; schema == nil || r.steps > xmltree.MaxElements {
		if r.steps == xmltree.MaxElements+1 {
			r.Unread = append(r.Unread, model.Word{Text: "a form with too many references", Position: r.Position})
		}
		return
	}
	locked = locked || schema.member("readOnly").isTrue() || isLocked(ui)
	if reference := schema.member("$ref"); reference != nil {
		if target := r.resolve(reference.text()); target != nil && !slices.Contains(following, target) && len(following) < xmltree.MaxDepth {
			r.read(target, ui, path, locked, append(slices.Clip(following), target))
			return
		}
	}
	properties := schema.member("properties")
	additional := cmp.Or(schema.member("patternProperties"), schema.member("additionalProperties"))
	open := additional != nil && additional.get() != false
	if r.ShowsAll = r.ShowsAll || open && path == ""; path != "" && (properties == nil || open) {
		r.Fields = append(r.Fields, Field{Path: path, Shown: true, Editable: !locked, Type: schemaType(schema), Position: schema.position})
		return
	}
	if properties.get() != nil || path == "" && schema.member("$ref") != nil {
		r.Unread = append(r.Unread, model.Word{Text: "fields that are defined elsewhere", Position: schema.position})
	}
	for _, property := range properties.all() {
		if strings.Contains(property.key, rendered) {
			r.Unread = append(r.Unread, model.Word{Text: "a field that Jinja names", Position: property.position})
			continue
		}
		r.read(property, ui.member(property.key), join(path, property.key), locked, following)
	}
	for _, alternative := range alternatives(schema) {
		if alternative.members != nil && (path == "" || alternative.member("properties") != nil || alternative.member("$ref") != nil || len(alternatives(alternative)) > 0) {
			r.read(alternative, ui, path, locked, following)
		}
	}
}

// alternatives gives the schemas that may add fields to an object, or test its members.
func alternatives(schema *value) []*value {
	var found []*value
	for _, key := range []string{"allOf", "anyOf", "oneOf", "dependencies", "dependentSchemas"} {
		found = append(found, schema.member(key).all()...)
	}
	for _, key := range []string{"if", "then", "else"} {
		if part := schema.member(key); part != nil {
			found = append(found, part)
		}
	}
	return found
}

func (r *schemaReader) resolve(reference string) *value {
	pointer, local := strings.CutPrefix(reference, "#/")
	if !local {
		return nil
	}
	target := r.root
	for key := range strings.SplitSeq(pointer, "/") {
		target = target.member(key)
	}
	return target
}

func isLocked(ui *value) bool {
	options := ui.member("ui:options")
	return ui.member("ui:readonly").isTrue() || ui.member("ui:disabled").isTrue() || options.member("readonly").isTrue() || options.member("disabled").isTrue()
}

func schemaType(schema *value) model.Type {
	values := schema.member("enum").all()
	if constant := schema.member("const"); constant != nil {
		values = []*value{constant}
	}
	for _, option := range cmp.Or(schema.member("oneOf"), schema.member("anyOf")).all() {
		if listed := option.member("enum").all(); len(listed) > 0 {
			values = append(slices.Clip(values), listed...)
		} else {
			values = append(slices.Clip(values), option.member("const"))
		}
	}
	switch kind := schema.member("type").text(); {
	case kind == "boolean":
		return model.Type{Kind: model.TypeBool}
	case kind == "integer":
		return model.Type{Kind: model.TypeInt}
	case slices.ContainsFunc(values, func(v *value) bool { return strings.Contains(v.text(), rendered) }):
		return model.Type{}
	}
	return choiceOf(values)
}
