package archive

import (
	"crypto/ed25519"
	"encoding/hex"
	"encoding/pem"
	"strings"

	"github.com/secure-systems-lab/go-securesystemslib/cjson"

	"flowcert/export/certificate"
)

// libraryIDs gives the key's identifiers in securesystemslib for Python and for Go. The two differ,
// and each passes over a signature that has another identifier than its own.
func (k *PublicKey) libraryIDs() []string {
	kind, scheme := "ecdsa", "ecdsa-sha2-nistp256"
	public := string(pem.EncodeToMemory(&pem.Block{Type: "PUBLIC KEY", Bytes: k.der}))
	if key, ok := k.key.(ed25519.PublicKey); ok {
		kind, scheme, public = "ed25519", "ed25519", hex.EncodeToString(key)
	}
	var ids []string
	for _, description := range []map[string]any{
		{"keyval": map[string]string{"public": public}},
		{"keyval": map[string]string{"public": strings.TrimSpace(public)}, "keyid_hash_algorithms": []string{"sha256", "sha512"}},
	} {
		description["keytype"], description["scheme"] = kind, scheme
		canonical, _ := cjson.EncodeCanonical(description) // strings always encode
		ids = append(ids, certificate.Digest(canonical))
	}
	return ids
}
