package cmd

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"flowcert/model"
)

func newInitCommand() *cobra.Command {
	var output string
	command := &cobra.Command{
		Use:   "init MODEL.bpmn|PROJECT",
		Short: "Write a policy file to fill in for a BPMN diagram or a project",
		Long: `Write a policy file that lists a diagram's pools, lanes, candidate groups,
documents, activities, decisions and messages. It puts them in one domain, so it
can be checked at once; then give each its real domain.

If POLICY is a policy file already, all its lines are kept, and each element that
it does not mention is added as a comment. Any other file is left as it is.`,
		Example: `  flowcert init examples/bpmn/hiring.bpmn -o out/hiring.policy.yaml`,
		Args:    arguments("MODEL.bpmn"),
	}
	command.Flags().StringVarP(&output, "output", "o", "", "write to `POLICY` instead of standard output")
	loader := &loader{}
	loader.acceptExclude(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		if info, err := os.Stat(output); output != "-" && err == nil && info.Mode().IsRegular() {
			return updatePolicy(command, loader, args[0], output)
		}
		draft, err := await(command, "Reading "+args[0], func() ([]byte, error) {
			in, err := loader.open(args[0])
			if err != nil {
				return nil, err
			}
			return in.drawing().DraftPolicy()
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

// updatePolicy brings a policy file up to date with a changed diagram, and says what is left to do.
func updatePolicy(command *cobra.Command, loader *loader, source, path string) error {
	in, err := loader.open(source)
	if err != nil {
		return err
	}
	old, err := readSource(path)
	if err != nil {
		return err
	}
	var added int
	updated, err := await(command, "Reading "+source, func() (updated []byte, err error) {
		updated, added, err = in.drawing().UpdatePolicy(old.bpmnFile())
		return updated, err
	})
	if err != nil {
		command.PrintErrf("%q exists and is left as it is.\n", path)
		return err
	}
	if added == 0 {
		command.PrintErrf("%q mentions every element.\n", path)
	} else if err := writeOutput(command, path, updated, in.paths()...); err != nil {
		return err
	} else {
		command.PrintErrf("Lines added to %q, as comments marked \"added\": %d.\n", path, added)
	}
	loader.policyPath = path
	if _, err := loader.load(command, source); errors.As(err, new(model.Errors)) {
		command.PrintErrf("Still to mend by hand:\n%v\n", err)
	}
	return nil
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
