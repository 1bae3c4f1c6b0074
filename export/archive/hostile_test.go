package archive

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/internal/testcert"
)

// extended gives a good archive with further entries.
func extended(t *testing.T, good []byte, add func(*zip.Writer)) []byte {
	packed, err := zip.NewReader(bytes.NewReader(good), int64(len(good)))
	require.NoError(t, err)
	var out bytes.Buffer
	packer := zip.NewWriter(&out)
	for _, entry := range packed.File {
		require.NoError(t, packer.Copy(entry))
	}
	add(packer)
	require.NoError(t, packer.Close())
	return out.Bytes()
}

func entry(t *testing.T, header zip.FileHeader, mode fs.FileMode, raw []byte) func(*zip.Writer) {
	return func(packer *zip.Writer) {
		header.SetMode(mode)
		header.CompressedSize64 = uint64(len(raw))
		out, err := packer.CreateRaw(&header)
		require.NoError(t, err)
		_, err = out.Write(raw)
		require.NoError(t, err)
	}
}

func TestHostileEntriesAreRefused(t *testing.T) {
	_, good := written(t, full(t), nil)
	for _, c := range []struct {
		header zip.FileHeader
		mode   fs.FileMode
		want   string
	}{
		{zip.FileHeader{Name: "../outside"}, 0, "not a plain path"},
		{zip.FileHeader{Name: bagFolder + "data/../../outside"}, 0, "not a plain path"},
		{zip.FileHeader{Name: bagFolder + `..\outside`}, 0, "not a plain path"},
		{zip.FileHeader{Name: "/outside"}, 0, "not a plain path"},
		{zip.FileHeader{Name: "C:outside"}, 0, "not a plain path"},
		{zip.FileHeader{Name: bagFolder + "./bagit.txt"}, 0, "not a plain path"},
		{zip.FileHeader{Name: bagFolder + "bagit.txt."}, 0, "not a plain path"},
		{zip.FileHeader{Name: "beside"}, 0, "lies outside"},
		{zip.FileHeader{Name: bagFolder + "link"}, fs.ModeSymlink, "a link"},
		{zip.FileHeader{Name: bagFolder + "link/"}, fs.ModeSymlink, "a link"},
		{zip.FileHeader{Name: bagFolder + "pipe"}, fs.ModeNamedPipe, "a special file"},
		{zip.FileHeader{Name: bagFolder + "odd"}, fs.ModeDir, "both a file and a folder"},
		{zip.FileHeader{Name: bagFolder + "bagit.txt"}, 0, "occurs twice"},
		{zip.FileHeader{Name: bagFolder + "BAGIT.txt"}, 0, "occurs twice"},
		{zip.FileHeader{Name: bagFolder + "alias", Extra: []byte{0x75, 0x70, 0, 0}}, 0, "a second name"},
		{zip.FileHeader{Name: bagFolder + "bomb", UncompressedSize64: DefaultMaxSize}, 0, "exceed the limit of 1024 MiB"},
		{zip.FileHeader{Name: bagFolder + "bomb", UncompressedSize64: 1<<64 - 1}, 0, "exceed the limit"},
	} {
		_, err := openBytes(t, extended(t, good, entry(t, c.header, c.mode, nil)), OpenOptions{})
		testcert.Rejected(t, err, filepath.Base(c.header.Name)+": is refused")
		assert.ErrorContains(t, err, c.want)
	}
}

func TestExpansionIsBounded(t *testing.T) {
	_, good := written(t, full(t), nil)
	var zeros bytes.Buffer
	deflater, err := flate.NewWriter(&zeros, flate.BestSpeed)
	require.NoError(t, err)
	_, err = deflater.Write(make([]byte, 8<<20))
	require.NoError(t, err)
	require.NoError(t, deflater.Close())
	for stated, want := range map[uint64]string{8 << 20: "bomb: is refused", 10: "bomb: is damaged"} {
		header := zip.FileHeader{Name: bagFolder + "bomb", Method: zip.Deflate, UncompressedSize64: stated}
		_, err := openBytes(t, extended(t, good, entry(t, header, 0, zeros.Bytes())), OpenOptions{MaxSize: 4 << 20})
		testcert.Rejected(t, err, want)
	}

	_, err = openBytes(t, extended(t, good, func(packer *zip.Writer) {
		for k := range MaxEntries {
			entry(t, zip.FileHeader{Name: bagFolder + strconv.Itoa(k)}, 0, nil)(packer)
		}
	}), OpenOptions{})
	testcert.Rejected(t, err, "more than 20000 entries")
}

func TestFolderEntriesOfOtherZipToolsAreHarmless(t *testing.T) {
	_, good := written(t, full(t), nil)
	_, err := openBytes(t, extended(t, good, entry(t, zip.FileHeader{Name: bagFolder}, fs.ModeDir, nil)), OpenOptions{})
	assert.NoError(t, err)
}

func TestALinkInAFolderIsRefused(t *testing.T) {
	folder, elsewhere := t.TempDir(), filepath.Join(t.TempDir(), "ROOT")
	require.NoError(t, testcert.Of(t, "hiring.yaml").Write(t.Context(), folder))
	require.NoError(t, os.Rename(filepath.Join(folder, "ROOT"), elsewhere))
	if err := os.Symlink(elsewhere, filepath.Join(folder, "ROOT")); err != nil {
		t.Skip("cannot make links here:", err)
	}
	_, err := Open(t.Context(), folder, OpenOptions{})
	testcert.Rejected(t, err, "ROOT: is refused: it is a link")
}

// A changed date or attribute in the zip's own headers is let pass; a changed file never is.
func TestDamageToTheZipNeverChangesWhatIsRead(t *testing.T) {
	key, a := newKey(t, Ed25519), full(t)
	_, good := written(t, a, key)
	random := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		k := random.IntN(len(good))
		for _, damaged := range [][]byte{testcert.Flip(good, k), good[:k]} {
			if opened, err := openBytes(t, damaged, OpenOptions{Key: key.Public()}); err != nil {
				testcert.Rejected(t, err, ": ")
			} else {
				require.Equal(t, a.Certificate.Files, opened.Certificate.Files)
			}
		}
	}
}
