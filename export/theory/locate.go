package theory

import (
	"bytes"
	"path"
	"slices"
	"strings"
)

// subjectMark starts a comment line that says what the following lines are about.
const subjectMark = "(* About "

// Locate says what a line of one of the session's theories is about: the activity and the case,
// where it is about one. It is empty for a line that the session does not have.
func (s *Session) Locate(file string, line int) string {
	for _, f := range s.Files {
		if f.Path != path.Clean(file) {
			continue
		}
		lines := bytes.Split(f.Content, []byte("\n"))
		if line < 1 || line > len(lines) {
			return ""
		}
		for _, text := range slices.Backward(lines[:line]) {
			if subject, found := strings.CutPrefix(strings.TrimSpace(string(text)), subjectMark); found {
				return strings.TrimSuffix(subject, " *)")
			}
		}
	}
	return ""
}
