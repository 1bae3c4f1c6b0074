package format1

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"flowcert/model"
)

// maxNameLength keeps identifiers and comments readable when a name is a whole sentence.
const (
	maxNameLength    = 32
	maxCommentLength = 300
)

// identifier makes an Isabelle name. The prefix and the index keep it apart from every keyword,
// every name of the library and every other part of the workflow; the user's name only decorates.
func identifier(prefix string, index int, name string) string {
	out := strconv.AppendInt([]byte(prefix), int64(index), 10)
	limit, gap := len(out)+maxNameLength, true
	for _, r := range norm.NFD.String(name) {
		switch {
		case len(out) >= limit || unicode.Is(unicode.Mn, r):
		case r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)):
			if gap {
				out = append(out, '_')
			}
			out, gap = append(out, byte(r)), false
		default:
			gap = true
		}
	}
	return string(out)
}

// inert makes text safe inside an Isabelle comment: printable ASCII, without anything that could
// end the comment, open a quotation or cartouche, or be an antiquotation or symbol.
func inert(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case out.Len() >= maxCommentLength:
			return out.String() + "..."
		case r == 'τ':
			out.WriteString("tau")
		case r < ' ' || r > '~' || strings.ContainsRune("*\\\"`@{}", r):
			fmt.Fprintf(&out, "[U+%04X]", r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

func domainName(w *model.Workflow, d model.DomainID) string {
	return identifier("dom", int(d), w.Domains[d].Name)
}

func activityName(w *model.Workflow, a model.ActivityID) string {
	return identifier("act", int(a), w.Activities[a].ID)
}
