package certificate

import (
	"flowcert/certify"
	"flowcert/model"
)

// account is what the issuer's reader said beside the model. A later reader may say otherwise, so
// it is kept as it is stored.
type account struct {
	Strict bool `json:"strict,omitempty"`
	// Guesses has those that matter. The sentences of all are among the reader's assumptions.
	Guesses      []guess               `json:"guesses,omitempty"`
	OtherGuesses int                   `json:"other_guesses,omitempty"`
	Faults       []model.Assumption    `json:"faults,omitempty"`
	Statements   []model.Statement     `json:"statements,omitempty"`
	Inferred     []model.InferredLabel `json:"inferred,omitempty"`
}

type guess struct {
	model.Guess
	Why string `json:"why"`
}

func accountOf(result *certify.Result) account {
	reading := result.Workflow.Reading
	if reading == nil {
		return account{}
	}
	a := account{Strict: reading.Strict, Faults: reading.Faults, Statements: reading.Statements, Inferred: reading.Inferred}
	for _, g := range result.Guesses {
		if g.Matters {
			a.Guesses = append(a.Guesses, guess{g.Guess, g.Why})
		} else {
			a.OtherGuesses++
		}
	}
	return a
}
