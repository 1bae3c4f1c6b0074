// Package yamlread reads YAML nodes as names, lists and mappings, for the workflow file and the
// policy file. Scalars are taken as they are written, so yes and 01 stay names. Faults are collected
// with their positions, and reading goes on.
package yamlread

import (
	"bytes"
	"errors"
	"io"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"

	"flowcert/model"
)

// MaxFileSize bounds a file, in bytes.
const MaxFileSize = 64 << 20

// Reader reads the nodes of one file.
type Reader struct {
	// Errors holds the faults so far.
	Errors model.Errors

	file      string
	text      []byte
	nullNames map[string]bool // the spellings of null that the file uses as keys
}

// Parse decodes a file and gives its root node. The error is a [model.Errors].
func Parse(name string, data []byte) (*Reader, *yaml.Node, error) {
	r := &Reader{file: name, nullNames: map[string]bool{}}
	root := r.parse(data)
	if root != nil {
		r.survey(root)
	}
	if err := r.Errors.Err(); err != nil {
		return nil, nil, err
	}
	return r, root, nil
}

func (r *Reader) parse(data []byte) *yaml.Node {
	if len(data) > MaxFileSize {
		r.Errors.Addf(model.Position{File: r.file}, "the file is larger than the limit of %d MiB", MaxFileSize>>20)
		return nil
	}
	var err error
	if r.text, err = toUTF8(data); err != nil {
		r.Errors.Addf(r.after(r.text), "%v", err)
		return nil
	}
	r.text = respellJSON(r.text)
	var root *yaml.Node
	for decoder := yaml.NewDecoder(bytes.NewReader(r.text)); ; {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF):
			if root == nil {
				r.Errors.Addf(r.after(nil), "the file is empty")
			}
			return root
		case err != nil:
			r.syntaxError(err)
			return nil
		case len(document.Content) == 0 || r.IsEmpty(document.Content[0]):
		case root != nil:
			r.Errorf(&document, `a second YAML document begins here; remove the "---" or give it a file of its own`)
			return nil
		default:
			root = document.Content[0]
		}
	}
}

// after gives the position that follows a prefix of the text.
func (r *Reader) after(prefix []byte) model.Position {
	line := prefix[bytes.LastIndexByte(prefix, '\n')+1:]
	return model.Position{File: r.file, Line: bytes.Count(prefix, []byte("\n")) + 1, Column: utf8.RuneCount(line) + 1}
}

// Position gives the place of a node.
func (r *Reader) Position(n *yaml.Node) model.Position {
	return model.Position{File: r.file, Line: n.Line, Column: n.Column}
}

// Errorf records a fault at a node.
func (r *Reader) Errorf(n *yaml.Node, format string, args ...any) {
	r.Errors.Addf(r.Position(n), format, args...)
}
