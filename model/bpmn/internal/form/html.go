package form

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"flowcert/model"
)

type htmlReader struct {
	*Form
	*text
	// choice is the field of the open select element if its options are fixed so far, or else -1.
	choice  int
	options []*value
	// unnamed is the open option, if its text is its value.
	unnamed *value
	// models has the fields that are bound to AngularJS's scope rather than to a variable.
	models []Field
	// radios has the values of each group of radio buttons.
	radios map[string][]*value
}

// ReadHTML reads an embedded form of Camunda 7. Like a browser, it accepts any text.
func ReadHTML(file File) *Form {
	t := newText(model.Position{File: file.Name}, file.Data)
	r := &htmlReader{Form: &Form{Position: t.start}, text: t, choice: -1, radios: map[string][]*value{}}
	tokens, inScript := html.NewTokenizer(bytes.NewReader(t.content)), false
	for offset := 0; tokens.Next() != html.ErrorToken; {
		begin := offset
		offset += len(tokens.Raw())
		switch token := tokens.Token(); {
		case token.Type == html.StartTagToken || token.Type == html.SelfClosingTagToken:
			r.element(token, t.position(begin))
			inScript = token.Data == "script"
		case token.Type == html.EndTagToken:
			if inScript, r.unnamed = false, nil; token.Data == "select" {
				r.closeSelect()
			}
		case token.Type == html.TextToken && inScript:
			r.script(begin, offset)
		case token.Type == html.TextToken:
			r.words(token.Data, begin, offset)
		}
	}
	r.finish()
	return r.Form
}

func (r *htmlReader) words(data string, begin, end int) {
	if r.unnamed != nil {
		r.unnamed.scalar = strings.Join(strings.Fields(data), " ")
	}
	if first := bytes.Index(r.content[begin:end], []byte("{")); first >= 0 {
		r.addBindings(model.Word{Text: data, Position: r.position(begin + first)})
	}
}

// addBindings takes the names between braces, which AngularJS or a page of JSF fills in.
func (r *htmlReader) addBindings(word model.Word) {
	first, last := strings.Index(word.Text, "{"), strings.LastIndex(word.Text, "}")
	if first >= 0 && last > first && (strings.Contains(word.Text, "{{") || strings.Contains(word.Text, "${") || strings.Contains(word.Text, "#{")) {
		r.Code = append(r.Code, Code{Language: Names, Word: model.Word{Text: word.Text[first:last], Position: word.Position}})
	}
}

func (r *htmlReader) element(token html.Token, at model.Position) {
	attributes := map[string]string{}
	for _, a := range slices.Backward(token.Attr) { // of two, a browser takes the first
		attributes[strings.TrimPrefix(a.Key, "data-")] = strings.TrimSpace(a.Val)
	}
	has := func(key string) bool { _, ok := attributes[key]; return ok }
	for _, a := range token.Attr {
		r.attribute(token.Data, strings.TrimPrefix(a.Key, "data-"), model.Word{Text: strings.TrimSpace(a.Val), Position: at})
	}
	// Browsers let a person change a read-only box, list or file.
	typed := token.Data != "select" && !slices.Contains([]string{"checkbox", "radio", "file"}, strings.ToLower(attributes["type"]))
	field := Field{Path: attributes["cam-variable-name"], Shown: true, Editable: !has("disabled") && (!has("readonly") || !typed), Position: at}
	switch {
	case token.Data == "option":
		r.option(attributes, has("value"), has("ng-repeat") || has("ng-value"))
	case field.Path != "":
		if field.Type = htmlType(attributes); token.Data == "select" && field.Type.Kind == "" && !has("cam-choices") && !has("ng-options") && !has("multiple") {
			r.choice, r.options = len(r.Fields), nil
		}
		if strings.EqualFold(attributes["type"], "radio") && field.Type.Kind == "" {
			r.radios[field.Path] = append(r.radios[field.Path], fixedText(attributes["value"]))
		}
		r.Fields = append(r.Fields, field)
	case has("ng-model"):
		field.Path, _, _ = strings.Cut(attributes["ng-model"], "[")
		r.models = append(r.models, field)
	}
}

func (r *htmlReader) attribute(tag, key string, word model.Word) {
	switch {
	case key == "cam-choices" || key == "cam-file-download":
		r.show(word.Text, word.Position)
	case key == "cam-variable-name" && strings.Contains(word.Text, "{"), key == "ng-include", key == "ng-controller", strings.HasPrefix(key, "on"),
		(key == "src" || key == "ng-src") && slices.Contains([]string{"script", "iframe", "embed", "ng-include"}, tag):
		r.Unread = append(r.Unread, model.Word{Text: "the attribute " + key, Position: word.Position})
		fallthrough
	case strings.HasPrefix(key, "ng-"):
		r.Code = append(r.Code, Code{Language: Names, Word: word})
	default:
		r.addBindings(word)
	}
}

func (r *htmlReader) option(attributes map[string]string, hasValue, computed bool) {
	option := fixedText(attributes["value"])
	switch r.unnamed = nil; {
	case computed:
		r.choice = -1
	case !hasValue:
		option = &value{scalar: ""}
		r.unnamed = option
	}
	r.options = append(r.options, option)
}

func (r *htmlReader) closeSelect() {
	// An empty option stands for no choice.
	options := slices.DeleteFunc(r.options, func(v *value) bool { return v.get() == "" })
	if r.choice >= 0 && !slices.ContainsFunc(options, func(v *value) bool { return strings.Contains(v.text(), "{{") }) {
		r.Fields[r.choice].Type = choiceOf(options)
	}
	r.choice, r.options = -1, nil
}

func fixedText(text string) *value {
	if strings.Contains(text, "{{") {
		return nil
	}
	return &value{scalar: text}
}

func htmlType(attributes map[string]string) model.Type {
	kind := cmp.Or(attributes["cam-variable-type"], "String")
	switch {
	case strings.EqualFold(kind, "Boolean") || strings.EqualFold(attributes["type"], "checkbox"):
		return model.Type{Kind: model.TypeBool}
	case slices.Contains([]string{"integer", "long", "short"}, strings.ToLower(kind)):
		return model.Type{Kind: model.TypeInt}
	}
	return model.Type{}
}

// finish types the radio buttons, and binds the models whose variable the form has fetched or made.
func (r *htmlReader) finish() {
	bound, types := map[string]bool{}, map[string]model.Type{}
	for path, values := range r.radios {
		types[path] = choiceOf(values)
	}
	for k, field := range r.Fields {
		if bound[field.Path] = true; field.Type.Kind == "" {
			r.Fields[k].Type = types[field.Path]
		}
	}
	for _, field := range r.models {
		if root, _, _ := strings.Cut(field.Path, "."); bound[root] {
			r.Fields = append(r.Fields, field)
		}
	}
}
