package text

import (
	"flowcert/certify"
	"flowcert/export/internal/narrate"
	"flowcert/model"
)

// reading says what the verdict rests on beside the source, and counts the entries that it wrote.
func (r report) reading() (listed int) {
	guesses, reading := narrate.SortGuesses(r.Result), narrate.Reading(r.Workflow)
	assumption := func(a model.Assumption) { r.paragraph("  - ", plain, narrate.Assumption(a)) }
	heading := "Guesses that matter (with strict: true, they make the verdict unproven):"
	if reading.Strict {
		heading = "Guesses that matter, and are unproven under strict: true:"
	}
	listed += section(r, heading, guesses.Matter, r.guess)
	listed += section(r, "Guesses that the problems above may be due to:", guesses.Involved, r.guess)
	if tally := guesses.Tally(); r.verbose {
		listed += section(r, tally, guesses.Rest, func(g certify.WeighedGuess) { assumption(g.Assumption) })
	} else if tally != "" {
		r.line()
		r.paragraph("", plain, tally+" See check --verbose.")
	}
	listed += section(r, "Stated by you, and not checked:", reading.Statements, r.statement)
	listed += section(r, "Labels that were inferred:", reading.Inferred, func(label model.InferredLabel) {
		r.paragraph("  - ", plain, narrate.Inferred(label))
	})
	listed += section(r, "Assumed, where the source does not say:", narrate.Faults(r.Workflow), assumption)
	used, passed := narrate.Files(reading.Files)
	file := func(f model.SourceFile) { r.line("  - ", Safe(f.Path+": "+f.Note)) }
	return listed + section(r, "Files that were used:", used, file) + section(r, "Passed over:", passed, file)
}

func section[T any](r report, heading string, items []T, write func(T)) int {
	if len(items) > 0 {
		r.line()
		r.paragraph("", bold, heading)
	}
	for _, item := range items {
		write(item)
	}
	return len(items)
}

func (r report) guess(g certify.WeighedGuess) {
	r.paragraph("  - ", plain, g.Position.String()+": "+g.Text)
	if g.Matters {
		r.paragraph("    If it is wrong: ", plain, g.Why)
	}
	if g.Kind == model.GuessForm || g.Kind == model.GuessTable || g.Kind == model.GuessCallee {
		r.paragraph("    ", plain, "If there is a file for it, check a folder that holds it and the diagram.")
	}
	if g.Settle.Text != "" {
		r.paragraph("    ", plain, "Check this line, and put it "+narrate.Where(g.Settle)+":")
		r.line("      ", Safe(g.Settle.Text)) // never wrapped, since it is to be copied
	}
}

func (r report) statement(s model.Statement) {
	r.paragraph("  - ", plain, s.Text)
	for _, worker := range s.Workers {
		r.paragraph("    ", plain, narrate.Worker(worker))
		for _, setting := range worker.Settings {
			r.line("      ", Safe(setting.Client), ": ", Safe(setting.Text))
		}
		if worker.Caveat != "" {
			r.paragraph("      ", plain, worker.Caveat)
		}
	}
}
