package form

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"flowcert/model"
)

// componentTypes are those of form-js 2.0. Any other is drawn by code that the project does not hold.
var componentTypes = []string{
	"", "default", "button", "checkbox", "checklist", "datetime", "documentPreview", "dynamiclist", "expression", "filepicker", "group",
	"html", "iframe", "image", "number", "radio", "select", "separator", "spacer", "table", "taglist", "text", "textarea", "textfield",
}

// group is what a component takes from those around it.
type group struct {
	path   string
	inList bool // then path is the list, which stands for all its items
}

func (g group) pathOf(key string) string {
	if g.inList {
		return g.path
	}
	return join(g.path, key)
}

func (f *Form) readComponent(c *value, around group) {
	kind, key := c.member("type").text(), c.member("key")
	if !slices.Contains(componentTypes, kind) {
		f.Unread = append(f.Unread, model.Word{Text: "the component " + kind, Position: c.position})
	}
	// A lock that is an expression may be open, and that of a group does not hold for its fields.
	locked := c.member("readonly").isTrue() || c.member("disabled").isTrue()
	for _, setting := range c.all() {
		if setting.key != "components" {
			f.readSetting(setting, c, around)
		}
	}
	if source := c.member("valuesKey"); source != nil {
		f.show(source.text(), source.position)
	}
	if key.text() != "" && kind != "button" && kind != "expression" {
		field := Field{Path: around.pathOf(key.text()), Shown: true, Editable: !locked, Position: key.position}
		if !around.inList {
			field.Type = componentType(c)
		}
		f.Fields = append(f.Fields, field)
	}
	inner := group{path: around.pathOf(c.member("path").text()), inList: around.inList}
	if kind == "dynamiclist" && inner.path != "" {
		inner.inList = true
		at := cmp.Or(c.member("path"), c).position
		f.Fields = append(f.Fields, Field{Path: inner.path, Shown: true, Editable: !locked && c.member("allowAddRemove").isTrue(), Position: at})
	}
	for _, child := range c.member("components").all() {
		f.readComponent(child, inner)
	}
}

// readSetting looks for code in every setting, so that none is missed that a later form-js evaluates.
func (f *Form) readSetting(setting, c *value, around group) {
	setting.eachText(func(word model.Word) {
		code := Code{Language: Feelers, Word: word, InList: around.inList}
		if setting.key == "expression" && c.member("type").text() == "expression" {
			code.Sets = around.pathOf(c.member("key").text())
		}
		if expression, isFEEL := strings.CutPrefix(word.Text, "="); isFEEL {
			code.Language, code.Text = FEEL, expression
		}
		if code.Language == FEEL || code.Sets != "" || strings.Contains(word.Text, "{{") {
			f.Code = append(f.Code, code)
		}
	})
}

func componentType(c *value) model.Type {
	switch c.member("type").text() {
	case "checkbox":
		return model.Type{Kind: model.TypeBool}
	case "number":
		if c.member("decimalDigits").get() == json.Number("0") && !c.member("serializeToString").isTrue() {
			return model.Type{Kind: model.TypeInt}
		}
	case "radio", "select":
		if c.member("valuesKey").text() != "" || c.member("valuesExpression").text() != "" {
			break
		}
		var values []*value
		for _, option := range c.member("values").all() {
			values = append(values, cmp.Or(option.member("value"), option))
		}
		return choiceOf(values)
	}
	return model.Type{}
}
