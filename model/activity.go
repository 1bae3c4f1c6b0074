package model

import "slices"

// Kind says how an activity's body was given.
type Kind string

// The kinds of activity. The semantics ignores them: it runs steps and branches.
const (
	KindUser    Kind = "user"
	KindGateway Kind = "gateway"
	KindService Kind = "service"
	KindCustom  Kind = "custom"
)

// Activity is one node of the workflow. A gateway has branches; every other kind has steps and
// triggers all of Next.
type Activity struct {
	ID      string   `json:"id"`
	Name    string   `json:"name"`
	Kind    Kind     `json:"kind"`
	Domain  DomainID `json:"domain"`
	Trusted bool     `json:"trusted,omitempty"`
	Start   bool     `json:"start,omitempty"`
	// Reads and Writes are ascending, and cover every document that the body names.
	Reads      []DocumentID `json:"reads,omitempty"`
	Writes     []DocumentID `json:"writes,omitempty"`
	Next       []ActivityID `json:"next,omitempty"`
	JoinAll    bool         `json:"join_all,omitempty"`
	AckTimeout bool         `json:"ack_timeout"`
	// Locations names the control locations of the steps. The body begins at location 0.
	Locations []string `json:"locations,omitempty"`
	Steps     []Step   `json:"steps,omitempty"`
	Branches  []Branch `json:"branches,omitempty"`
	Position  Position `json:"-"`

	// Derived by Link; the lists are ascending.
	Documents    []DocumentID `json:"-"` // Reads and Writes together
	Successors   []ActivityID `json:"-"` // Next and the branches' targets
	Predecessors []ActivityID `json:"-"`
	Inputs       []Channel    `json:"-"`
	Outputs      []Channel    `json:"-"`
	Reachable    bool         `json:"-"` // some path of sequence flows leads here from a start
	Rearms       bool         `json:"-"` // it can be triggered again, so it returns to waiting
}

// Channel is one end's view of a message flow: the other activity and the document.
type Channel struct {
	Peer     ActivityID `json:"peer"`
	Document DocumentID `json:"document"`
}

// Compare orders channels by peer, then by document.
func (c Channel) Compare(other Channel) int {
	if c.Peer != other.Peer {
		return int(c.Peer - other.Peer)
	}
	return int(c.Document - other.Document)
}

// Location indexes [Activity.Locations].
type Location int

// Done is the target of a step that ends the body.
const Done Location = -1

// Action is the event that a step performs.
type Action string

// The actions, with the paper's events.
const (
	Silent Action = "silent" // an internal event
	Begin  Action = "begin"  // Start
	Finish Action = "finish" // End
	Ask    Action = "ask"    // Setval
	Show   Action = "show"   // Outval
	Fetch  Action = "fetch"  // Fetched, which the paper does not have
)

// Enters reports whether the action takes a document's value from outside the workflow.
func (a Action) Enters() bool { return a == Ask || a == Fetch }

// HasDocument reports whether the action enters or shows a document.
func (a Action) HasDocument() bool { return a.Enters() || a == Show }

// Step is a transition of an activity's body: if the guard holds, the action happens and then the
// assignments are applied in order.
type Step struct {
	From Location `json:"from"`
	To   Location `json:"to"`
	// Guard is nil where the step is always enabled.
	Guard  *Expr  `json:"guard,omitempty"`
	Action Action `json:"action"`
	// Document is what Ask, Show and Fetch act on.
	Document DocumentID   `json:"document,omitempty"`
	Set      []Assignment `json:"set,omitempty"`
	Position Position     `json:"-"`
}

// Assignment stores a value. A value outside the document's type leaves it unset.
type Assignment struct {
	Document DocumentID `json:"document"`
	Value    *Expr      `json:"value"`
}

// Branch is a way out of a gateway.
type Branch struct {
	To ActivityID `json:"to"`
	// Guard is nil for a free choice.
	Guard    *Expr    `json:"guard,omitempty"`
	Position Position `json:"-"`
}

// Attended reports whether a user performs the activity.
func (a *Activity) Attended() bool {
	return slices.ContainsFunc(a.Steps, func(s Step) bool { return s.Action == Begin })
}

// Choice numbers a silent step, from 0, among the silent steps that leave its location. Its event
// carries the number, so that an event has one next state, as unwinding needs for BSIA.
func (a *Activity) Choice(stepIndex int) int {
	choice := 0
	for k := range stepIndex {
		if a.Steps[k].Action == Silent && a.Steps[k].From == a.Steps[stepIndex].From {
			choice++
		}
	}
	return choice
}

// WalkExpressions visits every part of the activity's guards and assigned values.
func (a *Activity) WalkExpressions(visit func(*Expr)) {
	for _, branch := range a.Branches {
		branch.Guard.Walk(visit)
	}
	for k := range a.Steps {
		a.Steps[k].Guard.Walk(visit)
		for _, set := range a.Steps[k].Set {
			set.Value.Walk(visit)
		}
	}
}

// Awaits lists the activities whose triggers must all arrive before this one runs.
func (a *Activity) Awaits() []ActivityID {
	if a.JoinAll {
		return a.Predecessors
	}
	return nil
}
