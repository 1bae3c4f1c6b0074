package cmd

import (
	"bytes"
	"fmt"
	"path"
	"time"

	"flowcert/export/certificate"
)

// What Isabelle roughly takes on two cores.
const (
	timeToStart = 12 * time.Second
	timePerLine = 3600 * time.Microsecond
	// A case analysis is repeated for each pair of its conditions.
	timePerPairOfSplits = 13 * time.Millisecond
)

// recheckNotice says so if Isabelle will need minutes.
func recheckNotice(c *certificate.Certificate) []string {
	estimate := timeToStart
	for name, content := range c.Files {
		if path.Dir(name) == "." && path.Ext(name) == ".thy" {
			estimate += time.Duration(bytes.Count(content, []byte("\n"))) * timePerLine
		}
	}
	for _, d := range c.Proofs {
		for _, unwinding := range d.Unwindings {
			for _, witness := range unwinding.Witnesses {
				estimate += time.Duration(len(witness.Splits)*len(witness.Splits)) * timePerPairOfSplits
			}
		}
	}
	minutes := int(estimate.Round(time.Minute).Minutes())
	if minutes < 2 {
		return nil
	}
	notice := fmt.Sprintf("A recheck will take minutes: roughly %d on two cores.", minutes)
	if estimate > defaultTimeout/2 {
		notice += " Raise its --timeout."
	}
	return []string{notice}
}
