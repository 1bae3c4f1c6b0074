package cmd

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"flowcert/certify"
	"flowcert/model"
	"flowcert/model/yamlfile"
)

const convertedHeader = `# Translated from a BPMN diagram. Which helper activities it has depends on the labels: to change
# a domain, change it in the policy file and convert again.
`

func newConvertCommand() *cobra.Command {
	var output string
	command := &cobra.Command{
		Use:   "convert MODEL.bpmn --policy POLICY",
		Short: "Write a BPMN diagram and its policy as a workflow file",
		Long: `Write the workflow file that a diagram and its policy translate to, with every
helper activity and assumption. It gets the same verdict as they do, except
that it holds their guesses as facts, so "strict" has no effect on it.`,
		Example: `  flowcert convert examples/bpmn/hiring.bpmn --policy examples/bpmn/hiring.policy.yaml -o out/hiring.yaml`,
		Args:    arguments("MODEL.bpmn"),
	}
	loader := newLoader(command)
	command.Flags().StringVarP(&output, "output", "o", "", "write to `FILE` instead of standard output")
	command.RunE = func(command *cobra.Command, args []string) error {
		in, err := loader.load(command, args[0])
		if err != nil {
			return err
		}
		if in.Translated == nil {
			return usageError{fmt.Errorf("%q is a workflow file already", args[0])}
		}
		content, err := yamlfile.Write(in.Translated)
		if err != nil {
			return err
		}
		if in.Workflow.Reading.Strict {
			if err := warnOfGuesses(command, in.Workflow); err != nil {
				return err
			}
		}
		return writeOutput(command, output, append([]byte(convertedHeader), content...), in.paths()...)
	}
	return command
}

// warnOfGuesses says so if the workflow file will get a better verdict than its strict policy gives.
func warnOfGuesses(command *cobra.Command, w *model.Workflow) error {
	result, err := judge(command, w, certify.Options{})
	if err == nil && slices.ContainsFunc(result.Guesses, func(g certify.WeighedGuess) bool { return g.Matters }) {
		command.PrintErrln(`warning: the workflow file takes guesses that matter as facts; "flowcert check" on the diagram lists them`)
	}
	return err
}
