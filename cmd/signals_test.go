//go:build unix

package cmd

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// deafIsabelle runs flowcert's own script, and for a build starts a process that is like the ML
// process at its worst: in a group of its own, and deaf. Then it keeps starting sessions.
const deafIsabelle = `#!/usr/bin/env bash
case "$1" in
env) shift; ISABELLE_TOOL="$0" exec "$@" ;;
build)
  set -m; (trap '' INT TERM HUP; exec sleep 600) >/dev/null 2>&1 & set +m
  echo $! >"$0.tmp" && mv "$0.tmp" "$0.pid"
  trap '' PIPE # as Java does
  while sleep 0.1; do echo "Building Something ..."; done ;;
esac
`

func isRunning(id int) bool {
	state, _ := os.ReadFile("/proc/" + strconv.Itoa(id) + "/stat") // a container may never reap it
	return syscall.Kill(id, 0) == nil && !strings.Contains(string(state), ") Z ")
}

func TestNoWayOfEndingLeavesTheProverRunning(t *testing.T) {
	for name, signals := range map[string][]syscall.Signal{
		"two signals": {syscall.SIGTERM, syscall.SIGINT}, "hang-up": {syscall.SIGHUP}, "quit": {syscall.SIGQUIT},
		"kill": {syscall.SIGKILL}, "closed pipe": nil,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			isabelle := filepath.Join(folder, "isabelle")
			require.NoError(t, os.WriteFile(isabelle, []byte(deafIsabelle), 0o700))
			flowcert := exec.CommandContext(t.Context(), "flowcert", "recheck", "../export/archive/testdata/format-1/hiring.zip", "--isabelle", isabelle)
			flowcert.Env = append(os.Environ(), "FLOWCERT_CACHE="+folder, "TMPDIR="+folder)
			log, err := flowcert.StderrPipe()
			require.NoError(t, err)
			require.NoError(t, flowcert.Start())
			prover := 0
			require.Eventually(t, func() bool {
				content, _ := os.ReadFile(isabelle + ".pid")
				prover, _ = strconv.Atoi(strings.TrimSpace(string(content)))
				return prover > 0
			}, time.Minute, 20*time.Millisecond)

			for _, signal := range signals {
				require.NoError(t, flowcert.Process.Signal(signal))
			}
			if signals == nil {
				require.NoError(t, log.Close())
			}
			require.Error(t, flowcert.Wait())
			if !assert.Eventually(t, func() bool { return !isRunning(prover) }, 20*time.Second, 20*time.Millisecond) {
				_ = syscall.Kill(prover, syscall.SIGKILL)
			}
		})
	}
}
