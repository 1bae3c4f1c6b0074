package cmd

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"

	"flowcert/export/prover/provertest"
)

// TestScriptsWithIsabelle runs testdata/isabelle as [TestScripts] runs its folder, with the real
// prover and the library that it has built.
func TestScriptsWithIsabelle(t *testing.T) {
	found := provertest.Require(t)
	examples, err := filepath.Abs(filepath.Join("..", "examples"))
	require.NoError(t, err)
	settings := []string{
		"EXAMPLES=" + examples, "HOME=" + os.Getenv("HOME"), "FLOWCERT_ISABELLE=" + found.Path, "FLOWCERT_CACHE=" + found.Cache,
	}
	testscript.Run(t, testscript.Params{
		Dir:  filepath.Join("testdata", "isabelle"),
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, settings...)
			return nil
		},
	})
}
