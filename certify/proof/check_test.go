package proof_test

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/internal/fixture"
	"flowcert/certify/proof"
	"flowcert/certify/search"
	"flowcert/model"
)

// subject is a secure workflow and its evidence, both of which a test may spoil.
type subject struct {
	*model.Workflow
	domains []proof.Domain
}

// prove passes the evidence through JSON, as a certificate does. That also leaves no part shared.
func prove(t testing.TB, w *model.Workflow) subject {
	t.Helper()
	found, obstacles := search.Prove(w)
	require.Empty(t, obstacles, w.Name)
	s := subject{w, copyOf(t, found)}
	require.NoError(t, s.check(), w.Name)
	return s
}

func copyOf[T any](t testing.TB, value T) (copied T) {
	t.Helper()
	data, err := json.Marshal(value)
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(data, &copied))
	return copied
}

func example(t testing.TB, name string) subject {
	t.Helper()
	return prove(t, fixture.Examples(t, name)[0])
}

func secureExamples(t testing.TB) []*model.Workflow {
	t.Helper()
	return fixture.Examples(t, "cases/secure/*", "cases/custom-secure/*", "cases/beyond/*")
}

func (s subject) check() error { return proof.Check(s.Workflow, s.domains) }

func (s subject) id(activity string) model.ActivityID {
	return model.ActivityID(slices.IndexFunc(s.Activities, func(a model.Activity) bool { return a.ID == activity }))
}

func (s subject) activity(id string) *model.Activity { return &s.Activities[s.id(id)] }

func (s subject) document(name string) model.DocumentID {
	return model.DocumentID(slices.IndexFunc(s.Documents, func(d model.Document) bool { return d.Name == name }))
}

func (s subject) unwinding(activity string) *proof.Unwinding {
	all := s.domains[fixture.HR].Unwindings
	return &all[slices.IndexFunc(all, func(u proof.Unwinding) bool { return u.Activity == s.id(activity) })]
}

func (s subject) witness(activity string, kind proof.CaseKind) *proof.Witness {
	all := s.unwinding(activity).Witnesses
	return &all[slices.IndexFunc(all, func(w proof.Witness) bool { return w.Case.Kind == kind })]
}

// note gives the activity's note for HR, and adds one if there is none.
func (s subject) note(activity string) *proof.Note {
	d, id := &s.domains[fixture.HR], s.id(activity)
	k, found := slices.BinarySearchFunc(d.Notes, id, func(n proof.Note, id model.ActivityID) int { return int(n.Activity - id) })
	if !found {
		d.Notes = slices.Insert(d.Notes, k, proof.Note{Activity: id})
	}
	return &d.Notes[k]
}

// spoiler is a change, and a part of the error that it must cause.
type spoiler struct {
	spoil func(s subject)
	want  string
}

func assertRejected(t *testing.T, fresh func() subject, spoilers map[string]spoiler) {
	t.Helper()
	for name, test := range spoilers {
		t.Run(name, func(t *testing.T) {
			s := fresh()
			test.spoil(s)
			require.NoError(t, s.Link())
			assert.ErrorContains(t, s.check(), test.want)
		})
	}
}

// rejectsEachOmission leaves out each element of a list in turn, and counts them.
func rejectsEachOmission[T any](t *testing.T, s subject, list *[]T) int {
	t.Helper()
	whole := *list
	for k := range whole {
		*list = slices.Concat(whole[:k], whole[k+1:])
		assert.Error(t, s.check(), "%s without %+v", s.Name, whole[k])
	}
	*list = whole
	return len(whole)
}

