// Package explain puts views, relations and witnesses into the words and notation of the paper.
// Users' names in its strings are not escaped.
package explain

import (
	"fmt"
	"slices"
	"strings"

	"flowcert/certify/proof"
	"flowcert/export/theory"
	"flowcert/model"
)

// Domain describes the evidence for one observer.
type Domain struct {
	Observer model.DomainID
	Name     string
	// Low and High are the identifiers of the activities that the observer can and cannot see.
	Low, High []string
	Secrets   []string
	// Views says what the global and the composed view are.
	Views      []string
	Activities []Activity
	Regions    []Region
	// Failures lists the cases that have no witness. Their activities are not among Activities.
	Failures []Failure
}

// Activity describes a high activity's unwinding.
type Activity struct {
	ID    model.ActivityID
	Title string
	// Lemma names the Isabelle lemma that checks the relation and the witnesses. [Result] leaves it
	// empty where there is no certificate.
	Lemma string
	// Relation is a sentence and the items that complete it.
	Relation []string
	Rows     []Row
}

// Row is one transition: its place in the local view, the condition it must meet, and how it does.
type Row struct {
	Case      string
	View      model.Visibility
	Condition string
	Witness   string
}

// Describe puts the evidence for each domain into words. Its form must have been checked, but it
// may lack the activities for which the search failed.
func Describe(w *model.Workflow, domains []proof.Domain) []Domain {
	described := make([]Domain, len(domains))
	for k := range domains {
		described[k] = describeDomain(w, &domains[k], Everything)
	}
	return described
}

func describeDomain(w *model.Workflow, d *proof.Domain, focus Focus) Domain {
	if len(d.Claims) > 0 {
		return describeClaims(w, d, focus)
	}
	view := proof.NewView(w, d)
	out := Domain{Observer: d.Observer, Name: w.Domains[d.Observer].Name, Views: describeViews(view, d, focus)}
	for k := range w.Activities {
		switch id := model.ActivityID(k); {
		case !focus.has(id):
		case view.High(id):
			out.High = append(out.High, w.Activities[k].ID)
		default:
			out.Low = append(out.Low, w.Activities[k].ID)
		}
	}
	for k := range w.Documents {
		if w.Secret(model.DocumentID(k), d.Observer) && focus.uses(w, model.DocumentID(k)) {
			out.Secrets = append(out.Secrets, w.Documents[k].Name)
		}
	}
	for k, lemma := range theory.UnwindingLemmas(w, d) {
		if focus.has(d.Unwindings[k].Activity) {
			out.Activities = append(out.Activities, describeUnwinding(view, &d.Unwindings[k], lemma))
		}
	}
	out.Regions = slices.DeleteFunc(describeRegions(view, d), func(r Region) bool { return !slices.ContainsFunc(r.Activities, focus.has) })
	return out
}

var generalViews = []string{
	"Global view: V is every event of a low activity; C is Setval, Outval and Fetched of a secret in a high activity; N is the rest.",
	"Composed view: the local views of the high activities together, and every event of a low activity in V.",
	"C-preserving: only channels between high activities are hidden, with each Send in N and its Recv in C.",
}

func describeViews(view *proof.View, d *proof.Domain, focus Focus) []string {
	w := view.Workflow
	lines := slices.Clone(generalViews)
	for _, note := range d.Notes {
		id := w.Activities[note.Activity].ID
		for _, out := range note.Flipped {
			if view.Dead(note.Activity, out.Peer) || !focus.has(note.Activity) && !focus.has(out.Peer) {
				continue
			}
			how := "is visible: no confidential event changes it"
			if view.Hidden(note.Activity, out.Peer, out.Document) {
				how = "is hidden: a secret can change it"
			}
			lines = append(lines, fmt.Sprintf("Unlike in the paper, %s from %s to %s %s.",
				w.Documents[out.Document].Name, id, w.Activities[out.Peer].ID, how))
		}
		if !focus.has(note.Activity) {
			continue
		}
		for _, out := range w.Activities[note.Activity].Outputs {
			if !note.Asleep && view.Dead(note.Activity, out.Peer) {
				lines = append(lines, fmt.Sprintf("Unlike in the paper, %s from %s to %s is hidden: by then %[3]s has run for the last time.",
					w.Documents[out.Document].Name, id, w.Activities[out.Peer].ID))
			}
		}
		if len(note.Masked) > 0 {
			lines = append(lines, fmt.Sprintf("Unlike in the paper, Setval and Outval of %s in %s are in C.", documents(w, note.Masked), id))
		}
		lines = append(lines, describeFacts(w, view.Note(note.Activity))...)
	}
	return lines
}

