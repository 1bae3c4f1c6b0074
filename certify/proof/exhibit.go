// Package proof holds what a certificate says about each observing domain, and a checker for it
// that is separate from the search and mirrors the checks of the Isabelle library.
package proof

import (
	"slices"

	"flowcert/model"
)

// Exhibit shows that the claims are not empty for one observer: a run that obeys the duty
// constraints and holds a confidential event followed by a visible one.
type Exhibit struct {
	Observer model.DomainID `json:"observer"`
	// Run is empty where none was found.
	Run []model.Event `json:"run,omitempty"`
	// Results is the meaning of the unknown functions in the run. Other calls give the unset value.
	Results []FunctionResult `json:"results,omitempty"`
	// GaveUp tells a search that met its bound from a workflow that has no such run.
	GaveUp bool `json:"gave_up,omitempty"`
	// Engine is the like run on an engine. It is nil if no start activity can move there.
	Engine *EngineRun `json:"engine,omitempty"`
}

// FunctionResult fixes one call of an unknown function.
type FunctionResult struct {
	Function  model.FunctionID `json:"function"`
	Arguments []model.Value    `json:"arguments,omitempty"`
	Result    model.Value      `json:"result"`
}

// MeaningOf turns a table of results into a meaning. The first entry for a call counts.
func MeaningOf(results []FunctionResult) model.Meaning {
	return func(f model.FunctionID, arguments []model.Value) model.Value {
		for _, entry := range results {
			if entry.Function == f && slices.Equal(entry.Arguments, arguments) {
				return entry.Result
			}
		}
		return model.Value{}
	}
}
