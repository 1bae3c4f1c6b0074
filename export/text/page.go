package text

import (
	"bufio"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// style is the parameter of an ANSI colour sequence.
type style string

const (
	plain  style = ""
	bold   style = "1"
	faint  style = "2"
	red    style = "1;31"
	green  style = "1;32"
	yellow style = "1;33"
	cyan   style = "36"
)

// page writes wrapped and escaped lines. Its writer keeps the first error until it is flushed.
type page struct {
	out     *bufio.Writer
	columns int
	colour  bool
}

func (p page) paint(s style, text string) string {
	if !p.colour || s == plain || text == "" {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}

// line writes parts that are already safe.
func (p page) line(parts ...string) {
	for _, part := range parts {
		_, _ = p.out.WriteString(part)
	}
	_ = p.out.WriteByte('\n')
}

// paragraph writes a text after a label, and aligns its further lines with its first.
func (p page) paragraph(label string, s style, text string) {
	lead := p.paint(bold, label)
	if strings.TrimSpace(label) == "" {
		lead = label
	}
	for _, line := range wrap(text, p.columns-len(label)) {
		p.line(lead, p.paint(s, line))
		lead = strings.Repeat(" ", len(label))
	}
}

// wrap escapes a text and breaks it at spaces. A word is never broken, so that it can be searched for.
func wrap(text string, columns int) []string {
	text = Safe(text)
	if len(text) <= columns {
		return []string{text}
	}
	var lines []string
	start, end, used := 0, 0, 0
	for word := range strings.SplitSeq(text, " ") {
		size := columnsOf(word)
		if used > 0 && used+size > columns {
			lines, start, used = append(lines, text[start:end-1]), end, 0
		}
		end, used = end+len(word)+1, used+size+1
	}
	return append(lines, text[start:])
}

// columnsOf gives the room that a text takes on a terminal.
func columnsOf(text string) (columns int) {
	for _, r := range text {
		switch {
		case r < utf8.RuneSelf:
			columns++
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case width.LookupRune(r).Kind() == width.EastAsianWide, width.LookupRune(r).Kind() == width.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
	}
	return columns
}

// table aligns rows under the first, which is their heading. A row is never broken, so that it can be
// searched for.
func (p page) table(indent string, rows [][]string) {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for k, cell := range row {
			widths[k] = max(widths[k], columnsOf(Safe(cell)))
		}
	}
	s := bold
	for _, row := range rows {
		var line strings.Builder
		for k, cell := range row {
			cell = Safe(cell)
			line.WriteString(cell + strings.Repeat(" ", widths[k]-columnsOf(cell)+2))
		}
		p.line(indent, p.paint(s, strings.TrimRight(line.String(), " ")))
		s = plain
	}
}
