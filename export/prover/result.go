package prover

import (
	"fmt"
	"strings"
	"time"
)

// Outcome is what Isabelle made of a session.
type Outcome string

// The outcomes.
const (
	// Accepted means that Isabelle checked every theory of the session in this run.
	Accepted Outcome = "accepted"
	// Rejected means that Isabelle found an error in a theory of the session.
	Rejected Outcome = "rejected"
	// Unfinished says nothing of the session: time or memory ran out, the library did not build, or
	// Isabelle is not set up for it.
	Unfinished Outcome = "unfinished"
)

// Report is the answer of one run.
type Report struct {
	Version Version
	// BuiltLibrary is false if the library of an earlier run was used.
	BuiltLibrary bool
	// Results has one entry for each session, in their order.
	Results []Result
}

// Result is the answer for one session.
type Result struct {
	Outcome Outcome
	// Problems says why the session was not accepted.
	Problems []Problem
	// Elapsed is the time from the session's start to its end.
	Elapsed time.Duration
}

// Problem is an error of Isabelle's, or the reason why it did not finish.
type Problem struct {
	// Path and Line are a place in the session's files, if the error has one.
	Path string
	Line int
	// About names the activity and the case that the line is about, if it is about one.
	About   string
	Message string
}

func (p Problem) String() string {
	switch {
	case p.Path == "":
		return p.Message
	case p.About == "":
		return fmt.Sprintf("%s:%d:\n%s", p.Path, p.Line, p.Message)
	}
	return fmt.Sprintf("%s:%d: %s:\n%s", p.Path, p.Line, p.About, p.Message)
}

// String gives the outcome and all problems.
func (r Result) String() string {
	lines := []string{string(r.Outcome)}
	for _, problem := range r.Problems {
		lines = append(lines, problem.String())
	}
	return strings.Join(lines, "\n")
}

func unfinished(lines ...string) Result {
	return Result{Outcome: Unfinished, Problems: []Problem{{Message: strings.Join(lines, "\n")}}}
}
