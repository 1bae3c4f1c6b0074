package jsonout

import (
	"flowcert/certify"
	"flowcert/export/internal/narrate"
	"flowcert/model"
)

// reading is what the verdict on a diagram rests on.
type reading struct {
	Strict       bool               `json:"strict"`
	Guesses      []guess            `json:"guesses"`
	OtherGuesses int                `json:"other_guesses"`
	Statements   []statement        `json:"statements"`
	Inferred     []inferred         `json:"inferred"`
	Files        []model.SourceFile `json:"files,omitempty"`
}

type guess struct {
	Element    string          `json:"element"`
	Kind       model.GuessKind `json:"kind"`
	Text       string          `json:"text"`
	Why        string          `json:"why"`
	Activities []string        `json:"activities"`
	Documents  []string        `json:"documents"`
	Settle     policyLine      `json:"settle"`
	Position   model.Position  `json:"position"`
}

type policyLine struct {
	model.PolicyLine
	Replaces model.Position `json:"replaces,omitzero"`
}

type statement struct {
	model.Statement
	Position model.Position `json:"position"`
}

type inferred struct {
	model.InferredLabel
	Position model.Position `json:"position"`
}

// readingOf gives nil for a workflow file.
func readingOf(r *certify.Result) *reading {
	source := r.Workflow.Reading
	if source == nil {
		return nil
	}
	matter := narrate.SortGuesses(r).Matter
	return &reading{
		Strict: source.Strict, Files: source.Files, OtherGuesses: len(r.Guesses) - len(matter),
		Guesses: each(matter, func(g certify.WeighedGuess) guess {
			return guess{
				g.Element, g.Kind, g.Text, g.Why, append([]string{}, g.Activities...), append([]string{}, g.Documents...),
				policyLine{g.Settle, g.Settle.Replaces}, g.Position,
			}
		}),
		Statements: each(source.Statements, func(s model.Statement) statement { return statement{s, s.Position} }),
		Inferred:   each(source.Inferred, func(l model.InferredLabel) inferred { return inferred{l, l.Position} }),
	}
}
