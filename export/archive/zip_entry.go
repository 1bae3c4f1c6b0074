package archive

import (
	"archive/zip"
	"bufio"
	"bytes"
	"compress/flate"
	"errors"
	"fmt"
	"io"
	"slices"
)

const encryptedFlag, descriptorFlag = 1, 8

// widened takes from the Zip64 field, in order, the values that refer to it.
func widened(extra []byte, values ...uint64) []uint64 {
	wide, _ := extraField(extra, 1)
	for k := range values {
		if values[k] == seeZip64 && len(wide) >= 8 {
			values[k], wide = little.Uint64(wide), wide[8:]
		}
	}
	return values
}

func extraField(extra []byte, wanted uint64) (content []byte, found bool) {
	const headerSize = 4
	for len(extra) >= headerSize {
		end := min(len(extra), headerSize+int(short(extra, 2)))
		if short(extra, 0) == wanted {
			return extra[headerSize:end], true
		}
		extra = extra[end:]
	}
	return nil, false
}

// overridesEntry looks for the extra fields that give another name or kind of file: Info-ZIP's
// Unicode path, ASi's Unix mode, and libarchive's attributes.
func overridesEntry(extra []byte) bool {
	return slices.ContainsFunc([]uint64{0x7075, 0x756e, 0x6c78}, func(field uint64) bool {
		_, found := extraField(extra, field)
		return found
	})
}

// passEntry compares an entry's own header with the directory, and gives the offset after the entry.
func (z zipFile) passEntry(offset uint64, entry *zip.File) (uint64, error) {
	header, ok := z.record(offset, localMark, localSize)
	name := z.at(offset+localSize, short(header, 26))
	extra := z.at(offset+localSize+short(header, 26), short(header, 28))
	if ok && string(name) != entry.Name {
		return 0, fmt.Errorf("the entry that its directory calls %s calls itself %.200q", entry.Name, name)
	}
	described := entry.Flags&descriptorFlag != 0
	listed := []uint64{entry.UncompressedSize64, entry.CompressedSize64, uint64(entry.CRC32)}
	for k, value := range append(widened(extra, long(header, 22), long(header, 18)), long(header, 14)) {
		ok = ok && (value == listed[k] || described && value == 0)
	}
	if !ok || short(header, 6) != uint64(entry.Flags) || short(header, 8) != uint64(entry.Method) ||
		entry.Flags&encryptedFlag != 0 || overridesEntry(extra) {
		return 0, fmt.Errorf("the header of %s disagrees with the directory", entry.Name)
	}
	offset += localSize + uint64(len(name)+len(extra)) + entry.CompressedSize64
	if !described {
		return offset, nil
	}
	_, wide := extraField(extra, 1)
	descriptor := little.AppendUint32(nil, entry.CRC32)
	for _, size := range []uint64{entry.CompressedSize64, entry.UncompressedSize64} {
		if descriptor = little.AppendUint64(descriptor, size); !wide && max(listed[0], listed[1]) < seeZip64 {
			descriptor = descriptor[:len(descriptor)-4]
		}
	}
	for _, form := range []string{descriptorMark + string(descriptor), string(descriptor)} {
		if _, ok := z.record(offset, form, uint64(len(form))); ok {
			return offset + uint64(len(form)), nil
		}
	}
	return 0, fmt.Errorf("the record after %s disagrees with the directory", entry.Name)
}

// wholeStream inflates an entry, and fails if the stream ends before the entry does. A tool that
// reads from the start would take the rest for further entries.
type wholeStream struct {
	io.ReadCloser
	source *bufio.Reader
}

func inflateWhole(compressed io.Reader) io.ReadCloser {
	source := bufio.NewReader(compressed)
	return wholeStream{flate.NewReader(source), source}
}

func (s wholeStream) Read(buffer []byte) (int, error) {
	n, err := s.ReadCloser.Read(buffer)
	if errors.Is(err, io.EOF) {
		if rest, _ := s.source.Peek(1); len(rest) > 0 {
			return n, errors.New("other bytes follow its compressed content")
		}
	}
	return n, err
}

// endsEarly reports whether a tool that reads from the start could miss the entry's end. It has to
// search for that of an uncompressed entry whose size is given only afterwards.
func endsEarly(entry *zip.File, content []byte) bool {
	return entry.Method == zip.Store && entry.Flags&descriptorFlag != 0 &&
		slices.ContainsFunc([]string{descriptorMark, localMark, directoryMark}, func(mark string) bool {
			return bytes.Contains(content, []byte(mark))
		})
}
