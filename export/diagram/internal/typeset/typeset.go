// Package typeset estimates the width of text and breaks it into lines, since SVG does neither.
package typeset

import (
	"strings"
	"unicode"
)

// advances holds the widths of the printable ASCII characters in Helvetica, in thousandths of the
// font size. Arial and Liberation Sans have the same.
var advances = [...]int{
	278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278,
	556, 556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556,
	1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
	667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556,
	333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556,
	556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
}

// Alphabets end here; the scripts and symbols after them are about square, or wider.
const lastAlphabetic = 0x10ff

func advance(r rune) int {
	switch {
	case r >= ' ' && r <= '~':
		return advances[r-' ']
	case unicode.Is(unicode.Mn, r):
		return 0
	case r > lastAlphabetic && !unicode.IsLetter(r):
		return 1250
	case r > lastAlphabetic:
		return 1030
	case unicode.IsUpper(r):
		return 800
	}
	return 620
}

// Width is the width of one line in pixels, at a font size in pixels.
func Width(line string, size int) int {
	total := 0
	for _, r := range line {
		total += advance(r)
	}
	return (total*size + 999) / 1000
}

// BoldWidth is [Width] for bold type.
func BoldWidth(line string, size int) int { return Width(line, size) * 112 / 100 }

// Widest is the width of the widest line.
func Widest(lines []string, size int) int {
	widest := 0
	for _, line := range lines {
		widest = max(widest, Width(line, size))
	}
	return widest
}

// Wrap breaks text into lines no wider than width: between words, and inside a word only where it
// alone is too wide.
func Wrap(text string, size, width int) []string {
	var lines []string
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && Width(lines[last]+" "+word, size) <= width {
			lines[last] += " " + word
			continue
		}
		for word != "" {
			cut := fitting(word, size, width)
			lines, word = append(lines, word[:cut]), word[cut:]
		}
	}
	return lines
}

// fitting gives the length of the part of a word that goes on one line. It prefers to end after
// punctuation or before a capital, and takes at least one character.
func fitting(word string, size, width int) int {
	total, joint := 0, 0
	var previous rune
	for k, r := range word {
		if unicode.IsPunct(previous) || unicode.IsLower(previous) && unicode.IsUpper(r) {
			joint = k
		}
		if total += advance(r); total*size > width*1000 && k > 0 {
			if joint > k/3 {
				return joint
			}
			return k
		}
		previous = r
	}
	return len(word)
}

// Clip keeps at most count lines, and ends the last with an ellipsis if any was dropped.
func Clip(lines []string, count int) []string {
	if len(lines) <= count {
		return lines
	}
	last := []rune(lines[count-1])
	return append(lines[:count-1:count-1], string(last[:max(len(last)-2, 0)])+"…")
}

// Breaks reports whether [Wrap] would break a word.
func Breaks(text string, size, width int) bool { return Widest(strings.Fields(text), size) > width }
