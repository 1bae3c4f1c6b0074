package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"flowcert/cmd/flowcert-bench/internal/large"
	"flowcert/cmd/flowcert-bench/internal/measure"
)

const hiringFile = "examples/hiring.yaml"

// bench is one run of the measurements.
type bench struct {
	flowcert                string
	rounds, size, proofSize int
	patience                time.Duration

	scratch string
	table   table
}

type row struct {
	name    string
	measure func(*bench, context.Context) error
}

var rows = []row{
	{"hiring", (*bench).hiring},
	{"parse", (*bench).parse},
	{"blocks", growth(large.Blocks, "blocks of five")},
	{"wide", growth(large.Wide, "one parallel split")},
	{"readers", growth(large.Readers, "a document with 1,000 readers")},
	{"library", (*bench).library},
	{"recheck", (*bench).recheck},
	{"recheck-large", (*bench).recheckLarge},
	{"spin", (*bench).spin},
}

func rowNames() []string {
	var names []string
	for _, r := range rows {
		names = append(names, r.name)
	}
	return names
}

// run goes on after a row that cannot be measured, and reports it at the end.
func (b *bench) run(ctx context.Context, out io.Writer, names []string) (err error) {
	if b.rounds < 1 {
		return errors.New("--rounds must be at least 1")
	}
	if b.scratch, err = os.MkdirTemp("", "flowcert-bench-"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.scratch)) }()
	if b.flowcert == "" {
		b.flowcert = filepath.Join(b.scratch, "flowcert.exe") // the suffix that Windows needs does no harm elsewhere
		if _, err := measure.Run(ctx, measure.Job{Command: []string{"go", "build", "-o", b.flowcert, "./cmd/flowcert"}}); err != nil {
			return err
		}
	}
	b.table = table{out: out}
	b.table.printf("%s\n", machine())
	for _, r := range rows {
		if ctx.Err() != nil || len(names) > 0 && !slices.Contains(names, r.name) {
			continue
		}
		if fault := r.measure(b, ctx); fault != nil {
			err = errors.Join(err, fmt.Errorf("row %s was not measured: %w", r.name, fault))
		}
	}
	return errors.Join(err, b.table.err)
}

// workflow writes a large workflow and gives its path.
func (b *bench) workflow(shape large.Shape, activities int) (string, error) {
	file, err := os.Create(filepath.Join(b.scratch, fmt.Sprintf("%s-%d.yaml", shape, activities)))
	if err != nil {
		return "", err
	}
	return file.Name(), errors.Join(large.Write(file, shape, activities), file.Close())
}

// tenfold writes a workflow of the given size, and one of a tenth of it.
func (b *bench) tenfold(shape large.Shape, activities int) (small, big string, err error) {
	if small, err = b.workflow(shape, activities/10); err == nil {
		big, err = b.workflow(shape, activities)
	}
	return small, big, err
}

func (b *bench) check(file string) measure.Job {
	return measure.Job{Command: []string{b.flowcert, "check", file}}
}

func (b *bench) certify(file string) measure.Job {
	folder := filepath.Join(b.scratch, "certificate")
	return measure.Job{Command: []string{b.flowcert, "certify", file, "-o", folder}, Writes: folder}
}
