package cmd

import (
	"fmt"

	"github.com/spf13/cobra"

	"flowcert/export/prover"
	"flowcert/export/theory"
)

func newDoctorCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "doctor [-- BUILD OPTIONS]",
		Short: "Say which Isabelle is found, and build the library with it",
		Long: `Say which Isabelle is found and whether flowcert was tested with it, and build the
library, so that the first recheck is as quick as the others.

The exit code is 0 if the library builds, and 4 if not.`,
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
	library := theory.Library()
	report, err := isabelle.withProgress(command, func(options prover.Options) (*prover.Report, error) {
		return found.BuildLibrary(command.Context(), library, options)
	})
	switch {
	case err != nil:
		return err
	case report.Results[0].Outcome != prover.Accepted:
		return fmt.Errorf("%s is not ready: %s", library.Name, report.Results[0])
	case report.BuiltLibrary:
		return say(command, "library   "+library.Name+" is now built, and loads")
	}
	return say(command, "library   "+library.Name+" was built already, and loads")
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
