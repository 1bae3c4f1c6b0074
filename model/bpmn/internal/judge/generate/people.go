package generate

import (
	"fmt"
	"strings"

	"flowcert/model/bpmn/internal/judge"
)

func (p *path) taskText() {
	u := p.display()
	task, value := &node{tag: "userTask", high: u.high}, p.shown(p.number(u.variable))
	places := []string{"name", "documentation", "v:assignee", "v:candidateUsers", "v:candidateGroups", "v:formKey", "v:priority", "v:dueDate", "policy"}
	switch p.engine {
	case judge.Operaton:
		places = append(places, "v:followUpDate")
	case judge.Flowable:
		places = append(places, "v:category", "v:owner")
	case judge.Spiff:
		places = []string{"instructions", "instructions", "template", "policy"}
	}
	switch place := pick(p.builder, places...); {
	case place == "policy" && u.declared:
		task.reads = []string{u.name}
	case place == "policy", place == "instructions":
		p.caption(task, "Pay "+value)
	case place == "template":
		p.caption(task, pick(p.builder, "{% if "+p.test(u.variable)+" %}Hurry{% endif %}", "{% set n = "+p.read(u.variable)+" %}{{ n | string }}",
			"{% for n in range("+p.read(u.variable)+") %}*{% endfor %}"))
	case place == "documentation":
		task.documentation = "About " + value
	case place == "v:priority":
		task.set(place, value)
	case strings.HasSuffix(place, "Date"):
		task.set(place, "P"+value+"D")
	default:
		task.set(place, "band-"+value)
	}
	p.add(task)
}

// fixedText names the secret where the engine does not evaluate it.
func (p *path) fixedText() {
	task := &node{tag: "userTask"}
	if p.engine == judge.Spiff {
		p.caption(task, pick(p.builder, "Do not ask for the salary", "{# salary #}Go on", "{{ 'salary' }}", "{{ {'salary': 1}.salary }}", "${salary}"))
		p.add(task.set("name", pick(p.builder, "salary", "Ask {{ salary }}")))
		return
	}
	text := pick(p.builder, "salary", "Ask about the salary", "=salary", "{{ salary }}", "${'salary'}", "$salary")
	switch place := pick(p.builder, "name", "documentation", "v:assignee", "v:candidateGroups", "extension"); {
	case place == "documentation":
		task.documentation = text
	case place != "extension":
		task.set(place, text)
	case p.engine == judge.Operaton:
		task.extension = pick(p.builder, tag("v:inputOutput", tag("v:inputParameter", text, "name", p.id("hint"))),
			tag("v:properties", tag("v:property", "", "name", "salary", "value", text)))
	default:
		task.extension = tag("v:formProperty", "", "id", p.id("hint"), "name", "salary", "default", text, "writable", "false")
	}
	p.add(task)
}

// whole gives a variable that is no field, for places that take only a name.
func (p *path) whole(u use) use {
	if strings.Contains(u.name, ".") {
		copied := variable{name: p.id("tmp"), secret: u.secret}
		p.add(p.scriptNode(u.secret, p.script(copied, u.variable)))
		u.variable = copied
	}
	return u
}

func (p *path) form() {
	readOnly := tag("v:validation", tag("v:constraint", "", "name", "readonly"))
	operaton := func(content string, attributes ...string) string {
		return tag("v:formData", tag("v:formField", content, append(attributes, "type", "long")...))
	}
	if p.oneIn(3) {
		u := p.source()
		to := p.labelled("memo", u)
		entry := tag("v:formProperty", "", "id", p.id("entry"), "variable", to.name, "type", "long")
		if p.engine == judge.Operaton {
			// A read-only field stores its default as the form is submitted.
			entry = pick(p.builder, entry, operaton("", "id", to.name), operaton(readOnly, "id", to.name, "defaultValue", p.evaluated(u.name)))
		}
		p.add(&node{tag: "userTask", high: u.high, extension: entry})
		p.mayHaveWritten(to)
		return
	}
	u := p.whole(p.display())
	id, value := p.id("entry"), p.evaluated(u.name)
	fields := []string{
		tag("v:formProperty", "", "id", u.name, "writable", "false"),
		tag("v:formProperty", "", "id", id, "variable", u.name, "writable", "false"),
		tag("v:formProperty", "", "id", id, "expression", value, "writable", "false"),
		tag("v:formProperty", "", "id", id, "default", value, "writable", "false"),
	}
	if p.engine == judge.Operaton {
		fields = append(fields[1:], operaton(readOnly, "id", u.name), operaton(readOnly, "id", id, "defaultValue", value),
			operaton(readOnly, "id", id, "label", "Above "+value))
	}
	p.add(&node{tag: "userTask", high: u.high, extension: pick(p.builder, fields...)})
}

// formFile adds a task whose form is in a file: it shows one variable, and may take another.
func (p *path) formFile() {
	u, id := p.whole(p.display()), p.id("form")
	task := &node{tag: "userTask", high: u.high}
	shown, entered := `{"type": "number", "key": "%s", "readonly": true}`, `, {"type": "group", "components": [{"type": "number", "key": "%s"}]}`
	if p.engine == judge.Spiff {
		shown = pick(p.builder, `"%s": {"type": "integer", "readOnly": true}`, `"hint": {"type": "string", "readOnly": true, "title": "Above {{ %s }}"}`)
		entered = `, "%s": {"type": "integer"}`
	}
	fields := fmt.Sprintf(shown, u.name)
	if p.oneIn(2) {
		to := p.labelled("memo", u)
		fields += fmt.Sprintf(entered, to.name)
		defer p.wrote(to)
	}
	if p.engine == judge.Spiff {
		p.Files[id+"-schema.json"] = `{"type": "object", "properties": {` + fields + "}}\n"
		task.extension = tag("v:properties", tag("v:property", "", "name", "formJsonSchemaFilename", "value", id+"-schema.json"))
	} else {
		p.Files[id+".form"] = `{"id": "` + id + `", "type": "default", "components": [` + fields + "]}\n"
		task.set("v:formRef", id, "v:formRefBinding", "deployment")
	}
	p.add(task)
}
