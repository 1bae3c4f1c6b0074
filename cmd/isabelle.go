package cmd

import (
	"errors"
	"os/signal"
	"regexp"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"flowcert/export/prover"
	"flowcert/export/theory"
)

const defaultTimeout = time.Hour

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
	command.Flags().DurationVar(&i.options.Timeout, "timeout", defaultTimeout, "stop Isabelle after this `TIME`; 0 for never")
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

// check runs Isabelle with a progress line, or without a terminal with lines for a log.
func (i *isabelle) check(command *cobra.Command, found *prover.Prover, sessions []*theory.Session) (*prover.Report, error) {
	// Uncaught, a line of progress into a closed pipe would end the process at once.
	ctx, stop := signal.NotifyContext(command.Context(), syscall.SIGPIPE)
	defer stop()
	line := startProgress(command.ErrOrStderr(), "Isabelle")
	defer line.Stop()
	options := i.options
	options.Progress = line.Update
	if terminalWidth(command.ErrOrStderr()) == 0 {
		options.Progress = logProgress(command)
	}
	return found.Check(ctx, sessions, options)
}

var sharePattern = regexp.MustCompile(`, (\d*)\d% done$`)

// logProgress prints each stage and each further tenth, and leaves out the names of theories.
func logProgress(command *cobra.Command) func(status string) {
	tenths := "none"
	return func(status string) {
		if share := sharePattern.FindStringSubmatch(status); share != nil {
			if share[1] == tenths {
				return
			}
			tenths = share[1]
		}
		if !strings.Contains(status, ":") {
			command.PrintErrln("flowcert: " + status)
		}
	}
}
