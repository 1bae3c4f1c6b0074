package language

import (
	"strings"

	"flowcert/model/bpmn/internal/effect"
)

// JUEL reads a text in which ${…} and #{…} are expressions, and all else is fixed.
func JUEL(text string) effect.Code {
	if !strings.Contains(text, "${") && !strings.Contains(text, "#{") {
		return Fixed(text)
	}
	return attempt(text, func() effect.Code {
		n := tree(concat)
		for rest := strings.TrimSpace(text); rest != ""; {
			fixed, opener, after := cutAny(rest, `\\`, `\${`, `\#{`, "${", "#{")
			if rest = after; fixed != "" {
				n.parts = append(n.parts, labelled(literal, fixed))
			}
			switch {
			case opener == `\\` && strings.IndexAny(rest, "$#") == 0:
				giveUp() // engines differ on whether this escapes the expression
			case strings.HasPrefix(opener, `\`):
				n.parts = append(n.parts, labelled(literal, opener[1:]))
			case opener != "":
				var code string
				code, rest = enclosed(rest, "}")
				n.parts = append(n.parts, newParser(juel, code, 0).whole())
			}
		}
		if len(n.parts) == 1 {
			n = n.parts[0]
		}
		in := newInterpreter(juel)
		return in.finish(in.eval(n))
	})
}

// cutAny cuts a text at the first of the marks, and says which that is.
func cutAny(text string, marks ...string) (before, mark, after string) {
	for k := range len(text) {
		for _, mark := range marks {
			if text[k] == mark[0] && strings.HasPrefix(text[k:], mark) {
				return text[:k], mark, text[k+len(mark):]
			}
		}
	}
	return text, "", ""
}
