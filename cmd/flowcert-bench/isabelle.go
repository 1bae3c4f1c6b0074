package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"flowcert/cmd/flowcert-bench/internal/large"
	"flowcert/cmd/flowcert-bench/internal/measure"
	"flowcert/export/prover"
	"flowcert/export/theory"
)

// checkEmptySession has Isabelle check a session without theories on the library, which is built
// first if the cache lacks it. An empty cache name means the user's.
func checkEmptySession(ctx context.Context, cache string) (builtLibrary bool, err error) {
	isabelle, err := prover.Find("")
	if err != nil {
		return false, err
	}
	if cache != "" {
		isabelle.Cache = cache
	}
	report, err := isabelle.BuildLibrary(ctx, theory.Library(), prover.Options{})
	if err != nil {
		return false, err
	}
	if result := report.Results[0]; result.Outcome != prover.Accepted {
		return false, errors.New(result.String())
	}
	return report.BuiltLibrary, nil
}

// library counts the empty session too, so the figure errs on the slow side.
func (b *bench) library(ctx context.Context) error {
	var times []time.Duration
	for round := range b.rounds {
		start := time.Now()
		built, err := checkEmptySession(ctx, filepath.Join(b.scratch, fmt.Sprint("cache", round)))
		if err != nil {
			return err
		}
		if !built {
			return errors.New("the library is among the heaps of your Isabelle already; remove it there")
		}
		times = append(times, time.Since(start))
	}
	took := measure.Median(times)
	b.table.target("library", "The library's first build", "at most 90 s", duration(took), took <= 90*time.Second)
	return nil
}

// recheckJobs certifies the files and builds the library, off the clock.
func (b *bench) recheckJobs(ctx context.Context, files ...string) ([]measure.Job, error) {
	var jobs []measure.Job
	for _, file := range files {
		folder := filepath.Join(b.scratch, filepath.Base(file)+".certificate")
		if _, err := measure.Run(ctx, measure.Job{Command: []string{b.flowcert, "certify", file, "-o", folder}}); err != nil {
			return nil, err
		}
		jobs = append(jobs, measure.Job{Command: []string{b.flowcert, "recheck", folder}})
	}
	_, err := checkEmptySession(ctx, "")
	return jobs, err
}

func (b *bench) recheck(ctx context.Context) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	jobs, err := b.recheckJobs(ctx, hiringFile)
	if err != nil {
		return err
	}
	costs, err := measure.SideBySide(ctx, b.rounds, measure.Job{Command: []string{self, "empty-session"}}, jobs[0])
	if err != nil {
		return err
	}
	base, took := costs[0].Time, costs[1].Time
	b.table.target("recheck", "`recheck`, hiring, library built", "at most 2 × an empty session", against(took, base), took <= 2*base)
	return nil
}

func (b *bench) recheckLarge(ctx context.Context) error {
	small, big, err := b.tenfold(large.Blocks, b.proofSize)
	if err != nil {
		return err
	}
	jobs, err := b.recheckJobs(ctx, small, big)
	if err != nil {
		return err
	}
	costs, err := measure.SideBySide(ctx, b.rounds, jobs...)
	if err != nil {
		return err
	}
	base, took := costs[0].Time, costs[1].Time
	b.table.target("recheck-large", fmt.Sprintf("`recheck`, %s against %s activities", count(b.proofSize), count(b.proofSize/10)),
		"at most 60 s; at most 12 × the time", against(took, base), took <= time.Minute && took <= 12*base)
	return nil
}
