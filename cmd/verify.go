package cmd

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"flowcert/export/archive"
	"flowcert/export/certificate"
)

func newVerifyCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "verify CERT",
		Short: "Check that a certificate is intact, without Isabelle",
		Long: `Check a certificate's folder or archive without Isabelle: every digest, that no
file is missing or added, that the model is what the stored source reads as, that
the theories are what the model renders to, and the stored relations and witnesses.

The exit code is 0 if it is intact, and 1 if it is not, lacks the signature that
--key demands, or does not cover the workflow that --source names.`,
		Example: `  flowcert verify out/hiring
  flowcert verify out/hiring.zip --key out/issuer.pub --source examples/hiring.yaml`,
		Args: arguments("CERT"),
	}
	source := command.Flags().String("source", "", "say whether it covers the workflow in `FILE`")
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
			return rejection(command, args[0], err)
		}
		if err := say(command, append([]string{"intact: " + args[0]}, findingsOn(opened)...)...); err != nil || today == nil {
			return err
		}
		return printChanges(command, *source, opened.Certificate.Changes(today.Workflow))
	}
	return command
}

// rejection prints the faults of a certificate, and passes any other error on.
func rejection(command *cobra.Command, path string, err error) error {
	if !errors.As(err, new(certificate.RejectionError)) {
		return err
	}
	return exitError{exitFailed, say(command, append([]string{"rejected: " + path}, indented(err.Error())...)...)}
}

// findingsOn says what was checked, and as plainly what was not.
func findingsOn(opened *archive.Opened) []string {
	c := opened.Certificate
	signature := "none: anyone may have made this certificate"
	if opened.Signer != nil {
		signature = "valid, by the key " + opened.Signer.Fingerprint()
	} else if opened.Signed {
		signature = "present but NOT CHECKED: anyone may have made it; give --key"
	}
	lines := []string{
		"  workflow   " + c.Workflow.Name,
		fmt.Sprintf("  digest     %s (format %d)", c.Digest(), c.Format),
		"  signature  " + signature,
		"  content    the model matches the stored source, and the theories match the model",
		"  proofs     passed flowcert's own checker; Isabelle was NOT run (`flowcert recheck` does that)",
	}
	voucher := "nobody vouches for it"
	if opened.Signer != nil {
		voucher = "the signer vouches for it"
	}
	if r := opened.Receipt; r != nil {
		lines = append(lines, fmt.Sprintf("  receipt    says that %s accepted it on %s; %s",
			r.Isabelle, r.Date.Format(time.DateOnly), voucher))
	}
	if opened.Report != nil {
		lines = append(lines, "  report     matches its digest, but was not compared with the model; "+voucher)
	}
	return lines
}

func printChanges(command *cobra.Command, path string, changes []certificate.Change) error {
	if len(changes) == 0 {
		return say(command, "covers: "+path)
	}
	lines := []string{"does not cover: " + path}
	for _, change := range changes {
		lines = append(lines, "  "+change.String())
	}
	return exitError{exitFailed, say(command, lines...)}
}
