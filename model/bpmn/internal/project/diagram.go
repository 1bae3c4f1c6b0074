package project

import (
	"cmp"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/bundle"
	"flowcert/model/bpmn/internal/form"
	"flowcert/model/bpmn/internal/source"
	"flowcert/model/bpmn/internal/xmltree"
)

type tree = xmltree.Element

// diagramFile is a diagram with its XML, which has the references that lead out of the file.
type diagramFile struct {
	*source.Diagram
	file *bundle.File
	data []byte

	at    map[model.Position]*tree
	byID  map[string]*tree
	forms map[*tree]*form.Form
	// escapesLines is set if the line breaks of its forms are entities, which begin no line of the file.
	escapesLines bool
}

func readDiagram(name string, data []byte) (*diagramFile, error) {
	diagram, err := source.Read(name, data)
	return &diagramFile{Diagram: diagram, data: data, forms: map[*tree]*form.Form{}}, err
}

// index parses the file again, which few diagrams need.
func (d *diagramFile) index() {
	if d.at != nil {
		return
	}
	d.at, d.byID = map[model.Position]*tree{}, map[string]*tree{}
	parsed, err := xmltree.Parse(d.Position.File, d.data)
	if err != nil {
		return // it has been parsed before
	}
	parsed.Root.Walk(func(x *tree) bool {
		if d.at[x.Position] = x; d.byID[x.Attribute("id")] == nil {
			d.byID[x.Attribute("id")] = x
		}
		return true
	})
	delete(d.byID, "")
}

func (d *diagramFile) xmlOf(e *source.Element) *tree {
	d.index()
	return d.at[e.Position]
}

// find gives the element that a reference means, or nil.
func (d *diagramFile) find(reference string) *tree {
	d.index()
	if x := d.byID[reference]; x != nil {
		return x
	}
	return d.byID[unqualified(reference)]
}

func unqualified(reference string) string { return reference[strings.LastIndexAny(reference, ":#")+1:] }

// processIDs leaves out a process without content, which some tools make for a closed pool.
func (d *diagramFile) processIDs() []model.Word {
	var ids []model.Word
	for _, process := range d.Processes {
		if id := d.xmlOf(&process.Element).Attribute("id"); id != "" && len(process.Children) > 0 {
			ids = append(ids, model.Word{Text: id, Position: process.Position})
		}
	}
	return ids
}

// isSketch reports whether the file says of each process that no engine is to run it.
func (d *diagramFile) isSketch() bool {
	for _, process := range d.Processes {
		if d.xmlOf(&process.Element).Attribute("isExecutable") != "false" {
			return false
		}
	}
	return true
}

// setting gives an attribute of an element or of one of its extensions, or the text of an extension,
// in whichever namespace.
func setting(x *tree, name string) string {
	value := ""
	x.Walk(func(part *tree) bool {
		for _, a := range part.Attributes {
			if a.Name.Local == name {
				value = cmp.Or(value, strings.TrimSpace(a.Value))
			}
		}
		if part.Tag == name {
			value = cmp.Or(value, part.Text())
		}
		return part == x || part.Tag == "extensionElements" && part.Parent == x
	})
	return value
}

// property gives the value of an extension property or field.
func property(x *tree, name string) string {
	value := ""
	x.First("extensionElements").Walk(func(part *tree) bool {
		if part.Attribute("name") == name {
			value = cmp.Or(value, part.Attribute("value"), part.Attribute("stringValue"), part.Attribute("expression"),
				part.First("string").Text(), part.First("expression").Text())
		}
		return true
	})
	return value
}
