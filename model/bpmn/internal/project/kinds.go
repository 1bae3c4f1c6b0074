package project

import (
	"bytes"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"flowcert/model/bpmn/internal/bundle"
	"flowcert/model/bpmn/internal/form"
)

// kind says what a file is.
type kind string

const (
	kindDiagram kind = "diagram"
	kindTable   kind = "decisions"
	kindForm    kind = "form"
	kindScript  kind = "script"
)

// unread has the reason for passing over a file that looks as if it might count, by its extension.
var unread = map[string]string{
	".cmmn": "a case model, which flowcert does not read", ".drl": "Drools rules, which flowcert does not read",
	".zip": "an archive within the project", ".bar": "an archive within the project",
	".html": "no task names it", ".xhtml": "no task names it",
}

func extension(name string) string { return strings.ToLower(path.Ext(name)) }

var definitionsTag = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`<([\w.-]+:)?definitions\s[^>]*`) })

// kindOf gives the kind of a file that an engine deploys whether or not anything names it, or "".
func (r *reader) kindOf(f *bundle.File) kind {
	const headSize = 16 << 10
	name := strings.ToLower(f.Name)
	endsIn := func(suffixes ...string) bool {
		return slices.ContainsFunc(suffixes, func(suffix string) bool { return strings.HasSuffix(name, suffix) })
	}
	switch {
	case endsIn(".bpmn", ".bpmn2", ".bpmn20.xml", ".bpmn.xml"):
		return kindDiagram
	case endsIn(".dmn", ".dmn11.xml", ".dmn.xml"):
		return kindTable
	case !endsIn(".xml", ".form"):
		return ""
	}
	head, err := r.bundle.Head(f, headSize)
	r.failed(err)
	head = bytes.TrimLeft(bytes.ReplaceAll(head, []byte{0}, nil), "\ufeff\xff\xfe \t\r\n")
	switch tag := string(definitionsTag().Find(head)); {
	case endsIn(".form") && bytes.HasPrefix(head, []byte("<")):
		r.passed[f] = "XML, so no form of a process engine"
	case endsIn(".form"):
		return kindForm
	case strings.Contains(tag, "/spec/BPMN/"):
		return kindDiagram
	case strings.Contains(tag, "/spec/DMN/"):
		return kindTable
	}
	return ""
}

// isBuilt reports whether a file lies where build tools put their copies.
func isBuilt(name string) bool {
	return slices.ContainsFunc(strings.Split(strings.ToLower(path.Dir(name)), "/"), func(folder string) bool {
		return slices.Contains([]string{"target", "build", "out", "bin", "dist"}, folder)
	})
}

// isForTests reports whether a file lies where Maven and Gradle keep what is never deployed.
func isForTests(name string) bool {
	return slices.ContainsFunc([]string{"/src/test/", "/target/test-classes/", "/build/resources/test/"}, func(folder string) bool {
		return strings.Contains("/"+strings.ToLower(name), folder)
	})
}

// normal gives a file's content without what editors and version control change in passing.
func normal(content []byte) string {
	return string(bytes.TrimSpace(form.PlainText(content)))
}
