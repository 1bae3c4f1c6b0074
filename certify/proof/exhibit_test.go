package proof_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/exhibit"
	"flowcert/certify/internal/fixture"
	"flowcert/certify/proof"
	"flowcert/model"
)

func TestWrongExhibitsAreRejected(t *testing.T) {
	w := fixture.Examples(t, "hiring")[0]
	good := exhibit.Find(w, fixture.HR)
	require.NoError(t, good.Check(w))
	secret := slices.IndexFunc(good.Run, func(e model.Event) bool { return w.GlobalView(e, fixture.HR) == model.Confidential })
	require.Positive(t, secret)

	for name, test := range map[string]struct {
		spoil func(x *proof.Exhibit)
		want  string
	}{
		"an event dropped":           {func(x *proof.Exhibit) { x.Run = x.Run[1:] }, "cannot happen"},
		"nothing seen afterwards":    {func(x *proof.Exhibit) { x.Run = x.Run[:secret+1] }, "no confidential event followed by a visible one"},
		"an observer who sees all":   {func(x *proof.Exhibit) { x.Observer = fixture.Med }, "no confidential event"},
		"a value of the wrong type":  {func(x *proof.Exhibit) { x.Run[secret].Value = model.Int(1) }, "cannot happen"},
		"no such observer":           {func(x *proof.Exhibit) { x.Observer = -1 }, "malformed"},
		"no such activity":           {func(x *proof.Exhibit) { x.Run[0].Activity = 99 }, "malformed"},
		"no such user":               {func(x *proof.Exhibit) { x.Run[secret].User = 99 }, "malformed"},
		"no such document":           {func(x *proof.Exhibit) { x.Run[secret].Document = -1 }, "malformed"},
		"no such kind":               {func(x *proof.Exhibit) { x.Run[0].Kind = "sorry" }, "malformed"},
		"no such function":           {func(x *proof.Exhibit) { x.Results = []proof.FunctionResult{{}} }, "malformed"},
		"a field that is not in use": {func(x *proof.Exhibit) { x.Run[secret].Peer = 1 }, "malformed"},
	} {
		x := copyOf(t, good)
		test.spoil(&x)
		require.ErrorContains(t, x.Check(w), test.want, name)
	}

	both := []model.ActivityID{good.Run[secret].Activity}
	w.Separations = []model.Separation{{Left: both, Right: both}}
	assert.ErrorContains(t, good.Check(w), "breaks a duty constraint")
}
