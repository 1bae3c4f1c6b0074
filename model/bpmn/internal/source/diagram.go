// Package source reads BPMN 2.0 XML into linked elements. It evens out the ways in which modelling
// tools write one and the same thing, and knows nothing of what the elements mean.
package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"flowcert/model"
	"flowcert/model/bpmn/internal/effect"
)

// Diagram is one BPMN file. Its lists are in the order of the file.
type Diagram struct {
	Name      string
	Position  model.Position
	Pools     []*Node
	Processes []*Node
	Lanes     []*Lane
	Nodes     []*Node // activities, events and gateways, at every depth
	Documents []*Document
	Messages  []*Flow
	Planes    []Plane
	// Assumptions says how faults in the file were read.
	Assumptions []model.Assumption
}

// Element is what all parts of a diagram have.
type Element struct {
	// ID is unique in the diagram: a repeated or missing identifier gets a number.
	ID, Name, Tag string
	// Alias is the identifier as written, where other files of a project have it too.
	Alias    string
	Position model.Position
	// Properties holds the extension properties "flowcert:KEY", by KEY.
	Properties map[string]model.Word
}

// Class groups the tags of nodes.
type Class int

// The classes of node.
const (
	Task Class = iota + 1
	SubProcess
	Call
	Event
	Gateway
	Process
	Pool
)

// Node is something that flows can join, or a process.
type Node struct {
	Element
	Class    Class
	Parent   *Node // the process or sub-process that holds it
	Children []*Node
	Lanes    []*Lane // the innermost lanes that hold it
	Pools    []*Node // of a process
	// Content is the process that a pool shows or a call activity calls, if the file has it.
	Content *Node
	// Manual is set where a person does the work.
	Manual bool
	// Groups has the candidate groups of a user task.
	Groups []string

	In, Out       []*Flow // sequence flows
	Reads, Writes []*Document
	// Inputs and Outputs are the parameters of a process or sub-process that are documents.
	Inputs, Outputs []*Document
	Effects         effect.Effects
	Loop            *Loop
	// Completion is the condition that ends an ad-hoc sub-process or fires a complex gateway.
	Completion string

	Triggers        []Trigger
	AwaitsAll       bool // a parallel multiple event
	NonInterrupting bool
	Host            *Node // of a boundary event
	Boundaries      []*Node
	ByEvent         bool // an event sub-process
}

// Loop says how an activity repeats.
type Loop struct {
	MultiInstance, TestBefore bool
	// Conditions has the loop condition, or the cardinality and completion condition.
	Conditions []string
	Collection []*Document
}

// Trigger is an event definition. Send and receive tasks have a message trigger.
type Trigger struct {
	Kind string // message, timer, error and so on
	// Key tells one message, signal, error, escalation or link from another; it may be empty.
	Key        string
	Expression string
	Activities []*Node // what a compensation is limited to
}

// Flow is a sequence flow or a message flow. An end that is loose is nil.
type Flow struct {
	Element
	From, To *Node
	// Conditional is set where the flow is marked so, even if Condition is empty.
	Conditional, Default bool
	Condition            string
	Effects              effect.Effects
	// Payload has the documents that the diagram ties to a message.
	Payload []*Document
}

// Lane is a lane of a process or sub-process.
type Lane struct {
	Element
	Owner  *Node
	Parent *Lane
}

// Document is all the data objects, stores and parameters that share a name or an object.
type Document struct {
	Element
	Parts []*Element
	// Preset is set for stores and process inputs, which hold data before the process begins.
	Preset bool
}

// Trigger gives the node's trigger of a kind, or nil.
func (n *Node) Trigger(kind string) *Trigger {
	if k := slices.IndexFunc(n.Triggers, func(t Trigger) bool { return t.Kind == kind }); k >= 0 {
		return &n.Triggers[k]
	}
	return nil
}

// Throws reports whether the node raises its triggers, rather than waiting for them.
func (n *Node) Throws() bool {
	return n.Tag == "endEvent" || n.Tag == "intermediateThrowEvent" || n.Tag == "sendTask" ||
		n.Tag == "serviceTask" && len(n.Triggers) > 0
}

// Noun gives the tag in words, such as "exclusive gateway".
func (e *Element) Noun() string {
	switch e.Tag {
	case "participant":
		return "pool"
	case "subProcess":
		return "sub-process"
	}
	var words strings.Builder
	for _, r := range strings.TrimSuffix(e.Tag, "Reference") {
		if unicode.IsUpper(r) {
			words.WriteByte(' ')
		}
		words.WriteRune(unicode.ToLower(r))
	}
	return words.String()
}

// Title is the element's name, or its kind and identifier if it has none.
func (e *Element) Title() string { return cmp.Or(e.Name, e.Noun()+" "+e.ID) }

// String names the element in a sentence.
func (e *Element) String() string { return fmt.Sprintf("%s %.80q", e.Noun(), cmp.Or(e.Name, e.ID)) }

// Assume records an assumption about the element.
func (e *Element) Assume(format string, args ...any) model.Assumption {
	return model.Assumption{Element: e.ID, Text: fmt.Sprintf(format, args...), Position: e.Position}
}

// Tidy puts a name on one line, without the marks that only steer line breaks.
func Tidy(name string) string {
	visible := strings.Map(func(r rune) rune {
		if r == '\u00ad' || r == '\u200b' || r == '\ufeff' {
			return -1
		}
		return r
	}, name)
	return norm.NFC.String(strings.Join(strings.Fields(visible), " "))
}

// Fold gives the form in which names are compared.
func Fold(name string) string { return strings.ToLower(Tidy(name)) }
