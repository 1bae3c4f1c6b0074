package report

import (
	"flowcert/certify"
	"flowcert/export/internal/narrate"
	"flowcert/model"
)

// reading is what the verdict on a diagram rests on.
type reading struct {
	Matter, Involved, Rest list[guess]
	Tally                  string
	Statements             list[statement]
	Inferred               list[sentence]
	Used, Passed           []model.SourceFile
}

type guess struct {
	sentence
	Why, Where, Line string
}

type statement struct {
	sentence
	Workers []model.WorkerList
}

// describeReading gives nil for a workflow file.
func describeReading(r *certify.Result) *reading {
	source := r.Workflow.Reading
	if source == nil {
		return nil
	}
	sorted := narrate.SortGuesses(r)
	guesses := func(all []certify.WeighedGuess) list[guess] {
		return describeFirst(mostRows, all, func(g certify.WeighedGuess) guess {
			return guess{sentence{g.Element, g.Text, place(g.Position)}, g.Why, narrate.Where(g.Settle), g.Settle.Text}
		})
	}
	used, passed := narrate.Files(source.Files)
	return &reading{
		Used: used, Passed: passed,
		Matter: guesses(sorted.Matter), Involved: guesses(sorted.Involved), Rest: guesses(sorted.Rest), Tally: sorted.Tally(),
		Statements: describeFirst(mostRows, source.Statements, func(s model.Statement) statement {
			return statement{sentence{s.Element, s.Text, place(s.Position)}, s.Workers}
		}),
		Inferred: describeFirst(mostRows, source.Inferred, func(l model.InferredLabel) sentence {
			return sentence{l.Document, narrate.Inferred(l), place(l.Position)}
		}),
	}
}
