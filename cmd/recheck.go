package cmd

import (
	"time"

	"github.com/spf13/cobra"

	"flowcert/export/archive"
	"flowcert/export/certificate"
	"flowcert/export/prover"
	"flowcert/export/theory"
)

func newRecheckCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "recheck CERT... [-- BUILD OPTIONS]",
		Short: "Have Isabelle check certificates",
		Long: `Have Isabelle check certificates, folders or archives, all in one build.

Each is verified first. Isabelle is then given theories that flowcert renders from
the certificate's data, never the stored text. The library is built the first time.
The options -A, -d, -H, -j, -N and -o after "--" go to isabelle build.

The exit code is 0 if all are accepted, 1 if one is rejected, and 4 if Isabelle is
missing or could not finish.`,
		Example: `  flowcert recheck out/hiring
  flowcert recheck out/*.zip --receipt out/receipt.json -- -j 4`,
	}
	rechecker, opener := newRechecker(command, "CERT..."), newOpener(command)
	opener.acceptKey(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		return rechecker.run(command, opener, ownArguments(command, args))
	}
	return command
}

// rechecker holds the flags that recheck and certify share.
type rechecker struct {
	*isabelle
	receipt string
}

func newRechecker(command *cobra.Command, names ...string) *rechecker {
	r := &rechecker{isabelle: newIsabelle(command, names...)}
	command.Flags().StringVar(&r.receipt, "receipt", "", "record what Isabelle accepted in `FILE`")
	return r
}

func (r *rechecker) askedForMore() bool { return r.receipt != "" || len(r.options.BuildArguments) > 0 }

// candidate is a CERT on its way through a recheck.
type candidate struct {
	path string
	// err is why it did not reach Isabelle; the fields below are set if it is nil.
	err         error
	certificate *certificate.Certificate
	session     *theory.Session
	result      prover.Result
}

func (r *rechecker) run(command *cobra.Command, opener *opener, paths []string) error {
	if r.receipt != "" {
		if err := archive.CanWriteReceipt(r.receipt); err != nil {
			return err
		}
	}
	var all, intact []*candidate
	for _, path := range paths {
		c := &candidate{path: path, result: prover.Result{Outcome: prover.Unfinished}}
		if c.err = c.open(command, opener); c.err == nil {
			intact = append(intact, c)
		} else if len(paths) == 1 {
			return rejection(command, path, c.err)
		}
		all = append(all, c)
	}
	version, failure := r.ask(command, intact)
	if err := command.Context().Err(); err != nil {
		return err
	}
	if err := say(command, recheckLines(all, version)...); err != nil {
		return err
	}
	if err := r.writeReceipt(command, intact, version); err != nil {
		return err
	}
	if code := recheckCode(all); code != exitOK {
		return exitError{code, failure}
	}
	return nil
}

func (c *candidate) open(command *cobra.Command, opener *opener) error {
	opened, err := opener.open(command, c.path)
	if err != nil {
		return err
	}
	c.certificate = opened.Certificate
	c.session, err = c.certificate.Session()
	return err
}

// ask fills in the candidates' results.
func (r *rechecker) ask(command *cobra.Command, candidates []*candidate) (prover.Version, error) {
	if len(candidates) == 0 {
		return prover.Version{}, nil
	}
	found, err := prover.Find(r.place)
	if err != nil {
		return prover.Version{}, err
	}
	sessions := make([]*theory.Session, len(candidates))
	for k, c := range candidates {
		sessions[k] = c.session
	}
	report, err := r.check(command, found, sessions)
	if err != nil {
		return prover.Version{}, err
	}
	for k, c := range candidates {
		c.result = report.Results[k]
	}
	return report.Version, nil
}

func (r *rechecker) writeReceipt(command *cobra.Command, candidates []*candidate, version prover.Version) error {
	if r.receipt == "" {
		return nil
	}
	receipt := archive.NewReceipt(version, currentVersion(), time.Now())
	for _, c := range candidates {
		if c.result.Outcome != prover.Accepted {
			continue
		}
		if err := receipt.Add(c.certificate); err != nil {
			return err
		}
	}
	if len(receipt.Accepted) == 0 {
		command.PrintErrln("No receipt was written, since nothing was accepted.")
		return nil
	}
	if err := receipt.Write(r.receipt); err != nil {
		return err
	}
	return say(command, "Wrote the receipt to "+r.receipt+".")
}
