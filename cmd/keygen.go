package cmd

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"flowcert/export/archive"
)

func newKeygenCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "keygen -o KEY",
		Short: "Make a pair of keys for signing archives",
		Long: `Make a pair of keys for signing archives, as PEM files that openssl also reads.

The private key is not encrypted, and only its owner may read it. The public key goes
beside it, with .pub in place of .key or .pem. No file is ever replaced.`,
		Example: "  flowcert keygen -o out/issuer.key",
		Args:    arguments(),
	}
	private := command.Flags().StringP("output", "o", "", "write the private key to the file `KEY`")
	algorithm := command.Flags().String("type", string(archive.Ed25519), "the `KIND` of key: ed25519 or p256")
	command.RunE = func(command *cobra.Command, _ []string) error {
		if *private == "" {
			return usageError{errors.New("-o KEY is missing")}
		}
		key, err := archive.GenerateKey(archive.Algorithm(*algorithm))
		if err != nil {
			return usageError{err}
		}
		public := strings.TrimSuffix(strings.TrimSuffix(*private, ".key"), ".pem") + ".pub"
		if err := key.WritePair(*private, public); err != nil {
			return err
		}
		return say(command, "private key  "+*private, "public key   "+public, "fingerprint  "+key.Public().Fingerprint())
	}
	return command
}
