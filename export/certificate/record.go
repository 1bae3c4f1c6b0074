package certificate

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"flowcert/certify"
	"flowcert/certify/proof"
	"flowcert/export/theory"
	"flowcert/model"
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

// record is certificate.json.
type record struct {
	header
	AFP      bool            `json:"afp"`
	Theorems []theorem       `json:"theorems"`
	Assumed  assumed         `json:"assumed"`
	Model    *model.Workflow `json:"model"`
	Proofs   []proof.Domain  `json:"proofs"`
	Exhibits []proof.Exhibit `json:"exhibits"`
}

type theorem struct {
	Name    string `json:"name"`
	Meaning string `json:"meaning"`
}

// assumed is what the theorems take for granted or leave out.
type assumed struct {
	General    []string           `json:"general"`
	Downgrades []downgrade        `json:"downgrades,omitempty"`
	Reader     []model.Assumption `json:"reader,omitempty"`
}

type downgrade struct {
	Activity string `json:"activity"`
	Document string `json:"document"`
	Capacity string `json:"capacity"`
}

// generalAssumptions are part of the format, so they do not share their words with the reports.
var generalAssumptions = []string{
	"The system that runs the workflow behaves as the model does, and the labels are right.",
	"What a trusted user types into a lower document is not controlled.",
	"The platform may deliver each message once, in any order, or never. " +
		"The proofs do not rely on lost messages, and do not show that the workflow finishes.",
	"Observers see the order of events, not their times or probabilities.",
}

func (c *Certificate) record(session *theory.Session) *record {
	w := c.Workflow
	r := &record{
		header:  header{Kind: recordKind, Format: c.Format},
		Assumed: assumed{General: generalAssumptions, Reader: w.Assumptions},
		AFP:     c.Options.AFP, Model: w, Proofs: c.Proofs, Exhibits: c.Exhibits,
	}
	for _, t := range session.Theorems {
		r.Theorems = append(r.Theorems, theorem{t.Name, t.Meaning})
	}
	for _, d := range certify.Downgrades(w) {
		r.Assumed.Downgrades = append(r.Assumed.Downgrades,
			downgrade{w.Activities[d.Activity].ID, w.Documents[d.Document].Name, d.Capacity.String()})
	}
	return r
}

func (r *record) encode() ([]byte, error) {
	var out lineBreaker
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(r)
	return out.text, err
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
	case h.Kind != recordKind || formats[h.Format] == nil || len(h.Files) == 0:
		return h, RejectionError{{RecordFile, "is not the record of a flowcert certificate"}}
	}
	return h, nil
}

// decodeRecord may be lenient, because the record is encoded again and compared.
func decodeRecord(content []byte) (*record, error) {
	r := new(record)
	if err := json.Unmarshal(content, r); err != nil {
		return nil, RejectionError{{RecordFile, "cannot be read: " + err.Error()}}
	}
	if r.Model == nil {
		return nil, RejectionError{{RecordFile, "holds no model"}}
	}
	return r, nil
}

func sameJSON(a, b any) bool {
	left, leftErr := json.Marshal(a)
	right, rightErr := json.Marshal(b)
	return leftErr == nil && rightErr == nil && bytes.Equal(left, right)
}
