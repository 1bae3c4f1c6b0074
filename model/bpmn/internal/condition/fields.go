package condition

import (
	"slices"
	"strings"
)

// field is a part of a record that is a document of its own. The record's own document is then what
// is left of it.
type field struct {
	path     []string // of keys
	document *Document
}

// AddField makes a document known as a field of a record, which need not be a document itself.
func (n *Names) AddField(record string, path []string, document *Document) {
	if n.fields == nil {
		n.fields = map[string][]field{}
	}
	n.fields[Key(record)] = append(n.fields[Key(record)], field{keys(path), document})
}

func keys(path []string) []string {
	list := make([]string, len(path))
	for k, name := range path {
		list[k] = Key(name)
	}
	return list
}

// Find gives the documents that a variable, or a path such as applicant.address, may touch: the
// nearest that holds it, and all fields below it.
func (n *Names) Find(variable string) []*Document {
	found, _ := n.lookUp(variable)
	n.note(variable)
	return found
}

// Guess is Find for a word that may be no variable, so Heard lists it only if it is one.
func (n *Names) Guess(word string) []*Document {
	found, _ := n.lookUp(word)
	if len(found) > 0 {
		n.note(word)
	}
	return found
}

// Exact gives the one document that a variable or path is, whole, or nil.
func (n *Names) Exact(variable string) *Document {
	if found, exact := n.lookUp(variable); exact && len(found) == 1 {
		return found[0]
	}
	return nil
}

// Labelled reports whether a variable or path has a document of its own.
func (n *Names) Labelled(variable string) bool {
	_, exact := n.lookUp(variable)
	return exact
}

// Whole gives a document with its fields.
func (n *Names) Whole(document *Document) []*Document {
	if len(n.fields) == 0 {
		return []*Document{document}
	}
	found := []*Document{document}
	for _, f := range n.fields[Key(document.Name)] {
		found = append(found, f.document)
	}
	if strings.Contains(document.Name, ".") {
		if below, exact := n.lookUp(document.Name); exact {
			found = append(found, below...)
		}
	}
	return distinct(found)
}

func (n *Names) lookUp(variable string) (found []*Document, exact bool) {
	if n.seen != nil {
		return n.seen(variable)
	}
	root, rest, dotted := strings.Cut(variable, ".")
	var path []string
	if dotted {
		path = keys(strings.Split(rest, "."))
	}
	holders, depth := n.documents[Key(root)], 0
	if len(n.fields) == 0 {
		return slices.Clip(holders), len(holders) > 0 && !dotted
	}
	fields := n.fields[Key(root)]
	for _, record := range holders {
		fields = slices.Concat(fields, n.fields[Key(record.Name)])
	}
	for _, f := range fields {
		switch common := min(len(f.path), len(path)); {
		case !slices.Equal(f.path[:common], path[:common]):
		case len(f.path) > len(path):
			found = append(found, f.document)
		case len(f.path) > depth:
			holders, depth = []*Document{f.document}, len(f.path)
		case len(f.path) == depth:
			holders = append(holders, f.document)
		}
	}
	return Union(holders, found), len(holders) > 0 && depth == len(path)
}

// Listen starts afresh the list that Heard gives.
func (n *Names) Listen() { n.heard, n.wasHeard = nil, map[string]bool{} }

// Heard gives each name that Find was asked for, as it was spelt.
func (n *Names) Heard() []string { return slices.Clip(n.heard) }

func (n *Names) note(variable string) {
	if n.wasHeard != nil && !n.wasHeard[variable] {
		n.wasHeard[variable], n.heard = true, append(n.heard, variable)
	}
}

// path gives the dotted name that a term is, and "" if it is anything else.
func (t *term) path() string {
	switch {
	case isVariable(t.token):
		return t.text
	case t.is(".") && len(t.operands) == 2:
		if holder := t.operands[0].path(); holder != "" {
			return holder + "." + t.operands[1].text
		}
	}
	return ""
}

// paths visits the longest dotted names in a term. A method uses all of what it is called on.
func (t *term) paths(visit func(path string)) {
	if path := t.path(); path != "" {
		visit(path)
		return
	}
	for k, operand := range t.operands {
		if k == 0 && t.is("(") && operand.is(".") {
			operand = operand.operands[0]
		}
		operand.paths(visit)
	}
}
