package form

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"flowcert/model"
)

// text is a file in UTF-8 with plain line ends.
type text struct {
	content []byte
	start   model.Position
	// at is the position of offset, which was asked for last.
	offset int
	at     model.Position
}

// PlainText gives a file in UTF-8 with plain line ends. What is no Unicode is taken as windows-1252.
func PlainText(data []byte) []byte {
	fallback := encoding.Nop
	if !utf8.Valid(data) {
		fallback = charmap.Windows1252
	}
	if decoded, _, err := transform.Bytes(unicode.BOMOverride(fallback.NewDecoder()), data); err == nil {
		data = decoded
	}
	return bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
}

func newText(start model.Position, data []byte) *text {
	start.Line, start.Column = max(start.Line, 1), max(start.Column, 1)
	return &text{content: PlainText(data), start: start, at: start}
}

// position is quick where the offsets ascend.
func (t *text) position(offset int) model.Position {
	if offset < t.offset {
		t.offset, t.at = 0, t.start
	}
	for ; t.offset < min(offset, len(t.content)); t.offset++ {
		switch c := t.content[t.offset]; {
		case c == '\n':
			t.at.Line, t.at.Column = t.at.Line+1, 1
		case utf8.RuneStart(c):
			t.at.Column++
		}
	}
	return t.at
}

func (t *text) errorf(offset int, format string, args ...any) error {
	return model.Errors{{Position: t.position(offset), Message: fmt.Sprintf(format, args...)}}
}
