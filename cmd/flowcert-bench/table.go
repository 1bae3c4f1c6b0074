package main

import (
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

// table prints Markdown a line at a time, so that a long run shows its progress.
type table struct {
	out     io.Writer
	columns []string
	err     error
}

func (t *table) printf(format string, args ...any) {
	if t.err == nil {
		_, t.err = fmt.Fprintf(t.out, format, args...)
	}
}

// line begins a new table if the columns differ from the last line's.
func (t *table) line(columns []string, cells ...string) {
	if !slices.Equal(t.columns, columns) {
		t.columns = columns
		t.printf("\n| %s |\n|%s\n", strings.Join(columns, " | "), strings.Repeat("---|", len(columns)))
	}
	t.printf("| %s |\n", strings.Join(cells, " | "))
}

func (t *table) target(row, what, target, measured string, met bool) {
	outcome := "**missed**"
	if met {
		outcome = "met"
	}
	t.line([]string{"Row", "What", "Target", "Measured", "Outcome"}, "`"+row+"`", what, target, measured, outcome)
}

func against(took, base time.Duration) string {
	return fmt.Sprintf("%s = %.1f × %s", duration(took), float64(took)/float64(base), duration(base))
}

func duration(d time.Duration) string {
	switch {
	case d < 100*time.Millisecond:
		return fmt.Sprintf("%.1f ms", d.Seconds()*1000)
	case d < 10*time.Second:
		return fmt.Sprintf("%.2f s", d.Seconds())
	}
	return fmt.Sprintf("%.1f s", d.Seconds())
}

func mebibytes(bytes int64) string { return count(int(bytes>>20)) + " MiB" }

func count(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", count(n/1000), n%1000)
}

func machine() string {
	processor := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	if match := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); match != nil {
		processor = string(match[1])
	}
	return fmt.Sprintf("Measured on %d cores (%s), %s, %s.", runtime.NumCPU(), processor, runtime.GOOS, runtime.Version())
}
