package source

import (
	"cmp"
	"slices"
	"strings"
)

// readDocuments merges the data elements that share a name or refer to one another.
func (r *reader) readDocuments() {
	parts := r.dataElements()
	leaders := map[*tree]*tree{}
	leader := func(x *tree) *tree {
		for leaders[x] != nil {
			leaders[x], x = cmp.Or(leaders[leaders[x]], leaders[x]), leaders[x]
		}
		return x
	}
	merge := func(x, y *tree) {
		if x, y = leader(x), leader(y); x != y {
			leaders[x] = y
		}
	}
	named := map[string]*tree{}
	for _, x := range parts {
		if name := Fold(x.Attribute("name")); name != "" {
			named[name] = cmp.Or(named[name], x)
			merge(x, named[name])
		}
		for _, object := range r.resolve(x, cmp.Or(x.Attribute("dataObjectRef"), x.Attribute("dataStoreRef"))) {
			merge(x, object)
		}
	}
	merged := map[*tree]*Document{}
	for _, x := range parts {
		document := merged[leader(x)]
		if document == nil {
			document = &Document{}
			merged[leader(x)], r.Documents = document, append(r.Documents, document)
		}
		r.documents[x], document.Parts = document, append(document.Parts, r.element(x))
		document.Preset = document.Preset || strings.HasPrefix(x.Tag, "dataStore")
		r.parameter(x, document)
	}
	for _, document := range r.Documents {
		document.Element = *spokesman(document.Parts)
		for document.Name == "" {
			if document.Name = document.ID; named[Fold(document.ID)] != nil {
				document.Name, document.ID = "", document.ID+"~"
			}
		}
	}
}

// dataElements lists objects and stores, the parameters of processes, and any other parameter or
// property that a node other than its owner uses.
func (r *reader) dataElements() []*tree {
	shared := map[*tree]bool{}
	for _, association := range slices.Concat(r.byTag["dataInputAssociation"], r.byTag["dataOutputAssociation"]) {
		for _, end := range association.Children {
			for _, x := range r.resolve(association, end.Text()) {
				// A namesake that the node owns itself is the one it means.
				shared[x] = shared[x] || !r.ownsNamesake(association.Parent, x)
			}
		}
	}
	var parts []*tree
	r.root.Walk(func(x *tree) bool {
		switch x.Tag {
		case "dataObject", "dataObjectReference", "dataStore", "dataStoreReference":
			parts = append(parts, x)
		case "dataInput", "dataOutput", "property":
			if shared[x] || x.Tag != "property" && owner(x).Tag == "process" {
				parts = append(parts, x)
			}
		}
		return x.Space == r.root.Space && x.Tag != "extensionElements" && x.Tag != "documentation"
	})
	return slices.DeleteFunc(parts, func(x *tree) bool { return x.Space != r.root.Space })
}

func (r *reader) ownsNamesake(node, x *tree) bool {
	return slices.ContainsFunc(r.byID[x.Attribute("id")], func(namesake *tree) bool { return owner(namesake) == node })
}

func owner(x *tree) *tree {
	if x.Parent != nil && x.Parent.Tag == "ioSpecification" {
		return x.Parent.Parent
	}
	return x.Parent
}

// parameter ties a document that is a parameter or property to the node that owns it.
func (r *reader) parameter(x *tree, document *Document) {
	n := r.nodes[owner(x)]
	if n == nil || x.Tag != "dataInput" && x.Tag != "dataOutput" && x.Tag != "property" {
		return
	}
	switch holds := n.Class == Process || n.Class == SubProcess; {
	case holds && x.Tag == "dataOutput":
		n.Outputs = addNew(n.Outputs, document)
	case holds:
		n.Inputs, document.Preset = addNew(n.Inputs, document), document.Preset || n.Class == Process && x.Tag == "dataInput"
	case x.Tag == "dataOutput":
		n.Writes = addNew(n.Writes, document)
	default:
		n.Reads = addNew(n.Reads, document)
	}
}

// spokesman picks the part that names a document: what is drawn, unless that only adds a state in
// brackets to the name of its object.
func spokesman(parts []*Element) *Element {
	rank := func(e *Element) int {
		switch {
		case e.Name == "" && !strings.HasSuffix(e.Tag, "Reference"):
			return 4
		case e.Name == "":
			return 3
		case strings.HasSuffix(e.Name, "]"):
			return 2
		case !strings.HasSuffix(e.Tag, "Reference"):
			return 1
		}
		return 0
	}
	return slices.MinFunc(parts, func(a, b *Element) int { return rank(a) - rank(b) })
}

func (r *reader) readAssociations() {
	for _, x := range r.nodeTrees {
		n := r.nodes[x]
		for association := range x.All("dataInputAssociation") {
			n.Reads = addNew(n.Reads, r.dataEnds(association, n, "sourceRef")...)
		}
		for association := range x.All("dataOutputAssociation") {
			n.Writes = addNew(n.Writes, r.dataEnds(association, n, "targetRef")...)
		}
		r.readLoop(x, n)
	}
}

// dataEnds gives the documents at the far end of a node's data association.
func (r *reader) dataEnds(association *tree, n *Node, far string) []*Document {
	references := appendText(nil, association.Attribute(far))
	for end := range association.All(far) {
		references = appendText(references, end.Text())
	}
	var found []*Document
	loose := len(references) == 0
	for _, reference := range references {
		documents := lookUp(r, r.documents, association, reference)
		if len(r.resolve(association, reference)) > 1 && len(documents) > 1 {
			r.assume(&n.Element, "The identifier %.80q is used by several documents; the %s is taken to use all of them.", reference, n)
		}
		found, loose = append(found, documents...), loose || len(documents) == 0
		for _, end := range r.resolve(association, reference) {
			drawn := link{from: r.element(end).ID, to: n.ID}
			if far == "targetRef" {
				drawn.from, drawn.to = drawn.to, drawn.from
			}
			r.links[association] = drawn
		}
	}
	if loose && association.First("assignment") == nil {
		r.assume(&n.Element, "A data association of the %s ends at no document; it is taken to carry nothing, unless it names a variable.", n)
	}
	return found
}
