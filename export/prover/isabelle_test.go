//go:build unix

package prover_test

import (
	"context"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/prover"
	"flowcert/export/prover/provertest"
	"flowcert/export/theory"
)

// tiny is a session on a library on Pure, which Isabelle builds in moments. The body is on line 2.
func tiny(body string, rootLines ...string) *theory.Session {
	root := "session Tiny_Certificate = Tiny +\n" + strings.Join(rootLines, "\n") + "\n theories Claim\n"
	return &theory.Session{Name: "Tiny_Certificate", Files: []theory.File{
		{Path: "ROOT", Content: []byte(root)},
		{Path: "ROOTS", Content: []byte("library\n")},
		{Path: "Claim.thy", Content: []byte("theory Claim imports Tiny.Base begin\n" + body + "\nend\n")},
		{Path: "library/ROOT", Content: []byte("session Tiny = Pure + theories Base\n")},
		{Path: "library/Base.thy", Content: []byte("theory Base imports Pure begin end\n")},
	}}
}

const (
	truth     = `lemma "PROP A \<Longrightarrow> PROP A" by assumption`
	falsehood = `lemma "PROP A \<Longrightarrow> PROP B" by assumption`
	endless   = `ML \<open>OS.Process.sleep (Time.fromSeconds 600)\<close>`
)

func isolated(t *testing.T) *prover.Prover {
	p := provertest.Require(t)
	p.Cache = filepath.Join(t.TempDir(), "a cache")
	return p
}

func outcomes(report *prover.Report) (all []prover.Outcome) {
	for _, result := range report.Results {
		all = append(all, result.Outcome)
	}
	return all
}

func TestIsabelleJudgesEachSessionAfresh(t *testing.T) {
	p := isolated(t)
	sessions := []*theory.Session{
		tiny(truth), tiny(falsehood), tiny(truth, "sessions Unknown_Entry"), tiny(endless, "options [timeout = 2]"),
	}
	report, err := p.Check(t.Context(), sessions, prover.Options{BuildArguments: []string{"-j", "2"}})
	require.NoError(t, err)
	require.Equal(t, []prover.Outcome{prover.Accepted, prover.Rejected, prover.Unfinished, prover.Unfinished},
		outcomes(report), report.Results)
	assert.True(t, report.BuiltLibrary)
	assert.NotEmpty(t, report.Version.ML)
	problem := report.Results[1].Problems[0]
	assert.Equal(t, "Claim.thy", problem.Path)
	assert.Equal(t, 2, problem.Line)
	assert.Contains(t, problem.Message, "Failed to apply initial proof method")
	assert.NotContains(t, report.Results[1].String(), "Timeout")
	assert.Contains(t, report.Results[2].String(), "Unknown_Entry")
	assert.Contains(t, report.Results[3].String(), "Timeout")

	var steps []string
	report, err = p.Check(t.Context(), sessions[:1], prover.Options{Progress: func(s string) { steps = append(steps, s) }})
	require.NoError(t, err)
	assert.Equal(t, []prover.Outcome{prover.Accepted}, outcomes(report), report.Results)
	assert.False(t, report.BuiltLibrary)
	assert.Contains(t, steps, "checking 1 of 1: Claim", "the same session is checked again")

	for _, pattern := range []string{"runs/*", "heaps/*/*/log/Check_*", "heaps/*/*/Check_*"} {
		litter, err := filepath.Glob(filepath.Join(p.Cache, pattern))
		require.NoError(t, err)
		assert.Empty(t, litter)
	}
}

func TestUsersSettingsCannotSkipProofs(t *testing.T) {
	p := isolated(t)
	// The wrapper stands for a line in the user's etc/settings.
	p.Path = program(t, `exec "`+p.Path+`" env ISABELLE_BUILD_OPTIONS="skip_proofs condition=UNSET" "`+p.Path+`" "$@"`)
	report, err := p.Check(t.Context(), []*theory.Session{tiny(falsehood)}, prover.Options{})
	require.NoError(t, err)
	assert.Equal(t, []prover.Outcome{prover.Rejected}, outcomes(report), report.Results)
}

func TestBrokenLibraryRejectsNothing(t *testing.T) {
	session := tiny(truth)
	session.Files[4].Content = []byte("theory Base imports Pure begin " + falsehood + " end\n")
	report, err := isolated(t).Check(t.Context(), []*theory.Session{session}, prover.Options{})
	require.NoError(t, err)
	assert.Equal(t, prover.Unfinished, report.Results[0].Outcome)
	assert.Contains(t, report.Results[0].String(), "the library does not build")
}

func TestInterruptEndsIsabellesMLProcess(t *testing.T) {
	p, record := isolated(t), filepath.Join(t.TempDir(), "pid")
	session := tiny(`ML \<open>File.write (Path.explode "` + record + `") (string_of_int (ML_Pid.get ()))\<close>` + endless)
	ctx, interrupt := context.WithTimeout(t.Context(), 5*time.Minute)
	defer interrupt()
	go func() {
		awaitFile(ctx, record)
		interrupt()
	}()
	_, err := p.Check(ctx, []*theory.Session{session}, prover.Options{})
	require.ErrorIs(t, err, context.Canceled)
	requireEnded(t, record)
}
