package model

// Spec is a workflow as a person writes it, by name and with positions. Each reader produces one.
// Its fields are the keys of the workflow file.
type Spec struct {
	Name        string
	Domains     []DomainSpec
	Users       []UserSpec
	Documents   []DocumentSpec
	Start       []Word
	Activities  []ActivitySpec
	Separations []SeparationSpec
	Bindings    []BindingSpec
	Releases    []ReleaseSpec
	Assumptions []Assumption
	// Reading is nil unless the workflow was translated from a diagram.
	Reading  *Reading
	Position Position
}

// Word is a name or an expression, with the place where it was written.
type Word struct {
	Text     string
	Position Position
}

// DomainSpec declares a domain.
type DomainSpec struct {
	Name    Word
	FlowsTo []Word
}

// UserSpec declares a user.
type UserSpec struct {
	Name      Word
	Clearance Word
	Trusted   bool
}

// DocumentSpec declares a document.
type DocumentSpec struct {
	Name   Word
	Domain Word
	Type   Type
}

// ActivitySpec declares an activity.
type ActivitySpec struct {
	ID           Word
	Name         string // default: the identifier
	Kind         Kind
	Domain       Word
	Trusted      bool
	Reads        []Word
	Writes       []Word
	Next         []Word
	JoinAll      bool
	NoAckTimeout bool
	Branches     []BranchSpec
	Set          []AssignmentSpec
	Steps        []StepSpec
}

// BranchSpec is a gateway's branch. When is nil where there is no condition.
type BranchSpec struct {
	To        Word
	When      *Word
	Otherwise bool
}

// AssignmentSpec sets a document to an expression.
type AssignmentSpec struct {
	Document Word
	Value    Word
}

// StepSpec is a step of a custom activity. The pointers are nil where the key is absent.
type StepSpec struct {
	From, To  Word
	When      *Word
	Otherwise bool
	Ask, Show *Word
	Set       []AssignmentSpec
}

// SeparationSpec is a separation of duty.
type SeparationSpec struct {
	Left, Right []Word
	Position    Position
}

// BindingSpec is a binding of duty.
type BindingSpec struct {
	Activities []Word
	Position   Position
}
