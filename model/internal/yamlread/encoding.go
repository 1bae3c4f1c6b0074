package yamlread

import (
	"bytes"
	"encoding/binary"
	"errors"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// toUTF8 decodes the encodings that editors save in. With an error, it gives the text before the fault.
func toUTF8(data []byte) ([]byte, error) {
	marked := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case marked("\xff\xfe\x00\x00"), marked("\x00\x00\xfe\xff"):
		return nil, errors.New("the file is in UTF-32; save it as UTF-8")
	case marked("\xff\xfe"):
		return fromUTF16(data[2:], binary.LittleEndian)
	case marked("\xfe\xff"):
		return fromUTF16(data[2:], binary.BigEndian)
	case len(data) > 1 && data[0] != 0 && data[1] == 0:
		return fromUTF16(data, binary.LittleEndian)
	case len(data) > 1 && data[0] == 0 && data[1] != 0:
		return fromUTF16(data, binary.BigEndian)
	case utf8.Valid(data):
		return bytes.TrimPrefix(data, []byte("\ufeff")), nil
	}
	return fromWindows1252(data)
}

func fromUTF16(data []byte, order binary.ByteOrder) ([]byte, error) {
	text := make([]byte, 0, len(data)/2)
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) {
			if len(data) < 4 {
				break
			}
			if r = utf16.DecodeRune(r, rune(order.Uint16(data[2:]))); r == utf8.RuneError {
				break
			}
			data = data[2:]
		}
		text = utf8.AppendRune(text, r)
	}
	if len(data) > 0 {
		return text, errors.New("the file begins as UTF-16 but is damaged here; save it as UTF-8")
	}
	return text, nil
}

// fromWindows1252 refuses a file that is partly UTF-8: one name could be read in two ways.
func fromWindows1252(data []byte) ([]byte, error) {
	text := make([]byte, 0, len(data))
	firstForeign, holdsUTF8 := -1, false
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if holdsUTF8 = holdsUTF8 || size > 1; size == 1 && r == utf8.RuneError {
			if r = charmap.Windows1252.DecodeByte(data[0]); r == utf8.RuneError {
				return text, errors.New("the file is not in UTF-8, UTF-16 or windows-1252; save it as UTF-8")
			}
			if firstForeign < 0 {
				firstForeign = len(text)
			}
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	if holdsUTF8 {
		return text[:firstForeign], errors.New("the file mixes UTF-8 with another encoding; retype this character and save it as UTF-8")
	}
	return text, nil
}
