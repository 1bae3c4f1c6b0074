package cmd

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"flowcert/certify"
	"flowcert/export/text"
	"flowcert/model"
)

// The exit codes. An error that carries none is bad input.
const (
	exitOK          = 0
	exitFailed      = 1 // a violation, a leak, or a certificate that does not hold
	exitBadInput    = 2
	exitUnproven    = 3
	exitNoProver    = 4
	exitInterrupted = 130
)

// exitError ends the program with a code. Its cause is nil where the output has said it all.
type exitError struct {
	code  int
	cause error
}

func (e exitError) Error() string {
	if e.cause == nil {
		return fmt.Sprintf("exit code %d", e.code)
	}
	return e.cause.Error()
}

func (e exitError) Unwrap() error { return e.cause }

// usageError is a wrong command line. It is printed with a pointer to the help.
type usageError struct{ error }

// verdictError gives the exit code of a verdict that has been printed, and nil for a secure one.
func verdictError(verdict certify.Verdict) error {
	switch verdict {
	case certify.Secure:
		return nil
	case certify.Unproven:
		return exitError{code: exitUnproven}
	default:
		return exitError{code: exitFailed}
	}
}

// arguments checks the positional arguments against their names. A name in brackets is optional,
// and one that ends in "..." may be repeated.
func arguments(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) < len(names) && !strings.HasPrefix(names[len(args)], "[") {
			return usageError{fmt.Errorf("%s is missing", strings.TrimSuffix(names[len(args)], "..."))}
		}
		if len(args) > len(names) && (len(names) == 0 || !strings.HasSuffix(names[len(names)-1], "...")) {
			return usageError{fmt.Errorf("unexpected argument %q", args[len(names)])}
		}
		return nil
	}
}

// conclude prints a command's error, and gives the exit code.
func conclude(ctx context.Context, command *cobra.Command, err error) int {
	if err == nil {
		return exitOK
	}
	if ctx.Err() != nil {
		command.PrintErrln("flowcert: interrupted")
		return exitInterrupted
	}
	exit := exitError{exitBadInput, err}
	errors.As(err, &exit)
	if exit.cause != nil {
		command.PrintErrln(describeError(err))
	}
	if errors.As(err, new(usageError)) {
		command.PrintErrf("Usage: %s\nSee '%s --help'.\n", command.UseLine(), command.CommandPath())
	}
	return exit.code
}

// describeError leaves faults in a file as they are, since editors jump to lines that begin with a position.
func describeError(err error) string {
	message := text.SafeLines(strings.TrimRight(err.Error(), "\n"))
	if faults, ok := errors.AsType[model.Errors](err); ok && faults.Error() == err.Error() {
		return message
	}
	return "flowcert: " + message
}
