// Package cmd holds flowcert's commands: flags, output and exit codes, and nothing else.
package cmd

import (
	"context"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/spf13/cobra"
)

// version is set for a release, with -ldflags "-X flowcert/cmd.version=...".
var version string

// commands lists the subcommands in the order of the help text.
func commands() []*cobra.Command {
	return []*cobra.Command{
		// Judging a workflow.
		newCheckCommand(),
		newExplainCommand(),

		// Showing a workflow.
		newReportCommand(),
		newGraphCommand(),

		// Certificates.
		newCertifyCommand(),
		newRecheckCommand(),
		newArchiveCommand(),
		newVerifyCommand(),
		newRenewCommand(),
		newKeygenCommand(),
		newDoctorCommand(),

		// BPMN.
		newInitCommand(),
		newConvertCommand(),

		// Files and tools.
		newSchemaCommand(),
	}
}

// Main runs the program with the process's arguments, and returns its exit code.
func Main() int {
	ctx, stop := interruptible()
	defer stop()
	root := newRootCommand()
	command, err := root.ExecuteContextC(ctx)
	return conclude(ctx, command, err)
}

func newRootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "flowcert",
		Short: "Show that a workflow keeps its secrets",
		Long: `flowcert shows that no lower domain can learn a secret from a workflow, not even
from which way the workflow went, and writes a certificate that Isabelle checks.

Exit codes: 0 secure or done, 1 violation, leak or rejected, 2 bad usage or input,
3 unproven, 4 Isabelle is missing or could not finish.`,
		Example: `  flowcert check examples/hiring.yaml
  flowcert certify examples/hiring.yaml -o out/hiring --recheck`,
		Version:       currentVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("flowcert {{.Version}}\n")
	root.AddCommand(commands()...)
	addHelp(root)
	return root
}

func currentVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// interruptible gives a context that ends at any request to end the process. A command then has a
// moment to clean up, which no further signal cuts short: `timeout` sends two at once, and Isabelle
// must be stopped first.
func interruptible() (context.Context, context.CancelFunc) {
	const grace = 10 * time.Second
	ctx, cancel := context.WithCancel(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGQUIT, syscall.SIGABRT)
	if !signal.Ignored(syscall.SIGHUP) { // as nohup asks
		signal.Notify(signals, syscall.SIGHUP)
	}
	go func() {
		<-signals
		cancel()
		time.Sleep(grace)
		os.Exit(exitInterrupted)
	}()
	return ctx, cancel
}
