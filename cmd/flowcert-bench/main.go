// Command flowcert-bench measures flowcert against its targets, and writes large workflows.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"go.yaml.in/yaml/v3"

	"flowcert/cmd/flowcert-bench/internal/large"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := newRootCommand().ExecuteContext(ctx)
	if stop(); err != nil {
		os.Exit(2)
	}
}

func newRootCommand() *cobra.Command {
	var b bench
	root := &cobra.Command{
		Use:   "flowcert-bench [ROW...]",
		Short: "Measure flowcert and print Markdown tables",
		Long: "Measure flowcert and print Markdown tables. Run it from the root of the repository.\n\n" +
			"The rows are " + strings.Join(rowNames(), ", ") + "; the default is all.",
		Example:      "  go run ./cmd/flowcert-bench hiring parse",
		ValidArgs:    rowNames(),
		Args:         cobra.OnlyValidArgs,
		SilenceUsage: true,
		RunE: func(command *cobra.Command, names []string) error {
			return b.run(command.Context(), command.OutOrStdout(), names)
		},
	}
	flags := root.Flags()
	flags.StringVar(&b.flowcert, "flowcert", "", "the `PROGRAM` to measure (default: build ./cmd/flowcert)")
	flags.IntVar(&b.rounds, "rounds", 3, "how often each command runs; the median counts")
	flags.IntVar(&b.size, "size", 100_000, "the activities of the large workflows, which are compared with a tenth of it")
	flags.IntVar(&b.proofSize, "proof-size", 1000, "the same for the row recheck-large")
	flags.DurationVar(&b.patience, "patience", 20*time.Second, "the time limit of each run in the row spin")
	root.CompletionOptions.DisableDefaultCmd = true
	root.AddCommand(newGenerateCommand(), newParseCommand(), newEmptySessionCommand())
	return root
}

func newGenerateCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "generate blocks|wide|readers ACTIVITIES",
		Short:   "Print a secure workflow of any size",
		Example: "  go run ./cmd/flowcert-bench generate blocks 1000",
		Args:    cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			activities, err := strconv.Atoi(args[1])
			if err != nil {
				return fmt.Errorf("%q is not a number of activities", args[1])
			}
			return large.Write(command.OutOrStdout(), large.Shape(args[0]), activities)
		},
	}
}

// newParseCommand is the baseline of the row parse, which needs a process of its own.
func newParseCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "node-tree FILE",
		Hidden: true,
		Args:   cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			data, err := os.ReadFile(args[0])
			if err != nil {
				return err
			}
			return yaml.Unmarshal(data, new(yaml.Node))
		},
	}
}

// newEmptySessionCommand is the baseline of the row recheck.
func newEmptySessionCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "empty-session",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			_, err := checkEmptySession(command.Context(), "")
			return err
		},
	}
}
