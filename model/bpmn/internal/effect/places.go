package effect

import (
	"slices"
	"strings"
	"unicode"

	"flowcert/model"
)

// At gives the value with all its variables placed at a position.
func (v Value) At(position model.Position) Value {
	v.Refs = slices.Clone(v.Refs)
	for k := range v.Refs {
		v.Refs[k].Position = position
	}
	return v
}

// Located places each variable at the first line of a text that has its name and the mark, and else
// where the text begins. Lines of comment do not count.
func (v Value) Located(text model.Word, mark string) Value {
	isBreak := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	lines, count := map[string]int{}, 0
	for line := range strings.Lines(text.Text) {
		if line = strings.TrimSpace(line); strings.Contains(line, mark) && !strings.HasPrefix(line, "//") && !strings.HasPrefix(line, "# ") {
			for word := range strings.FieldsFuncSeq(line, isBreak) {
				if _, seen := lines[word]; !seen {
					lines[word] = count
				}
			}
		}
		count++
	}
	v = v.At(text.Position)
	for k, ref := range v.Refs {
		if line := lines[ref.Name]; line > 0 {
			v.Refs[k].Position.Line, v.Refs[k].Position.Column = text.Position.Line+line, 0
		}
	}
	return v
}
