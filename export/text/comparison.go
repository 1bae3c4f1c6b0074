package text

import (
	"cmp"
	"strings"

	"flowcert/export/internal/narrate"
)

// The margin's marks say what a row is without the help of colour.
const (
	margin         = "          "
	markBoth       = "    both  "
	markSecret     = "  secret  "
	markObserved   = "    seen  "
	columnDivision = " | "
)

// comparison draws two runs side by side. What both do is written once, across both columns.
func (p page) comparison(c narrate.Comparison) {
	room := p.columns - len(margin) - len(columnDivision)
	left, right := len("Run A"), len("(cannot happen)")
	for _, row := range c.Rows {
		if row.Kind != narrate.Same {
			left, right = max(left, columnsOf(Safe(row.Left))), max(right, columnsOf(Safe(row.Right)))
		}
	}
	left = min(left, max(room/2, room-right))
	sides := func(mark string, s style, a, b string) {
		p.sideBySide(mark, s, left, wrap(a, left), wrap(b, room-left))
	}

	p.line()
	sides(margin, bold, "Run A", "Run B")
	for _, row := range c.Rows {
		switch row.Kind {
		case narrate.Same:
			p.paragraph(markBoth, faint, row.Left)
		case narrate.Secret:
			sides(markSecret, yellow, cmp.Or(row.Left, "(left out)"), cmp.Or(row.Right, "(left out)"))
		case narrate.Observation:
			sides(markObserved, red, row.Left, cmp.Or(row.Right, "(cannot happen)"))
		default:
			sides(margin, plain, row.Left, row.Right)
		}
	}
	p.line()
	p.paragraph("  ", plain, c.Conclusion)
}

func (p page) sideBySide(mark string, s style, leftColumns int, left, right []string) {
	at := func(lines []string, k int) string {
		if k < len(lines) {
			return lines[k]
		}
		return ""
	}
	for k := range max(len(left), len(right)) {
		a, b, division := at(left, k), at(right, k), columnDivision
		if b == "" {
			division = strings.TrimRight(division, " ")
		}
		padding := strings.Repeat(" ", max(leftColumns-columnsOf(a), 0))
		p.line(p.paint(s, mark), p.paint(s, a), padding, division, p.paint(s, b))
		mark = margin
	}
}
