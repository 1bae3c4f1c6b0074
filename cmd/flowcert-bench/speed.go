package main

import (
	"context"
	"fmt"
	"os"
	"time"

	"flowcert/cmd/flowcert-bench/internal/large"
	"flowcert/cmd/flowcert-bench/internal/measure"
)

const memoryTarget = 2 << 30

func (b *bench) hiring(ctx context.Context) error {
	const extraRounds = 17 // these runs are short, and so noisy
	version := measure.Job{Command: []string{b.flowcert, "--version"}}
	costs, err := measure.SideBySide(ctx, b.rounds*extraRounds, version, b.check(hiringFile), b.certify(hiringFile))
	if err != nil {
		return err
	}
	for k, command := range []string{"check", "certify"} {
		took, base := costs[k+1].Time, costs[0].Time
		b.table.target("hiring", "`"+command+"`, hiring", "under 3 × `--version`; under 50 ms",
			against(took, base), took < 3*base && took < 50*time.Millisecond)
	}
	return nil
}

func (b *bench) parse(ctx context.Context) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	file, err := b.workflow(large.Blocks, b.size)
	if err != nil {
		return err
	}
	costs, err := measure.SideBySide(ctx, b.rounds, measure.Job{Command: []string{self, "node-tree", file}}, b.check(file))
	if err != nil {
		return err
	}
	base, check := costs[0], costs[1]
	b.table.target("parse", "`check`, "+count(b.size)+" activities", "at most 2 × parsing the YAML; under 2 GiB",
		against(check.Time, base.Time)+"; "+mebibytes(check.Memory), check.Time <= 2*base.Time && check.Memory < memoryTarget)
	return nil
}

func growth(shape large.Shape, words string) func(*bench, context.Context) error {
	return func(b *bench, ctx context.Context) error {
		small, big, err := b.tenfold(shape, b.size)
		if err != nil {
			return err
		}
		costs, err := measure.SideBySide(ctx, b.rounds, b.check(small), b.check(big), b.certify(small), b.certify(big))
		if err != nil {
			return err
		}
		for k, command := range []string{"check", "certify"} {
			from, to := costs[2*k], costs[2*k+1]
			b.table.target(string(shape), fmt.Sprintf("`%s`, %s against %s activities, %s", command, count(b.size), count(b.size/10), words),
				"at most 12 × the time and memory",
				fmt.Sprintf("%s; %s = %.1f × %s", against(to.Time, from.Time),
					mebibytes(to.Memory), float64(to.Memory)/float64(from.Memory), mebibytes(from.Memory)),
				to.Time <= 12*from.Time && to.Memory <= 12*from.Memory)
		}
		return nil
	}
}
