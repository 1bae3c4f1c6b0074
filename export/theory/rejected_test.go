package theory_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/proof"
	"flowcert/export/prover"
	"flowcert/export/prover/provertest"
	"flowcert/export/theory"
	"flowcert/model"
)

// forgery is a session that Isabelle must reject, and what its error must be traced back to.
type forgery struct {
	name, about string
	session     *theory.Session
}

func requireRejected(t *testing.T, forgeries []forgery) {
	t.Helper()
	var sessions []*theory.Session
	for _, f := range forgeries {
		sessions = append(sessions, f.session)
	}
	for k, result := range provertest.Check(t, sessions...) {
		f := forgeries[k]
		assert.Equal(t, prover.Rejected, result.Outcome, "%s: %s", f.name, result)
		traced := slices.ContainsFunc(result.Problems, func(p prover.Problem) bool { return strings.Contains(p.About, f.about) })
		assert.True(t, traced, "%s is not traced to %q: %s", f.name, f.about, result)
	}
}

// forged renders an example after a change to its model or to the evidence for its lowest domain.
func forged(t *testing.T, example string, change func(*model.Workflow, *proof.Domain)) *theory.Session {
	t.Helper()
	w := read(t, examples, example)
	domains := certified(t, w).Proofs
	change(w, &domains[0])
	require.NoError(t, w.Link())
	require.Error(t, proof.Check(w, domains), "the checker in Go must agree with Isabelle")
	return render(t, w, domains, nil)
}

func unwinding(t *testing.T, w *model.Workflow, d *proof.Domain, id string) *proof.Unwinding {
	t.Helper()
	a := activityID(t, w, id)
	return &d.Unwindings[slices.IndexFunc(d.Unwindings, func(u proof.Unwinding) bool { return u.Activity == a })]
}

func TestIsabelleRejectsWrongEvidence(t *testing.T) {
	provertest.Require(t)
	withoutMove := func(id string, move proof.Move) *theory.Session {
		return forged(t, "hiring.yaml", func(w *model.Workflow, d *proof.Domain) {
			witnesses := unwinding(t, w, d, id).Witnesses
			for k := range witnesses {
				witnesses[k].Moves = slices.DeleteFunc(slices.Clone(witnesses[k].Moves), func(m proof.Move) bool { return m == move })
			}
		})
	}
	requireRejected(t, []forgery{
		{"no timeout in the witness", "activity T6 for domain HR, case tau SendTriggers", withoutMove("T6", proof.TimeOut)},
		{"no acknowledgements in the witness", "activity T8 for domain HR, case tau Active", withoutMove("T8", proof.SendAcks)},
		{"a relation that hides too much", "activity T6 for domain HR, case Outval(u, Candidate, v)",
			forged(t, "hiring.yaml", func(w *model.Workflow, d *proof.Domain) {
				r := &unwinding(t, w, d, "T6").Relation
				all := w.Activities[activityID(t, w, "T6")].Documents
				r.Waiting, r.Leaving, r.Running = all, all, []proof.Loose{{Location: 0, Documents: all}, {Location: 1, Documents: all}}
			})},
		{"a relation that hides too little", "activity T6 for domain HR, case Setval(u, MedReport1, v)",
			forged(t, "hiring.yaml", func(w *model.Workflow, d *proof.Domain) {
				r := &unwinding(t, w, d, "T6").Relation
				r.Waiting, r.Leaving, r.Running = nil, nil, nil
			})},
	})
}

