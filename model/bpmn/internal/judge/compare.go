package judge

import (
	"fmt"
	"slices"
)

// digitPairs are worlds that differ in the secret alone. The secrets of a pair lie on both sides of 5, and
// differ modulo 2 and 3.
var digitPairs = [][2]World{{{Secret: 2}, {Secret: 9}}, {{Secret: 7, Contrary: true}, {Secret: 0, Contrary: true}}}

// Comparison is the runs of a diagram, in pairs, up to the first pair that the low side can tell apart.
type Comparison struct{ Runs []Run }

// Compare deploys a case and runs it with different secrets. If the engine will not deploy it, or no
// run comes to its end, the error is an [EngineError].
func (d *Driver) Compare(c Case) (Comparison, error) {
	who, err := newCast(c)
	if err != nil {
		return Comparison{}, err
	}
	return d.compare(who, c.Files, digitPairs)
}

func (d *Driver) compare(who *cast, files map[string]string, pairs [][2]World) (Comparison, error) {
	var result Comparison
	if _, err := d.ask(request{Op: "deploy", Files: files}); err != nil {
		return result, err
	}
	for _, pair := range pairs {
		for _, world := range pair {
			run, err := d.play(who, world)
			if err != nil {
				return result, err
			}
			result.Runs = append(result.Runs, run)
		}
		if result.Difference() != "" {
			return result, nil
		}
	}
	if !slices.ContainsFunc(result.Runs, func(r Run) bool { return r.Failure == "" }) {
		return result, result.Runs[0].Failure
	}
	return result, nil
}

// Difference tells the first thing by which the low side can tell the secrets apart. It is empty if the
// runs were alike.
func (c Comparison) Difference() string {
	for pair := range slices.Chunk(c.Runs, 2) {
		a, b := append(slices.Clone(pair[0].Low), "nothing more"), append(slices.Clone(pair[1].Low), "nothing more")
		for k := range min(len(a), len(b)) {
			if a[k] != b[k] {
				return fmt.Sprintf("with the secret %d: %s\nwith the secret %d: %s", pair[0].Secret, a[k], pair[1].Secret, b[k])
			}
		}
	}
	return ""
}

// Failure is why some run stopped short. It is empty if none did.
func (c Comparison) Failure() EngineError {
	for _, run := range c.Runs {
		if run.Failure != "" {
			return run.Failure
		}
	}
	return ""
}
