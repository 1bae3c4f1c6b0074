package archive

import (
	"archive/zip"
	"context"
	"errors"
	"io"
	"maps"
	"os"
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
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	size, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return nil, err
	}
	packed, err := zip.NewReader(file, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // the gate names such a path
		return nil, fault(filepath.Base(path), "is not a zip file, or is damaged: "+err.Error())
	}
	if err := admitEntries(packed.File, g); err != nil {
		return nil, err
	}
	if err := (zipFile{file}).checkReading(uint64(size), packed.File); err != nil {
		return nil, fault(filepath.Base(path), twoReadings+err.Error())
	}
	packed.RegisterDecompressor(zip.Deflate, inflateWhole)
	bag := certificate.Files{}
	for _, entry := range packed.File {
		if strings.HasSuffix(entry.Name, "/") {
			continue
		}
		name := strings.TrimPrefix(entry.Name, bagFolder)
		if bag[name], err = readExactly(entry.Open, int64(entry.UncompressedSize64)); err != nil {
			return nil, fault(name, "is damaged: "+err.Error())
		}
		if endsEarly(entry, bag[name]) {
			return nil, fault(name, twoReadings+"it is not compressed, and holds what looks like its end")
		}
	}
	return bag, nil
}

const twoReadings = "is refused, since other tools could unpack it differently: "

func admitEntries(entries []*zip.File, g *gate) error {
	// Litter comes first, since it explains whatever else packing again has changed.
	for _, entry := range entries {
		if err := refuseLitter(entry.Name, true); err != nil {
			return err
		}
	}
	for _, entry := range entries {
		if err := admitEntry(entry, g); err != nil {
			return err
		}
	}
	return nil
}

func admitEntry(entry *zip.File, g *gate) error {
	name, isFolder := strings.CutSuffix(entry.Name, "/")
	if err := g.admit(name, entry.Mode(), entry.UncompressedSize64); err != nil {
		return err
	}
	switch {
	case !strings.HasPrefix(entry.Name, bagFolder):
		return fault(entry.Name, "is refused: it lies outside "+bagFolder+", as when an archive is unpacked and packed again")
	case isFolder != entry.Mode().IsDir() || isFolder && (entry.UncompressedSize64 > 0 || entry.CompressedSize64 >= localSize):
		return fault(entry.Name, "is refused: it is both a file and a folder")
	case overridesEntry(entry.Extra):
		return fault(entry.Name, "is refused: it has a second name or kind, under which some tools would store it")
	}
	return nil
}

func isArchive(path string) bool {
	packed, err := zip.OpenReader(path)
	if err != nil {
		return false
	}
	defer func() { _ = packed.Close() }()
	return slices.ContainsFunc(packed.File, func(entry *zip.File) bool { return entry.Name == bagFolder+declarationFile })
}
