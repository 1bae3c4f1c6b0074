package archive

import (
	"encoding/json"
	"encoding/pem"
	"testing"

	"github.com/secure-systems-lab/go-securesystemslib/dsse"
	"github.com/secure-systems-lab/go-securesystemslib/signerverifier"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The identifiers are those of SSlibKey.from_crypto in securesystemslib 1.6.0.
func TestTheFirstKeyIDIsThatOfPythonsSecuresystemslib(t *testing.T) {
	for want, der := range map[string]string{
		"1b11de90211e288c1adbaf3f062796496dc882d9c958715ac77809cacbcb90c9": "MCowBQYDK2VwAyEADTXW0o3kcNuTOUNmvBENNCeXaStEVS7soEXGA3/OfJE=",
		"12d0f77880940ac0f240a4fe201761965291d1bc5ae96a061e5c60cd8da2a531": "MFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgAED8D/fSx9JPX1jiz/Xw7MCrVN8J8w" +
			"gyJHNwBfiUIdNCrgHyzoXsmtTXULicRQsN8HumLisSMNp1hbg4EEbOm2Gw==",
	} {
		key, err := ParsePublicKey([]byte("-----BEGIN PUBLIC KEY-----\n" + der + "\n-----END PUBLIC KEY-----\n"))
		require.NoError(t, err)
		assert.Equal(t, want, key.libraryIDs()[0])
	}
}

func TestGosSecuresystemslibAcceptsTheEnvelope(t *testing.T) {
	for _, key := range []*PrivateKey{newKey(t, Ed25519), newKey(t, P256)} {
		bag, err := full(t).bag(t.Context(), key)
		require.NoError(t, err)
		var envelope dsse.Envelope
		require.NoError(t, json.Unmarshal(bag[signatureFile], &envelope))

		theirs, err := signerverifier.LoadKey(pem.EncodeToMemory(&pem.Block{Type: "PUBLIC KEY", Bytes: key.public.der}))
		require.NoError(t, err)
		var verifier dsse.Verifier
		if theirs.KeyType == signerverifier.ED25519KeyType {
			verifier, err = signerverifier.NewED25519SignerVerifierFromSSLibKey(theirs)
		} else {
			verifier, err = signerverifier.NewECDSASignerVerifierFromSSLibKey(theirs)
		}
		require.NoError(t, err)
		envelopeVerifier, err := dsse.NewEnvelopeVerifier(verifier)
		require.NoError(t, err)
		_, err = envelopeVerifier.Verify(t.Context(), &envelope)
		assert.NoError(t, err)
	}
}
