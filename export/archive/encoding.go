package archive

import (
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// asUTF8 follows a byte-order mark, which Notepad and PowerShell put before a key or a receipt that
// passes through them.
func asUTF8(content []byte) []byte {
	decoded, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), content)
	if err != nil {
		return content // its parser says what is wrong with it
	}
	return decoded
}
