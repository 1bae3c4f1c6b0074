package dialect

import (
	"cmp"
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/effect"
)

// MaxWork bounds the settings, and the variables in them, that are read in one file. A definition
// counts once for each element that refers to it.
const MaxWork = 5_000_000

// File reads the elements of one file.
type File struct {
	root *tree
	// resolve gives the elements that a reference may mean, and runs reports whether an element is
	// read by itself.
	resolve func(from *tree, reference string) []*tree
	runs    func(*tree) bool
	// engines has those that the file is written for, and forms the texts of its own forms.
	engines []*table
	forms   map[string]string
	// unsure is set if only a declaration tells the engine.
	unsure bool
	// listened has the names and codes that listeners throw.
	listened map[string]bool
	read     map[[2]string]effect.Code
	work     int
}

// Open works out which engine a file is for: those whose settings it uses or that its modeller names.
// An executable file with none of these is for the one engine whose namespace it declares.
func Open(root *tree, resolve func(*tree, string) []*tree, runs func(*tree) bool) *File {
	f := &File{root: root, resolve: resolve, runs: runs, forms: map[string]string{}, listened: map[string]bool{}, read: map[[2]string]effect.Code{}}
	used, declared := map[string]bool{}, map[string]bool{}
	root.Walk(func(x *tree) bool {
		if x.Tag == "userTaskForm" {
			f.forms[x.Attribute("id")] += x.Text()
		}
		if x.Tag == "eventListener" {
			f.listened[cmp.Or(x.Attribute("signalName"), x.Attribute("messageName"), x.Attribute("errorCode"))] = true
		}
		// Labels may be put in any vendor's properties.
		used[x.Space] = used[x.Space] || x.Tag != "properties" && x.Tag != "property"
		for _, a := range x.Attributes {
			if used[a.Name.Space] = true; a.Name.Space == "xmlns" {
				declared[a.Value] = true
			} else if a.Name.Space == modeler && a.Name.Local == "executionPlatform" {
				used[a.Value] = true
			}
		}
		return true
	})
	named := func(names map[string]bool) []*table {
		return slices.DeleteFunc(slices.Clone(engines()), func(t *table) bool {
			return !slices.ContainsFunc(append([]string{t.platform}, t.namespaces...), func(name string) bool { return name != "" && names[name] })
		})
	}
	runnable := slices.ContainsFunc(root.Children, func(x *tree) bool { return x.Attribute("isExecutable") == "true" })
	if f.engines = named(used); len(f.engines) == 0 && runnable && len(named(declared)) == 1 {
		f.engines, f.unsure = named(declared), true
	}
	return f
}

// Exhausted reports whether the file has passed [MaxWork]. What was read must not be used then.
func (f *File) Exhausted() bool { return f.work > MaxWork }

// Effects reads a node, a flow or a process. The roles are further words by which rows may name it,
// such as "throw" and "catch".
func (f *File) Effects(x *tree, roles ...string) effect.Effects {
	r := &reading{File: f, owner: x, roles: append(roles, x.Tag), kept: map[string]effect.Code{}, flags: map[string]bool{}}
	if len(f.engines) == 1 {
		r.Engine = f.engines[0].name
	}
	r.finish(r.element(x))
	return r.Effects
}

// tableOf gives the table for a namespace, or nil.
func (f *File) tableOf(space string) *table {
	if space == f.root.Space {
		return standard()
	}
	for _, t := range engines() {
		if slices.Contains(t.namespaces, space) {
			return t
		}
	}
	return nil
}

// isLabel reports whether an element is one of flowcert's own properties.
func isLabel(x *tree) bool {
	name := strings.ToLower(x.Attribute("name"))
	return x.Tag == "property" && (strings.HasPrefix(name, "flowcert:") || strings.HasPrefix(name, "flowcert."))
}

// words gathers all the values and texts in an element.
func words(x *tree) string {
	var texts []string
	x.Walk(func(part *tree) bool {
		if isLabel(part) {
			return false
		}
		for _, a := range part.Attributes {
			if !isInert(a.Name.Space) && a.Name.Local != "xmlns" && a.Value != "" {
				texts = append(texts, a.Value)
			}
		}
		if part.Text() != "" {
			texts = append(texts, part.Text())
		}
		return true
	})
	return strings.Join(texts, " ;\n")
}

// Text gives the text of an expression, which some tools wrap in elements of their own.
func Text(x *tree) string {
	var parts []string
	x.Walk(func(part *tree) bool {
		if part != x && (part.Tag == "documentation" || part.Tag == "extensionElements") {
			return false
		}
		if part.Text() != "" {
			parts = append(parts, part.Text())
		}
		return true
	})
	return strings.Join(parts, " ")
}
