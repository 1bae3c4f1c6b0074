package archive

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"flowcert/export/certificate"
	"flowcert/export/prover"
	"flowcert/export/safewrite"
)

const (
	receiptKind   = "flowcert receipt"
	receiptFormat = 1
)

// Receipt records that an Isabelle accepted some certificates. Anyone can write one, so it is worth
// as much as the signature over it.
type Receipt struct {
	Kind     string         `json:"kind"`
	Format   int            `json:"format"`
	Date     time.Time      `json:"date"`
	Isabelle prover.Version `json:"isabelle"`
	// Flowcert is the release that rendered the theories.
	Flowcert string       `json:"flowcert"`
	Accepted []Acceptance `json:"accepted"`
}

// Acceptance is a receipt's entry for one certificate.
type Acceptance struct {
	// Certificate is its [certificate.Certificate.Digest].
	Certificate string `json:"certificate"`
	// Statement is its [certificate.Certificate.Statement].
	Statement string   `json:"statement,omitempty"`
	Workflow  string   `json:"workflow"`
	Theorems  []string `json:"theorems"`
}

// NewReceipt begins a receipt.
func NewReceipt(isabelle prover.Version, flowcert string, date time.Time) *Receipt {
	return &Receipt{
		Kind: receiptKind, Format: receiptFormat,
		Date: date.UTC().Truncate(time.Second), Isabelle: isabelle, Flowcert: flowcert,
	}
}

// Add records a certificate that Isabelle has accepted.
func (r *Receipt) Add(c *certificate.Certificate) error {
	session, err := c.Session()
	if err != nil {
		return err
	}
	entry := Acceptance{Certificate: c.Digest(), Statement: c.Statement, Workflow: c.Workflow.Name}
	for _, theorem := range session.Theorems {
		entry.Theorems = append(entry.Theorems, theorem.Name)
	}
	r.Accepted = append(r.Accepted, entry)
	return nil
}

// For gives the part of the receipt that is about one certificate, so that an archive does not tell
// what else was checked.
func (r *Receipt) For(c *certificate.Certificate) (*Receipt, error) {
	digest := c.Digest()
	k := slices.IndexFunc(r.Accepted, func(entry Acceptance) bool { return entry.Certificate == digest })
	if k < 0 {
		return nil, errors.New("it is not the receipt for this certificate")
	}
	if r.Accepted[k].Statement != c.Statement {
		return nil, errors.New("it names this certificate, but another statement")
	}
	part := *r
	part.Accepted = r.Accepted[k : k+1 : k+1]
	return &part, nil
}

// ParseReceipt reads a receipt.
func ParseReceipt(content []byte) (*Receipt, error) {
	r := new(Receipt)
	err := json.Unmarshal(asUTF8(content), r)
	switch {
	case r.Kind == receiptKind && r.Format > receiptFormat:
		return nil, fmt.Errorf("it is a receipt of format %d: %w", r.Format, certificate.ErrNewerFormat)
	case err != nil:
		return nil, fmt.Errorf("it is not a receipt of `flowcert recheck`: %w", err)
	case r.Kind != receiptKind || r.Format != receiptFormat || r.Date.IsZero():
		return nil, errors.New("it is not a receipt of `flowcert recheck`")
	}
	return r, nil
}

// CanWriteReceipt reports why [Receipt.Write] would refuse the path, before a long check is made.
func CanWriteReceipt(path string) error {
	return replaceable(path, "a receipt", func(path string) bool {
		content, err := os.ReadFile(path)
		if err == nil {
			_, err = ParseReceipt(content)
		}
		return err == nil
	})
}

// Write stores the receipt. Only a receipt is ever replaced.
func (r *Receipt) Write(path string) error {
	if err := CanWriteReceipt(path); err != nil {
		return err
	}
	content, err := encodeJSON(r)
	if err != nil {
		return err
	}
	return safewrite.File(path, func(out io.Writer) error {
		_, err := out.Write(content)
		return err
	})
}
