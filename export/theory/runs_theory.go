package theory

import (
	"slices"
	"strings"

	"flowcert/certify/proof"
	"flowcert/model"
)

// exampleRun is what the template of the theory Runs is given about one run.
type exampleRun struct {
	Name string
	// Turns are the events, cut wherever another activity takes over.
	Turns []string
	// Results and Activities are terms; Parts names the lists that hold those activities.
	Results, Activities string
	Parts               []string
	Observers           []*observer
}

// exampleRuns gives each distinct run once, and tells the observers which is theirs.
func (c *catalogue) exampleRuns(exhibits []proof.Exhibit, observers []*observer) []*exampleRun {
	var runs []*exampleRun
	for _, x := range exhibits {
		o := observers[x.Observer]
		if len(x.Run) == 0 {
			continue
		}
		run := c.exampleRun("run_"+o.Name, x.Run, x.Results)
		same := func(other *exampleRun) bool {
			return other.Results == run.Results && slices.Equal(other.Turns, run.Turns)
		}
		if k := slices.IndexFunc(runs, same); k >= 0 {
			run = runs[k]
		} else {
			runs = append(runs, run)
		}
		o.Run, run.Observers = run.Name, append(run.Observers, o)
	}
	return runs
}

func (c *catalogue) exampleRun(name string, events []model.Event, results []proof.FunctionResult) *exampleRun {
	involved := make([]model.ActivityID, len(events))
	for k, e := range events {
		involved[k] = e.Activity
	}
	slices.Sort(involved)
	involved = slices.Compact(involved)
	return &exampleRun{
		Name:       name,
		Turns:      c.turns(events),
		Results:    list(results, c.functionResult),
		Activities: list(involved, c.activity),
		Parts:      partsOf(involved),
	}
}

// partsOf names the lists that hold the activities.
func partsOf(activities []model.ActivityID) []string {
	return distinctNames(each(activities, func(a model.ActivityID) string { return partName(int(a) / partSize) }))
}

func (c *catalogue) turns(events []model.Event) []string {
	var turns []string
	for len(events) > 0 {
		length := slices.IndexFunc(events, func(e model.Event) bool { return e.Activity != events[0].Activity })
		if length < 0 {
			length = len(events)
		}
		terms := each(events[:length], func(e model.Event) string { return bare(c.event(e)) })
		turns, events = append(turns, "["+strings.Join(terms, ",\n     ")+"]"), events[length:]
	}
	return turns
}
