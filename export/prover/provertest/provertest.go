// Package provertest gives tests a real Isabelle, or says loudly that there is none.
package provertest

import (
	"fmt"
	"os"
	"testing"
	"time"

	"flowcert/export/prover"
	"flowcert/export/theory"
)

// Require finds Isabelle. It skips the test under -short. Without Isabelle it skips the test too,
// or fails it if FLOWCERT_REQUIRE_ISABELLE is 1.
func Require(t testing.TB) *prover.Prover {
	t.Helper()
	if testing.Short() {
		t.Skip("Isabelle is not run under -short")
	}
	found, err := prover.Find("")
	if err != nil && os.Getenv("FLOWCERT_REQUIRE_ISABELLE") == "1" {
		t.Fatalf("FLOWCERT_REQUIRE_ISABELLE=1, but %v", err)
	}
	if err != nil {
		Skip(t, "no Isabelle was found")
	}
	return found
}

// Skip skips a test of proofs. `go test ./...` hides all that a passing package prints, so the
// warning goes to the terminal itself where there is one.
func Skip(t testing.TB, reason string) {
	t.Helper()
	warning := os.Stderr
	if terminal, err := os.OpenFile("/dev/tty", os.O_WRONLY, 0); err == nil {
		defer func() { _ = terminal.Close() }()
		warning = terminal
	}
	_, _ = fmt.Fprintf(warning, "WARNING: %s is SKIPPED and its proofs are NOT CHECKED: %s\n", t.Name(), reason)
	t.Skip(reason)
}

// Check has Isabelle check the sessions in one build, and gives a result for each.
func Check(t testing.TB, sessions ...*theory.Session) []prover.Result {
	t.Helper()
	options := prover.Options{Timeout: 30 * time.Minute, BuildArguments: []string{"-j2"}}
	report, err := Require(t).Check(t.Context(), sessions, options)
	if err != nil {
		t.Fatal(err)
	}
	return report.Results
}
