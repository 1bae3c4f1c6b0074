package promela

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"
)

// Outcome is how SPIN's search ended.
type Outcome string

// The outcomes.
const (
	Agree       Outcome = "the copies agree"
	Differ      Outcome = "the copies differ"
	OutOfTime   Outcome = "out of time"
	OutOfMemory Outcome = "out of memory"
	TooDeep     Outcome = "past the depth limit"
)

// Limits bound SPIN's search.
type Limits struct {
	Time      time.Duration
	Mebibytes int
}

// Result is what SPIN's search found and took. Compiling the verifier is not counted.
type Result struct {
	Outcome Outcome
	States  string // as SPIN prints it
	Time    time.Duration
}

// Verify generates, compiles and runs SPIN's verifier for a model, in a scratch folder.
func Verify(ctx context.Context, folder, source string, limits Limits) (Result, error) {
	run := func(ctx context.Context, program string, args ...string) (string, error) {
		command := exec.CommandContext(ctx, program, args...)
		command.Dir = folder
		output, err := command.CombinedOutput()
		if err != nil {
			err = fmt.Errorf("%s: %w: %s", program, err, output)
		}
		return string(output), err
	}
	if err := os.WriteFile(filepath.Join(folder, "workflow.pml"), []byte(source), 0o600); err != nil {
		return Result{}, err
	}
	if _, err := run(ctx, "spin", "-a", "workflow.pml"); err != nil {
		return Result{}, err
	}
	// With one process, partial order reduction has nothing to remove.
	if _, err := run(ctx, "cc", "-O2", "-DSAFETY", "-DNOREDUCE", fmt.Sprintf("-DMEMLIM=%d", limits.Mebibytes), "-o", "pan", "pan.c"); err != nil {
		return Result{}, err
	}
	limited, cancel := context.WithTimeout(ctx, limits.Time)
	defer cancel()
	start := time.Now()
	report, err := run(limited, filepath.Join(folder, "pan"), "-m10000000", "-n")
	result := Result{Time: time.Since(start)}
	if match := regexp.MustCompile(`(\S+) states, stored`).FindStringSubmatch(report); match != nil {
		result.States = match[1]
	}
	switch says := func(text string) bool { return strings.Contains(report, text) }; {
	case says("assertion violated"):
		result.Outcome = Differ
	case says("reached -DMEMLIM bound"), says("out of memory"):
		result.Outcome = OutOfMemory
	case says("max search depth too small"):
		result.Outcome = TooDeep
	case errors.Is(limited.Err(), context.DeadlineExceeded):
		result.Outcome = OutOfTime
	case err != nil:
		return result, err
	case says("errors: 0") && !says("Search not completed"):
		result.Outcome = Agree
	default:
		return result, fmt.Errorf("cannot read SPIN's report: %s", report)
	}
	return result, nil
}
