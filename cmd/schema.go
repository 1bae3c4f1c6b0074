package cmd

import (
	"fmt"

	"github.com/spf13/cobra"

	"flowcert/export/jsonout"
	"flowcert/model/schema"
)

func newSchemaCommand() *cobra.Command {
	var output string
	command := &cobra.Command{
		Use:   "schema [workflow|policy|result]",
		Short: "Print a JSON Schema, for an editor or a script",
		Long: `Print the JSON Schema of a workflow file (the default), of a BPMN diagram's policy
file, or of the result of check --format json.`,
		Example: `  flowcert schema -o out/workflow.schema.json
  flowcert schema policy`,
		Args:      arguments("[KIND]"),
		ValidArgs: []string{"workflow", "policy", "result"},
	}
	command.Flags().StringVarP(&output, "output", "o", "", "the `FILE` to write (default: standard output)")
	command.RunE = func(command *cobra.Command, args []string) error {
		var text string
		switch {
		case len(args) == 0 || args[0] == "workflow":
			text = schema.Workflow()
		case args[0] == "policy":
			text = schema.Policy()
		case args[0] == "result":
			text = jsonout.Schema
		default:
			return usageError{fmt.Errorf("the schemas are workflow, policy and result, not %q", args[0])}
		}
		return writeOutput(command, output, []byte(text))
	}
	return command
}
