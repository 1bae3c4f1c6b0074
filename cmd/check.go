package cmd

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"flowcert/certify"
	"flowcert/export/jsonout"
	"flowcert/export/sarif"
	"flowcert/export/text"
	"flowcert/model"
)

func newCheckCommand() *cobra.Command {
	var (
		format  string
		verbose bool
		options certify.Options
	)
	command := &cobra.Command{
		Use:   "check FILE",
		Short: "Give the verdict on a workflow, and say what to mend",
		Long: `Give the verdict on a workflow file, or with --policy on a .bpmn diagram or on a
project: a folder, a zip or a .bar file with diagrams, forms and decision tables.

  secure     a certificate exists for every domain                       exit 0
  violation  the labels break the access rules, or duties cannot be met  exit 1
  leak       a secret can be learnt; two runs show how                   exit 1
  unproven   no certificate was found, and no leak was established       exit 3`,
		Example: `  flowcert check examples/hiring.yaml
  flowcert check examples/hiring-leak.yaml --verbose
  flowcert check examples/bpmn/loan.bpmn --policy examples/bpmn/loan.policy.yaml
  flowcert check examples/cases/engine-leak/stops-on-secret.yaml --exact
  flowcert check examples/hiring.yaml --format sarif > flowcert.sarif`,
		Args: arguments("FILE"),
	}
	loader := newLoader(command)
	flags := command.Flags()
	flags.StringVar(&format, "format", "text", "the output's `FORMAT`: text, json or sarif")
	flags.BoolVarP(&verbose, "verbose", "v", false, "in text, show every finding and guess, every event of the runs, and an assignment of users")
	flags.BoolVar(&options.Exact, "exact", false, "also decide a small workflow by exploring all its states")
	flags.IntVar(&options.MaxStates, "max-states", certify.DefaultMaxStates, "with --exact, stop after `N` states")
	flags.BoolVar(&options.Reliable, "reliable", false, "with --exact, explore again as if data that is sent always arrives")
	_ = command.RegisterFlagCompletionFunc("format",
		cobra.FixedCompletions([]string{"text", "json", "sarif"}, cobra.ShellCompDirectiveNoFileComp))

	command.RunE = func(command *cobra.Command, args []string) error {
		out := command.OutOrStdout()
		write, known := map[string]func(*certify.Result) error{
			"text":  func(r *certify.Result) error { return text.Write(out, r, textOptions(command, verbose)) },
			"json":  func(r *certify.Result) error { return jsonout.Write(out, r) },
			"sarif": func(r *certify.Result) error { return sarif.Write(out, r, currentVersion()) },
		}[format]
		switch {
		case !known:
			return usageError{fmt.Errorf("--format must be text, json or sarif, not %q", format)}
		case !options.Exact && (options.Reliable || flags.Changed("max-states")):
			return usageError{errors.New("--reliable and --max-states need --exact")}
		case options.MaxStates < 1:
			return usageError{errors.New("--max-states must be at least 1")}
		}
		in, err := loader.load(command, args[0])
		if err != nil {
			return err
		}
		result, err := judge(command, in.Workflow, options)
		if err != nil {
			return err
		}
		if err := write(result); err != nil {
			return err
		}
		return verdictError(result.Verdict)
	}
	return command
}

// judge checks a workflow. It fails only if it is interrupted.
func judge(command *cobra.Command, w *model.Workflow, options certify.Options) (*certify.Result, error) {
	return await(command, "Checking "+w.Name, func() (*certify.Result, error) { return certify.Check(w, options), nil })
}

// printResult writes the text report to standard output.
func printResult(command *cobra.Command, result *certify.Result) error {
	return text.Write(command.OutOrStdout(), result, textOptions(command, false))
}

func textOptions(command *cobra.Command, verbose bool) text.Options {
	columns := terminalWidth(command.OutOrStdout())
	return text.Options{Columns: columns, Colour: columns > 0 && os.Getenv("NO_COLOR") == "", Verbose: verbose}
}
