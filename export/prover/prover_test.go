//go:build unix

package prover_test

import (
	"context"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/prover"
	"flowcert/export/theory"
)

// program writes a shell script as bin/isabelle in a new folder.
func program(t *testing.T, script string) string {
	path := filepath.Join(t.TempDir(), "bin", "isabelle")
	require.NoError(t, os.Mkdir(filepath.Dir(path), 0o700))
	require.NoError(t, os.WriteFile(path, []byte("#!/usr/bin/env bash\n"+script+"\n"), 0o700))
	return path
}

func awaitFile(ctx context.Context, path string) {
	for ctx.Err() == nil {
		if content, _ := os.ReadFile(path); len(content) > 0 {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
}

// requireEnded waits for the end of the process whose id is in the file.
func requireEnded(t *testing.T, record string) {
	content, err := os.ReadFile(record)
	require.NoError(t, err)
	id, err := strconv.Atoi(strings.TrimSpace(string(content)))
	require.NoError(t, err)
	require.Eventually(t, func() bool {
		state, _ := os.ReadFile("/proc/" + strconv.Itoa(id) + "/stat") // a container may never reap it
		return syscall.Kill(id, 0) != nil || strings.Contains(string(state), ") Z ")
	}, 20*time.Second, 10*time.Millisecond)
}

func TestFindGoesByFlagThenVariableThenPath(t *testing.T) {
	flagged, named, onPath := program(t, ""), program(t, ""), program(t, "")
	t.Setenv("FLOWCERT_CACHE", t.TempDir())
	t.Setenv("PATH", filepath.Dir(onPath))
	t.Setenv("FLOWCERT_ISABELLE", named)
	found := func(place string) string {
		p, err := prover.Find(place)
		require.NoError(t, err)
		return p.Path
	}
	assert.Equal(t, flagged, found(flagged))
	assert.Equal(t, flagged, found(filepath.Dir(filepath.Dir(flagged))))
	assert.Equal(t, named, found(""))
	_, err := prover.Find(flagged + "-mistyped")
	require.ErrorIs(t, err, prover.ErrNotFound, "it must not fall back on another")

	t.Setenv("FLOWCERT_ISABELLE", "")
	assert.Equal(t, onPath, found(""))
	t.Setenv("PATH", t.TempDir())
	_, err = prover.Find("")
	require.ErrorIs(t, err, prover.ErrNotFound)
	assert.ErrorContains(t, err, "https://isabelle.in.tum.de")
}

func TestOnlyHarmlessArgumentsArePassedOn(t *testing.T) {
	validate := func(line string) error { return prover.Options{BuildArguments: strings.Fields(line)}.Validate() }
	for _, line := range []string{"", "-j4", "-j 4 -N -v", "-o threads=2 -otimeout=9", "-H a,b:dirs={sessions}", "-d afp/thys"} {
		assert.NoError(t, validate(line), line)
	}
	for _, line := range []string{
		"-n", "-vn", "-Nn", "-S", "-R", "-x Session", "-D folder", "HOL", "--", "-", "-j", "-j 2 -n",
		"-o skip_proofs", "-oskip_proofs=true", "-o quick_and_dirty", "-o condition=UNSET",
	} {
		assert.Error(t, validate(line), line)
	}
}

func TestAnExitCodeIsNoAcceptance(t *testing.T) {
	for _, script := range []string{"exit 0", "echo 'Finished Tiny_Certificate (0:00:01 elapsed time)'", "exit 1"} {
		p := &prover.Prover{Path: program(t, script), Cache: t.TempDir()}
		report, err := p.Check(t.Context(), []*theory.Session{tiny(truth)}, prover.Options{})
		require.NoError(t, err)
		assert.Equal(t, prover.Unfinished, report.Results[0].Outcome, script)
		_, err = p.Version(t.Context(), prover.Options{})
		assert.ErrorContains(t, err, "does not answer as Isabelle does")
	}
}

func TestATimeoutBelongsToTheSessionNamedAfterIt(t *testing.T) {
	// The last argument is the folder of the sessions, whose ROOTS ends with their names.
	p := &prover.Prover{Cache: t.TempDir(), Path: program(t, `set -- $(tail -n 2 "${!#}/ROOTS")
printf '%s\n' "Running $1 ..." "Running $2 ..." "$1 FAILED" '*** Interrupt' "*** At command \"by\" (line 2 of \"/$1/Claim.thy\")" \
  '*** Timeout' "$2 FAILED"`)}
	report, err := p.Check(t.Context(), []*theory.Session{tiny(truth), tiny(truth)}, prover.Options{})
	require.NoError(t, err)
	assert.Equal(t, "unfinished\nClaim.thy:2:\nInterrupt", report.Results[0].String())
	assert.Equal(t, "unfinished\nTimeout", report.Results[1].String())
}

func TestTimeLimitLeavesTheSessionUnfinished(t *testing.T) {
	p := &prover.Prover{Path: program(t, "exec sleep 600"), Cache: t.TempDir()}
	report, err := p.Check(t.Context(), []*theory.Session{tiny(truth)}, prover.Options{Timeout: 50 * time.Millisecond})
	require.NoError(t, err)
	assert.Equal(t, "unfinished\nthe time limit of 50ms was reached", report.Results[0].String())
}

func TestInterruptEndsADeafChildInAnotherGroup(t *testing.T) {
	record := filepath.Join(t.TempDir(), "pid")
	script := `set -m; (trap '' INT TERM; exec sleep 600) >/dev/null 2>&1 & set +m; echo $! >"` + record + `"; exec sleep 600`
	p := &prover.Prover{Path: program(t, script), Cache: t.TempDir()}
	ctx, interrupt := context.WithCancel(t.Context())
	go func() {
		awaitFile(ctx, record)
		interrupt()
	}()
	_, err := p.Check(ctx, []*theory.Session{tiny(truth)}, prover.Options{})
	require.ErrorIs(t, err, context.Canceled)
	requireEnded(t, record)
}

func TestVersionSaysOnlyWhatIsKnown(t *testing.T) {
	assert.Equal(t, "Isabelle2025 (polyml-5.9.1)", prover.Version{Release: "Isabelle2025", ML: "polyml-5.9.1"}.String())
	assert.Equal(t, "an unnamed Isabelle snapshot", prover.Version{}.String())
	assert.False(t, prover.Version{}.Tested())
	assert.False(t, prover.Version{Release: "Isabelle2024"}.Tested())
	assert.True(t, prover.Version{Changeset: "bcecb69f72fa"}.Tested())
}
