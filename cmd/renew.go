package cmd

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"flowcert/export/archive"
	"flowcert/export/certificate"
)

func newRenewCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "renew CERT...",
		Short: "Issue today's certificates for stored ones",
		Long: `Verify each certificate, check its stored source anew, and issue today's certificate,
which names its predecessor by digest. CERT may also be a folder of certificates.

An archive gives an archive, and a folder a folder unless --key is given. They go
into OUT, or beside the originals as NAME` + renewedSuffix + `. Nothing is ever changed or
replaced, and a run that was cut short can be repeated.

The exit code is 0 if all are renewed, 1 if one is superseded or rejected, and 2 if
one could not be read or written.`,
		Example: `  flowcert renew out/hiring.zip --key out/issuer.key
  flowcert renew archives -o renewed --signer out/old.pub --key out/issuer.key`,
		Args: arguments("CERT..."),
	}
	flags := command.Flags()
	output := flags.StringP("output", "o", "", "write into the folder `OUT`; for one certificate, its new name will do too")
	flags.String("key", "", "sign with the private `KEY` in this PEM file")
	flags.String("signer", "", "demand of the originals a signature by the `PUBLIC` key in this PEM file")
	noReport := flags.Bool("no-report", false, "leave the HTML report out of archives")
	opener := newOpener(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		key, keyErr := readFlagFile(command, "key", archive.ParsePrivateKey)
		signer, signerErr := readFlagFile(command, "signer", archive.ParsePublicKey)
		if err := errors.Join(keyErr, signerErr); err != nil {
			return err
		}
		renewals, err := planRenewals(args, *output, key != nil)
		if err != nil {
			return err
		}
		opener.key = signer
		return (&renewer{command, opener, key, !*noReport}).renewAll(renewals)
	}
	return command
}

type renewer struct {
	command    *cobra.Command
	opener     *opener
	key        *archive.PrivateKey
	withReport bool
}

// renewalOutcome is the word for a certificate's line, with its exit code.
type renewalOutcome struct {
	word string
	code int
}

var (
	renewed           = renewalOutcome{"renewed", exitOK}
	renewedBefore     = renewalOutcome{"renewed already", exitOK}
	renewalSuperseded = renewalOutcome{"superseded", exitFailed}
	renewalRejected   = renewalOutcome{"rejected", exitFailed}
	renewalFailed     = renewalOutcome{"failed", exitBadInput}
)

func (r *renewer) renewAll(renewals []renewal) error {
	counts := map[renewalOutcome]int{}
	for k, job := range renewals {
		if len(renewals) > 1 {
			r.command.PrintErrf("flowcert: renewing %d of %d\n", k+1, len(renewals))
		}
		outcome, details := r.renew(job)
		if err := r.command.Context().Err(); err != nil {
			return err
		}
		counts[outcome]++
		if err := say(r.command, append([]string{outcome.word + ": " + job.original}, details...)...); err != nil {
			return err
		}
	}
	var summary []string
	code := exitOK
	for _, outcome := range []renewalOutcome{renewed, renewedBefore, renewalSuperseded, renewalRejected, renewalFailed} {
		if counts[outcome] > 0 {
			summary, code = append(summary, fmt.Sprint(counts[outcome], " ", outcome.word)), cmp.Or(code, outcome.code)
		}
	}
	if err := say(r.command, fmt.Sprintf("Of %d: %s. Isabelle was not run.", len(renewals), strings.Join(summary, ", "))); err != nil || code == exitOK {
		return err
	}
	return exitError{code: code}
}

func (r *renewer) renew(job renewal) (renewalOutcome, []string) {
	opened, err := r.opener.open(r.command, job.original)
	if errors.As(err, new(certificate.RejectionError)) {
		return renewalRejected, indented(err.Error())
	} else if err != nil {
		return renewalFailed, indented(err.Error())
	}
	var changes []string
	for _, line := range rereadingLines(opened.Certificate) {
		changes = append(changes, "  "+line)
	}
	if opened.Certificate.Superseded() {
		return renewalSuperseded, changes
	}
	successor, err := await(r.command, "Renewing "+job.original, opened.Certificate.Renew)
	if err != nil {
		return renewalFailed, indented(err.Error())
	}
	place := "  as " + job.target
	if opened.Signed && r.key == nil {
		place += ", which is NOT SIGNED; --key signs it"
	}
	outcome, err := r.store(successor, job.target)
	if err != nil {
		return renewalFailed, indented(err.Error())
	}
	return outcome, slices.Concat([]string{place}, changes)
}

func (r *renewer) store(c *certificate.Certificate, target string) (renewalOutcome, error) {
	if _, err := os.Lstat(target); err == nil {
		existing := opener{maxMiB: r.opener.maxMiB}
		if r.key != nil {
			existing.key = r.key.Public()
		}
		if earlier, err := existing.open(r.command, target); err != nil || earlier.Certificate.Digest() != c.Digest() {
			return renewalFailed, fmt.Errorf("%s was left as it is: it exists and is not this renewal; name another place with -o", target)
		}
		return renewedBefore, nil
	}
	if !isZipName(target) {
		return renewed, c.Write(r.command.Context(), target)
	}
	packed, err := assemble(r.command, c, nil, r.withReport)
	if err == nil {
		err = packed.Write(r.command.Context(), target, r.key)
	}
	return renewed, err
}
