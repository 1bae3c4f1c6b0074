package cmd

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"flowcert/certify"
	"flowcert/export/report"
	"flowcert/export/text"
)

func newReportCommand() *cobra.Command {
	var output string
	command := &cobra.Command{
		Use:   "report FILE|CERT -o FILE.html",
		Short: "Write an HTML report that an auditor can read",
		Long: `Write one HTML page with the verdict, what it rests on, the diagram, the findings
and who can learn what. The page needs no network.

It takes a workflow, or a certificate's folder or archive. The exit code is 0 once
the report is written, whatever the verdict; use check to fail a build.`,
		Example: `  flowcert report examples/hiring.yaml -o out/hiring.html
  flowcert report out/hiring.zip -o out/hiring.html`,
		Args: arguments("FILE"),
	}
	loader := newLoader(command)
	command.Flags().StringVarP(&output, "output", "o", "", "the `FILE` to write, or - for standard output")

	command.RunE = func(command *cobra.Command, args []string) error {
		if output == "" {
			return usageError{errors.New("-o FILE.html is missing")}
		}
		in, err := loader.load(command, args[0])
		if err != nil {
			return err
		}
		subject, err := reportInput(command, in)
		if err != nil {
			return err
		}
		page, err := await(command, "Writing the report", func() ([]byte, error) { return report.Render(subject) })
		if err != nil {
			return err
		}
		if err := writeOutput(command, output, page, args[0], loader.policyPath); err != nil || output == "-" {
			return err
		}
		_, err = fmt.Fprintf(command.OutOrStdout(), "Wrote %s. The verdict is %s.\n", text.Safe(output), subject.Result.Verdict)
		return err
	}
	return command
}

func reportInput(command *cobra.Command, in *input) (report.Input, error) {
	result, err := judge(command, in.Workflow, certify.Options{Exhibits: true})
	subject := report.Input{Result: result, Layout: in.Layout, Version: currentVersion()}
	for _, file := range []sourceFile{in.Source, in.Policy} {
		if file.Path != "" {
			subject.Sources = append(subject.Sources, report.Source(file))
		}
	}
	return subject, err
}
