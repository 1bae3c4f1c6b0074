package form_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"flowcert/model"
	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/form"
)

// does lists what a form shows, lets one enter and sets, each with its line. Words that may be no
// variables are listed only if they begin with "v".
func does(f *form.Form) []string {
	var e effect.Effects
	f.Apply(&e, false)
	var lines []string
	for _, ref := range e.Shows.Refs {
		if !ref.Loose || strings.HasPrefix(ref.Name, "v") {
			lines = append(lines, fmt.Sprintf("%d shows %s", ref.Position.Line, ref))
		}
	}
	if e.Shows.All {
		lines = append(lines, "shows all")
	}
	for _, ref := range e.Enters {
		entered := e.Types[ref.String()]
		lines = append(lines, strings.TrimSpace(fmt.Sprintf("%d enters %s %s %s", ref.Position.Line, ref, entered.Kind, strings.Join(entered.Values, "|"))))
	}
	for _, step := range e.Steps {
		for _, w := range step.Writes {
			lines = append(lines, fmt.Sprintf("sets %s from %v", w.To, w.From.Refs))
		}
	}
	for _, part := range e.Parts {
		lines = append(lines, fmt.Sprintf("%d unread %s", part.Position.Line, part.Name))
	}
	return lines
}

func readJSON(t *testing.T, text string) *form.Form {
	t.Helper()
	f, err := form.ReadJSON(model.Position{File: "f"}, []byte(text))
	require.NoError(t, err)
	require.NotNil(t, f)
	return f
}

const formJS = `{"id": "review", "type": "default", "components": [
{"type": "number", "key": "a", "readonly": true},
{"type": "textfield", "key": "b", "disabled": true, "label": "For {{c.name}}, not d"},
{"type": "checkbox", "key": "ok", "readonly": "=e > 1"},
{"type": "select", "key": "band", "values": [{"value": "x"}, {"value": "y"}], "conditional": {"hide": "=ok and f"}},
{"type": "radio", "key": "pick", "valuesKey": "g", "values": [{"value": "x"}]},
{"type": "group", "path": "who", "readonly": true, "components": [{"type": "number", "key": "age", "decimalDigits": 0}]},
{"type": "dynamiclist", "path": "items", "components": [{"type": "checkbox", "key": "done"}, {"type": "text", "text": "{{this.n}} {{parent.h}}"}]},
{"type": "expression", "key": "sum", "expression": "=j + 1"},
{"type": "table", "dataSource": "=rows"},
{"type": "rating", "key": "stars"}]}`

func TestFormJS(t *testing.T) {
	f := readJSON(t, formJS)
	assert.Equal(t, "review", f.ID)
	assert.ElementsMatch(t, []string{
		"2 shows a", "3 shows b", "3 shows c.name", "4 shows e", "4 enters ok bool", "5 enters band enum x|y", "5 shows f", "6 shows g", "6 enters pick",
		"7 enters who.age int", "8 enters items", "8 shows h", "9 shows j", "sets sum from [j]", "10 shows rows", "11 enters stars", "11 unread the component rating",
	}, does(f))
	assert.Equal(t, []string{"shows all"}, does(readJSON(t, `{"components": [{"type": "text", "text": "=string(this)"}]}`)))
}

func TestAStartFormShowsNothing(t *testing.T) {
	var e effect.Effects
	readJSON(t, formJS).Apply(&e, true)
	assert.True(t, e.Shows.Constant())
	assert.NotEmpty(t, e.Enters)
}

func TestEncodingsAndLineEndsDoNotCount(t *testing.T) {
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(formJS)
	require.NoError(t, err)
	for _, text := range []string{"\ufeff" + formJS, strings.ReplaceAll(formJS, "\n", "\r\n"), wide, strings.Replace(formJS, "For", "F\xfcr", 1)} {
		assert.Equal(t, does(readJSON(t, formJS)), does(readJSON(t, text)))
	}
}

func TestBrokenJSON(t *testing.T) {
	for text, want := range map[string]string{
		"":                                "f:1:1: not well-formed JSON: the form breaks off",
		"{\"components\": [\n{\"key\": }": "f:2:9: not well-formed JSON",
		`{"components": []} {}`:           "more follows",
		`{"a": 1, "a": 2}`:                `the key "a" is given twice`,
		strings.Repeat("[", 5000):         "200 levels",
	} {
		_, err := form.ReadJSON(model.Position{File: "f"}, []byte(text))
		assert.ErrorContains(t, err, want)
	}
}

func TestFlowable(t *testing.T) {
	const fields = `"fields": [
{"id": "a", "type": "integer", "readOnly": true},
{"id": "note", "type": "expression", "expression": "Dear ${b.name}"},
{"id": "box", "type": "container", "fields": [[{"id": "ok", "type": "boolean"}], [{"id": "n", "type": "integer"}]]},
{"id": "band", "type": "dropdown", "options": [{"name": "x"}, {"name": "y"}]},
{"id": "pick", "type": "dropdown", "optionsExpression": "${c}", "options": [{"name": "x"}]}],
"outcomes": [{"name": "Accept"}, {"name": "Reject"}]`
	for _, text := range []string{`{"key": "k", ` + fields + `}`, `{"key": "k", "editorJson": {` + fields + `}}`} {
		f := readJSON(t, text)
		assert.Equal(t, "k", f.ID)
		assert.ElementsMatch(t, []string{
			"2 shows a", "3 shows b.name", "4 enters ok bool", "4 enters n int", "5 enters band enum x|y", "6 enters pick", "6 shows c",
			"7 enters form_k_outcome enum Accept|Reject",
		}, does(f))
	}
}

