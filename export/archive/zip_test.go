package archive

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"hash/crc32"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/internal/testcert"
)

func TestAZipThatCanBeReadInTwoWaysIsRefused(t *testing.T) {
	_, good := written(t, full(t), nil)
	changed := func(offset int) []byte { return testcert.Flip(good, offset) }
	directory, descriptor := bytes.Index(good, []byte(directoryMark+"\x14\x03")), bytes.Index(good, []byte(descriptorMark))
	// gapped puts bytes before the directory, and moves the end record's pointer along.
	gapped := slices.Concat(good[:directory], make([]byte, 40), good[directory:])
	little.PutUint32(gapped[len(gapped)-6:], uint32(directory+40))
	commented := slices.Concat(good[:len(good)-2], []byte{4, 0}, []byte(localMark))

	for name, c := range map[string]struct {
		content []byte
		want    string
	}{
		"two joined":         {slices.Concat(good, good), "two files were joined"},
		"a prefix":           {slices.Concat([]byte("#!/bin/sh\n"), good), "two files were joined"},
		"a suffix":           {slices.Concat(good, []byte("more")), "something follows its end"},
		"a zip in a comment": {commented, "something follows its end"},
		"a gap":              {gapped, "does not account for"},
		"another local name": {changed(localSize + len(bagFolder)), `README.txt calls itself "flowcert-archive/SEADME.txt"`},
		"other local flags":  {changed(6), "header of flowcert-archive/README.txt disagrees"},
		"another method":     {changed(8), "header of flowcert-archive/README.txt disagrees"},
		"another local size": {changed(18), "header of flowcert-archive/README.txt disagrees"},
		"another later size": {changed(descriptor + 8), "record after flowcert-archive/README.txt disagrees"},
		"another count":      {changed(len(good) - 14), "not where its end record says"},
	} {
		_, err := openBytes(t, c.content, OpenOptions{})
		testcert.Rejected(t, err, twoReadings)
		assert.ErrorContains(t, err, c.want, name)
	}
}

func TestNoEntryHidesInAnother(t *testing.T) {
	_, good := written(t, full(t), nil)
	var stream bytes.Buffer
	deflater, err := flate.NewWriter(&stream, flate.BestSpeed)
	require.NoError(t, err)
	require.NoError(t, deflater.Close())
	hidden := good[:100]
	for want, add := range map[string]func(*zip.Writer){
		"other bytes follow its compressed content": entry(t, zip.FileHeader{Name: bagFolder + "a", Method: zip.Deflate}, 0, append(stream.Bytes(), hidden...)),
		"holds what looks like its end": entry(t, zip.FileHeader{
			Name: bagFolder + "a", Flags: descriptorFlag, UncompressedSize64: 100, CRC32: crc32.ChecksumIEEE(hidden),
		}, 0, hidden),
		"both a file and a folder": entry(t, zip.FileHeader{Name: bagFolder + "bagit.txt/a"}, 0, nil),
	} {
		_, err := openBytes(t, extended(t, good, add), OpenOptions{})
		testcert.Rejected(t, err, want)
	}
}

func TestWhatADesktopAddsIsNamedAsThat(t *testing.T) {
	_, good := written(t, full(t), nil)
	for name, system := range map[string]string{
		"__MACOSX/flowcert-archive/._bagit.txt": "macOS", bagFolder + "data/.DS_Store": "macOS", bagFolder + "Thumbs.db": "Windows",
	} {
		_, err := openBytes(t, extended(t, good, entry(t, zip.FileHeader{Name: name}, 0, nil)), OpenOptions{})
		testcert.Rejected(t, err, name+": was added by "+system+": the archive was unpacked and packed again")
	}
	folder := t.TempDir()
	require.NoError(t, testcert.Of(t, "hiring.yaml").Write(t.Context(), folder))
	require.NoError(t, os.WriteFile(filepath.Join(folder, ".DS_Store"), nil, 0o600))
	_, err := Open(t.Context(), folder, OpenOptions{})
	testcert.Rejected(t, err, ".DS_Store: was added by macOS")
}

func TestOtherToolsMayPackTheSameFilesAgain(t *testing.T) {
	path, _ := written(t, full(t), nil)
	packed, err := zip.OpenReader(path)
	require.NoError(t, err)
	defer func() { _ = packed.Close() }()
	folder := t.TempDir()
	require.NoError(t, os.CopyFS(folder, packed))
	for _, line := range []string{"zip -qr", "zip -qr0", "zip -qr -fd", "zip -qr -fz", "python3 -m zipfile -c", "jar cMf"} {
		t.Run(line, func(t *testing.T) {
			again := filepath.Join(t.TempDir(), "again.zip")
			command := exec.CommandContext(t.Context(), "sh", "-c", line+` "$0" flowcert-archive`, again)
			if command.Dir = folder; command.Run() != nil {
				t.Skip("this tool is missing")
			}
			_, err := Open(t.Context(), again, OpenOptions{})
			assert.NoError(t, err)
		})
	}
}
