package certificate

import (
	"bytes"
	"encoding/json"
	"fmt"
	"regexp"

	"flowcert/certify"
	"flowcert/certify/proof"
	"flowcert/export/theory"
	"flowcert/model"
)

// record is certificate.json. Every earlier format decodes into it too.
type record struct {
	header
	Checksum    string          `json:"checksum"`
	Statement   string          `json:"statement"`
	Isabelle    string          `json:"isabelle"`
	Predecessor string          `json:"predecessor,omitempty"`
	AFP         bool            `json:"afp"`
	Theorems    []theorem       `json:"theorems"`
	Releases    []outlet        `json:"releases,omitempty"`
	Assumed     assumed         `json:"assumed"`
	Model       *model.Workflow `json:"model"`
	Proofs      []proof.Domain  `json:"proofs"`
	Exhibits    []proof.Exhibit `json:"exhibits"`
}

type theorem struct {
	Name       string `json:"name"`
	Meaning    string `json:"meaning"`
	Supporting bool   `json:"supporting,omitempty"`
}

// assumed is what the theorems take for granted or leave out.
type assumed struct {
	General    []string           `json:"general"`
	Downgrades []downgrade        `json:"downgrades,omitempty"`
	Reader     []model.Assumption `json:"reader,omitempty"`
	account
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
		header:   header{Kind: recordKind, Format: c.Format},
		Checksum: blankChecksum, Statement: session.Statement(), Isabelle: c.Isabelle, Predecessor: c.Predecessor,
		Assumed:  assumed{General: generalAssumptions, Reader: w.Assumptions, account: c.account},
		Releases: outletsOf(w),
		AFP:      c.Options.AFP, Model: w, Proofs: c.Proofs, Exhibits: c.Exhibits,
	}
	for _, t := range session.Theorems {
		r.Theorems = append(r.Theorems, theorem(t))
	}
	for _, d := range certify.Downgrades(w) {
		r.Assumed.Downgrades = append(r.Assumed.Downgrades,
			downgrade{w.Activities[d.Activity].ID, w.Documents[d.Document].Name, d.Capacity.String()})
	}
	return r
}

var (
	isabelleName = regexp.MustCompile(`^[\w .-]{0,60}$`)
	digestOrNone = regexp.MustCompile(`^([0-9a-f]{64})?$`)
)

// decodeRecord may be lenient, because the record is encoded again and compared.
func decodeRecord(content []byte) (*record, error) {
	r := new(record)
	switch err := json.Unmarshal(content, r); {
	case err != nil:
		return nil, RejectionError{{RecordFile, "cannot be read: " + err.Error()}}
	case r.Model == nil:
		return nil, RejectionError{{RecordFile, "holds no model"}}
	case !isabelleName.MatchString(r.Isabelle) || !digestOrNone.MatchString(r.Predecessor):
		return nil, RejectionError{{RecordFile, "does not name an Isabelle or a predecessor as flowcert does"}}
	}
	if err := r.Model.Link(); err != nil {
		return nil, RejectionError{{RecordFile, fmt.Sprintf("holds a model that is no workflow:\n%v", err)}}
	}
	return r, nil
}

func sameJSON(a, b any) bool {
	left, leftErr := json.Marshal(a)
	right, rightErr := json.Marshal(b)
	return leftErr == nil && rightErr == nil && bytes.Equal(left, right)
}
