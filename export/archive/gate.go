package archive

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"flowcert/export/certificate"
)

// The limits on what is read.
const (
	// DefaultMaxSize bounds the bytes of a certificate's files together, after expansion.
	DefaultMaxSize = 1 << 30
	// MaxEntries bounds the number of its files and folders.
	MaxEntries = 20_000

	longestPath = 300
)

// plainName matches the names that mean the same to every unzip and file system. It leaves out "..".
var plainName = regexp.MustCompile(`^[\w.-]*[\w-]$`)

// gate admits the entries of a zip file or a folder, before any content is read.
type gate struct {
	limit, size int64
	// seen is keyed in lower case, since some file systems would merge names that differ only in it.
	seen map[string]bool
	// isFile tells, likewise keyed, the files from the folders that entries name or lie in.
	isFile map[string]bool
}

func newGate(limit int64) *gate {
	return &gate{limit: limit, seen: map[string]bool{}, isFile: map[string]bool{}}
}

func (g *gate) admit(name string, mode fs.FileMode, size uint64) error {
	for part := range strings.SplitSeq(name, "/") {
		if !plainName.MatchString(part) || len(name) > longestPath {
			return fault(name, "is refused: it is not a plain path inside the certificate")
		}
	}
	key := strings.ToLower(name)
	switch {
	case !mode.IsRegular() && mode.Type() != fs.ModeDir:
		return fault(name, "is refused: it is a link or a special file")
	case g.seen[key]:
		return fault(name, "is refused: it occurs twice")
	case !g.place(key, mode.IsRegular()):
		return fault(name, "is refused: one name in its path is both a file and a folder")
	case len(g.seen) == MaxEntries:
		return fault(name, fmt.Sprintf("is refused: there are more than %d entries", MaxEntries))
	case mode.IsRegular() && size > uint64(g.limit-g.size):
		return fault(name, fmt.Sprintf("is refused: with it the files exceed the limit of %d MiB, "+
			"which --max-size raises", g.limit>>20))
	}
	if g.seen[key] = true; mode.IsRegular() {
		g.size += int64(size)
	}
	return nil
}

// place notes an entry and its folders, and reports whether that agrees with those before.
func (g *gate) place(key string, isFile bool) bool {
	for ; key != "."; key, isFile = path.Dir(key), false {
		if earlier, known := g.isFile[key]; known {
			return earlier == isFile
		}
		g.isFile[key] = isFile
	}
	return true
}

// readExactly reads a file of a stated size, and fails if it has another.
func readExactly(open func() (io.ReadCloser, error), size int64) ([]byte, error) {
	source, err := open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = source.Close() }()
	content := make([]byte, size)
	if _, err := io.ReadFull(source, content); err != nil {
		return nil, err
	}
	// A zip entry's checksum is tested at its end.
	if extra, err := io.CopyN(io.Discard, source, 1); extra > 0 {
		return nil, errors.New("it is longer than stated")
	} else if !errors.Is(err, io.EOF) {
		return nil, err
	}
	return content, nil
}

func readFolder(folder string, g *gate) (certificate.Files, error) {
	if !exists(folder, certificate.RecordFile) && !exists(folder, certificateFolder+certificate.RecordFile) {
		return nil, fault(certificate.RecordFile, "is missing, so this is not a certificate")
	}
	tree, files := os.DirFS(folder), certificate.Files{}
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		if err := refuseLitter(name, false); err != nil {
			return err
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		if err := g.admit(name, info.Mode(), uint64(info.Size())); err != nil || info.IsDir() {
			return err
		}
		files[name], err = readExactly(func() (io.ReadCloser, error) { return tree.Open(name) }, info.Size())
		return err
	})
	return files, err
}

func exists(folder, name string) bool {
	_, err := os.Lstat(filepath.Join(folder, name))
	return !errors.Is(err, fs.ErrNotExist)
}
