package cmd

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"flowcert/export/archive"
	"flowcert/export/certificate"
	"flowcert/export/report"
)

func newArchiveCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "archive DIR -o FILE.zip",
		Short: "Pack a certificate into one file, and sign it",
		Long: `Verify a certificate and pack it into one file: a zipped BagIt bag, which unzip,
sha256sum and Isabelle can check without flowcert. It also holds the HTML report.
The same input gives the same bytes.

With --key, it carries a signature over all its files. An earlier archive is
replaced, but no other file ever is.`,
		Example: `  flowcert archive out/hiring -o out/hiring.zip
  flowcert archive out/hiring -o out/hiring.zip --key out/issuer.key --receipt out/receipt.json`,
		Args: arguments("DIR"),
	}
	output := command.Flags().StringP("output", "o", "", "write the archive to `FILE`")
	command.Flags().String("key", "", "sign with the private `KEY` in this PEM file")
	command.Flags().String("receipt", "", "include the receipt in `FILE`, which recheck wrote")
	noReport := command.Flags().Bool("no-report", false, "leave the HTML report out")
	opener := newOpener(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		if *output == "" {
			return usageError{errors.New("-o FILE.zip is missing")}
		}
		if isInside(*output, args[0]) {
			return usageError{errors.New("the archive cannot go into the certificate that it packs")}
		}
		key, keyErr := readFlagFile(command, "key", archive.ParsePrivateKey)
		receipt, receiptErr := readFlagFile(command, "receipt", archive.ParseReceipt)
		if err := errors.Join(keyErr, receiptErr); err != nil {
			return err
		}
		opened, err := opener.open(command, args[0])
		if err != nil {
			return rejection(command, args[0], err)
		}
		if opened.Certificate.Superseded() {
			command.PrintErrln("flowcert: " + supersededWarning)
		}
		// An old archive's receipt and report are not carried over: the signer never saw them checked.
		packed, err := assemble(command, opened.Certificate, receipt, !*noReport)
		if err != nil {
			return err
		}
		if err := packed.Write(command.Context(), *output, key); err != nil {
			return err
		}
		signature := "unsigned"
		if key != nil {
			signature = "signed by the key " + key.Public().Fingerprint()
		}
		return say(command, fmt.Sprintf("Wrote %s, %s.", *output, signature))
	}
	return command
}

func assemble(command *cobra.Command, c *certificate.Certificate, receipt *archive.Receipt, withReport bool) (*archive.Archive, error) {
	packed := &archive.Archive{Certificate: c, Receipt: receipt}
	if !withReport {
		return packed, nil
	}
	subject, err := certificateReport(command, c, receipt)
	if err != nil {
		return nil, err
	}
	packed.Report, err = await(command, "Writing the report", func() ([]byte, error) { return report.Render(subject) })
	return packed, err
}

// isInside reports whether the path is the folder, or lies in it.
func isInside(path, folder string) bool {
	path, pathErr := filepath.Abs(path)
	folder, folderErr := filepath.Abs(folder)
	relative, err := filepath.Rel(folder, path)
	return errors.Join(pathErr, folderErr, err) == nil && filepath.IsLocal(relative)
}
