// Package measure times whole processes.
package measure

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// Cost is what a process took.
type Cost struct {
	Time time.Duration
	// Memory is the peak resident size in bytes, and 0 where the system does not tell.
	Memory int64
}

// Job is a program with its arguments.
type Job struct {
	Command []string
	// Writes, if set, is removed after each run, off the clock.
	Writes string
}

// Run measures a job once. Its standard output is discarded, and any exit code but 0 is an error.
func Run(ctx context.Context, job Job) (Cost, error) {
	var complaints strings.Builder
	command := exec.CommandContext(ctx, job.Command[0], job.Command[1:]...)
	command.Stderr = &complaints
	start := time.Now()
	err := command.Run()
	elapsed := time.Since(start)
	if err != nil {
		return Cost{}, fmt.Errorf("%s: %w: %s", strings.Join(job.Command, " "), err, strings.TrimSpace(complaints.String()))
	}
	return Cost{elapsed, peakMemory(command.ProcessState)}, os.RemoveAll(job.Writes)
}

// SideBySide gives the median cost of each job. The jobs take turns, so that a change in the
// machine's load falls on all of them.
func SideBySide(ctx context.Context, rounds int, jobs ...Job) ([]Cost, error) {
	times, memories := make([][]time.Duration, len(jobs)), make([][]int64, len(jobs))
	for range rounds {
		for k, job := range jobs {
			cost, err := Run(ctx, job)
			if err != nil {
				return nil, err
			}
			times[k], memories[k] = append(times[k], cost.Time), append(memories[k], cost.Memory)
		}
	}
	costs := make([]Cost, len(jobs))
	for k := range costs {
		costs[k] = Cost{Median(times[k]), Median(memories[k])}
	}
	return costs, nil
}

// Median gives the middle sample, or the greater of the middle two.
func Median[T ~int64](samples []T) T {
	return slices.Sorted(slices.Values(samples))[len(samples)/2]
}
