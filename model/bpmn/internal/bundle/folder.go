package bundle

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

// place is a file or folder: its name in the project, and where it lies once links are followed.
type place struct{ name, actual string }

type walk struct {
	*Bundle
	root    *os.Root
	base    string // the root's absolute path, without links
	entered map[string]bool
	links   []place
	count   int
}

func (b *Bundle) listFolder() error {
	base, err := filepath.Abs(b.Root)
	if err == nil {
		base, err = filepath.EvalSymlinks(base)
	}
	if err != nil {
		return b.cannotRead("", err)
	}
	root, err := os.OpenRoot(base)
	if err != nil {
		return b.cannotRead("", err)
	}
	b.closer = root
	w := &walk{Bundle: b, root: root, base: base, entered: map[string]bool{}}
	err = w.enter(place{".", "."})
	// Links come last, so that a folder is listed under its own name.
	for k := 0; err == nil && k < len(w.links); k++ {
		err = w.follow(w.links[k])
	}
	return err
}

func (w *walk) enter(folder place) error {
	if w.entered[folder.actual] {
		w.Omitted = append(w.Omitted, Omission{folder.name, "a link to a folder of the project"})
		return nil
	}
	w.entered[folder.actual] = true
	entries, err := fs.ReadDir(w.root.FS(), folder.actual)
	if err != nil {
		return w.cannotRead(folder.name, err)
	}
	if w.count += len(entries); w.count > MaxEntries {
		return w.tooManyEntries()
	}
	for _, entry := range entries {
		at, isLink := place{path.Join(folder.name, entry.Name()), path.Join(folder.actual, entry.Name())}, entry.Type()&fs.ModeSymlink != 0
		switch {
		case w.omits(at.name, entry.IsDir() || isLink && w.leadsToFolder(at)):
		case isLink:
			w.links = append(w.links, at)
		default:
			if err := w.add(at, entry.Type()); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *walk) leadsToFolder(link place) bool {
	info, err := os.Stat(filepath.Join(w.base, link.actual))
	return err == nil && info.IsDir()
}

func (w *walk) add(at place, mode fs.FileMode) error {
	if mode.IsDir() {
		return w.enter(at)
	}
	w.Files = append(w.Files, &File{Name: at.name, open: func() (io.ReadCloser, error) {
		if !mode.IsRegular() {
			return nil, errors.New("it is a pipe or a device, not a file")
		}
		return w.root.Open(at.actual)
	}})
	return nil
}

func (w *walk) follow(link place) error {
	written, _ := w.root.Readlink(link.actual) // only for messages
	target, err := filepath.EvalSymlinks(filepath.Join(w.base, link.actual))
	if err != nil {
		return w.refuse(link.name, "this link to %.200q leads to no file; remove it, or use --exclude", written)
	}
	inside, err := filepath.Rel(w.base, target)
	if err != nil || !filepath.IsLocal(inside) {
		return w.leadsOut(link.name, written)
	}
	info, err := w.root.Lstat(inside)
	if err != nil {
		return w.cannotRead(link.name, err)
	}
	return w.add(place{link.name, filepath.ToSlash(inside)}, info.Mode())
}
