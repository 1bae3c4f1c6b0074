package archive

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/certificate"
)

// tool runs a command line of another maker's program in a folder, and skips the test without it.
func tool(t *testing.T, folder, line string) []byte {
	words := strings.Fields(line)
	if _, err := exec.LookPath(words[0]); err != nil {
		t.Skip(err)
	}
	var complaint strings.Builder
	command := exec.CommandContext(t.Context(), words[0], words[1:]...)
	command.Dir, command.Stderr = folder, &complaint
	output, err := command.Output()
	require.NoError(t, err, "%s: %s", line, &complaint)
	return output
}

func requireOpenSSL3(t *testing.T) {
	if version := string(tool(t, ".", "openssl version")); !strings.HasPrefix(version, "OpenSSL") || version < "OpenSSL 3" {
		t.Skip("needs OpenSSL 3, not", version)
	}
}

func TestKeygenKeepsThePrivateKeyPrivateAndReplacesNothing(t *testing.T) {
	folder := t.TempDir()
	private, public := filepath.Join(folder, "key"), filepath.Join(folder, "pub")
	require.NoError(t, newKey(t, Ed25519).WritePair(private, public))
	info, err := os.Stat(private)
	require.NoError(t, err)
	if runtime.GOOS != "windows" {
		assert.Equal(t, os.FileMode(0o600), info.Mode().Perm())
	}
	other := filepath.Join(folder, "other")
	require.ErrorContains(t, newKey(t, P256).WritePair(private, other), "never replaced")
	require.ErrorContains(t, newKey(t, P256).WritePair(other, public), "never replaced")
	assert.NoFileExists(t, other)
}

func TestKeysOfOpenSSLAreReadOrClearlyRefused(t *testing.T) {
	requireOpenSSL3(t)
	folder := t.TempDir()
	for line, refusal := range map[string]string{
		"genpkey -algorithm ed25519":                             "",
		"genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256": "",
		"ecparam -genkey -name prime256v1":                       "",
		"ecparam -genkey -name secp384r1":                        "neither an Ed25519 nor",
		"genpkey -algorithm x25519":                              "neither an Ed25519 nor",
		"genpkey -algorithm ed25519 -aes128 -pass pass:test":     "encrypted",
	} {
		content := tool(t, folder, "openssl "+line)
		private, err := ParsePrivateKey(content)
		if refusal != "" {
			require.ErrorContains(t, err, refusal, line)
			continue
		}
		require.NoError(t, err, line)
		_, err = ParsePublicKey(content)
		require.ErrorContains(t, err, "it is a private key")
		require.NoError(t, os.WriteFile(filepath.Join(folder, "key"), content, 0o600))
		public, err := ParsePublicKey(tool(t, folder, "openssl pkey -in key -pubout"))
		require.NoError(t, err)
		assert.Equal(t, "sha256:"+certificate.Digest(tool(t, folder, "openssl pkey -in key -pubout -outform DER")), public.Fingerprint())
		assert.NoError(t, errorOf(t, bagOf(t, full(t), private), public))
	}
}

func TestOpenSSLAcceptsOurKeysAndSignatures(t *testing.T) {
	requireOpenSSL3(t)
	for algorithm, digest := range map[Algorithm]string{Ed25519: "", P256: "-digest sha256"} {
		folder, key := t.TempDir(), newKey(t, algorithm)
		require.NoError(t, key.WritePair(filepath.Join(folder, "key"), filepath.Join(folder, "pub")))
		var envelope struct {
			Payload    string
			Signatures []struct{ Sig []byte }
		}
		require.NoError(t, json.Unmarshal(bagOf(t, full(t), key)[signatureFile], &envelope))
		payload, err := base64.StdEncoding.DecodeString(envelope.Payload)
		require.NoError(t, err)
		message := fmt.Appendf(nil, "DSSEv1 28 application/vnd.in-toto+json %d %s", len(payload), payload)
		require.NoError(t, os.WriteFile(filepath.Join(folder, "message"), message, 0o600))
		require.NoError(t, os.WriteFile(filepath.Join(folder, "signature"), envelope.Signatures[0].Sig, 0o600))
		for _, input := range []string{"-inkey key", "-pubin -inkey pub"} {
			answer := tool(t, folder, "openssl pkeyutl -verify -rawin -in message -sigfile signature "+input+" "+digest)
			assert.Contains(t, string(answer), "Verified Successfully")
		}
	}
}

func TestUnzipAndSha256sumAcceptAnArchive(t *testing.T) {
	key := newKey(t, Ed25519)
	path, _ := written(t, full(t), key)
	tool(t, filepath.Dir(path), "unzip "+filepath.Base(path))
	bag := filepath.Join(filepath.Dir(path), bagFolder)
	assert.Contains(t, string(tool(t, bag, "sha256sum -c tagmanifest-sha256.txt manifest-sha256.txt")), "certificate.json: OK")
	_, err := Open(t.Context(), bag, OpenOptions{Key: key.Public()})
	assert.NoError(t, err, "an unzipped archive keeps its signature")
}
