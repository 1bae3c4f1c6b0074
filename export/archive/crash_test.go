//go:build unix

package archive

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/certificate"
	"flowcert/export/internal/testcert"
)

func writeBoth(t *testing.T, c *certificate.Certificate, place string) error {
	return errors.Join(c.Write(t.Context(), filepath.Join(place, "folder")),
		(&Archive{Certificate: c}).Write(t.Context(), filepath.Join(place, "archive.zip"), nil))
}

// writer runs the current test again in a process of its own, where $WRITE_TO is the place.
func writer(t *testing.T, place string) *exec.Cmd {
	command := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	command.Env = append(os.Environ(), "WRITE_TO="+place)
	return command
}

func digestsIn(t *testing.T, place string) (digests []string) {
	for _, name := range []string{"folder", "archive.zip"} {
		opened, err := Open(t.Context(), filepath.Join(place, name), OpenOptions{})
		require.NoError(t, err)
		digests = append(digests, opened.Certificate.Digest())
	}
	return digests
}

func TestAKilledWriteLeavesAWholeCertificate(t *testing.T) {
	first, second := testcert.Of(t, "hiring.yaml"), testcert.Of(t, "cases/secure/relay.yaml")
	if place := os.Getenv("WRITE_TO"); place != "" {
		for fmt.Println("writing"); ; first, second = second, first {
			require.NoError(t, writeBoth(t, second, place))
		}
	}
	place := t.TempDir()
	require.NoError(t, writeBoth(t, first, place))
	for round := range 12 {
		command := writer(t, place)
		output, err := command.StdoutPipe()
		require.NoError(t, err)
		require.NoError(t, command.Start())
		require.True(t, bufio.NewScanner(output).Scan())
		time.Sleep(time.Duration(round*round) * time.Millisecond / 2)
		require.NoError(t, command.Process.Kill())
		require.ErrorContains(t, command.Wait(), "killed")
		assert.Subset(t, []string{first.Digest(), second.Digest()}, digestsIn(t, place))
	}
}

// A limit on the size of files fails a write part-way, as a full disk does, and needs no privileges.
func TestAFullDiskLeavesTheEarlierCertificate(t *testing.T) {
	if place := os.Getenv("WRITE_TO"); place != "" {
		c := testcert.Of(t, "cases/secure/relay.yaml")
		require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 2000, Max: 2000}))
		fmt.Println(writeBoth(t, c, place))
		return
	}
	earlier, place := testcert.Of(t, "hiring.yaml"), t.TempDir()
	require.NoError(t, writeBoth(t, earlier, place))
	output, _ := writer(t, place).CombinedOutput() // the limit may also fail its coverage data
	assert.Contains(t, string(output), "folder: file too large")
	assert.Contains(t, string(output), "archive.zip: file too large")
	assert.Equal(t, []string{earlier.Digest(), earlier.Digest()}, digestsIn(t, place))
	entries, err := os.ReadDir(place)
	require.NoError(t, err)
	assert.Len(t, entries, 2, "no draft is left")
}
