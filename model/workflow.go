// Package model holds a workflow, its expressions and its executable semantics.
//
// A reader produces a [Spec], which is compiled to a [Workflow]. [Semantics] runs a Workflow; it
// is the Go twin of the theories Activity and Workflow.
package model

// The parts of a workflow are referred to by their index in the workflow's lists.
type (
	// DomainID indexes [Workflow.Domains].
	DomainID int
	// UserID indexes [Workflow.Users].
	UserID int
	// DocumentID indexes [Workflow.Documents].
	DocumentID int
	// ActivityID indexes [Workflow.Activities].
	ActivityID int
	// FunctionID indexes [Workflow.Functions].
	FunctionID int
)

// Position is a place in a source file. Lines and columns count from 1; 0 means unknown.
type Position struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

// Workflow is a compiled workflow. Its JSON form is part of the certificate format, and leaves out
// positions and everything that [Workflow.Link] derives.
type Workflow struct {
	Name        string       `json:"name"`
	Domains     []Domain     `json:"domains"`
	Users       []User       `json:"users,omitempty"`
	Documents   []Document   `json:"documents,omitempty"`
	Activities  []Activity   `json:"activities"`
	Functions   []Function   `json:"functions,omitempty"`
	Separations []Separation `json:"separations,omitempty"`
	Bindings    []Binding    `json:"bindings,omitempty"`
	Releases    []Release    `json:"releases,omitempty"`
	Assumptions []Assumption `json:"assumptions,omitempty"`
	// Reading is nil unless the workflow was translated from a diagram.
	Reading  *Reading `json:"-"`
	Position Position `json:"-"`

	flows []domainSet
}

// Domain is a security domain.
type Domain struct {
	Name string `json:"name"`
	// FlowsTo lists the declared flows; [Workflow.Flows] is their closure.
	FlowsTo  []DomainID `json:"flows_to,omitempty"`
	Position Position   `json:"-"`
}

// User is a person who may take activities.
type User struct {
	Name      string   `json:"name"`
	Clearance DomainID `json:"clearance"`
	Trusted   bool     `json:"trusted,omitempty"`
	Position  Position `json:"-"`
}

// Document is a labelled data item.
type Document struct {
	Name     string   `json:"name"`
	Domain   DomainID `json:"domain"`
	Type     Type     `json:"type"`
	Position Position `json:"-"`

	// Derived by Link, in ascending order.
	Readers []ActivityID `json:"-"`
	Writers []ActivityID `json:"-"`
}

// Function is a function that the workflow does not define. Certificates hold for every meaning.
type Function struct {
	Name string `json:"name"`
	// Result is the type of the place where the function is used.
	Result Type `json:"result"`
}

// Separation forbids any user to take part in both an activity of Left and one of Right.
type Separation struct {
	Left     []ActivityID `json:"left"`
	Right    []ActivityID `json:"right"`
	Position Position     `json:"-"`
}

// Binding requires one user to perform all of its activities.
type Binding struct {
	Activities []ActivityID `json:"activities"`
	Position   Position     `json:"-"`
}

// Assumption is something a reader had to assume because the source does not say.
type Assumption struct {
	Element  string   `json:"element,omitempty"`
	Text     string   `json:"text"`
	Position Position `json:"-"`
}

// Flows reports whether information may flow from one domain to another.
func (w *Workflow) Flows(from, to DomainID) bool { return w.flows[from].has(to) }

// High reports whether the observer cannot see the activity.
func (w *Workflow) High(a ActivityID, observer DomainID) bool {
	return !w.Flows(w.Activities[a].Domain, observer)
}

// Secret reports whether the observer must not learn the document.
func (w *Workflow) Secret(i DocumentID, observer DomainID) bool {
	return !w.Flows(w.Documents[i].Domain, observer)
}

// MayTake reports whether the user's clearance and trust fit the activity.
func (w *Workflow) MayTake(u UserID, a ActivityID) bool {
	user, activity := &w.Users[u], &w.Activities[a]
	return user.Clearance == activity.Domain && (user.Trusted || !activity.Trusted)
}
