package cmd

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"flowcert/export/archive"
	"flowcert/export/text"
)

// opener reads and verifies a command's CERT.
type opener struct {
	maxMiB uint32
	key    *archive.PublicKey
}

// newOpener gives the command its --max-size flag.
func newOpener(command *cobra.Command) *opener {
	o := &opener{}
	command.Flags().Uint32Var(&o.maxMiB, "max-size", archive.DefaultMaxSize>>20,
		"refuse a certificate that expands to more than `MIB` mebibytes")
	return o
}

// acceptKey gives the command a --key flag, by which a signature is demanded.
func (o *opener) acceptKey(command *cobra.Command) {
	command.Flags().String("key", "", "demand a signature by the `PUBLIC` key in this PEM file")
	command.PreRunE = func(command *cobra.Command, _ []string) (err error) {
		o.key, err = readFlagFile(command, "key", archive.ParsePublicKey)
		return err
	}
}

func (o *opener) open(command *cobra.Command, path string) (*archive.Opened, error) {
	opened, err := await(command, "Verifying "+path, func() (*archive.Opened, error) {
		return archive.Open(command.Context(), path, archive.OpenOptions{Key: o.key, MaxSize: int64(o.maxMiB) << 20})
	})
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("cannot read %q: %w", failure.Path, failure.Err)
	}
	return opened, err
}

// readFlagFile parses the file that a flag names, and gives nil if the flag is absent. An empty name
// is an error, so that an unset variable in a script cannot turn a signature or its check off.
func readFlagFile[T any](command *cobra.Command, name string, parse func([]byte) (*T, error)) (*T, error) {
	flag := command.Flags().Lookup(name)
	if !flag.Changed {
		return nil, nil
	}
	file, err := readSource(flag.Value.String())
	if err != nil {
		return nil, err
	}
	value, err := parse(file.Content)
	if err != nil {
		return nil, fmt.Errorf("cannot use %q for --%s: %w", file.Path, name, err)
	}
	return value, nil
}

// say prints lines of results. A line stays one line, whatever names it holds.
func say(command *cobra.Command, lines ...string) error {
	var out strings.Builder
	for _, line := range lines {
		out.WriteString(text.Safe(line) + "\n")
	}
	_, err := io.WriteString(command.OutOrStdout(), out.String())
	return err
}

// indented gives the lines of a message as details of the line before, and cuts a long one short.
func indented(message string) []string {
	const mostLines, longest = 30, 300
	lines := strings.Split(message, "\n")
	if len(lines) > mostLines {
		lines = append(lines[:mostLines], fmt.Sprintf("... and %d more lines", len(lines)-mostLines))
	}
	for k, line := range lines {
		if lines[k] = fmt.Sprintf("  %.*s", longest, line); len(lines[k]) < len(line) {
			lines[k] += "..."
		}
	}
	return lines
}
