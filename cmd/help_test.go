package cmd

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryCommandHasExamplesThatFitIt(t *testing.T) {
	for _, command := range newRootCommand().Commands() {
		assert.NotEmpty(t, command.Short, command.Name())
		assert.Contains(t, command.Example, "flowcert "+command.Name())
		for line := range strings.Lines(command.Example) {
			line, _, _ = strings.Cut(line, " > ")
			found, args, err := newRootCommand().Find(strings.Fields(line)[1:])
			require.NoError(t, err, line)
			require.NoError(t, found.ParseFlags(args), line)
			assert.NoError(t, found.ValidateArgs(found.Flags().Args()), line)
			for _, arg := range args {
				if strings.HasPrefix(arg, "examples/") {
					assert.FileExists(t, filepath.Join("..", arg))
				}
			}
		}
	}
}
