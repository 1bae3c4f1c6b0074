package certify

import (
	"flowcert/certify/proof"
	"flowcert/model"
)

// Severity is what a finding means for the verdict.
type Severity string

// The severities. All but a warning keep the workflow from being secure.
const (
	SeverityViolation Severity = "violation"
	SeverityLeak      Severity = "leak"
	SeverityUnproven  Severity = "unproven"
	SeverityWarning   Severity = "warning"
)

// Marks for a finding that is about no activity or no document.
const (
	NoActivity model.ActivityID = -1
	NoDocument model.DocumentID = -1
)

// Finding is one thing that is wrong with a workflow, or worth a second look. Its texts hold the
// user's names as they are, so whoever prints them must escape them.
type Finding struct {
	Rule     Rule
	Severity Severity
	Position model.Position
	// Message says in one sentence what is wrong.
	Message string
	// Notes say more, such as why no leak was established.
	Notes []string
	// Activity is where it happens, or NoActivity.
	Activity model.ActivityID
	// Related lists the other activities that take part, such as those of a duty conflict.
	Related []model.ActivityID
	// Observers are the domains that the secret reaches. Path and Counterexample are for the first.
	Observers []model.DomainID
	// Confirmed counts the observers, at the front, for whom a leak is established.
	Confirmed int
	// Document is the secret where there are observers, else what the finding is about, or NoDocument.
	Document model.DocumentID
	// Path leads from a writer of the secret to the activity that the observer sees.
	Path []Hop
	// Case is the transition of Activity that has no witness, in the paper's notation, if there is one.
	Case  string
	Mends []Mend
	// Counterexample is set for a leak and for RuleLeansOnLoss. It has been replayed on the semantics.
	Counterexample *Counterexample
}

// Hop is an activity on a secret's path, and the document in which it hands the secret to the next.
// Document is NoDocument at the last hop, and where the next is reached by a sequence flow.
type Hop struct {
	Activity model.ActivityID
	Document model.DocumentID
}

// Counterexample is two runs that differ in one confidential event, and an observation that only
// one of them allows. Against a claim about releases they are runs of its derived workflow, told as
// events of the real one: a release may then have any outcome, and a run may end in a [SeenBranch].
type Counterexample struct {
	// OnEngine says that the runs are those of a [model.Engine], and not of the paper's platform. An
	// arrival is then told in parts: a RecvTrigger for each token, a ReadStore for each value, and Activate.
	OnEngine bool
	// Common is how both runs begin.
	Common []model.Event
	// Secret is the confidential event.
	Secret model.Event
	// Allowing goes on from Common and ends with the observation. If it begins with Secret, then BSD
	// fails; otherwise BSIA does.
	Allowing []model.Event
	// Refusing goes on from Common, and begins with Secret if Allowing does not. It is one of the ways
	// to go on; none of them shows the observer what Allowing does without a further confidential event.
	Refusing []model.Event
	// Assumed is the meaning of the unknown functions in both runs.
	Assumed []proof.FunctionResult
}

// ShownOn names the meaning of the workflow under which these are runs: "engine" or "platform".
func (c *Counterexample) ShownOn() string {
	if c.OnEngine {
		return "engine"
	}
	return "platform"
}

// Observation is the visible event that only one run allows.
func (c *Counterexample) Observation() model.Event { return c.Allowing[len(c.Allowing)-1] }

// Property names the predicate that fails: "BSD" or "BSIA".
func (c *Counterexample) Property() string {
	if c.Allowing[0] == c.Secret {
		return "BSD"
	}
	return "BSIA"
}
