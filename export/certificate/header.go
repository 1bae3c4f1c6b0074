package certificate

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
)

const recordKind = "flowcert certificate"

// ErrNewerFormat is wrapped by the error for a certificate that this release cannot judge.
var ErrNewerFormat = errors.New("use a newer flowcert")

// header begins certificate.json. Its keys mean the same in every format.
type header struct {
	Kind   string  `json:"kind"`
	Format int     `json:"format"`
	Files  Digests `json:"files"`
}

// readHeader stops as soon as it has the header, which in a large certificate is long before the end.
func readHeader(source io.Reader) (header, error) {
	var h header
	decoder := json.NewDecoder(source)
	fields := map[json.Token]any{"kind": &h.Kind, "format": &h.Format, "files": &h.Files}
	start, err := decoder.Token()
	for err == nil && start == json.Delim('{') && len(fields) > 0 && decoder.More() {
		var key json.Token
		key, _ = decoder.Token() // after an error here, Decode fails too
		field, wanted := fields[key]
		if !wanted {
			field = new(json.RawMessage)
		}
		err = decoder.Decode(field)
		delete(fields, key)
	}
	switch {
	case h.Kind == recordKind && h.Format > Format:
		return h, fmt.Errorf("%s has format %d, and this release knows formats up to %d: %w",
			RecordFile, h.Format, Format, ErrNewerFormat)
	case err != nil:
		return h, RejectionError{{RecordFile, "cannot be read: " + err.Error()}}
	case h.Kind != recordKind || h.Format < 1 || len(h.Files) == 0:
		return h, RejectionError{{RecordFile, "is not the record of a flowcert certificate"}}
	}
	return h, nil
}