func describeFacts(w *model.Workflow, note *proof.Note) []string {
	id := w.Activities[note.Activity].ID
	var lines []string
	for _, fact := range note.Knows {
		held := "always unset: no value can arrive in time"
		if len(fact.Values) > 0 {
			held = "unset or " + join(fact.Values, " or ", func(v model.Value) string { return w.Format(model.Literal(v)) })
		}
		lines = append(lines, fmt.Sprintf("In %s, Mem of %s is %s.", id, w.Documents[fact.Document].Name, held))
	}
	for _, shut := range note.Shut {
		lines = append(lines, fmt.Sprintf("%s never goes to %s%s.", id, w.Activities[shut.To].ID, byCases(w, shut.Splits)))
	}
	if note.Asleep {
		lines = append(lines, id+" never runs.")
	}
	return lines
}

// awaitAcks stands where a witness would time out, in an activity that has no timeout.
const awaitAcks = "δ(each reader takes its data and acknowledges it)"

func describeUnwinding(view *proof.View, u *proof.Unwinding, lemma string) Activity {
	w, a := view.Workflow, &view.Workflow.Activities[u.Activity]
	out := Activity{
		ID: u.Activity, Title: title(a), Lemma: lemma,
		Relation: describeRelation(w, a, &u.Relation),
	}
	for c := range view.Cases(u.Activity) {
		if c.Kind == proof.AckTimeout && !a.AckTimeout {
			continue
		}
		row := Row{Case: c.Label(w, u.Activity), View: view.Classify(u.Activity, c), Condition: "lrf, lrb", Witness: "s' ≈ s"}
		if row.View != model.Confidential {
			row.Condition, row.Witness = "osc", describeWitness(w, u.Witness(c))
		}
		if c.Kind == proof.QueueTriggers && !a.AckTimeout {
			row.Witness = strings.Replace(row.Witness, moveWords[proof.TimeOut], awaitAcks, 1)
		}
		out.Rows = append(out.Rows, row)
	}
	return out
}

var moveWords = map[proof.Move]string{
	proof.Same:       "⟨e⟩",
	proof.Reroute:    "⟨a branch that leads to the same place⟩",
	proof.SendAcks:   "δ(hidden acknowledgements)",
	proof.SendQueued: "δ(hidden data)",
	proof.TimeOut:    "⟨τ AckTimeout⟩",
	proof.Converge:   "δ(silent steps to where e starts)",
}

func describeWitness(w *model.Workflow, witness proof.Witness) string {
	if len(witness.Moves) == 0 {
		return "⟨⟩"
	}
	return join(witness.Moves, " . ", func(m proof.Move) string { return moveWords[m] }) + byCases(w, witness.Splits)
}

func byCases(w *model.Workflow, splits []*model.Expr) string {
	if len(splits) == 0 {
		return ""
	}
	return ", by cases on " + join(splits, "; ", w.Format)
}

func title(a *model.Activity) string {
	if a.Name == "" || a.Name == a.ID {
		return a.ID
	}
	return fmt.Sprintf("%s (%s)", a.ID, a.Name)
}

func documents(w *model.Workflow, list []model.DocumentID) string {
	return join(list, ", ", func(i model.DocumentID) string { return w.Documents[i].Name })
}

func join[T any](list []T, separator string, word func(T) string) string {
	words := make([]string, len(list))
	for k, x := range list {
		words[k] = word(x)
	}
	return strings.Join(words, separator)
}
