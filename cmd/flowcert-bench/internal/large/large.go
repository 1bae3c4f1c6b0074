// Package large writes secure workflow files of any size, for measurements.
package large

import (
	"bufio"
	"fmt"
	"io"
)

// Shape is a family of workflows.
type Shape string

// The shapes. All have four domains in a diamond.
const (
	// Blocks is a ring of blocks of five activities like the hiring workflow's: ask, examine, audit,
	// a trusted conclusion, and a gateway that loops back. Each block has a separation of duty.
	Blocks Shape = "blocks"
	// Wide is one parallel split and its join. Every path reads the request and writes a secret.
	Wide Shape = "wide"
	// Readers is Blocks with a handbook that 1,000 of its activities read, or all if it has fewer.
	Readers Shape = "readers"
)

const (
	blockSize       = 5
	handbookReaders = 1000
)

const header = `format: 1
name: %s-%d
domains:
  Public: [Med, Fin]
  Med: [Board]
  Fin: [Board]
  Board: []
users:
  clerk: {clearance: Public}
  Med1: {clearance: Med, trusted: true}
  Med2: {clearance: Med, trusted: true}
  Fin1: {clearance: Fin, trusted: true}
  Fin2: {clearance: Fin, trusted: true}
  auditor: {clearance: Board}
`

// Write writes a workflow with the given number of activities, which is a multiple of five.
func Write(out io.Writer, shape Shape, activities int) error {
	if activities < blockSize || activities%blockSize != 0 {
		return fmt.Errorf("the number of activities must be a positive multiple of %d", blockSize)
	}
	f := file{bufio.NewWriter(out)}
	f.printf(header, shape, activities)
	switch shape {
	case Blocks:
		f.blocks(activities/blockSize, 0)
	case Readers:
		f.blocks(activities/blockSize, handbookReaders)
	case Wide:
		f.wide(activities - 2)
	default:
		return fmt.Errorf("the shape must be %s, %s or %s, not %q", Blocks, Wide, Readers, shape)
	}
	return f.Flush()
}

type file struct{ *bufio.Writer }

// printf leaves its error to Flush.
func (f file) printf(format string, args ...any) { _, _ = fmt.Fprintf(f, format, args...) }

func department(k int) string { return []string{"Med", "Fin"}[k%2] }

func (f file) blocks(count, readers int) {
	f.printf("documents:\n")
	if readers > 0 {
		f.printf("  Handbook: {domain: Public}\n")
	}
	for k := range count {
		f.printf(`  Request%[1]d: {domain: Public}
  Report%[1]d: {domain: %[2]s}
  Minutes%[1]d: {domain: Board}
  Verdict%[1]d: {domain: Public, type: bool}
`, k, department(k))
	}
	f.printf("start: [Ask0]\nactivities:\n")
	stride := max(1, count*blockSize/max(readers, 1))
	for k := range count {
		var handbook [blockSize]string
		for place := range handbook {
			if id := k*blockSize + place; id%stride == 0 && id/stride < readers {
				handbook[place] = ", Handbook"
			}
		}
		f.block(k, (k+1)%count, handbook)
	}
	f.printf("separation:\n")
	for k := range count {
		f.printf("  - [[Examine%[1]d], [Conclude%[1]d]]\n", k)
	}
}

// block adds to each activity's reads what handbook has in its place. The first to read it writes it.
func (f file) block(k, next int, handbook [blockSize]string) {
	author := ""
	if k == 0 {
		author = handbook[0]
	}
	f.printf("  Ask%[1]d: {domain: Public, reads: [Request%[1]d%s], writes: [Request%[1]d%[3]s], next: [Examine%[1]d]}\n",
		k, handbook[0], author)
	f.printf("  Examine%[1]d: {domain: %s, reads: [Request%[1]d%[3]s], writes: [Report%[1]d], next: [Audit%[1]d]}\n",
		k, department(k), handbook[1])
	f.printf("  Audit%[1]d: {domain: Board, reads: [Report%[1]d%s], writes: [Minutes%[1]d], next: [Conclude%[1]d]}\n",
		k, handbook[2])
	f.printf("  Conclude%[1]d: {domain: %s, trusted: true, reads: [Report%[1]d%[3]s], writes: [Verdict%[1]d], next: [Decide%[1]d]}\n",
		k, department(k), handbook[3])
	f.printf(`  Decide%[1]d:
    kind: gateway
    domain: Public
    reads: [Verdict%[1]d%[3]s]
    branches:
      - {to: Ask%[2]d, when: Verdict%[1]d}
      - {to: Ask%[1]d, otherwise: true}
`, k, next, handbook[4])
}

func (f file) wide(paths int) {
	f.printf("documents:\n  Request: {domain: Public}\n")
	for k := range paths {
		f.printf("  Report%d: {domain: %s}\n", k, department(k))
	}
	f.printf("start: [Open]\nactivities:\n  Open:\n    domain: Public\n    writes: [Request]\n    next:\n")
	for k := range paths {
		f.printf("      - Examine%d\n", k)
	}
	for k := range paths {
		f.printf("  Examine%[1]d: {domain: %s, reads: [Request], writes: [Report%[1]d], next: [Close]}\n", k, department(k))
	}
	f.printf("  Close: {domain: Public, join: all}\n")
}
