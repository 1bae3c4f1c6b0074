// Package effect says what an engine does with variables when it runs an element, in terms that are
// the same for every engine and language.
package effect

import (
	"slices"

	"flowcert/model"
)

// Scope says where a write lands.
type Scope int

// The scopes.
const (
	// Nearest is the innermost variable of the name, or else a new one of the process.
	Nearest Scope = iota
	// Local lasts as long as the element runs.
	Local
	// Outer is Nearest as seen from outside the element, as for an output mapping.
	Outer
	// Receiver is a variable of whoever gets the element's signal or message.
	Receiver
	// IntoCallee is a variable of the called process. FromCallee is Nearest, with a value from there.
	IntoCallee
	FromCallee
)

// Write sets or removes a variable. A Loose target is written only if it is a variable otherwise.
type Write struct {
	To Ref
	// Any is set for a computed name. Then the target is any variable that Among allows.
	Any   bool
	Among Pattern
	// From includes the conditions under which it happens. It sees the writes before it.
	From  Value
	Scope Scope
	// Maybe is set where the old value can survive, in whole or in part.
	Maybe bool
	// InPlace is set for a change of the object in the variable. Same has the variables whose object
	// the new value may be.
	InPlace bool
	Same    []string
	// Logic is how the value comes from From, and Type what it can be, where a table says so.
	Logic *Term
	Type  model.Type
}

// Kind tells what a [Part] is.
type Kind string

// The kinds of part, as a sentence names them.
const (
	Delegate Kind = "delegate"
	Worker   Kind = "job worker"
	Bean     Kind = "function"
	Resource Kind = "script file"
	Form     Kind = "form"
	Decision Kind = "decision"
	Callee   Kind = "called process"
	// Unread is code that could not be parsed, or that runs a text as code.
	Unread Kind = "unreadable code"
	// Unknown is an attribute or element that no table lists.
	Unknown Kind = "unknown setting"
)

// Part is something that runs, but that the diagram does not hold or that is not understood.
type Part struct {
	Kind Kind
	// Name is the class, topic, job type, reference or attribute, as written.
	Name string
	// Text is the content of an embedded form, or of what is Unread or Unknown.
	Text string
	// Gets is what it is handed. With All it has the scope itself, and may write there too.
	Gets     Value
	When     Phase
	Position model.Position
}

// Code is the meaning of one text in some language.
type Code struct {
	// Value is what its result depends on, and Texts what that may be.
	Value Value
	Texts Pattern
	// Same has the variables whose object the result may be.
	Same []string
	// Reads has all that it looks at, whether or not anything comes of it.
	Reads  Value
	Writes []Write
	Parts  []Part
	// Fields has the entries of a result that is a record.
	Fields []Field
	// Fails is what decides whether it throws an exception, and Raises whether a BPMN error.
	Fails, Raises Value
	// Throws is set if it has a statement that raises a BPMN error.
	Throws bool
}

// Field is an entry of a record.
type Field struct {
	Name  string
	Value Value
}

// Add lets other run after the code, and joins their results.
func (c *Code) Add(other Code) {
	c.Value, c.Reads, c.Texts = Join(c.Value, other.Value), Join(c.Reads, other.Reads), nil
	c.Same, c.Throws = append(slices.Clip(c.Same), other.Same...), c.Throws || other.Throws
	c.Writes, c.Parts = append(slices.Clip(c.Writes), other.Writes...), append(slices.Clip(c.Parts), other.Parts...)
	c.Fields, c.Fails, c.Raises = append(slices.Clip(c.Fields), other.Fields...), Join(c.Fails, other.Fails), Join(c.Raises, other.Raises)
}

// Phase orders what happens at one element.
type Phase int

// The phases. Listeners at the end run before the output mappings in some engines, and after them in
// others.
const (
	Item Phase = iota - 4
	Input
	Start
	Create
	Work
	Complete
	End
	Output
	Last
)

// Step is code that runs in a phase.
type Step struct {
	When   Phase
	Reads  Value
	Writes []Write
	// Fails, Raises and Throws are as in [Code].
	Fails, Raises Value
	Throws        bool
}

// Effects is all that an engine does with variables at a node, a flow or a process.
type Effects struct {
	// Engine names the dialect that the file is written for, if that is one.
	Engine string
	// Shows is shown to the person, or handed to the machine, that does the work.
	Shows Value
	// Enters is what a form lets its user enter.
	Enters []Ref
	// Types has what can be entered, by dotted name, where a form limits that.
	Types map[string]model.Type
	// Steps are in the order of the file within each phase.
	Steps []Step
	Parts []Part
	// Held is set where the steps are all of the work, as for a script. Closed is set where the work
	// gets nothing but Shows, as for an HTTP request.
	Held, Closed bool

	// Decides is what a computed callee, event name, code or correlation key depends on. Names is
	// what the callee, name or code may be, if it is Computed.
	Decides  Value
	Computed bool
	Names    Pattern
	// Repeats is what a loop's collection depends on, and Skips whether the work is left out.
	Repeats, Skips Value
	// Collects is set if a loop has a collection.
	Collects bool
	// Topic names the message that it sends or waits for, where no event definition does.
	Topic string
	// Tests has the conditions, cardinalities and timers that are code, by their text.
	Tests map[string]Value

	// Sends is what a signal, message or error carries. With SendsOnly, it carries nothing else.
	Sends     Value
	SendsOnly bool
	// A Mapped call hands its callee only what it writes there, and takes back only what it reads there,
	// unless it passes or returns all variables.
	Mapped, PassesAll, ReturnsAll bool
}

// Run adds code to a phase.
func (e *Effects) Run(when Phase, code Code, at model.Position) {
	if len(code.Writes) > 0 || code.Throws || !Join(code.Reads, code.Fails, code.Raises).Constant() {
		e.Steps = append(e.Steps, Step{when, code.Reads, code.Writes, code.Fails, code.Raises, code.Throws})
	}
	for _, part := range code.Parts {
		part.When, part.Position = when, at
		e.Parts = append(e.Parts, part)
	}
}
