package proof

import (
	"errors"
	"fmt"
	"slices"

	"flowcert/model"
)

// EngineRun shows that the claims about an engine are not empty.
type EngineRun struct {
	Run []model.EngineEvent `json:"run"`
	// Results is the meaning of the unknown functions in the run. Other calls give the unset value.
	Results []FunctionResult `json:"results,omitempty"`
	// Telling says that the run holds a confidential event followed by a visible one.
	Telling bool `json:"telling,omitempty"`
}

func (f form) engineRun(r *EngineRun) bool {
	event := func(e model.EngineEvent) bool {
		return f.activity(e.Activity) && (e.Arrival != nil || e.Work != nil) &&
			(e.Arrival == nil || all(e.Arrival.CameBy, f.activity)) &&
			(e.Work == nil || f.event(*e.Work) && e.Work.Activity == e.Activity)
	}
	return r == nil || len(r.Run) > 0 && all(r.Run, event) && f.results(r.Results)
}

func (f form) results(results []FunctionResult) bool {
	return all(results, func(r FunctionResult) bool { return within(r.Function, f.w.Functions) })
}

func (r *EngineRun) check(w *model.Workflow, observer model.DomainID) error {
	if r == nil {
		return nil
	}
	if err := (model.Semantics{Workflow: w, Meaning: MeaningOf(r.Results)}).ReplayOnEngine(r.Run); err != nil {
		return fmt.Errorf("the example run: %w", err)
	}
	is := func(place model.Visibility) func(model.EngineEvent) bool {
		return func(e model.EngineEvent) bool { return w.EngineView(e, observer) == place }
	}
	if secret := slices.IndexFunc(r.Run, is(model.Confidential)); r.Telling && (secret < 0 || !slices.ContainsFunc(r.Run[secret:], is(model.Visible))) {
		return errors.New("the example run on an engine has no confidential event followed by a visible one")
	}
	return nil
}
