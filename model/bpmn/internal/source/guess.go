package source

import "flowcert/model"

// Guess is code that a node runs and the project does not hold.
type Guess struct {
	Kind model.GuessKind
	// Name is the class, bean, job type, topic, key or tag, as it is written.
	Name string
	// Client is set for a job worker.
	Client   Client
	Position model.Position
}

// Client is the way in which a job worker gets its variables.
type Client int

// The clients.
const (
	ZeebeWorker  Client = iota + 1
	ExternalTask        // of Camunda 7 and Operaton
	FlowableWorker
)
