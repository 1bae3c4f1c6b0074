package project

import (
	"cmp"
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/bundle"
	"flowcert/model/bpmn/internal/dmn"
	"flowcert/model/bpmn/internal/form"
)

// candidate is a diagram, a form or a file of decisions.
type candidate struct {
	file *bundle.File
	kind kind
	// ids has what it defines.
	ids []model.Word
	// rank indexes the reasons for giving way to another definition.
	rank int

	diagram   *diagramFile
	form      *form.Form
	decisions []*dmn.Decision
}

const (
	rankBuilt = 1 << iota
	rankSketch
)

var yieldReasons = []string{rankBuilt: "output of a build", rankSketch: "not executable", rankBuilt | rankSketch: "output of a build"}

// survey reads the files that an engine would deploy, and settles which defines what.
func (r *reader) survey() {
	var candidates []*candidate
	for _, f := range r.bundle.Files {
		if kind := r.kindOf(f); kind != "" {
			candidates = append(candidates, &candidate{file: f, kind: kind})
		}
	}
	candidates = r.withoutCopies(r.withoutTests(candidates))
	for _, c := range candidates {
		r.parse(c)
	}
	if len(r.errs) > 0 {
		return
	}
	slices.SortStableFunc(candidates, func(a, b *candidate) int { return a.rank - b.rank })
	owners := map[[2]string]definition{}
	for _, c := range candidates {
		r.define(c, owners)
	}
	slices.SortFunc(r.diagrams, func(a, b *diagramFile) int { return strings.Compare(a.file.Name, b.file.Name) })
	if len(r.diagrams) == 0 {
		r.errs.Addf(model.Position{File: r.bundle.Root}, "it holds no BPMN diagram; name a project that has a .bpmn or .bpmn20.xml file")
	}
}

// withoutTests keeps the files of tests only in a project that has no other diagram.
func (r *reader) withoutTests(candidates []*candidate) []*candidate {
	if !slices.ContainsFunc(candidates, func(c *candidate) bool { return c.kind == kindDiagram && !isForTests(c.file.Name) }) {
		return candidates
	}
	for _, f := range r.bundle.Files {
		r.ignored[f] = isForTests(f.Name)
	}
	return slices.DeleteFunc(candidates, func(c *candidate) bool {
		if r.ignored[c.file] {
			r.passed[c.file] = "only tests deploy it"
		}
		return r.ignored[c.file]
	})
}

// withoutCopies keeps the original of each file: one that was not built, and the least deep.
func (r *reader) withoutCopies(candidates []*candidate) []*candidate {
	distance := func(c *candidate) int {
		if isBuilt(c.file.Name) {
			return bundle.MaxEntries + len(c.file.Name)
		}
		return strings.Count(c.file.Name, "/")
	}
	slices.SortStableFunc(candidates, func(a, b *candidate) int { return distance(a) - distance(b) })
	originals := map[string]*bundle.File{}
	return slices.DeleteFunc(candidates, func(c *candidate) bool {
		if len(r.errs) > 0 {
			return true // past a limit, nothing more is read
		}
		content, err := r.bundle.Read(c.file)
		if r.failed(err) {
			return true
		}
		key := normal(content)
		if originals[key] = cmp.Or(originals[key], c.file); originals[key] != c.file {
			r.passed[c.file] = "a copy of " + originals[key].Name
		}
		return originals[key] != c.file
	})
}

func (r *reader) parse(c *candidate) {
	content, _ := r.bundle.Read(c.file) // it has been read
	name := r.bundle.Path(c.file.Name)
	var err error
	switch c.kind {
	case kindDiagram:
		if c.diagram, err = readDiagram(name, content); err == nil {
			c.diagram.file, c.ids = c.file, c.diagram.processIDs()
			if c.diagram.isSketch() {
				c.rank = rankSketch
			}
		}
	case kindTable:
		c.decisions, err = dmn.Read(name, content)
		c.decisions = slices.DeleteFunc(c.decisions, func(d *dmn.Decision) bool { return !d.Callable() })
		for _, d := range c.decisions {
			c.ids = append(c.ids, model.Word{Text: d.ID, Position: d.Position})
		}
	default:
		if c.form, err = form.ReadJSON(model.Position{File: name}, content); c.form != nil && c.form.ID != "" {
			c.ids = []model.Word{{Text: c.form.ID, Position: c.form.Position}}
		}
	}
	if r.failed(err); isBuilt(c.file.Name) {
		c.rank |= rankBuilt
	}
}

type definition struct {
	by *candidate
	at model.Position
}

func (r *reader) define(c *candidate, owners map[[2]string]definition) {
	noun := map[kind]string{kindDiagram: "process", kindTable: "decision", kindForm: "form"}[c.kind]
	for _, id := range c.ids {
		switch earlier, taken := owners[[2]string{noun, id.Text}]; {
		case !taken:
		case earlier.by.rank != c.rank:
			r.passed[c.file] = yieldReasons[c.rank] + ", and " + earlier.by.file.Name + " defines the same " + noun
			return
		default:
			r.errs.Addf(id.Position, "the %s %.80q is also defined at %s; keep one, or leave one out with --exclude", noun, id.Text, earlier.at)
		}
	}
	for _, id := range c.ids {
		owners[[2]string{noun, id.Text}] = definition{c, id.Position}
	}
	r.passed[c.file] = "no task names it"
	switch {
	case c.diagram != nil:
		r.diagrams, r.used[c.file] = append(r.diagrams, c.diagram), kindDiagram
	case c.kind == kindForm && c.form == nil:
		r.passed[c.file] = "a form of a kind that flowcert does not read"
	case c.kind == kindForm && c.form.ID != "":
		r.forms[c.form.ID] = defined[*form.Form]{c.form, c.file}
	}
	for _, d := range c.decisions {
		r.decisions[d.ID] = defined[*dmn.Decision]{d, c.file}
	}
}
