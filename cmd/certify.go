package cmd

import (
	"errors"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"flowcert/certify"
	"flowcert/export/certificate"
	"flowcert/export/text"
	"flowcert/export/theory"
)

func newCertifyCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "certify FILE -o DIR [-- BUILD OPTIONS]",
		Short: "Check a workflow and, if it is secure, write its certificate",
		Long: `Check a workflow and, if it is secure, write its certificate: a folder with the
source, the computed proofs and the Isabelle theories. Writing it needs no Isabelle.

DIR appears whole or not at all. An earlier certificate in it is replaced, but
nothing else ever is.`,
		Example: `  flowcert certify examples/hiring.yaml -o out/hiring
  flowcert certify examples/hiring.yaml -o out/hiring --recheck`,
	}
	var options theory.Options
	folder := command.Flags().StringP("output", "o", "", "write the certificate to the folder `DIR`")
	recheck := command.Flags().Bool("recheck", false, "have Isabelle check the certificate")
	command.Flags().BoolVar(&options.AFP, "afp", false, "restate the theorems with the AFP's definitions of BSD and BSIA")
	loader, rechecker := newLoader(command), newRechecker(command, "FILE")
	command.RunE = func(command *cobra.Command, args []string) error {
		if *folder == "" {
			return usageError{errors.New("-o DIR is missing")}
		}
		if !*recheck && rechecker.askedForMore() {
			return usageError{errors.New("--receipt and options for Isabelle need --recheck")}
		}
		in, err := loader.load(command, args[0])
		if err != nil {
			return err
		}
		if err := writeCertificate(command, in, *folder, options); err != nil {
			return err
		}
		if !*recheck {
			return say(command, "Isabelle has not checked it yet; `flowcert recheck` does that.")
		}
		return rechecker.run(command, &opener{}, []string{*folder})
	}
	return command
}

func writeCertificate(command *cobra.Command, in *input, folder string, options theory.Options) error {
	result, err := judge(command, in.Workflow, certify.Options{Exhibits: true})
	if err != nil {
		return err
	}
	if err := printResult(command, result); err != nil {
		return err
	}
	if result.Verdict != certify.Secure {
		command.PrintErrln("No certificate was written.")
		if _, err := os.Stat(filepath.Join(folder, certificate.RecordFile)); err == nil {
			command.PrintErrf("The earlier one in %s is kept; it does not cover this workflow.\n", text.Safe(folder))
		}
		return verdictError(result.Verdict)
	}
	c, err := await(command, "Rendering the theories", func() (*certificate.Certificate, error) {
		return certificate.New(result, in.source(), options)
	})
	if err != nil {
		return err
	}
	if err := c.Write(command.Context(), folder); err != nil {
		return err
	}
	return say(command, append([]string{"", "Wrote the certificate to " + folder + "."}, recheckNotice(c)...)...)
}

// source gives the input's files as a certificate stores them.
func (in *input) source() certificate.Source {
	if in.Project != nil {
		return certificate.Source{Project: in.Project.Files, Policy: in.Policy.Content}
	}
	return certificate.Source{Workflow: in.Source.Content, Policy: in.Policy.Content}
}
