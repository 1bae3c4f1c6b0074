// Package process runs a program and leaves none of its descendants behind, even those that have
// made process groups of their own.
package process

import (
	"bufio"
	"context"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"
)

// grace is how long an interrupted program may take to end by itself.
const grace = 3 * time.Second

// StoppedError is the error of a program that was ended because its context was.
type StoppedError struct{ error }

// Run runs a command line, and hands each line of its output and its errors to read. On Unix the
// program has a process group to itself, and descriptor 3 is a pipe that ends when this process does.
func Run(ctx context.Context, commandLine []string, read func(line string)) error {
	output, sink, err := os.Pipe()
	if err != nil {
		return err
	}
	defer closeAll(output, sink)
	lifeline, held, err := os.Pipe()
	if err != nil {
		return err
	}
	defer closeAll(lifeline, held)

	command := exec.Command(commandLine[0], commandLine[1:]...)
	command.Stdout, command.Stderr = sink, sink
	isolate(command, lifeline)
	if err := command.Start(); err != nil {
		return err
	}
	closeAll(sink)
	drained := make(chan struct{})
	go func() {
		defer close(drained)
		readLines(output, read)
	}()

	select {
	case <-drained:
		return command.Wait()
	case <-ctx.Done():
		end(command.Process, drained)
		closeAll(output)
		<-drained
		_ = command.Wait() // it was killed, and the cause says why
		return StoppedError{context.Cause(ctx)}
	}
}

// readLines has no limit on a line's length, since a failed goal can be huge.
func readLines(source io.Reader, read func(string)) {
	for lines := bufio.NewReader(source); ; {
		line, err := lines.ReadString('\n')
		if line != "" {
			read(strings.TrimRight(line, "\r\n"))
		}
		if err != nil {
			return
		}
	}
}

func closeAll(pipes ...*os.File) {
	for _, pipe := range pipes {
		_ = pipe.Close() // a pipe has nothing to flush, and may be closed already
	}
}
