package sarif

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"flowcert/certify"
	"flowcert/export/internal/narrate"
	"flowcert/model"
)

// reading is what the verdict on a diagram rests on.
type reading struct {
	Strict         bool                  `json:"strict"`
	GuessesMatter  int                   `json:"guessesThatMatter"`
	OtherGuesses   int                   `json:"otherGuesses"`
	Statements     []model.Statement     `json:"statements,omitempty"`
	InferredLabels []model.InferredLabel `json:"inferredLabels,omitempty"`
	Files          []model.SourceFile    `json:"files,omitempty"`
}

// addReading gives each guess that matters a note, unless it is a finding already.
func (w converter) addReading(out *run, r *certify.Result) {
	if w.Reading == nil {
		return
	}
	matter := narrate.SortGuesses(r).Matter
	out.Properties.reading = &reading{w.Reading.Strict, len(matter), len(r.Guesses) - len(matter), w.Reading.Statements, w.Reading.Inferred, w.Reading.Files}
	if w.Reading.Strict {
		return
	}
	for _, g := range matter {
		sum := sha256.Sum256(fmt.Appendf(nil, "%q", []string{string(certify.RuleGuess), g.Element, g.Settle.Section}))
		out.Results = append(out.Results, result{
			RuleID: string(certify.RuleGuess), RuleIndex: slices.Index(w.rules, certify.RuleGuess.Info()), Level: "note",
			Message: plainText(fmt.Sprintf("%s\nIf it is wrong: %s\nCheck this line, and put it %s: %s",
				g.Text, g.Why, narrate.Where(g.Settle), g.Settle.Text)),
			Locations:           []location{{PhysicalLocation: physical(g.Position)}},
			PartialFingerprints: map[string]string{"flowcert/v1": fmt.Sprintf("%x:1", sum[:12])},
			Properties:          resultProperties{Severity: "note"},
		})
	}
}