func TestSchema(t *testing.T) {
	f, err := form.ReadSchema(form.File{Name: "s", Data: []byte(`{"title": "Plain a", "definitions": {"who": {"properties": {"next": {"$ref": "#/definitions/who"}}}},
"description": "{% for x in b %}{{ x }}{% endfor %} {{ a }}", "properties": {
"c": {"type": "string", "readOnly": true},
"d": {"type": "boolean"},
"band": {"enum": ["x", "y"]},
"pick": {"anyOf": ["options_from_task_data_var:e"]},
"more": {"enum": {{ f | tojson }} },
"who": {"$ref": "#/definitions/who"}},
"dependencies": {"band": {"oneOf": [{"properties": {"n": {"type": "integer"}}}]}}}`)},
		&form.File{Name: "u", Data: []byte(`{"d": {"ui:readonly": true}}`)})
	require.NoError(t, err)
	assert.ElementsMatch(t, []string{
		"2 shows b", "2 shows a", "3 shows c", "4 shows d", "5 enters band enum x|y", "6 shows e", "6 enters pick", "7 shows f", "7 enters more",
		"1 enters who.next", "9 enters n int",
	}, does(f))

	for text, want := range map[string][]string{
		`{"properties": { {{ fields }} "v": {}}}`:          {"1 shows fields", "1 shows v", "1 unread a form that Jinja builds"},
		`{"properties": {}, "additionalProperties": true}`: {"shows all"},
		`{"components": [{"key": "v"}]}`:                   {"1 shows v", "1 unread JSON that is no schema of an object"},
	} {
		f, err = form.ReadSchema(form.File{Name: "s", Data: []byte(text)}, nil)
		require.NoError(t, err)
		assert.ElementsMatch(t, want, does(f), text)
	}
}

func TestHTML(t *testing.T) {
	assert.ElementsMatch(t, []string{
		"2 shows a", "3 enters ok bool", "4 enters band enum x|y", "5 enters pick", "5 shows b", "6 shows c", "6 shows v1", "6 shows v2",
		"7 enters side enum l|r", "11 shows who", "12 enters made", "14 enters who.age",
	}, does(form.ReadHTML(form.File{Name: "h", Data: []byte(`<form><!-- <input cam-variable-name="no"> --> vague
<input CAM-VARIABLE-NAME="a" readonly>
<input type="checkbox" data-cam-variable-name="ok" readonly>
<select cam-variable-name="band"><option value="">-</option><option value="x">X<option> y </option></select>
<select cam-variable-name="pick" cam-choices="b"><option>x</option></select>
<a cam-file-download="c" ng-if="v1 > 2">{{ v2 }}</a>
<input type="radio" cam-variable-name="side" value="l"><input type="radio" cam-variable-name="side" value="r">
<script cam-script type="text/form-script">
camForm.on('form-loaded', function() {
  // It has no effect (none).
  camForm.variableManager.fetchVariable('who');
  camForm.variableManager.createVariable({name: 'made', type: 'String'});
}); </script>
<input ng-model="who.age"><input ng-model="scratch">`)})))
}

func TestAScriptThatMayReachAnyVariableIsUnread(t *testing.T) {
	for _, text := range []string{
		`<script>camForm.variableManager.fetchVariable('a' + b)</script>`, `<script>$http.get(url)</script>`, `<script src="x.js"></script>`,
		`<script>m['fetchVariable'](name)</script>`, `<script>var w = m.variableValue('w'); w.age = 1</script>`, `<b onclick="go()">`, `<p ng-include="'x'">`,
	} {
		assert.NotEmpty(t, form.ReadHTML(form.File{Data: []byte(text)}).Unread, text)
	}
}

func FuzzForm(f *testing.F) {
	f.Add(formJS)
	f.Add(`{"properties": {"a": {"$ref": "#/properties"}, "{{b}}": {"enum": [{{c}}]}}}`)
	f.Add(`<select cam-variable-name=a><option>b</select><script>m.createVariable({name:'c'})</script>{{d}}`)
	f.Fuzz(func(t *testing.T, text string) {
		file := form.File{Name: "f", Data: []byte(text)}
		fromJSON, _ := form.ReadJSON(model.Position{File: "f"}, file.Data)
		fromSchema, _ := form.ReadSchema(file, &file)
		for _, read := range []*form.Form{fromJSON, fromSchema, form.ReadHTML(file)} {
			if read != nil {
				does(read)
				for _, field := range read.Fields {
					assert.Positive(t, field.Position.Line)
				}
			}
		}
	})
}