func TestIsabelleRejectsALeakingModelWithASecureModelsWitnesses(t *testing.T) {
	provertest.Require(t)
	const further = "hiring-further-test.yaml"
	requireRejected(t, []forgery{
		{"no timeout", "activity T6 for domain HR, case tau SendTriggers",
			forged(t, "hiring.yaml", func(w *model.Workflow, _ *proof.Domain) {
				w.Activities[activityID(t, w, "T6")].AckTimeout = false
			})},
		{"a secret copied into the statement", "activity T8 for domain HR, case End(u)",
			forged(t, "hiring.yaml", func(w *model.Workflow, _ *proof.Domain) {
				a := &w.Activities[activityID(t, w, "T8")]
				secret := a.Reads[slices.IndexFunc(a.Reads, func(i model.DocumentID) bool { return w.Secret(i, 0) })]
				a.Steps = slices.Clone(a.Steps)
				a.Steps[len(a.Steps)-1].Set = []model.Assignment{{Document: a.Writes[0], Value: model.Apply(model.OpDefined, model.Read(secret))}}
			})},
		{"a region that can get stuck", "its place among the secret regions",
			forged(t, further, func(w *model.Workflow, d *proof.Domain) {
				k := slices.IndexFunc(d.Notes, func(n proof.Note) bool { return n.Role == proof.Inner })
				a := &w.Activities[d.Notes[k].Activity]
				a.Steps = slices.Clone(a.Steps)
				a.Steps[len(a.Steps)-1].Guard = model.Apply(model.OpDefined, model.Read(a.Writes[0]))
			})},
		{"a member bound to an activity of another domain", "its place among the secret regions",
			forged(t, further, func(w *model.Workflow, d *proof.Domain) {
				k := slices.IndexFunc(d.Notes, func(n proof.Note) bool { return n.Role == proof.Inner })
				w.Bindings = append(w.Bindings, model.Binding{Activities: []model.ActivityID{activityID(t, w, "T1"), d.Notes[k].Activity}})
			})},
	})
}

// The platform keeps this workflow's secret by losing the report, and an engine does not.
func TestIsabelleRejectsForgedEvidenceForAWorkflowThatStopsOnASecret(t *testing.T) {
	provertest.Require(t)
	stopping := func(change func(*proof.Note, *proof.Domain)) *theory.Session {
		w, honest := read(t, examples, "cases/engine-leak/stops-on-secret.yaml"), read(t, examples, "cases/engine-leak/stops-on-secret.yaml")
		decide, shelve, file := activityID(t, w, "Decide"), activityID(t, w, "Shelve"), activityID(t, w, "File")
		// In the honest twin, both branches lead through Shelve to File.
		honest.Activities[decide].Branches[1].To, honest.Activities[shelve].Next = shelve, []model.ActivityID{file}
		require.NoError(t, honest.Link())
		domains := certified(t, honest).Proofs
		d := &domains[0]
		d.Unwindings = slices.DeleteFunc(d.Unwindings, func(u proof.Unwinding) bool { return u.Activity == shelve })
		d.Notes = []proof.Note{{Activity: decide}, {Activity: shelve, Role: proof.Dark}}
		gateway := unwinding(t, w, d, "Decide")
		for k := range gateway.Witnesses {
			if gateway.Witnesses[k].Case.Kind == proof.Branch {
				gateway.Witnesses[k].Moves = []proof.Move{proof.Reroute}
			}
		}
		change(&d.Notes[0], d)
		require.Error(t, proof.Check(w, domains), "the checker in Go must agree with Isabelle")
		return render(t, w, domains, nil)
	}
	const place = "activity Decide for domain HR, its place"
	requireRejected(t, []forgery{
		{"the dead end is dark", "activity Decide for domain HR, case", stopping(func(*proof.Note, *proof.Domain) {})},
		{"the report is lost", place, stopping(func(n *proof.Note, _ *proof.Domain) { n.Knows = []proof.Fact{{Document: 0}} })},
		{"the gateway promises to go on", place, stopping(func(n *proof.Note, d *proof.Domain) {
			d.Unwindings = d.Unwindings[:1]
			n.Role, n.Promise = proof.Inner, []proof.Goal{{From: n.Activity, To: n.Activity + 2}}
			n.Drive = &proof.Drive{Splits: []*model.Expr{model.Read(0)}}
			n.Once, n.Threads = true, []proof.Strand{{Level: 1}}
			d.Notes = slices.Insert(d.Notes, 0, proof.Note{Once: true, Threads: []proof.Strand{{}}})
		})},
	})
}

func TestIsabelleRejectsOracles(t *testing.T) {
	provertest.Require(t)
	const oracleCheck = "no theorem depends on an oracle"
	replaced := func(proofText string, quickAndDirty bool) *theory.Session {
		session := certificateOf(t, read(t, examples, "cases/secure/write-up.yaml"))
		edit(t, session, "Observers.thy", "  by simp", proofText)
		if quickAndDirty {
			edit(t, session, "ROOT", "  theories", "  theories [quick_and_dirty]")
		}
		return session
	}
	requireRejected(t, []forgery{
		{"sorry", "the views of domain", replaced("  sorry", false)},
		{"sorry under quick_and_dirty", oracleCheck, replaced("  sorry", true)},
		{"eval", oracleCheck, replaced(`  by (rule mp[of "(1::nat) < 2"]) (simp, eval)`, false)},
	})
}