func TestNothingCanBeLeftOutOfTheEvidence(t *testing.T) {
	tried := 0
	for _, w := range secureExamples(t) {
		s := prove(t, w)
		for k := range s.domains {
			d := &s.domains[k]
			tried += rejectsEachOmission(t, s, &d.Unwindings) + rejectsEachOmission(t, s, &d.Notes)
			for j := range d.Unwindings {
				u := &d.Unwindings[j]
				r := &u.Relation
				tried += rejectsEachOmission(t, s, &u.Witnesses) + rejectsEachOmission(t, s, &r.Detours) +
					rejectsEachOmission(t, s, &r.Waiting) + rejectsEachOmission(t, s, &r.Leaving) +
					rejectsEachOmission(t, s, &r.Inputs) + rejectsEachOmission(t, s, &r.Outputs)
				for i := range r.Running {
					tried += rejectsEachOmission(t, s, &r.Running[i].Documents)
				}
				for i := range u.Witnesses {
					tried += rejectsEachOmission(t, s, &u.Witnesses[i].Moves)
				}
			}
		}
	}
	assert.Greater(t, tried, 200)
}

func TestWrongWitnessesAndRelationsAreRejected(t *testing.T) {
	moves := func(kind proof.CaseKind, moves ...proof.Move) func(subject) {
		return func(s subject) { s.witness("T7", kind).Moves = moves }
	}
	assertRejected(t, func() subject { return example(t, "hiring") }, map[string]spoiler{
		"timing out before sending": {
			moves(proof.QueueTriggers, proof.TimeOut, proof.SendQueued, proof.Same), `activity "T7": osc fails at "τ SendTriggers"`,
		},
		"a move after the event": {
			moves(proof.QueueTriggers, proof.SendQueued, proof.TimeOut, proof.Same, proof.TimeOut), `osc fails at "τ SendTriggers"`,
		},
		"the wrong queue":           {moves(proof.Activate, proof.SendQueued, proof.Same), `osc fails at "τ Active"`},
		"hidden data sent the same": {moves(proof.SendData, proof.Same), `osc fails at "Send(T8, Data(MedReport1, v))"`},
		"a timeout that is not there": {
			func(s subject) { s.activity("T7").AckTimeout = false }, `activity "T7": osc fails at "τ SendTriggers"`,
		},
		"a relation that hides too little": {
			func(s subject) { s.unwinding("T7").Relation.Waiting = nil }, `lrf fails at "Recv(T6, Data(MedReport1, v))"`,
		},
		"a relation that hides too much": {func(s subject) {
			r, both := &s.unwinding("T8").Relation, []model.DocumentID{s.document("MedReport1"), s.document("Statement1")}
			r.Waiting, r.Leaving, r.Running = both, both, []proof.Loose{{Location: 0, Documents: both}, {Location: 1, Documents: both}}
		}, `activity "T8": osc fails at "Outval(u, Statement1, v)"`},
		"a visible channel called loose": {func(s subject) {
			s.unwinding("T8").Relation.Outputs = s.activity("T8").Outputs
		}, "not those of the hidden channels"},
		"a secret channel called visible": {func(s subject) {
			s.note("T7").Flipped, s.unwinding("T7").Relation.Outputs = s.activity("T7").Outputs, nil
		}, `activity "T7": osc fails at "τ SendData"`},
		"a running activity called asleep": {func(s subject) { s.note("T11").Asleep = true }, "the order that the notes claim"},
		"a repeated activity called over": {
			func(s subject) { s.note("T8").Behind = []model.ActivityID{s.id("T7")} }, "the order that the notes claim",
		},
	})
}

func TestWrongDetoursAreRejected(t *testing.T) {
	const stuck = "a detour does not always lead to its anchor"
	assertRejected(t, func() subject { return example(t, "cases/custom-secure/custom-rejoins") }, map[string]spoiler{
		"no case analysis":  {func(s subject) { s.unwinding("Triage").Relation.Detours[0].Splits = nil }, stuck},
		"a rank that stays": {func(s subject) { s.unwinding("Triage").Relation.Detours[0].Rank = 0 }, stuck},
		"an uncovered case": {func(s subject) { s.activity("Triage").Steps[1].Guard = s.activity("Triage").Steps[0].Guard }, stuck},
		"a visible document set on the way": {func(s subject) {
			s.activity("Triage").Steps[2].Set[0].Document = s.document("Verdict")
		}, stuck},
		"the secret copied after it": {func(s subject) {
			s.activity("Triage").Steps[4].Set[0].Value = model.Read(s.document("Note"))
		}, `osc fails at "τ Compute from filed to end"`},
	})
}
