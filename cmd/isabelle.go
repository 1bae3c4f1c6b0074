package cmd

import (
	"errors"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"flowcert/export/prover"
)

// isabelle holds a command's flags for the prover.
type isabelle struct {
	place   string
	options prover.Options
}

// newIsabelle gives the command its flags and its arguments: those named, and after "--" the options
// of `isabelle build`.
func newIsabelle(command *cobra.Command, names ...string) *isabelle {
	i := &isabelle{}
	command.Flags().StringVar(&i.place, "isabelle", "",
		"use the Isabelle at `PATH` (default: $FLOWCERT_ISABELLE, then the one on PATH)")
	command.Flags().DurationVar(&i.options.Timeout, "timeout", time.Hour, "stop Isabelle after this `TIME`; 0 for never")
	command.Args = func(command *cobra.Command, args []string) error {
		own := ownArguments(command, args)
		i.options.BuildArguments = args[len(own):]
		if err := i.options.Validate(); err != nil {
			return usageError{err}
		}
		if i.options.Timeout < 0 {
			return usageError{errors.New("--timeout cannot be negative")}
		}
		return arguments(names...)(command, own)
	}
	return i
}

func ownArguments(command *cobra.Command, args []string) []string {
	if dash := command.ArgsLenAtDash(); dash >= 0 {
		return args[:dash]
	}
	return args
}

// withProgress runs Isabelle with a progress line. Without a terminal, each stage gets a line.
func (i *isabelle) withProgress(command *cobra.Command, run func(prover.Options) (*prover.Report, error)) (*prover.Report, error) {
	line := startProgress(command.ErrOrStderr(), "Isabelle")
	defer line.Stop()
	options := i.options
	options.Progress = line.Update
	if terminalWidth(command.ErrOrStderr()) == 0 {
		options.Progress = func(status string) {
			if !strings.Contains(status, ":") {
				command.PrintErrln("flowcert: " + status)
			}
		}
	}
	return run(options)
}
