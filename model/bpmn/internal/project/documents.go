package project

import (
	"cmp"
	"slices"

	"flowcert/model/bpmn/internal/source"
)

// mergeDocuments makes one document of all that share a name, as within a file.
func mergeDocuments(d *source.Diagram) {
	into, named := map[*source.Document]*source.Document{}, map[string]*source.Document{}
	merged := func(document *source.Document) *source.Document {
		for into[document] != nil {
			document = into[document]
		}
		return document
	}
	for _, document := range d.Documents {
		for _, part := range append(slices.Clone(document.Parts), &document.Element) {
			name := source.Fold(part.Name)
			named[name] = cmp.Or(named[name], document)
			if first, own := merged(named[name]), merged(document); name != "" && first != own {
				into[own], first.Parts, first.Preset = first, append(first.Parts, own.Parts...), first.Preset || own.Preset
			}
		}
	}
	replace := func(lists ...*[]*source.Document) {
		for _, list := range lists {
			var replaced []*source.Document
			seen := map[*source.Document]bool{}
			for _, document := range *list {
				if document = merged(document); !seen[document] {
					seen[document], replaced = true, append(replaced, document)
				}
			}
			*list = replaced
		}
	}
	replace(&d.Documents)
	for _, n := range slices.Concat(d.Pools, d.Processes, d.Nodes) {
		if replace(&n.Reads, &n.Writes, &n.Inputs, &n.Outputs); n.Loop != nil {
			replace(&n.Loop.Collection)
		}
	}
	for _, flow := range d.Messages {
		replace(&flow.Payload)
	}
	for _, plane := range d.Planes {
		for k, shape := range plane.Shapes {
			plane.Shapes[k].Document = merged(shape.Document)
		}
	}
}
