// Package certify judges a workflow: it gives the verdict, the findings behind it and, for a secure
// workflow, the proofs that a certificate is made from. It does no I/O, and the same workflow always
// gets the same result.
package certify

import (
	"math"
	"strconv"

	"flowcert/certify/proof"
	"flowcert/model"
)

// Verdict is the answer for a whole workflow.
type Verdict string

// The verdicts. Where several apply, the verdict is the first of Violation, Leak and Unproven.
const (
	// Secure means that a certificate exists for every domain.
	Secure Verdict = "secure"
	// Violation means that the labels break the access rules, or that the duties cannot be met.
	Violation Verdict = "violation"
	// Leak means that BSD or BSIA is known to fail for the whole workflow, on the paper's platform or
	// on an engine.
	Leak Verdict = "leak"
	// Unproven means that neither a certificate nor a leak was found.
	Unproven Verdict = "unproven"
)

// Result is all that is known of a workflow after checking it.
type Result struct {
	Workflow *model.Workflow
	Verdict  Verdict
	// Findings has the gravest first, and then the order of the source. Warnings are among them.
	Findings []Finding
	// Proofs is set only if the verdict is Secure, and has then passed [proof.Check].
	Proofs []proof.Domain
	// Exhibits has one entry for each domain, if the verdict is Secure and the options ask for them.
	Exhibits   []proof.Exhibit
	Downgrades []Downgrade
	// Outlets lists all that may leave: the releases, and the downgrades once more.
	Outlets []Outlet
	// Assignment is a way to staff the workflow within its duty constraints, if one was found. It
	// leaves out activities that are unreachable or need no user.
	Assignment []Assignment
	// Guesses has an entry for each guess of the workflow's [model.Reading], in its order.
	Guesses []WeighedGuess
	// Explorations has the runs of the exact checker, if the options ask for any.
	Explorations []Exploration
}

// Exploration is what the exact checker found by exploring the whole workflow.
type Exploration struct {
	// Engine says that it explored an engine, and not the paper's platform.
	Engine bool
	// Reliable says that an activity had to take the data already sent to it before it started.
	Reliable bool
	Outcome  Outcome
	States   int
	// Bounds says in sentences where the exploration covered less than the whole.
	Bounds []string
}

// Outcome is how an exploration ended.
type Outcome string

// The outcomes.
const (
	Holds    Outcome = "holds"
	Fails    Outcome = "fails"
	LimitMet Outcome = "limit-met"
	// FailsWithinBounds is a failure that may be due to the exploration's bounds alone.
	FailsWithinBounds Outcome = "fails-within-bounds"
)

// Assignment gives an activity to a user.
type Assignment struct {
	Activity model.ActivityID
	User     model.UserID
}

// Downgrade is a place where a trusted user writes a document that the activity's domain may not
// flow to. No certificate controls what is typed there.
type Downgrade struct {
	Activity model.ActivityID
	Document model.DocumentID
	Capacity Capacity
}

// Capacity is how much one entry of a document can carry.
type Capacity struct {
	// Values counts the values of the document's type, and is 0 if there is no end to them.
	Values int
}

// Bits is the capacity in bits, and +Inf if it is unbounded.
func (c Capacity) Bits() float64 {
	if c.Values == 0 {
		return math.Inf(1)
	}
	return math.Log2(float64(c.Values))
}

// String gives the capacity in words, such as "1 bit" or "unbounded".
func (c Capacity) String() string {
	switch c.Values {
	case 0:
		return "unbounded"
	case 1:
		return "only whether it is filled in"
	case 2:
		return "1 bit"
	}
	return strconv.FormatFloat(math.Ceil(c.Bits()*10)/10, 'f', -1, 64) + " bits"
}
