package prover

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"
)

// Options adjusts a run of Isabelle.
type Options struct {
	// Timeout bounds the whole run, the library's build included. Zero means no limit.
	Timeout time.Duration
	// BuildArguments go to `isabelle build`; see [Options.Validate]. In them, "{sessions}" stands for
	// the folder of the sessions, which the hosts of a cluster must be told.
	BuildArguments []string
	// Progress, if set, is told in a few words what Isabelle is doing.
	Progress func(status string)
}

// fixedOptions come last on the command line, so that they also win over the user's settings and
// preferences. With the first three, Isabelle could finish a session without checking it.
var fixedOptions = []string{"skip_proofs=false", "quick_and_dirty=false", "condition=", "process_output_tail=0"}

// Validate refuses build arguments that choose sessions or let Isabelle skip work. It allows -A, -d,
// -H, -j, -N, -o and -v.
func (o Options) Validate() error {
	for rest := o.BuildArguments; len(rest) > 0; {
		argument := rest[0]
		rest = rest[1:]
		if argument == "-N" || argument == "-v" {
			continue
		}
		if len(argument) < 2 || !slices.Contains([]string{"-A", "-d", "-H", "-j", "-o"}, argument[:2]) {
			return fmt.Errorf("%q is not passed on to isabelle build; only -A, -d, -H, -j, -N, -o and -v are", argument)
		}
		flag, value := argument[:2], argument[2:]
		if value == "" {
			if len(rest) == 0 {
				return fmt.Errorf("%s of isabelle build needs a value", flag)
			}
			value, rest = rest[0], rest[1:]
		}
		name, _, _ := strings.Cut(value, "=")
		fixed := func(option string) bool { return strings.HasPrefix(option, name+"=") }
		if flag == "-o" && slices.ContainsFunc(fixedOptions, fixed) {
			return fmt.Errorf("the Isabelle option %s cannot be changed: the check relies on it", name)
		}
	}
	return nil
}

func (o Options) buildArguments(sessions string) []string {
	var arguments []string
	for _, argument := range o.BuildArguments {
		arguments = append(arguments, strings.ReplaceAll(argument, "{sessions}", sessions))
	}
	for _, option := range fixedOptions {
		arguments = append(arguments, "-o", option)
	}
	return append(arguments, "-v", "-D", sessions)
}

func (o Options) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if o.Timeout <= 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, o.Timeout, fmt.Errorf("the time limit of %s was reached", o.Timeout))
}

func (o Options) report(format string, arguments ...any) {
	if o.Progress != nil {
		o.Progress(fmt.Sprintf(format, arguments...))
	}
}
