package bundle

import (
	"archive/zip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"flowcert/model/bpmn/internal/xmltree"
)

// Limits on an archive. The zip reader refuses an entry that is longer than it claims to be.
const (
	MaxArchiveSize  = 512 << 20
	MaxUnpackedSize = 1 << 30
	// maxRatio is how far an entry that is too large to be read may be compressed.
	maxRatio = 100
	// maxNameLength is what file systems take.
	maxNameLength = 4096
	maxDepth      = 100
)

func (b *Bundle) listArchive() error {
	if info, err := os.Stat(b.Root); err == nil && info.Size() > MaxArchiveSize {
		return b.refuse("", "the archive is larger than the limit of %d MiB", MaxArchiveSize>>20)
	}
	archive, err := zip.OpenReader(b.Root)
	if archive == nil {
		return b.refuse("", "cannot read it as a zip archive: %v", err)
	}
	if b.closer = archive; len(archive.File) > MaxEntries {
		return b.tooManyEntries()
	}
	omitted, listed := map[string]bool{}, map[string]bool{}
	var unpacked uint64
	for _, entry := range archive.File {
		name, inside := entryName(entry.Name)
		isFolder := entry.Mode().IsDir() || strings.HasSuffix(entry.Name, `\`)
		switch size := entry.UncompressedSize64; {
		case len(name) > maxNameLength || strings.Count(name, "/") > maxDepth:
			return b.refuse("", "the name of the entry %.80q passes the limit of %d bytes or of %d folders", name, maxNameLength, maxDepth)
		case len(omitted) > MaxEntries:
			return b.tooManyEntries()
		case !inside:
			return b.refuse("", "the entry %.200q leads out of the archive; pack the project's folder again", entry.Name)
		case name == "." || b.omitsEntry(name, isFolder, omitted) || isFolder:
			continue
		case listed[name]:
			return b.refuse(name, "the archive holds two entries of this name; pack the project's folder again")
		case size > MaxUnpackedSize-unpacked || size > xmltree.MaxFileSize && size/maxRatio > entry.CompressedSize64:
			return b.refuse(name, "this entry unpacks to %d MiB, which passes the limit of %d MiB in all, or of %d MiB at %d times its packed size",
				size>>20, MaxUnpackedSize>>20, xmltree.MaxFileSize>>20, maxRatio)
		}
		listed[name], unpacked = true, unpacked+entry.UncompressedSize64
		if err := b.addEntry(name, entry); err != nil {
			return err
		}
	}
	return nil
}

// entryName accepts the backslashes and the code page that Windows writes.
func entryName(written string) (name string, inside bool) {
	if !utf8.ValidString(written) {
		written, _ = charmap.CodePage437.NewDecoder().String(written) // every byte has a character
	}
	name = path.Clean(strings.ReplaceAll(written, `\`, "/"))
	return name, fs.ValidPath(name) && strings.IndexByte(name, ':') != 1
}

// omitsEntry asks once for each folder on the entry's path, and for the entry itself.
func (b *Bundle) omitsEntry(name string, isFolder bool, omitted map[string]bool) bool {
	for end := 1; end <= len(name); end++ {
		if end < len(name) && name[end] != '/' {
			continue
		}
		part := name[:end]
		if _, asked := omitted[part]; !asked {
			omitted[part] = b.omits(part, isFolder || end < len(name))
		}
		if omitted[part] {
			return true
		}
	}
	return false
}

func (b *Bundle) addEntry(name string, entry *zip.File) error {
	f := &File{Name: name, open: func() (io.ReadCloser, error) {
		const encrypted = 1
		if entry.Flags&encrypted != 0 {
			return nil, errors.New("it is encrypted; unpack the archive first")
		}
		return entry.Open()
	}}
	if entry.Mode()&fs.ModeSymlink == 0 {
		b.Files = append(b.Files, f)
		return nil
	}
	target, err := b.Head(f, maxNameLength)
	if err != nil {
		return err
	}
	if _, inside := entryName(path.Dir(name) + "/" + string(target)); !inside || path.IsAbs(string(target)) {
		return b.leadsOut(name, string(target))
	}
	b.Omitted = append(b.Omitted, Omission{name, "a link within the archive"})
	return nil
}
