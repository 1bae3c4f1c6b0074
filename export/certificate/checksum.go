package certificate

import (
	"bytes"
	"strings"
)

// No other file has the record's digest, and a model that differs from its source need not be damage.
// So the record holds its own checksum: its SHA-256 while that value is blank.
const checksumKey = "\n  \"checksum\": \""

var blankChecksum = strings.Repeat("0", 64)

// checksumIn gives the part of an encoded record that is its checksum, or nil.
func checksumIn(record []byte) []byte {
	_, rest, found := bytes.Cut(record, []byte(checksumKey))
	if !found || len(rest) < len(blankChecksum) {
		return nil
	}
	return rest[:len(blankChecksum)]
}

// seal writes the checksum into an encoded record.
func seal(record []byte) []byte {
	checksum := checksumIn(record)
	copy(checksum, blankChecksum)
	copy(checksum, Digest(record))
	return record
}
