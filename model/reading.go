package model

// Reading says what a workflow that was translated from a diagram rests on, beside the diagram. It
// goes by names, and describes the workflow as it was translated.
type Reading struct {
	// Strict makes a guess that matters unproven.
	Strict  bool
	Guesses []Guess
	// Faults has the assumptions that are no guesses: how faults in the source were read.
	Faults     []Assumption
	Statements []Statement
	Inferred   []InferredLabel
	// Files is empty unless the source is a project. Places is what [Workflow.PlaceOf] gives.
	Files  []SourceFile
	Places map[Use]Position
	// Sites lists the elements at which the policy may put a release.
	Sites []Site
	// Spellings gives the policy's word for each document whose name would mean more there.
	Spellings map[string]string
	// Widener is nil where no guess could be wrong about a secret.
	Widener Widener
}

// Site is an element of a diagram as a release names it, with the identifiers of the gateways and
// services that it compiles to.
type Site struct {
	Key        string
	Activities []string
}

// Widener translates a source again with some of its guesses at their worst.
type Widener interface {
	// Widen gives the workflow in which the parts behind these entries of [Reading.Guesses] read all
	// that is in their scope, and set the variables that nothing else explains.
	Widen(guesses []int) (*Workflow, error)
}

// GuessKind says what could not be seen into.
type GuessKind string

// The kinds of guess.
const (
	GuessDelegate  GuessKind = "delegate"
	GuessWorker    GuessKind = "worker"
	GuessScript    GuessKind = "script"
	GuessForm      GuessKind = "form"
	GuessTable     GuessKind = "table"
	GuessCallee    GuessKind = "callee"
	GuessExtension GuessKind = "extension"
	// GuessActivity, GuessDecision and GuessMessage are parts of which the diagram says too little.
	GuessActivity GuessKind = "activity"
	GuessDecision GuessKind = "decision"
	GuessMessage  GuessKind = "message"
	// GuessOther is an assumption that leaves nothing open about what is read.
	GuessOther GuessKind = "other"
)

// Guess is what was assumed of one part of the source.
type Guess struct {
	Assumption
	Kind GuessKind `json:"kind"`
	// Activities has the identifiers of the activities that stand for the part.
	Activities []string `json:"activities,omitempty"`
	// Documents is what the part is taken to read or carry.
	Documents []string `json:"documents,omitempty"`
	// Open is set if the part might read more than that, or set variables that nothing else explains.
	Open bool `json:"-"`
	// Forbidden names a document in scope that one of the activities is not cleared for, if there is one.
	Forbidden string `json:"-"`
	// Settle would make the guess the user's statement. It is zero if no line does.
	Settle PolicyLine `json:"settle,omitzero"`
}

// PolicyLine is a whole entry of a policy file.
type PolicyLine struct {
	Section string `json:"section"`
	// Text is one line of YAML, without indentation.
	Text string `json:"text"`
	// Replaces is where the policy has the entry whose place this one takes; it is zero for a new entry.
	Replaces Position `json:"-"`
}

// Statement is what the user says that a part reads, writes or carries. It is believed, not checked.
type Statement struct {
	Element string `json:"element"`
	Text    string `json:"text"`
	// Workers has an entry for each job worker of the element, if its reads are stated.
	Workers  []WorkerList `json:"workers,omitempty"`
	Position Position     `json:"-"`
}

// WorkerList tells how to give a job worker no more than the variables that it is stated to read.
type WorkerList struct {
	// Job is the job type or topic.
	Job       string   `json:"job"`
	Engine    string   `json:"engine"`
	Variables []string `json:"variables"`
	// Settings has the list as each client of the engine takes it.
	Settings []ClientSetting `json:"settings"`
	// Caveat says where the settings alone do not enforce the statement.
	Caveat string `json:"caveat,omitempty"`
}

// ClientSetting is code or configuration for one client.
type ClientSetting struct {
	Client string `json:"client"`
	Text   string `json:"text"`
}

// InferredLabel is the domain given to a document that the user did not label.
type InferredLabel struct {
	Document string   `json:"document"`
	Domain   string   `json:"domain"`
	Reason   string   `json:"reason"`
	Position Position `json:"-"`
}
