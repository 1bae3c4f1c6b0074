package narrate

import (
	"fmt"
	"slices"

	"flowcert/certify"
	"flowcert/model"
)

// RowKind is a row's part in a comparison.
type RowKind string

// The kinds of row.
const (
	Same        RowKind = "same"        // both runs do this; Left and Right are equal
	Differs     RowKind = "differs"     // one side may be empty
	Secret      RowKind = "secret"      // the confidential event; the other side is empty
	Observation RowKind = "observation" // the last row; Right is what happens instead, or empty
)

// Row is one line of two runs side by side. Left is run A, which allows the observation.
type Row struct {
	Left, Right string
	Kind        RowKind
}

// Comparison is a counterexample, ready to be shown.
type Comparison struct {
	Rows []Row
	// Conclusion says what the observer learns.
	Conclusion string
}

// Compare puts the runs of a finding's counterexample side by side. Without chatter it leaves out
// the protocol's events and folds what is left to fit a screen.
func Compare(w *model.Workflow, f *certify.Finding, chatter bool) Comparison {
	c, observer := f.Counterexample, f.Observers[0]
	t := teller{Workflow: w, observer: observer, chatter: chatter, names: shortNames(w, c)}
	left, right := c.Allowing[:len(c.Allowing)-1], c.Refusing
	secret := Row{Kind: Secret}
	contrast := "Run B cannot end that way without a secret step of its own."
	if c.Property() == "BSD" {
		secret.Left, left = t.event(c.Secret), left[1:]
	} else {
		secret.Right, right = t.event(c.Secret), right[1:]
		contrast = "After its secret step, run B cannot end that way without a further one."
	}
	last := Row{Left: t.event(c.Observation()), Kind: Observation}
	if n := len(right) - 1; n >= 0 && t.visible(right[n]) && !slices.Contains(left, right[n]) {
		last.Right, right = t.event(right[n]), right[:n]
	}

	const before, after = 3, 7
	common := t.steps(c.Common)
	rows := append(t.fold(align(common, common), before), secret)
	rows = append(rows, t.fold(align(t.steps(left), t.steps(right)), after)...)
	return Comparison{
		Rows:       append(rows, last),
		Conclusion: fmt.Sprintf("%s sees how run A ends. %s", w.Domains[observer].Name, contrast),
	}
}

// teller turns the events of one counterexample into text.
type teller struct {
	*model.Workflow
	observer model.DomainID
	chatter  bool
	names    map[model.ActivityID]string
}

// step is a line of one run. If it says no more than that an activity runs, ran is its name.
type step struct{ text, ran string }

func (t teller) name(a model.ActivityID) string { return t.names[a] }
func (t teller) event(e model.Event) string     { return event(t.Workflow, e, t.name) }

func (t teller) visible(e model.Event) bool {
	return t.GlobalView(e, t.observer) == model.Visible || e.Kind == certify.SeenBranch || e.Kind == certify.SeenValue || e.Kind == certify.SeenRun
}

// fromHidden reports whether the event takes a value that a hidden activity may have written.
func (t teller) fromHidden(e model.Event) bool {
	hidden := func(a model.ActivityID) bool { return t.High(a, t.observer) }
	return e.Kind == model.RecvData && hidden(e.Peer) || e.Kind == model.ReadStore && slices.ContainsFunc(t.Documents[e.Document].Writers, hidden)
}

func (t teller) steps(events []model.Event) []step {
	var steps []step
	for _, e := range events {
		gateway := t.Activities[e.Activity].Kind == model.KindGateway
		switch {
		case t.chatter, e.EntersOrShows(), e.Kind == model.SendTrigger && gateway:
			steps = append(steps, step{text: t.event(e)})
		case t.visible(e) && t.fromHidden(e):
			steps = append(steps, step{text: t.event(e)})
		case e.Kind == model.Activate && !gateway:
			steps = append(steps, step{text: t.name(e.Activity) + " runs", ran: t.name(e.Activity)})
		}
	}
	return steps
}

// shortNames leaves out an activity's identifier wherever its name is enough in this counterexample.
func shortNames(w *model.Workflow, c *certify.Counterexample) map[model.ActivityID]string {
	names, bearers := map[model.ActivityID]string{}, map[string]int{}
	for _, e := range slices.Concat(c.Common, c.Allowing, c.Refusing) {
		involved := []model.ActivityID{e.Activity}
		if _, sends := e.Delivery(); sends || e.IsReceive() || e.Kind == certify.SeenBranch {
			involved = append(involved, e.Peer)
		}
		for _, a := range involved {
			if _, known := names[a]; !known {
				names[a] = w.Activities[a].Name
				bearers[names[a]]++
			}
		}
	}
	for a, name := range names {
		switch id := w.Activities[a].ID; {
		case name == "" || name == id:
			names[a] = id
		case bearers[name] > 1:
			names[a] = `"` + name + `" (` + id + ")"
		default:
			names[a] = `"` + name + `"`
		}
	}
	return names
}
