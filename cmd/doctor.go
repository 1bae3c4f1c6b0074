package cmd

import (
	"fmt"

	"github.com/spf13/cobra"

	"flowcert/cmd/internal/probe"
	"flowcert/export/prover"
	"flowcert/export/theory"
)

func newDoctorCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "doctor [-- BUILD OPTIONS]",
		Short: "Say which Isabelle is found, and try the proofs with it",
		Long: `Say which Isabelle is found and whether flowcert was tested with it. Build the
library, so that the first recheck is as quick as the others, and check a small
certificate that has every kind of proof.

The exit code is 0 if both succeed, and 4 if not.`,
		Example: "  flowcert doctor\n  flowcert doctor --isabelle ~/Isabelle2025",
	}
	isabelle := newIsabelle(command)
	command.RunE = func(command *cobra.Command, _ []string) error {
		if err := examine(command, isabelle); err != nil {
			return exitError{exitNoProver, err}
		}
		return nil
	}
	return command
}

func examine(command *cobra.Command, isabelle *isabelle) error {
	found, err := prover.Find(isabelle.place)
	if err != nil {
		return err
	}
	version, err := found.Version(command.Context(), isabelle.options)
	if err != nil {
		return err
	}
	if err := say(command,
		"isabelle  "+found.Path+" (found by "+found.FoundBy+")",
		"version   "+version.String(),
		"tested    "+testedWords(version),
		"cache     "+found.Cache,
	); err != nil {
		return err
	}
	return tryProofs(command, isabelle, found)
}

func tryProofs(command *cobra.Command, isabelle *isabelle, found *prover.Prover) error {
	sessions, err := probe.Sessions()
	if err != nil {
		return err
	}
	report, err := isabelle.check(command, found, sessions)
	if err != nil {
		return err
	}
	library := theory.Library().Name
	for _, result := range report.Results {
		switch result.Outcome {
		case prover.Unfinished:
			return fmt.Errorf("%s is not ready: %s", library, result)
		case prover.Rejected:
			return fmt.Errorf("%s builds, but this Isabelle does not suit the theories that flowcert writes. "+
				"A small certificate that is known to be right was %s", library, result)
		case prover.Accepted:
		}
	}
	built := " was built already"
	if report.BuiltLibrary {
		built = " is now built"
	}
	return say(command, "library   "+library+built+", and loads", "proofs    of every kind are accepted in a small certificate")
}

func testedWords(version prover.Version) string {
	switch {
	case version.Tested():
		return "yes"
	case version.Named():
		return "no; flowcert was tested only with " + prover.TestedVersion
	}
	return "cannot tell, since it gives no name; flowcert was tested only with " + prover.TestedVersion
}
