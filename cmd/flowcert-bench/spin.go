package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"flowcert/cmd/flowcert-bench/internal/large"
	"flowcert/cmd/flowcert-bench/internal/measure"
	"flowcert/cmd/flowcert-bench/internal/promela"
	"flowcert/model/yamlfile"
)

var spinColumns = []string{"Shape", "Activities", "SPIN, one observer", "`flowcert check`, all four"}

// spin grows two shapes until SPIN stops, and then until flowcert does, under the same limits.
func (b *bench) spin(ctx context.Context) error {
	for _, shape := range []large.Shape{large.Blocks, large.Wide} {
		for activities, spinGoes, flowcertGoes := 5, true, true; flowcertGoes; {
			file, err := b.workflow(shape, activities)
			if err != nil {
				return err
			}
			var bySPIN, byFlowcert string
			if spinGoes {
				if bySPIN, spinGoes, err = b.trySPIN(ctx, file); err != nil {
					return err
				}
			}
			if byFlowcert, flowcertGoes, err = b.tryFlowcert(ctx, file); err != nil {
				return err
			}
			b.table.line(spinColumns, string(shape), count(activities), bySPIN, byFlowcert)
			if activities += 5; !spinGoes {
				activities = max(2*b.size, 2*(activities-5))
			}
		}
	}
	return nil
}

// trySPIN and tryFlowcert give a cell of the table, and whether the tool finished within the limits.
func (b *bench) trySPIN(ctx context.Context, file string) (string, bool, error) {
	data, err := os.ReadFile(file)
	if err != nil {
		return "", false, err
	}
	w, err := yamlfile.Read(file, data)
	if err != nil {
		return "", false, err
	}
	source, err := promela.Encode(w, 0)
	if err != nil {
		return "", false, err
	}
	result, err := promela.Verify(ctx, b.scratch, source, promela.Limits{Time: b.patience, Mebibytes: memoryTarget >> 20})
	switch {
	case err != nil:
		return "", false, err
	case result.Outcome == promela.Differ:
		return "", false, errors.New("SPIN finds a leak in a secure workflow")
	case result.Outcome != promela.Agree:
		return fmt.Sprintf("**stops**: %s after %s", result.Outcome, duration(result.Time)), false, nil
	}
	return fmt.Sprintf("%s, %s states", duration(result.Time), result.States), true, nil
}

func (b *bench) tryFlowcert(ctx context.Context, file string) (string, bool, error) {
	limited, cancel := context.WithTimeout(ctx, b.patience)
	defer cancel()
	cost, err := measure.Run(limited, b.check(file))
	switch {
	case err == nil && cost.Memory > memoryTarget:
		return fmt.Sprintf("**stops**: needs %s (%s)", mebibytes(cost.Memory), duration(cost.Time)), false, nil
	case err == nil:
		return duration(cost.Time), true, nil
	case errors.Is(limited.Err(), context.DeadlineExceeded):
		return "**stops**: out of time", false, nil
	case strings.Contains(err.Error(), "larger than the limit"):
		return "**stops**: past the limit on a file's size", false, nil
	}
	return "", false, err
}
