package cmd

import (
	"fmt"

	"github.com/spf13/cobra"
	"golang.org/x/text/unicode/norm"

	"flowcert/certify"
	"flowcert/export/explain"
	"flowcert/export/text"
	"flowcert/model"
)

func newExplainCommand() *cobra.Command {
	var observer string
	command := &cobra.Command{
		Use:   "explain FILE [ACTIVITY]",
		Short: "Print the views, unwinding relations and witnesses",
		Long: `Print, for each observing domain, the views and each high activity's unwinding
relation, with a witness for each transition e:

  View      V visible, N neutral, C confidential
  Witness   how a related state s' answers e: ⟨e⟩ by the same event, ⟨⟩ by none,
            δ(...) by invisible events first; s' ≈ s where e is confidential

ACTIVITY is an identifier or a name. Where the search failed, the case and the
secret are named. The exit code is 0 whatever the verdict; use check to fail a build.`,
		Example: `  flowcert explain examples/hiring.yaml
  flowcert explain examples/hiring.yaml T7 --observer HR
  flowcert explain examples/cases/beyond/secret-branch-rejoins.yaml Retest`,
		Args: arguments("FILE", "[ACTIVITY]"),
	}
	loader := newLoader(command)
	command.Flags().StringVar(&observer, "observer", "", "print only what concerns this `DOMAIN`")

	command.RunE = func(command *cobra.Command, args []string) error {
		in, err := loader.load(command, args[0])
		if err != nil {
			return err
		}
		focus, from, to := explain.Everything, 0, len(in.Workflow.Domains)
		if len(args) > 1 {
			if focus, err = findActivity(in.Workflow, args[1]); err != nil {
				return err
			}
		}
		if command.Flags().Changed("observer") {
			d, err := findDomain(in.Workflow, observer)
			if err != nil {
				return err
			}
			from, to = int(*d), int(*d)+1
		}
		result, err := judge(command, in.Workflow, certify.Options{})
		if err != nil {
			return err
		}
		domains, err := await(command, "Describing the proof", func() ([]explain.Domain, error) { return explain.Result(result, focus), nil })
		if err != nil {
			return err
		}
		return text.WriteEvidence(command.OutOrStdout(), result, domains[from:to], textOptions(command, false))
	}
	return command
}

// findActivity takes an identifier, or else a name that only one activity has.
func findActivity(w *model.Workflow, word string) (explain.Focus, error) {
	word = norm.NFC.String(word)
	var named []model.ActivityID
	var known []string
	for k := range w.Activities {
		a := &w.Activities[k]
		if a.ID == word {
			return explain.Focus(k), nil
		}
		if known = append(known, a.ID, a.Name); a.Name == word {
			named = append(named, model.ActivityID(k))
		}
	}
	switch len(named) {
	case 0:
		if near := model.Suggest(word, known); near != "" {
			return 0, fmt.Errorf("the workflow has no activity %q; did you mean %q?", word, near)
		}
		return 0, fmt.Errorf("the workflow has no activity %q; it has %s", word,
			certify.Enumerate(w.Activities, func(a model.Activity) string { return a.ID }))
	case 1:
		return explain.Focus(named[0]), nil
	}
	return 0, fmt.Errorf("%q is the name of %s; give an identifier", word,
		certify.Enumerate(named, func(a model.ActivityID) string { return w.Activities[a].ID }))
}
