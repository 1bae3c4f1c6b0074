package cmd

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"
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
	switch {
	case err != nil:
		err = replaceFile(path, content, 0o644)
	case existing.Mode().IsRegular():
		err = replaceFile(path, content, existing.Mode().Perm())
	default: // a device or a pipe cannot be replaced, and a folder gives its own error
		err = os.WriteFile(path, content, 0o600)
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if err != nil {
		return fmt.Errorf("cannot write %q: %w", path, err)
	}
	return nil
}

func replaceFile(path string, content []byte, mode fs.FileMode) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	draft := filepath.Join(filepath.Dir(path), ".flowcert-"+rand.Text())
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft) }()
	_, err = file.Write(content)
	if err = errors.Join(err, file.Close()); err != nil {
		return err
	}
	return os.Rename(draft, path)
}
