package certify

import (
	"fmt"

	"flowcert/model"
)

// WeighedGuess is a guess of the reader, and whether the verdict hangs on it.
type WeighedGuess struct {
	model.Guess
	// Matters is set if the verdict could change were the part to read all that is in its scope, alone
	// or together with other guesses.
	Matters bool
	// Why says in sentences what could then happen. It is empty unless the guess matters.
	Why string
}

// weighGuesses must come after all else that bears on the verdict.
func (c *checker) weighGuesses() []WeighedGuess {
	if c.Reading == nil {
		return nil
	}
	s := newScale(c)
	var open []int
	for k := range s.guesses {
		switch g := &s.guesses[k]; {
		case s.verdict == Violation: // nothing is graver
		case g.Forbidden != "":
			g.Matters, g.Why = true, fmt.Sprintf("It could read %s, which would then reach a domain that is not cleared for it.", g.Forbidden)
		case g.Open && c.Reading.Widener != nil:
			open = append(open, k)
		}
	}
	s.sift(open, nil)
	for k := range s.guesses {
		if g := &s.guesses[k]; g.Matters && c.Reading.Strict {
			c.add(c.guessFinding(g, s.activities))
		}
	}
	return s.guesses
}

func (c *checker) guessFinding(g *WeighedGuess, activities map[string]model.ActivityID) Finding {
	f := c.about(RuleGuess, NoActivity, NoDocument, "The verdict hangs on a guess. "+g.Text)
	f.Position, f.Notes = g.Position, []string{"If it is wrong: " + g.Why}
	if len(g.Activities) > 0 {
		if a, ok := activities[g.Activities[0]]; ok {
			f.Activity = a
		}
	}
	f.Mends = []Mend{{Kind: MendState, Text: fmt.Sprintf("Find out, and state it under %q in the policy. If the guess is right: %s", g.Settle.Section, g.Settle.Text)}}
	return f
}
