// Package bundle lists the files of a folder or a zip archive, and reads them within limits. Nothing
// outside the folder is opened, and an archive is never unpacked.
package bundle

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"flowcert/model"
	"flowcert/model/bpmn/internal/xmltree"
)

// Limits on a project.
const (
	MaxEntries   = 100_000 // files and folders that are listed
	MaxFilesRead = 2000
	MaxBytesRead = 64 << 20
)

// Bundle is the files of a project.
type Bundle struct {
	// Root is what positions put before the name of a file.
	Root string
	// Files is sorted by name.
	Files []*File
	// Omitted lists what was not looked into.
	Omitted []Omission

	exclusions           []*exclusion
	closer               io.Closer
	filesRead, bytesRead int
}

// File is a file that may be read. Its name is a relative path with slashes.
type File struct {
	Name string

	open    func() (io.ReadCloser, error)
	content []byte
}

// Omission is a file or folder that is left out, and the reason.
type Omission struct{ Name, Why string }

// Open lists a folder or a zip archive, without what the patterns match. The error is a [model.Errors].
func Open(path string, exclude []string) (*Bundle, error) {
	b := &Bundle{Root: path}
	info, err := os.Stat(path)
	if err != nil {
		return nil, b.cannotRead("", err)
	}
	list := b.listArchive
	if info.IsDir() {
		list = b.listFolder
	}
	for _, step := range []func() error{func() error { return b.exclude(exclude) }, list, b.checkExclusions} {
		if err := step(); err != nil {
			b.Close()
			return nil, err
		}
	}
	b.omitCertificates()
	b.sort()
	return b, nil
}

// Of makes a bundle of files that are in memory, by name.
func Of(root string, contents map[string][]byte) *Bundle {
	b := &Bundle{Root: root}
	for name, content := range contents {
		b.Files = append(b.Files, &File{Name: name, open: func() (io.ReadCloser, error) {
			return io.NopCloser(bytes.NewReader(content)), nil
		}})
	}
	b.sort()
	return b
}

func (b *Bundle) sort() {
	slices.SortFunc(b.Files, func(f, g *File) int { return strings.Compare(f.Name, g.Name) })
}

// Close lets go of the folder or archive.
func (b *Bundle) Close() {
	if b.closer != nil {
		_ = b.closer.Close() // it was only read
	}
}

// Path gives the name of a file as the user would write it.
func (b *Bundle) Path(name string) string { return filepath.Join(b.Root, filepath.FromSlash(name)) }

// Read gives a file's content. The error is a [model.Errors].
func (b *Bundle) Read(f *File) ([]byte, error) {
	if f.content != nil {
		return f.content, nil
	}
	if !fs.ValidPath(f.Name) || strings.ContainsFunc(f.Name, func(r rune) bool { return unicode.IsControl(r) || r == '\\' || r == utf8.RuneError }) {
		return nil, b.refuse(f.Name, "a certificate could not hold a file of this name; rename it")
	}
	content, err := b.Head(f, xmltree.MaxFileSize+1)
	b.filesRead, b.bytesRead = b.filesRead+1, b.bytesRead+len(content)
	switch {
	case err != nil:
		return nil, err
	case len(content) > xmltree.MaxFileSize:
		return nil, b.refuse(f.Name, "the file is larger than the limit of %d MiB", xmltree.MaxFileSize>>20)
	case b.filesRead > MaxFilesRead || b.bytesRead > MaxBytesRead:
		return nil, b.refuse(f.Name, "with this file, the diagrams, forms and tables pass the limit of %d files or %d MiB; check a part of the project",
			MaxFilesRead, MaxBytesRead>>20)
	}
	f.content = content
	return content, nil
}

// Head gives the first bytes of a file. The error is a [model.Errors].
func (b *Bundle) Head(f *File, size int64) ([]byte, error) {
	reader, err := f.open()
	if err != nil {
		return nil, b.cannotRead(f.Name, err)
	}
	defer func() { _ = reader.Close() }()
	content, err := io.ReadAll(io.LimitReader(reader, size))
	if err != nil {
		return nil, b.cannotRead(f.Name, err)
	}
	return content, nil
}

func (b *Bundle) refuse(name, format string, args ...any) error {
	return model.Errors{{Position: model.Position{File: b.Path(name)}, Message: fmt.Sprintf(format, args...)}}
}

func (b *Bundle) cannotRead(name string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return b.refuse(name, "cannot read it: %v", err)
}

func (b *Bundle) tooManyEntries() error {
	return b.refuse("", "it holds more than the limit of %d files and folders; name a part of it, or use --exclude", MaxEntries)
}

func (b *Bundle) leadsOut(name, target string) error {
	return b.refuse(name, "this link leads out of the project, to %.200q; put a copy in its place, or use --exclude", target)
}
