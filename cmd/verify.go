package cmd

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"flowcert/export/certificate"
)

func newVerifyCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "verify CERT",
		Short: "Check that a certificate is intact, without Isabelle",
		Long: `Check a certificate's folder or archive without Isabelle: every digest, that no
file is missing or added, that the statement is what the model renders to, and the
stored relations and witnesses. Then read the stored source again.

  intact      exit 0  all holds, and today's reading of the source is secure
  superseded  exit 1  all holds, but today's reading of the source is not secure
  rejected    exit 1  it is damaged, or lacks the signature that --key demands

With --source, the exit code is also 1 unless that reads as the same workflow.`,
		Example: `  flowcert verify out/hiring
  flowcert verify out/hiring.zip --key out/issuer.pub --source examples/hiring.yaml`,
		Args: arguments("CERT"),
	}
	source := command.Flags().String("source", "", "say whether it covers the workflow in `FILE`, comments and layout aside")
	loader, opener := newLoader(command), newOpener(command)
	opener.acceptKey(command)
	command.RunE = func(command *cobra.Command, args []string) (err error) {
		var today *input
		if command.Flags().Changed("source") {
			if today, err = loader.load(command, *source); err != nil {
				return err
			}
		} else if command.Flags().Changed("policy") {
			return usageError{errors.New("--policy labels the diagram that --source names")}
		}
		opened, err := opener.open(command, args[0])
		if err != nil {
			return rejection(command, args[0], err, damageNotice(opener, err)...)
		}
		c, outcome := opened.Certificate, "intact: "
		if c.Superseded() {
			outcome = "superseded: "
		}
		if err := say(command, append([]string{outcome + args[0]}, findingsOn(opened)...)...); err != nil {
			return err
		}
		switch {
		case c.Superseded():
			return exitError{code: exitFailed}
		case today == nil:
			return nil
		}
		return printCoverage(command, *source, c, today)
	}
	return command
}

// rejection prints the faults of a certificate, and passes any other error on.
func rejection(command *cobra.Command, path string, err error, notice ...string) error {
	if !errors.As(err, new(certificate.RejectionError)) {
		return err
	}
	return exitError{exitFailed, say(command, slices.Concat([]string{"rejected: " + path}, indented(err.Error()), notice)...)}
}

// damageNotice names the outcome, unless what is wrong may be only who signed it.
func damageNotice(opener *opener, err error) []string {
	faults, _ := errors.AsType[certificate.RejectionError](err)
	if len(faults) == 0 || opener.key != nil && faults[0].Path == "signature.dsse.json" {
		return nil
	}
	return []string{"It is damaged: this is not what flowcert wrote."}
}

func printCoverage(command *cobra.Command, path string, c *certificate.Certificate, today *input) error {
	changes := c.Changes(today.Workflow)
	if len(changes) > 0 && c.Rereading != nil {
		changes = c.Rereading.Changes(today.Workflow) // what the reader has changed is not the user's edit
	}
	switch {
	case c.Source.Equal(today.source()):
		return say(command, "covers: "+path, "  It is the stored source, byte for byte.")
	case len(changes) == 0:
		return say(command, "covers: "+path, "  It is NOT the stored source byte for byte, but it reads as the same workflow.")
	}
	lines := []string{"does not cover: " + path}
	for _, change := range changes {
		lines = append(lines, "  "+change.String())
	}
	return exitError{exitFailed, say(command, lines...)}
}
