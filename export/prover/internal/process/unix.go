//go:build unix

package process

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"time"
)

func isolate(command *exec.Cmd, lifeline *os.File) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	command.ExtraFiles = []*os.File{lifeline}
}

// end interrupts the program, and kills what is left of it once it has ended or had its time. The
// family is noted first, because a process whose parent has died cannot be traced to it.
func end(root *os.Process, ended <-chan struct{}) {
	family := map[int]bool{root.Pid: true}
	addDescendants(family)
	signal(-root.Pid, syscall.SIGINT)
	select {
	case <-ended:
	case <-time.After(grace):
	}
	// A stopped process cannot start another behind our back.
	signal(-root.Pid, syscall.SIGSTOP)
	for grown := true; grown; grown = addDescendants(family) {
		for id := range family {
			signal(id, syscall.SIGSTOP)
		}
	}
	signal(-root.Pid, syscall.SIGKILL)
	for id := range family {
		signal(id, syscall.SIGKILL)
	}
}

func signal(id int, s syscall.Signal) {
	_ = syscall.Kill(id, s) // the process may have ended
}

// addDescendants reports whether it found any.
func addDescendants(family map[int]bool) bool {
	before, parents := len(family), parentsOfAll()
	for size := 0; size < len(family); {
		size = len(family)
		for child, parent := range parents {
			if family[parent] {
				family[child] = true
			}
		}
	}
	return len(family) > before
}

// parentsOfAll reads /proc where there is one, since small containers lack ps.
func parentsOfAll() map[int]int {
	var pairs []string
	records, _ := filepath.Glob("/proc/[0-9]*/stat")
	for _, record := range records {
		// The record is "id (name) state parent ...", and the name may hold anything.
		text, _ := os.ReadFile(record)
		if after := bytes.Fields(text[bytes.LastIndexByte(text, ')')+1:]); len(after) > 1 {
			pairs = append(pairs, filepath.Base(filepath.Dir(record))+" "+string(after[1]))
		}
	}
	if len(pairs) == 0 {
		listing, _ := exec.Command("ps", "-A", "-o", "pid=", "-o", "ppid=").Output()
		pairs = strings.Split(string(listing), "\n")
	}
	parents := map[int]int{}
	for _, pair := range pairs {
		var child, parent int
		if _, err := fmt.Sscan(pair, &child, &parent); err == nil {
			parents[child] = parent
		}
	}
	return parents
}
