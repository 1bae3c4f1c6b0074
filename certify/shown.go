package certify

import (
	"slices"

	"flowcert/certify/internal/engineleak"
	"flowcert/certify/leak"
)

// shownLeak is an established leak, with notes that say on which meaning of the workflow.
type shownLeak struct {
	counterexample *Counterexample
	notes          []string
}

func shownOnEngine(runs *engineleak.Runs) *shownLeak {
	return &shownLeak{
		&Counterexample{
			OnEngine: true, Common: runs.Common, Secret: runs.Secret, Allowing: runs.Allowing, Refusing: runs.Refusing, Assumed: runs.Results,
		},
		[]string{"Shown on an engine, which loses nothing."},
	}
}

func shownOnPlatform(runs *leak.Runs) *shownLeak {
	allowing, refusing := runs.With, runs.Without
	if runs.Property == leak.Insertion {
		allowing, refusing = refusing, allowing
	}
	shown := &shownLeak{
		&Counterexample{
			Common: allowing[:runs.Shared:runs.Shared], Secret: runs.Secret,
			Allowing: allowing[runs.Shared:], Refusing: slices.Clone(refusing[runs.Shared:]), Assumed: runs.Results,
		},
		[]string{"Shown on the paper's platform, where activities pass messages that may be late or lost."},
	}
	if !runs.ObeysDuties {
		shown.notes = append(shown.notes, "These runs break a duty constraint. A certificate must hold with and without the constraints.")
	}
	return shown
}

// illustrate gives a finding its two runs.
func (f *Finding) illustrate(shown *shownLeak) {
	f.Counterexample, f.Notes = shown.counterexample, append(f.Notes, shown.notes...)
}
