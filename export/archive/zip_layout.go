package archive

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
)

// Some tools follow a zip file's directory, and others read its entries from the start. They agree
// if the entries, the directory and the end record fill the file, and say the same of each entry.

const (
	localMark, localSize         = "PK\x03\x04", 30
	directoryMark, directorySize = "PK\x01\x02", 46
	endMark, endSize             = "PK\x05\x06", 22
	locatorMark, locatorSize     = "PK\x06\x07", 20
	end64Mark, end64Size         = "PK\x06\x06", 56
	descriptorMark               = "PK\x07\x08"

	// seeZip64 in a field says that its value is in a wider one.
	seeZip64 = math.MaxUint32
)

var little = binary.LittleEndian

// zipFile reads a zip file's records. What lies outside the file reads as zeros, which match no mark.
type zipFile struct{ io.ReaderAt }

func (z zipFile) at(offset, length uint64) []byte {
	content := make([]byte, length)
	_, _ = z.ReadAt(content, int64(offset))
	return content
}

func (z zipFile) record(offset uint64, mark string, size uint64) ([]byte, bool) {
	content := z.at(offset, size)
	return content, bytes.HasPrefix(content, []byte(mark))
}

func short(record []byte, offset int) uint64 { return uint64(little.Uint16(record[offset:])) }
func long(record []byte, offset int) uint64  { return uint64(little.Uint32(record[offset:])) }

// checkReading gives the way in which the file could be unpacked otherwise than as these entries.
func (z zipFile) checkReading(size uint64, entries []*zip.File) error {
	start, end, err := z.directory(size, uint64(len(entries)))
	if err != nil {
		return err
	}
	listed, next := start, uint64(0)
	for _, entry := range entries {
		record, ok := z.record(listed, directoryMark, directorySize)
		if !ok || widened(entry.Extra, long(record, 24), long(record, 20), long(record, 42))[2] != next {
			return fmt.Errorf("%s does not lie right after the entry before it", entry.Name)
		}
		listed += directorySize + short(record, 28) + short(record, 30) + short(record, 32)
		if next, err = z.passEntry(next, entry); err != nil {
			return err
		}
	}
	if next != start || listed != end {
		return errors.New("it holds bytes that its directory does not account for")
	}
	return nil
}

// directory finds the directory by the end record, which must follow it and end the file.
func (z zipFile) directory(size, count uint64) (start, end uint64, err error) {
	tail := z.at(size-min(size, endSize+math.MaxUint16), min(size, endSize+math.MaxUint16))
	last := tail[max(0, bytes.LastIndex(tail, []byte(endMark))):]
	if len(last) < endSize || uint64(len(last)) != endSize+short(last, 20) || bytes.Contains(last[endSize:], []byte("PK")) {
		return 0, 0, errors.New("something follows its end")
	}
	end = size - uint64(len(last))
	stated := []uint64{short(last, 8), short(last, 10), long(last, 12), long(last, 16)}
	if locator, ok := z.record(end-locatorSize, locatorMark, locatorSize); ok {
		end -= locatorSize + end64Size
		wide, ok := z.record(end, end64Mark, end64Size)
		for k, unstated := range []uint64{math.MaxUint16, math.MaxUint16, seeZip64, seeZip64} {
			value := little.Uint64(wide[24+8*k:])
			ok, stated[k] = ok && (stated[k] == value || stated[k] == unstated), value
		}
		if !ok || little.Uint64(locator[8:]) != end {
			return 0, 0, errors.New("its two end records disagree")
		}
	}
	if start = stated[3]; stated[0] != count || stated[1] != count || start > end || stated[2] != end-start {
		return 0, 0, errors.New("its directory is not where its end record says, as when two files were joined")
	}
	return start, end, nil
}
