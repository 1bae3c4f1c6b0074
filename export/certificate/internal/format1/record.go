package format1

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"flowcert/model"
)

// record has exactly the keys of format 1. A stored record must be what this type encodes it to, so
// one with a key or a word of a later format is rejected.
type record struct {
	Kind     string            `json:"kind"`
	Format   int               `json:"format"`
	Files    map[string]string `json:"files"`
	AFP      bool              `json:"afp"`
	Theorems []theorem         `json:"theorems"`
	Assumed  assumed           `json:"assumed"`
	Model    workflow          `json:"model"`
	Proofs   []evidence        `json:"proofs"`
	Exhibits []exhibit         `json:"exhibits"`
}

func decodeRecord(content []byte) (*record, error) {
	r := new(record)
	err := json.Unmarshal(content, r)
	r.Kind, r.Format = "flowcert certificate", 1
	return r, err
}

// word is a kind, an action, an operator, a move or a role.
type word string

const words = `text bool int enum user gateway service custom silent begin finish ask show
	literal read unknown defined not and or equal less at_most plus minus if
	send_trigger recv_trigger send_data recv_data send_ack recv_ack start end setval outval activate compute
	queue_data ack_timeout queue_triggers rearm step branch same reroute send_acks send_queued time_out converge inner dark`

var knownWords = strings.Fields(words)

func (w *word) UnmarshalText(text []byte) error {
	if *w = word(text); !slices.Contains(knownWords, string(text)) {
		return fmt.Errorf("format 1 has no %.40q", text)
	}
	return nil
}

type theorem struct {
	Name    string `json:"name"`
	Meaning string `json:"meaning"`
}

type assumed struct {
	General    []string     `json:"general"`
	Downgrades []downgrade  `json:"downgrades,omitempty"`
	Reader     []assumption `json:"reader,omitempty"`
}

type downgrade struct {
	Activity string `json:"activity"`
	Document string `json:"document"`
	Capacity string `json:"capacity"`
}

var generalAssumptions = []string{
	"The system that runs the workflow behaves as the model does, and the labels are right.",
	"What a trusted user types into a lower document is not controlled.",
	"The platform may deliver each message once, in any order, or never. " +
		"The proofs do not rely on lost messages, and do not show that the workflow finishes.",
	"Observers see the order of events, not their times or probabilities.",
}

// downgrades is for a workflow without violations, in which only trusted users write down.
func downgrades(w *model.Workflow) []downgrade {
	var found []downgrade
	for k := range w.Activities {
		a := &w.Activities[k]
		for _, i := range a.Writes {
			if document := &w.Documents[i]; !w.Flows(a.Domain, document.Domain) && a.Attended() {
				found = append(found, downgrade{a.ID, document.Name, capacity(document.Type)})
			}
		}
	}
	return found
}

func capacity(t model.Type) string {
	switch values := len(t.Values); {
	case t.Kind == model.TypeBool || values == 2:
		return "1 bit"
	case values == 0:
		return "unbounded"
	case values == 1:
		return "only whether it is filled in"
	default:
		return strconv.FormatFloat(math.Ceil(math.Log2(float64(values))*10)/10, 'f', -1, 64) + " bits"
	}
}
