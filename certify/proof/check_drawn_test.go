package proof_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"flowcert/certify/internal/fixture"
	"flowcert/certify/proof"
	"flowcert/model"
)

func drawn(t *testing.T, name string) func() subject {
	t.Helper()
	k := slices.IndexFunc(fixture.Drawn, func(c fixture.Secure) bool { return c.Name == name })
	require.GreaterOrEqual(t, k, 0, name)
	return func() subject { return prove(t, fixture.Clinic(t, fixture.Drawn[k].Activities)) }
}

func TestParallelPathsMustAllArrive(t *testing.T) {
	assertRejected(t, drawn(t, "parallel paths are nested in a branch"), map[string]spoiler{
		"no fold":                {func(s subject) { s.note("D").Folds = nil }, broken},
		"a fold at no join":      {func(s subject) { s.note("D").Folds[0] = s.id("X") }, broken},
		"a join not marked":      {func(s subject) { s.note("E").Joins = false }, ""},
		"a path is missing":      {func(s subject) { s.activity("D").Next = s.activity("D").Next[:1] }, `activity "D"`},
		"two paths, one thread":  {func(s subject) { s.note("D").Threads = s.note("C").Threads }, disordered},
		"a thread from nowhere":  {func(s subject) { s.note("X").Threads[0].Head = s.id("F") }, disordered},
		"a head that runs again": {func(s subject) { s.activity("F").Next = []model.ActivityID{s.id("A")} }, ""},
	})
}

func TestUsersMustOutnumberTheirRivals(t *testing.T) {
	assertRejected(t, drawn(t, "a second pair of eyes is always left"), map[string]spoiler{
		"no reserve":          {func(s subject) { s.note("B").Drive.Reserves = nil }, undrivable},
		"the same user twice": {func(s subject) { s.note("B").Drive.Reserves[0] = *s.note("B").Drive.User }, undrivable},
		"a rival not marked":  {func(s subject) { s.note("A").OneUser = false }, undrivable},
		"a second rival":      {func(s subject) { s.Separations[0].Left = append(s.Separations[0].Left, s.id("J")) }, undrivable},
	})
}

func TestFactsMustCoverEveryWriter(t *testing.T) {
	assertRejected(t, drawn(t, "a service sets the value that decides"), map[string]spoiler{
		"the writer gives more":   {func(s subject) { s.note("B").Gives[0].Values = nil }, wrongValues},
		"the writer says nothing": {func(s subject) { s.note("B").Gives = nil }, wrongValues},
		"another value":           {func(s subject) { s.activity("B").Steps[0].Set[0].Value = model.Literal(model.Bool(true)) }, wrongValues},
		"a dead branch not shut":  {func(s subject) { s.note("G").Shut = nil }, ""},
		"a live target sleeps":    {func(s subject) { s.note("H").Asleep = true }, disordered},
	})
	assertRejected(t, drawn(t, "a document is written only on another branch"), map[string]spoiler{
		"the writer is no later": {func(s subject) { s.note("H").Threads[0].Level = s.note("G").Threads[0].Level }, wrongValues},
	})
}

func TestAReaderMustBeWaitingToAcknowledge(t *testing.T) {
	assertRejected(t, drawn(t, "a secret is always acknowledged"), map[string]spoiler{
		"nothing is owed":     {func(s subject) { s.note("B").Owes = nil }, unanswered},
		"the order is unsaid": {func(s subject) { s.note("B").Behind = nil }, unanswered},
	})
}

// Format 1 gives a region by its entry and exit.
func TestEvidenceOfFormat1IsStillChecked(t *testing.T) {
	fresh := func() subject {
		s := example(t, "cases/beyond/secret-branch-rejoins")
		for _, id := range []string{"Decide", "Retest", "Sign"} {
			note := s.note(id)
			*note = proof.Note{Activity: note.Activity, Flipped: note.Flipped, Role: note.Role, Drive: note.Drive}
		}
		s.note("Decide").Exit, s.note("Retest").Entry = new(s.id("Sign")), s.id("Decide")
		return s
	}
	require.NoError(t, fresh().check())
	assertRejected(t, fresh, map[string]spoiler{
		"no exit":        {func(s subject) { s.note("Decide").Exit = nil }, `activity "Decide"`},
		"a visible exit": {func(s subject) { s.note("Decide").Exit = new(s.id("File")) }, `activity "Decide"`},
		"another entry":  {func(s subject) { s.note("Retest").Entry = s.id("Examine") }, `activity "Decide"`},
	})
}
