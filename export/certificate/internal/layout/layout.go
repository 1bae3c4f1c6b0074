// Package layout writes JSON and users' text as every format of certificate holds them. Stored
// certificates are compared with what it writes, so that never changes.
package layout

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Line keeps a user's text on one line and harmless on a terminal.
func Line(text string) string {
	var out strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		char := text[:size]
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) || !utf8.ValidString(char) {
			char = strings.Trim(strconv.QuoteToASCII(char), `"`)
		}
		out.WriteString(char)
		text = text[size:]
	}
	return out.String()
}

// JSON encodes a record.
func JSON(record any) ([]byte, error) {
	var out lineBreaker
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(record)
	return out.text, err
}

// lineBreaker lays out compact JSON for people and for diff: a line for each activity, witness table
// and event. Full indentation would triple the size of a large certificate.
type lineBreaker struct {
	text []byte
	// open has an entry for each unclosed bracket, true if its members get lines of their own.
	open            []bool
	quoted, escaped bool
}

func (b *lineBreaker) Write(compact []byte) (int, error) {
	b.text = slices.Grow(b.text, len(compact)+len(compact)/8)
	for k, char := range compact {
		switch {
		case b.quoted:
			b.quoted = b.escaped || char != '"'
			b.escaped = !b.escaped && char == '\\'
			b.text = append(b.text, char)
		case char == '{' || char == '[':
			b.text = append(b.text, char)
			b.open = append(b.open, b.spreads(compact[k:]))
			b.breakLine(0)
		case char == '}' || char == ']':
			b.breakLine(-1)
			b.open = b.open[:len(b.open)-1]
			b.text = append(b.text, char)
		default:
			b.quoted = char == '"'
			b.text = append(b.text, char)
			if char == ',' {
				b.breakLine(0)
			} else if char == ':' && b.open[len(b.open)-1] {
				b.text = append(b.text, ' ')
			}
		}
	}
	return len(compact), nil
}

// spreads decides for the value that begins the text. Near the top, values are spread unless they
// are empty or lists of numbers; an object in a list inside a section stays on one line.
func (b *lineBreaker) spreads(text []byte) bool {
	depth := len(b.open)
	if depth > 0 && !b.open[depth-1] || len(text) < 2 || text[1] != '"' && text[1] != '{' {
		return false
	}
	return depth < 3 || depth == 3 && text[0] == '['
}

func (b *lineBreaker) breakLine(outdent int) {
	if !b.open[len(b.open)-1] {
		return
	}
	b.text = append(b.text, '\n')
	for range len(b.open) + outdent {
		b.text = append(b.text, ' ', ' ')
	}
}
