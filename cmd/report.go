package cmd

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"flowcert/certify"
	"flowcert/export/archive"
	"flowcert/export/report"
	"flowcert/model/bpmn"
)

// otherFormats are endings under which no program would open an HTML page.
var otherFormats = []string{".pdf", ".docx", ".odt", ".xlsx", ".pptx", ".png", ".jpg", ".jpeg", ".svg"}

func newReportCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "report FILE|CERT -o FILE.html",
		Short: "Write an HTML report that an auditor can read",
		Long: `Write one HTML page with the verdict, what it rests on, the diagram, the findings
and who can learn what. The page needs no network.

It takes a workflow, or a certificate's folder or archive, which it verifies first.
The exit code is 0 once the report is written, whatever the verdict; use check to
fail a build. A certificate that is not intact gets no report, and exit code 1.`,
		Example: `  flowcert report examples/hiring.yaml -o out/hiring.html
  flowcert report out/hiring --receipt out/receipt.json -o out/hiring.html
  flowcert report out/hiring.zip --key out/issuer.pub -o out/hiring.html`,
		Args: arguments("FILE"),
	}
	flags := command.Flags()
	output := flags.StringP("output", "o", "", "the `FILE` to write, or - for standard output")
	receiptPath := flags.String("receipt", "", "with CERT, say that Isabelle accepted it, by the receipt in `FILE`")
	loader, opener := newLoader(command), newOpener(command)
	opener.acceptKey(command)

	command.RunE = func(command *cobra.Command, args []string) (err error) {
		var subject report.Input
		switch path := args[0]; {
		case *output == "":
			return usageError{errors.New("-o FILE.html is missing")}
		case slices.Contains(otherFormats, strings.ToLower(filepath.Ext(*output))):
			return usageError{fmt.Errorf("the report is an HTML page, so %q should end in .html; "+
				"for a PDF, print the page from a browser, and for a picture, use flowcert graph", *output)}
		case !isCertificate(path, flags.Changed("policy")):
			subject, err = workflowSubject(command, loader, path)
		case flags.Changed("policy"):
			return usageError{errors.New("--policy labels a .bpmn diagram; a certificate holds its own policy")}
		case *output != "-" && isInside(*output, path):
			return usageError{errors.New("the report cannot go into the certificate, which would no longer be intact")}
		default:
			subject, err = certificateSubject(command, opener, path)
		}
		if err != nil {
			return err
		}
		subject.Version = currentVersion()
		page, err := await(command, "Writing the report", func() ([]byte, error) { return report.Render(subject) })
		if err != nil {
			return err
		}
		inputs := []string{args[0], loader.policyPath, *receiptPath, flags.Lookup("key").Value.String()}
		for _, source := range subject.Sources {
			inputs = append(inputs, source.Path)
		}
		if err := writeOutput(command, *output, page, inputs...); err != nil || *output == "-" {
			return err
		}
		if subject.Superseded {
			return say(command, "Wrote "+*output+". The certificate is superseded: today's reading of its source is not secure.")
		}
		return say(command, fmt.Sprintf("Wrote %s. The verdict is %s.", *output, subject.Result.Verdict))
	}
	return command
}

// isCertificate takes what is no project either for a damaged certificate.
func isCertificate(path string, hasPolicy bool) bool {
	if !isContainer(path) || holdsCertificate(path) {
		return isContainer(path)
	}
	if hasPolicy {
		return false
	}
	_, err := bpmn.OpenProject(path)
	return err != nil
}

func workflowSubject(command *cobra.Command, loader *loader, path string) (report.Input, error) {
	in, err := loader.load(command, path)
	if err != nil {
		return report.Input{}, err
	}
	for _, name := range []string{"receipt", "key", "max-size"} {
		if command.Flags().Changed(name) {
			return report.Input{}, usageError{fmt.Errorf("--%s goes with a certificate, and %q is a workflow", name, path)}
		}
	}
	result, err := judge(command, in.Workflow, certify.Options{Exhibits: true})
	subject := report.Input{Result: result, Layout: in.Layout}
	for _, file := range in.files() {
		subject.Sources = append(subject.Sources, report.Source(file))
	}
	return subject, err
}

// certificateSubject never uses the page that an archive holds: only its digest vouches for that.
func certificateSubject(command *cobra.Command, opener *opener, path string) (report.Input, error) {
	given, err := readFlagFile(command, "receipt", archive.ParseReceipt)
	if err != nil {
		return report.Input{}, err
	}
	opened, err := opener.open(command, path)
	if err != nil {
		return report.Input{}, rejection(command, path, err)
	}
	receipt := opened.Receipt
	if given != nil {
		if receipt, err = given.For(opened.Certificate); err != nil {
			return report.Input{}, fmt.Errorf("cannot use %q for --receipt: %w", command.Flag("receipt").Value, err)
		}
	}
	subject, err := certificateReport(command, opened.Certificate, receipt)
	subject.Certificate = opened.Certificate.Digest()
	if opened.Signer != nil {
		subject.Signer = opened.Signer.Fingerprint()
	}
	return subject, err
}
