// Package xmltree reads XML into a tree with positions. It never resolves an entity or opens
// anything that the text refers to.
package xmltree

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"flowcert/model"
)

// Limits on a file.
const (
	MaxFileSize = 32 << 20
	MaxDepth    = 200
	MaxElements = 1_000_000
)

// Element is an XML element.
type Element struct {
	Space, Tag string
	Attributes []xml.Attr
	Parent     *Element
	Children   []*Element
	Position   model.Position

	text []byte
}

// Document is a parsed file.
type Document struct {
	Root *Element
	// Recoded is set if the file claimed to be UTF-8 and was read as windows-1252.
	Recoded bool
}

// Parse reads a file. The error is a [model.Errors].
func Parse(name string, data []byte) (*Document, error) {
	at := model.Position{File: name, Line: 1}
	fail := func(err error) (*Document, error) { return nil, model.Errors{{Position: at, Message: err.Error()}} }
	if len(data) > MaxFileSize {
		return fail(fmt.Errorf("the file is larger than the limit of %d MiB", MaxFileSize>>20))
	}
	text, recoded, err := decode(data)
	if err != nil {
		at.Line += bytes.Count(text, []byte("\n"))
		return fail(err)
	}
	decoder := xml.NewDecoder(bytes.NewReader(text))
	for tree := (builder{declared: namespaces{}}); ; {
		at.Line, at.Column = decoder.InputPos()
		token, err := decoder.Token()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			at.Line, at.Column = syntax.Line, 0
			return fail(fmt.Errorf("not well-formed XML: %.200s", syntax.Msg))
		}
		switch {
		case err == nil:
			err = tree.add(token, at)
		case errors.Is(err, io.EOF) && tree.root != nil:
			return &Document{tree.root, recoded}, nil
		case errors.Is(err, io.EOF):
			at.Line, at.Column = 1, 1
			err = errors.New("the file holds no XML; export the diagram as BPMN 2.0 XML")
		}
		if err != nil {
			return fail(err)
		}
	}
}

type builder struct {
	root, open   *Element
	depth, count int
	declared     namespaces
}

func (b *builder) add(token xml.Token, at model.Position) error {
	switch token := token.(type) {
	case xml.StartElement:
		return b.begin(&Element{Space: token.Name.Space, Tag: token.Name.Local, Attributes: token.Attr, Parent: b.open, Position: at})
	case xml.EndElement:
		b.declared.count(b.open, -1)
		b.open, b.depth = b.open.Parent, b.depth-1
	case xml.CharData:
		if b.open != nil {
			b.open.text = append(b.open.text, token...)
		} else if b.root != nil && len(bytes.Trim(token, " \t\n\ufeff")) > 0 {
			return fmt.Errorf("not well-formed XML: text follows the end of <%.80s>; remove it, or move it inside", b.root.Tag)
		}
	case xml.Directive:
		// Entities and default attributes would make other tools read another diagram than we do.
		if !bytes.HasPrefix(token, []byte("DOCTYPE")) || bytes.ContainsRune(token, '[') {
			return errors.New("declarations of entities and the like are never read; remove the DOCTYPE")
		}
	}
	return nil
}

func (b *builder) begin(e *Element) error {
	b.depth++
	b.count++
	switch {
	case b.depth > MaxDepth:
		return fmt.Errorf("elements are nested deeper than the limit of %d", MaxDepth)
	case b.count > MaxElements:
		return fmt.Errorf("the file has more than the limit of %d XML elements", MaxElements)
	case b.open != nil:
		b.open.Children = append(b.open.Children, e)
	case b.root != nil:
		return errors.New("a second XML document begins here; give it a file of its own")
	default:
		b.root = e
	}
	b.open = e
	b.declared.count(e, 1)
	return b.declared.check(e)
}

// Text gives the element's own text, trimmed. Like Attribute, All and First, it accepts nil.
func (e *Element) Text() string {
	if e == nil {
		return ""
	}
	return string(bytes.TrimSpace(e.text))
}

// Attribute gives the trimmed value of an attribute in no namespace, or else in the element's own.
func (e *Element) Attribute(name string) string {
	if e == nil {
		return ""
	}
	value := ""
	for _, a := range e.Attributes {
		if a.Name.Local == name && (a.Name.Space == "" || a.Name.Space == e.Space && value == "") {
			value = a.Value
		}
	}
	return strings.TrimSpace(value)
}

// All yields the children with the tag that share the element's namespace.
func (e *Element) All(tag string) iter.Seq[*Element] {
	return func(yield func(*Element) bool) {
		if e == nil {
			return
		}
		for _, child := range e.Children {
			if child.Tag == tag && child.Space == e.Space && !yield(child) {
				return
			}
		}
	}
}

// First gives the first of All, or nil.
func (e *Element) First(tag string) *Element {
	for child := range e.All(tag) {
		return child
	}
	return nil
}

// Walk visits the element, and its descendants wherever visit returns true.
func (e *Element) Walk(visit func(*Element) bool) {
	if e != nil && visit(e) {
		for _, child := range e.Children {
			child.Walk(visit)
		}
	}
}
