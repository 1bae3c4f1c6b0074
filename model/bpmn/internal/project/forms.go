package project

import (
	"bytes"
	"maps"
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/bundle"
	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/form"
)

// formPlaces begin a form key of Camunda 7 that is a path.
var formPlaces = []string{"embedded:app:", "embedded:deployment:", "camunda-forms:app:", "camunda-forms:deployment:", "app:", "deployment:", "embedded:"}

var pageExtensions = []string{".html", ".htm", ".xhtml", ".jsf"}

// resolveForm reads each form that a task may show, and reports whether it is sure to show no other.
func (r *reader) resolveForm(s site, part effect.Part) bool {
	references := []string{part.Name}
	pattern, isComputed := computed(part.Name)
	if isComputed && r.affords(s, len(r.bundle.Files)/16) {
		references = r.formReferences(pattern)
	}
	found := false
	for _, reference := range references {
		f := r.findForm(s, model.Word{Text: reference, Position: part.Position})
		if f != nil && r.affords(s, f.Size()) {
			f.Apply(s.Effects, s.Tag == "startEvent")
			found = true
		}
	}
	return found && !isComputed && !isExternal(s, part.Name)
}

// isExternal reports whether an application of the team's own shows the form, and so can show more.
func isExternal(s site, reference string) bool {
	reference, _, _ = strings.Cut(reference, "?")
	return slices.Contains(pageExtensions, extension(reference)) && !strings.HasPrefix(reference, "embedded:") ||
		setting(s.diagram.xmlOf(s.Element), "externalReference") != ""
}

// formReferences lists the references to the project's forms that an expression may give.
func (r *reader) formReferences(pattern effect.Pattern) []string {
	references := slices.DeleteFunc(slices.Sorted(maps.Keys(r.forms)), func(id string) bool { return !pattern.Allows(id) })
	for _, f := range r.bundle.Files {
		// Any page of the project could be meant by a key that is all expression.
		if kind := extension(f.Name); r.ignored[f] || isBuilt(f.Name) || kind != ".form" && (kind != ".html" || len(pattern) == 0) {
			continue
		}
		for rest, more := f.Name, true; more; _, rest, more = strings.Cut(rest, "/") {
			if slices.ContainsFunc(formPlaces, func(place string) bool { return pattern.Allows(place + rest) }) {
				references = append(references, "app:"+f.Name)
				break
			}
		}
	}
	return references
}

func (r *reader) findForm(s site, reference model.Word) *form.Form {
	if id, inside := strings.CutPrefix(reference.Text, "camunda-forms:bpmn:"); inside {
		return r.embeddedForm(s.diagram, id)
	}
	isPath := false
	for _, place := range formPlaces {
		if rest, ok := strings.CutPrefix(reference.Text, place); ok && !isPath {
			reference.Text, _, _ = strings.Cut(rest, "?")
			isPath = true
		}
	}
	if !isPath && s.Engine != "spiff" {
		if f := r.formWithID(reference.Text); f != nil {
			return f
		}
	}
	if kind := extension(reference.Text); kind != ".form" && kind != ".json" && !slices.Contains(pageExtensions, kind) {
		return nil
	}
	reference.Text = strings.Replace(reference.Text, ".jsf", ".xhtml", 1)
	files := [2]*bundle.File{r.fileAt(s.diagram, reference)}
	if files[0] == nil {
		return nil
	}
	if looks := property(s.diagram.xmlOf(s.Element), "formUiSchemaFilename"); looks != "" {
		if files[1] = r.fileAt(s.diagram, model.Word{Text: looks, Position: reference.Position}); files[1] == nil {
			s.Parts = append(s.Parts, effect.Part{Kind: effect.Form, Name: looks, When: effect.Work, Position: reference.Position})
		}
	}
	if _, known := r.loaded[files]; !known {
		r.loaded[files] = r.loadForm(files[0], files[1], s.Engine == "spiff")
	}
	if f := r.loaded[files]; f != nil {
		return f.Within(setting(s.diagram.xmlOf(s.Element), "variableName"))
	}
	return nil
}

func (r *reader) loadForm(file, looks *bundle.File, isSchema bool) (f *form.Form) {
	content := r.use(file, kindForm)
	var err error
	switch kind := extension(file.Name); {
	case isSchema && looks != nil:
		f, err = form.ReadSchema(content, new(r.use(looks, kindForm)))
	case isSchema:
		f, err = form.ReadSchema(content, nil)
	case kind == ".form" && !strings.HasPrefix(normal(content.Data), "<") || kind == ".json":
		f, err = form.ReadJSON(model.Position{File: content.Name}, content.Data)
	default:
		f = form.ReadHTML(content)
	}
	if r.failed(err); f == nil {
		delete(r.used, file)
		r.passed[file] = "a form of a kind that flowcert does not read"
	}
	return f
}

// embeddedForm reads the JSON of a zeebe:userTaskForm.
func (r *reader) embeddedForm(d *diagramFile, id string) *form.Form {
	x := d.find(id)
	if x == nil || x.Tag != "userTaskForm" {
		return nil
	}
	if _, known := d.forms[x]; !known {
		text := x.Text()
		if len(d.forms) == 0 {
			d.escapesLines = bytes.Contains(d.data, []byte("{&#10;")) || bytes.Contains(d.data, []byte("{&#xA;"))
		}
		if d.escapesLines {
			text = strings.ReplaceAll(text, "\n", " ")
		}
		// A diagram whose form is broken can be read all the same, with the form as a guess.
		d.forms[x], _ = form.ReadJSON(x.Position, []byte(text))
	}
	return d.forms[x]
}
