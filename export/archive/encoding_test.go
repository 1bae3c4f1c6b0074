package archive

import (
	"bytes"
	"encoding/pem"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

func TestKeysAndReceiptsAreReadAsWindowsSavesThem(t *testing.T) {
	key, receipt := newKey(t, Ed25519).Public(), full(t).Receipt
	receiptText, err := encodeJSON(receipt)
	require.NoError(t, err)
	for _, form := range []encoding.Encoding{unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)} {
		saved := func(text []byte) []byte {
			content, err := form.NewEncoder().Bytes(bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n")))
			require.NoError(t, err)
			return content
		}
		readKey, err := ParsePublicKey(saved(pem.EncodeToMemory(&pem.Block{Type: "PUBLIC KEY", Bytes: key.der})))
		require.NoError(t, err)
		assert.Equal(t, key.Fingerprint(), readKey.Fingerprint())
		readReceipt, err := ParseReceipt(saved(receiptText))
		require.NoError(t, err)
		assert.Equal(t, receipt, readReceipt)
	}
	_, err = ParseReceipt(receiptText[:20])
	assert.ErrorContains(t, err, "unexpected end of JSON input")
}
