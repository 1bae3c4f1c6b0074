package archive

import (
	"archive/zip"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"flowcert/export/certificate"
)

// bagFolder is the one folder that unzipping makes. It does not follow the file's name, so that
// renaming an archive changes nothing.
const bagFolder = "flowcert-archive/"

func writeZip(ctx context.Context, out io.Writer, bag certificate.Files) error {
	// The earliest day of the zip format that is valid in every time zone.
	fixedDate := time.Date(1980, time.January, 2, 0, 0, 0, 0, time.UTC)
	packer := zip.NewWriter(out)
	for _, path := range slices.Sorted(maps.Keys(bag)) {
		if err := ctx.Err(); err != nil {
			return err
		}
		header := &zip.FileHeader{Name: bagFolder + path, Method: zip.Deflate, Modified: fixedDate}
		header.SetMode(0o644)
		entry, err := packer.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := entry.Write(bag[path]); err != nil {
			return err
		}
	}
	return packer.Close()
}

func readZip(path string, g *gate) (certificate.Files, error) {
	packed, err := zip.OpenReader(path)
	if errors.Is(err, fs.ErrPermission) {
		return nil, err
	}
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // the gate names such a path
		return nil, fault(filepath.Base(path), "is not a zip file, or is damaged: "+err.Error())
	}
	defer func() { _ = packed.Close() }()
	for _, entry := range packed.File {
		if err := admitEntry(entry, g); err != nil {
			return nil, err
		}
	}
	bag := certificate.Files{}
	for _, entry := range packed.File {
		if strings.HasSuffix(entry.Name, "/") {
			continue
		}
		name := strings.TrimPrefix(entry.Name, bagFolder)
		if bag[name], err = readExactly(entry.Open, int64(entry.UncompressedSize64)); err != nil {
			return nil, fault(name, "is damaged: "+err.Error())
		}
	}
	return bag, nil
}

func admitEntry(entry *zip.File, g *gate) error {
	name, isFolder := strings.CutSuffix(entry.Name, "/")
	if err := g.admit(name, entry.Mode(), entry.UncompressedSize64); err != nil {
		return err
	}
	switch {
	case !strings.HasPrefix(entry.Name, bagFolder):
		return fault(entry.Name, "is refused: it lies outside "+bagFolder)
	case isFolder != entry.Mode().IsDir():
		return fault(entry.Name, "is refused: it is both a file and a folder")
	case hasSecondName(entry.Extra):
		return fault(entry.Name, "is refused: it has a second name, under which unzip would store it")
	}
	return nil
}

// hasSecondName looks for Info-ZIP's Unicode path among the extra fields.
func hasSecondName(extra []byte) bool {
	const unicodePath, headerSize = 0x7075, 4
	for len(extra) >= headerSize {
		if binary.LittleEndian.Uint16(extra) == unicodePath {
			return true
		}
		extra = extra[min(len(extra), headerSize+int(binary.LittleEndian.Uint16(extra[2:]))):]
	}
	return false
}

func isArchive(path string) bool {
	packed, err := zip.OpenReader(path)
	if err != nil {
		return false
	}
	defer func() { _ = packed.Close() }()
	return slices.ContainsFunc(packed.File, func(entry *zip.File) bool { return entry.Name == bagFolder+declarationFile })
}
