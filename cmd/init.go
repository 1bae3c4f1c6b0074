package cmd

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"flowcert/model/bpmn"
)

func newInitCommand() *cobra.Command {
	var output string
	command := &cobra.Command{
		Use:   "init MODEL.bpmn",
		Short: "Write a policy file to fill in for a BPMN diagram",
		Long: `Write a policy file that lists a diagram's pools, lanes, documents, activities,
decisions and messages. It puts them in one domain, so it can be checked at once;
then give each its real domain. An existing file is never overwritten.`,
		Example: `  flowcert init examples/bpmn/hiring.bpmn -o out/hiring.policy.yaml`,
		Args:    arguments("MODEL.bpmn"),
	}
	command.Flags().StringVarP(&output, "output", "o", "", "write to `POLICY` instead of standard output")
	command.RunE = func(command *cobra.Command, args []string) error {
		draft, err := await(command, "Reading "+args[0], func() ([]byte, error) {
			diagram, err := readSource(args[0])
			if err != nil {
				return nil, err
			}
			return bpmn.DraftPolicy(diagram.bpmnFile())
		})
		if err != nil {
			return err
		}
		if output == "" || output == "-" {
			return writeOutput(command, output, draft)
		}
		return createFile(output, draft)
	}
	return command
}

// createFile writes a file that must not exist yet, and leaves none behind if it fails.
func createFile(path string, content []byte) error {
	var file *os.File
	err := os.MkdirAll(filepath.Dir(path), 0o755)
	if err == nil {
		if file, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644); errors.Is(err, fs.ErrExist) {
			return fmt.Errorf("%q exists and is left as it is; remove it, or choose another name", path)
		}
	}
	if err == nil {
		_, err = file.Write(content)
		if err = errors.Join(err, file.Close()); err != nil {
			_ = os.Remove(path)
		}
	}
	if err != nil {
		return fmt.Errorf("cannot write %q: %w", path, err)
	}
	return nil
}
