// Package dialect reads what an engine does with each attribute and extension element. What it knows
// is in the tables, one for each family of engines, and what they do not list is unknown.
//
// A row of a table has selectors, a verb, perhaps a syntax, and options:
//
//	in[variables=all]@source,out@source   gives variable on=callActivity
//
// A selector is an element or an attribute, after any elements that must lie around it. Brackets test
// an attribute, which is empty if it is absent. The prefix bpmn: adds a row for a standard element in
// the engine's files. All rows that fit apply. verbs.go has the verbs and options, and syntax.go the
// syntaxes.
package dialect

import (
	"embed"
	"slices"
	"strings"
	"sync"

	"flowcert/model/bpmn/internal/xmltree"
)

type tree = xmltree.Element

//go:embed tables/*.table
var files embed.FS

type table struct {
	name       string
	namespaces []string
	platform   string
	// syntaxes says how the engine reads the standard's own texts.
	syntaxes map[string]string
	// rows are by "tag" or "@attribute", and with the prefix "bpmn:" for standard elements.
	rows map[string][]row
}

type row struct {
	// path ends with the element itself, or the one that has the attribute. A step may have no tag.
	path         []step
	verb, syntax string
	options      map[string]string
}

type step struct {
	tag   string
	tests []test
}

type test struct {
	attribute string
	values    []string
	negated   bool
}

var (
	standard = sync.OnceValue(func() *table { return load("standard") })
	engines  = sync.OnceValue(func() []*table {
		return []*table{load("camunda7"), load("camunda8"), load("flowable"), load("spiff")}
	})
)

func load(name string) *table {
	text, _ := files.ReadFile("tables/" + name + ".table") // the tests load each
	t := &table{name: name, syntaxes: map[string]string{}, rows: map[string][]row{}}
	for line := range strings.Lines(string(text)) {
		switch words := strings.Fields(line); {
		case len(words) == 0 || words[0] == "#":
		case words[0] == "namespace":
			t.namespaces = append(t.namespaces, words[1])
		case words[0] == "platform":
			t.platform = strings.Join(words[1:], " ")
		case words[0] == "syntax":
			t.syntaxes[words[1]] = words[2]
		default:
			t.add(words[0], words[1], words[2:])
		}
	}
	return t
}

func (t *table) add(selectors, verb string, rest []string) {
	r := row{verb: verb, options: map[string]string{}}
	for _, word := range rest {
		if key, value, valued := strings.Cut(word, "="); valued || slices.Contains([]string{"maybe", "whole", "each", "loose", "through"}, word) {
			r.options[key] = value
		} else {
			r.syntax = word
		}
	}
	for selector := range strings.SplitSeq(selectors, ",") {
		elements, attribute, _ := strings.Cut(selector, "@")
		r.path = nil
		for text := range strings.SplitSeq(elements, "/") {
			r.path = append(r.path, parseStep(text))
		}
		last := &r.path[len(r.path)-1]
		key := last.tag
		if last.tag = strings.TrimPrefix(last.tag, "bpmn:"); attribute != "" {
			key = strings.TrimSuffix(key, last.tag) + "@" + attribute
		}
		t.rows[key] = append(t.rows[key], r)
	}
}

func parseStep(text string) step {
	parts := strings.Split(strings.ReplaceAll(text, "]", ""), "[")
	s := step{tag: parts[0]}
	for _, part := range parts[1:] {
		attribute, values, _ := strings.Cut(part, "=")
		attribute, negated := strings.CutSuffix(attribute, "!")
		s.tests = append(s.tests, test{attribute, strings.Split(values, "|"), negated})
	}
	return s
}

// fitting gives the rows for an item of the last of the elements, which are listed from the outside in.
func (t *table) fitting(key string, around []*tree) []row {
	var rows []row
	for _, r := range t.rows[key] {
		fits := len(r.path) <= len(around)
		for k := 1; fits && k <= len(r.path); k++ {
			fits = r.path[len(r.path)-k].fits(around[len(around)-k])
		}
		if fits {
			rows = append(rows, r)
		}
	}
	return rows
}

func (s step) fits(x *tree) bool {
	return (s.tag == "" || s.tag == x.Tag) && !slices.ContainsFunc(s.tests, func(t test) bool {
		value := attribute(x, t.attribute)
		return t.negated == slices.ContainsFunc(t.values, func(wanted string) bool { return strings.EqualFold(wanted, value) })
	})
}

func (r row) has(option string) bool {
	_, found := r.options[option]
	return found
}

// attribute gives the value of an attribute in whichever namespace.
func attribute(x *tree, name string) string {
	if value := x.Attribute(name); value != "" {
		return value
	}
	for _, a := range x.Attributes {
		if a.Name.Local == name && !isInert(a.Name.Space) {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

// inertSpaces hold colours, layout and the notes of XML and of modellers.
var inertSpaces = []string{
	"xmlns", "xml", "http://www.w3.org/XML/1998/namespace", "xsi", "http://www.w3.org/2001/XMLSchema-instance",
	"http://bpmn.io/schema/bpmn/biocolor/1.0", "http://www.omg.org/spec/BPMN/non-normative/color/1.0", modeler,
	"http://operaton.org/schema/modeler/1.0", "http://flowable.org/design", "http://flowable.org/modeler", "http://activiti.com/modeler",
}

const modeler = "http://camunda.org/schema/modeler/1.0"

func isInert(space string) bool { return slices.Contains(inertSpaces, space) }

// reads reports whether the row accounts for the text of its item.
func (r row) reads() bool { return r.syntax != "" && r.verb != "flag" || r.verb == "stores" }
