package text

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSafeEscapesOnlyWhatATerminalWouldObey(t *testing.T) {
	for input, want := range map[string]string{
		"Prüfung 「二」 \"q\"": "Prüfung 「二」 \"q\"",
		"a\x1b[2Jb":         `a\x1b[2Jb`,
		"two\nlines\r":      `two\nlines\r`,
		"c1\u009b":          `c1\u009b`,
		"flip\u202e":        `flip\u202e`,
		"bad\xffbyte":       `bad\xffbyte`,
	} {
		assert.Equal(t, want, Safe(input))
	}
	assert.Equal(t, "a\\a\nb", SafeLines("a\a\nb"))
}
