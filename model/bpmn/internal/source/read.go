package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/dialect"
	"flowcert/model/bpmn/internal/xmltree"
)

// MaxNodes bounds the activities, events and gateways of a diagram.
const MaxNodes = 20_000

// maxNamesakes bounds the elements with one identifier, since a reference joins all of them.
const maxNamesakes = 8

type tree = xmltree.Element

type reader struct {
	*Diagram
	errs model.Errors
	root *tree

	byID      map[string][]*tree
	byTag     map[string][]*tree
	usedIDs   map[string]int
	elements  map[*tree]*Element
	nodes     map[*tree]*Node
	nodeTrees []*tree
	lanes     map[*tree]*Lane
	documents map[*tree]*Document
	links     map[*tree]link
	byItem    map[*tree][]*Document
	drawn     map[*tree]int
	keys      map[*tree]string

	dialect *dialect.File
}

// Read parses a BPMN file. The error is a [model.Errors].
func Read(name string, data []byte) (*Diagram, error) {
	file, err := xmltree.Parse(name, data)
	if err != nil {
		return nil, err
	}
	root := file.Root
	if root.Tag != "definitions" || !strings.Contains(strings.ToLower(root.Space), "bpmn") && root.First("process") == nil {
		return nil, model.Errors{{Position: root.Position,
			Message: fmt.Sprintf("this is not a BPMN 2.0 file: its root is %.80q of %.80q", root.Tag, root.Space)}}
	}
	r := &reader{
		Diagram: &Diagram{Position: root.Position}, root: root,
		byID: map[string][]*tree{}, byTag: map[string][]*tree{}, usedIDs: map[string]int{},
		elements: map[*tree]*Element{}, nodes: map[*tree]*Node{}, lanes: map[*tree]*Lane{},
		documents: map[*tree]*Document{}, links: map[*tree]link{}, drawn: map[*tree]int{}, keys: map[*tree]string{},
	}
	if file.Recoded {
		r.Assumptions = append(r.Assumptions, model.Assumption{Position: root.Position,
			Text: "The file is not the UTF-8 that it claims to be; it is read as windows-1252."})
	}
	for _, step := range []func(){
		r.checkPlaces, r.index, r.readNodes, r.linkNodes, r.readDocuments, r.readAssociations, r.readFlows, r.readLanes, r.readGroups, r.readPlanes,
	} {
		if step(); len(r.errs) > 0 {
			return nil, r.errs.Err()
		}
	}
	r.Name = r.title()
	return r.Diagram, nil
}

func (r *reader) index() {
	r.root.Walk(func(x *tree) bool {
		if x.Space != r.root.Space || isAnnex(x) {
			return false
		}
		r.byTag[x.Tag] = append(r.byTag[x.Tag], x)
		// Some tools give all their small parts one identifier; nothing refers to those.
		if id := x.Attribute("id"); id != "" && (len(r.byID[id]) < maxNamesakes || isReferable(x)) {
			if r.byID[id] = append(r.byID[id], x); len(r.byID[id]) == 2*maxNamesakes {
				r.errs.Addf(x.Position, "the identifier %.80q is used too often to tell what refers to what; make it unique", id)
			}
		}
		return true
	})
}

// standardTag accepts "Task" for "task", as bpmn.io does. Only the drawing has tags with capitals.
func standardTag(tag string) string {
	if tag == "" || tag[0] < 'A' || tag[0] > 'Z' || tag == "Bounds" || strings.HasPrefix(tag, "BPMN") {
		return tag
	}
	return strings.ToLower(tag[:1]) + tag[1:]
}

func isReferable(x *tree) bool {
	return classOf(x.Tag) != 0 || strings.HasPrefix(x.Tag, "data") && !strings.HasSuffix(x.Tag, "Association")
}

// resolve gives the elements that a reference may mean. Among several with one identifier, those in
// the referrer's own process win.
func (r *reader) resolve(from *tree, reference string) []*tree {
	found := r.byID[reference]
	if len(found) == 0 {
		found = r.byID[reference[strings.LastIndexAny(reference, ":#")+1:]]
	}
	if len(found) < 2 {
		return found
	}
	near := slices.DeleteFunc(slices.Clone(found), func(x *tree) bool { return topmost(x) != topmost(from) })
	if slices.ContainsFunc(near, isReferable) {
		return near
	}
	return found
}

func topmost(x *tree) *tree {
	for x.Parent != nil && x.Parent.Parent != nil {
		x = x.Parent
	}
	return x
}

// lookUp resolves a reference to the parts of one sort.
func lookUp[T any](r *reader, parts map[*tree]*T, from *tree, reference string) []*T {
	var found []*T
	for _, x := range r.resolve(from, reference) {
		if part := parts[x]; part != nil && !slices.Contains(found, part) {
			found = append(found, part)
		}
	}
	return found
}

// element reads what all elements have, once for each.
func (r *reader) element(x *tree) *Element {
	if e := r.elements[x]; e != nil {
		return e
	}
	// The slash is kept for the identifiers of helper activities.
	base := strings.ReplaceAll(cmp.Or(Tidy(x.Attribute("id")), x.Tag), "/", "_")
	id := base
	for r.usedIDs[id] > 0 {
		r.usedIDs[base]++
		id = fmt.Sprintf("%s~%d", base, r.usedIDs[base])
	}
	r.usedIDs[id]++
	e := &Element{ID: id, Name: Tidy(x.Attribute("name")), Tag: x.Tag, Position: x.Position, Properties: r.properties(x)}
	r.elements[x] = e
	return e
}

func (r *reader) assume(e *Element, format string, args ...any) {
	r.Assumptions = append(r.Assumptions, e.Assume(format, args...))
}

func (r *reader) title() string {
	candidates := r.byTag["collaboration"]
	if len(r.Processes) == 1 {
		candidates = slices.Concat(candidates, r.byTag["process"], r.byTag["participant"])
	}
	for _, x := range slices.Concat(candidates, []*tree{r.root}, r.byTag["process"]) {
		if name := Tidy(x.Attribute("name")); name != "" {
			return name
		}
	}
	return ""
}

func isTrue(text string) bool  { return strings.EqualFold(text, "true") || text == "1" }
func isFalse(text string) bool { return strings.EqualFold(text, "false") || text == "0" }

func addNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}
