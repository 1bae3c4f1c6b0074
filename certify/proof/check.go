package proof

import (
	"errors"
	"fmt"

	"flowcert/model"
)

// Check reports the first way in which the evidence fails to prove the linked workflow secure for
// every domain. The evidence may come from anywhere.
func Check(w *model.Workflow, domains []Domain) error {
	if err := CheckForm(w, domains); err != nil {
		return err
	}
	for k := range domains {
		if err := forClaims(w, &domains[k], checkDomain); err != nil {
			return fmt.Errorf("domain %q: %w", w.Domains[k].Name, err)
		}
	}
	return nil
}

func checkDomain(w *model.Workflow, d *Domain) error {
	view, global := NewView(w, d), d.Global()
	unwindings := d.Unwindings
	for k := range w.Activities {
		id := model.ActivityID(k)
		var err error
		if view.High(id) && view.Note(id).Role == Tracked {
			err = unwindingChecker{view, id, view.Live(id), &unwindings[0]}.check()
			unwindings = unwindings[1:]
		}
		if err == nil && global {
			err = regionChecker{view, id, view.Live(id), view.Note(id)}.check()
		}
		if err != nil {
			return fmt.Errorf("activity %q: %w", w.Activities[id].ID, err)
		}
	}
	return nil
}

// Check reports why the run does not show what an exhibit must. An empty run claims nothing.
func (x Exhibit) Check(w *model.Workflow) error {
	if err := x.CheckForm(w); err != nil {
		return err
	}
	if err := x.Engine.check(w, x.Observer); err != nil || len(x.Run) == 0 {
		return err
	}
	if err := (model.Semantics{Workflow: w, Meaning: MeaningOf(x.Results)}).Replay(x.Run); err != nil {
		return fmt.Errorf("the example run: %w", err)
	}
	if !w.ObeysDuties(x.Run) {
		return errors.New("the example run breaks a duty constraint")
	}
	secretSeen := false
	for _, e := range x.Run {
		place := w.GlobalView(e, x.Observer)
		if secretSeen && place == model.Visible {
			return nil
		}
		secretSeen = secretSeen || place == model.Confidential
	}
	return errors.New("the example run has no confidential event followed by a visible one")
}
