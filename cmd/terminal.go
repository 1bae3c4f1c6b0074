package cmd

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"flowcert/export/text"
)

// terminalWidth gives the columns of the terminal behind a stream, and 0 if there is none that can
// move its cursor.
func terminalWidth(stream io.Writer) int {
	file, ok := stream.(*os.File)
	if !ok || os.Getenv("TERM") == "dumb" || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}

// progress is a line that says what long work is going on, and for how long. It appears only on a
// terminal, and only once the work has taken a moment.
type progress struct {
	mutex   sync.Mutex
	label   string
	stop    func()
	stopped chan struct{}
}

// startProgress shows the label on the stream until Stop is called.
func startProgress(stream io.Writer, label string) *progress {
	p := &progress{label: label, stop: func() {}}
	if width := terminalWidth(stream); width > 0 {
		quit := make(chan struct{})
		p.stopped = make(chan struct{})
		p.stop = sync.OnceFunc(func() { close(quit); <-p.stopped })
		go p.draw(stream, width, quit)
	}
	return p
}

// Update changes the label. It may be called from any goroutine.
func (p *progress) Update(label string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.label = label
}

// Stop erases the line. It may be called more than once.
func (p *progress) Stop() { p.stop() }

func (p *progress) draw(stream io.Writer, width int, quit <-chan struct{}) {
	defer close(p.stopped)
	ticker := time.NewTicker(500 * time.Millisecond)
	defer ticker.Stop()
	start, drawn := time.Now(), 0
	for {
		select {
		case <-quit:
			if drawn > 0 {
				_, _ = fmt.Fprintf(stream, "\r%*s\r", drawn, "")
			}
			return
		case <-ticker.C:
			p.mutex.Lock()
			line := fmt.Sprintf("[%s] %s", time.Since(start).Truncate(time.Second), text.Safe(p.label))
			p.mutex.Unlock()
			drawn = min(max(drawn, len(line)), width-1)
			_, _ = fmt.Fprintf(stream, "\r%-*.*s", drawn, drawn, line)
		}
	}
}

// await does work that cannot be cancelled, shows progress meanwhile, and stops waiting at Ctrl-C.
// The work must leave nothing behind if the process ends in the middle of it.
func await[T any](command *cobra.Command, label string, work func() (T, error)) (T, error) {
	defer startProgress(command.ErrOrStderr(), label).Stop()
	var value T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-command.Context().Done():
		var none T
		return none, command.Context().Err()
	}
}
