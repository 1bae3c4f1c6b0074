// Package project makes one diagram of a project's files: it joins the processes, and puts what
// forms, decision tables and scripts do in the place of the references to them.
package project

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/bundle"
	"flowcert/model/bpmn/internal/dmn"
	"flowcert/model/bpmn/internal/form"
	"flowcert/model/bpmn/internal/source"
)

// Project is a project that has been read.
type Project struct {
	Diagram *source.Diagram
	// Used has the files that the diagram was made from. Read alone, they give the same diagram.
	Used []*bundle.File
	// Files says what became of each file, the used ones first.
	Files []model.SourceFile
}

type reader struct {
	bundle *bundle.Bundle
	errs   model.Errors

	diagrams  []*diagramFile
	forms     map[string]defined[*form.Form]
	decisions map[string]defined[*dmn.Decision]
	// used has the kind of each file that counts, and passed the reason for each that does not.
	used   map[*bundle.File]kind
	passed map[*bundle.File]string
	// ignored is set for the files of tests, which no reference leads to.
	ignored map[*bundle.File]bool

	byPath     map[string][]*bundle.File // by the last part, in lower case
	jsonForms  map[string][]defined[*form.Form]
	loaded     map[[2]*bundle.File]*form.Form
	evaluators map[string]*dmn.Evaluator
	attached   int
}

// defined is something with the file that defines it.
type defined[T any] struct {
	it   T
	file *bundle.File
}

func newReader(b *bundle.Bundle) *reader {
	return &reader{
		bundle: b, forms: map[string]defined[*form.Form]{}, decisions: map[string]defined[*dmn.Decision]{},
		used: map[*bundle.File]kind{}, passed: map[*bundle.File]string{}, ignored: map[*bundle.File]bool{},
		loaded: map[[2]*bundle.File]*form.Form{}, evaluators: map[string]*dmn.Evaluator{},
	}
}

// Read reads a project. The error is a [model.Errors].
func Read(b *bundle.Bundle) (*Project, error) {
	r, p := newReader(b), &Project{}
	for _, step := range []func(){r.survey, r.resolve, func() { p.Diagram = r.join() }} {
		if step(); len(r.errs) > 0 {
			return nil, r.errs.Err()
		}
	}
	r.account(p)
	return p, nil
}

// ReadDiagram reads one diagram with the forms inside it. The error is a [model.Errors].
func ReadDiagram(name string, data []byte) (*source.Diagram, error) {
	d, err := readDiagram(name, data)
	if err != nil {
		return nil, err
	}
	r := newReader(bundle.Of("", nil))
	d.file, r.diagrams = &bundle.File{}, []*diagramFile{d}
	if r.resolve(); len(r.errs) > 0 {
		return nil, r.errs.Err()
	}
	return d.Diagram, nil
}

// failed records an error, and reports whether there is one.
func (r *reader) failed(err error) bool {
	if errs, ok := errors.AsType[model.Errors](err); ok {
		r.errs = append(r.errs, errs...)
	} else if err != nil {
		r.errs.Addf(model.Position{File: r.bundle.Root}, "%v", err)
	}
	return err != nil
}

// account names each file that a user might expect to count, and counts the others.
func (r *reader) account(p *Project) {
	var passed []model.SourceFile
	for _, omitted := range r.bundle.Omitted {
		passed = append(passed, model.SourceFile{Path: omitted.Name, Note: omitted.Why})
	}
	others := 0
	for _, f := range r.bundle.Files {
		switch why := cmp.Or(r.passed[f], unread[extension(f.Name)]); {
		case r.used[f] != "":
			p.Used, p.Files = append(p.Used, f), append(p.Files, model.SourceFile{Path: f.Name, Used: true, Note: string(r.used[f])})
		case why != "":
			passed = append(passed, model.SourceFile{Path: f.Name, Note: why})
		default:
			others++
		}
	}
	slices.SortFunc(passed, func(a, b model.SourceFile) int { return cmp.Compare(a.Path, b.Path) })
	if p.Files = append(p.Files, passed...); others > 0 {
		note := fmt.Sprintf("%d other files, which are no diagrams, forms or tables", others)
		if others == 1 {
			note = "1 other file, which is no diagram, form or table"
		}
		p.Files = append(p.Files, model.SourceFile{Path: "*", Note: note})
	}
}

// sharedFolders counts the folders, from the root, that two files have in common.
func sharedFolders(a, b string) int {
	a, b = path.Dir(a)+"/", path.Dir(b)+"/"
	count := 0
	for k := 0; k < min(len(a), len(b)) && a[k] == b[k]; k++ {
		if a[k] == '/' {
			count++
		}
	}
	return count
}
