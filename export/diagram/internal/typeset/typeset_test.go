package typeset

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestWrapBreaksBetweenWordsThenAtJoints(t *testing.T) {
	assert.Equal(t, []string{"Complete the", "second report"}, Wrap("Complete the second report", 12, 80))
	assert.Equal(t, []string{"Interview", "Notes"}, Wrap("InterviewNotes", 12, 65))
	assert.Empty(t, Wrap(" ", 12, 80))
}

func TestWrapLosesNothingAndKeepsToTheWidth(t *testing.T) {
	for _, text := range []string{strings.Repeat("W", 40), "健康診断の結果を確認する", "Größenänderung_prüfen e\u0301"} {
		lines := Wrap(text, 12, 50)
		assert.LessOrEqual(t, Widest(lines, 12), 50)
		assert.Equal(t, strings.ReplaceAll(text, " ", ""), strings.ReplaceAll(strings.Join(lines, ""), " ", ""))
	}
	assert.Equal(t, []string{"a", "b"}, Wrap("ab", 12, -3), "a line takes at least one character")
}

func TestClipShowsThatSomethingIsMissing(t *testing.T) {
	assert.Equal(t, []string{"first", "seco…"}, Clip([]string{"first", "second", "third"}, 2))
	assert.Equal(t, []string{"first"}, Clip([]string{"first"}, 2))
}
