package cmd

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"flowcert/export/safewrite"
)

// writeOutput writes a result to the file, whole or not at all, or to standard output if the path
// is empty or "-". It refuses to replace one of the command's inputs.
func writeOutput(command *cobra.Command, path string, content []byte, inputs ...string) error {
	if path == "" || path == "-" {
		_, err := command.OutOrStdout().Write(content)
		return err
	}
	existing, err := os.Stat(path)
	for _, input := range inputs {
		if source, inputErr := os.Stat(input); err == nil && inputErr == nil && os.SameFile(existing, source) {
			return usageError{fmt.Errorf("%q is an input of this command; choose another name for the output", path)}
		}
	}
	if err != nil || existing.Mode().IsRegular() {
		return safewrite.File(path, func(out io.Writer) error {
			_, err := out.Write(content)
			return err
		})
	}
	// A device or a pipe cannot be replaced, and a folder gives its own error.
	if failure, ok := errors.AsType[*fs.PathError](os.WriteFile(path, content, 0o600)); ok {
		return fmt.Errorf("cannot write %q: %w", path, failure.Err)
	}
	return nil
}
