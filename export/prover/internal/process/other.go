//go:build !unix

package process

import (
	"os"
	"os/exec"
	"strconv"
	"time"
)

func isolate(*exec.Cmd, *os.File) {}

// end kills the program with its descendants, which Windows can do by itself.
func end(root *os.Process, ended <-chan struct{}) {
	if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(root.Pid)).Run() != nil {
		_ = root.Kill() // it may have ended
	}
	select {
	case <-ended:
	case <-time.After(grace):
	}
}
