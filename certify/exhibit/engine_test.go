package exhibit

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/internal/fixture"
	"flowcert/certify/proof"
	"flowcert/model"
)

func TestExamplesHaveRunsOnAnEngine(t *testing.T) {
	for _, w := range fixture.Examples(t, "cases/secure/*", "cases/beyond/*", "cases/custom-secure/*") {
		top := model.DomainID(len(w.Domains) - 1)
		for _, observer := range []model.DomainID{0, top} {
			x := proof.Exhibit{Observer: observer, Engine: OnEngine(w, observer)}
			require.NotNil(t, x.Engine, w.Name)
			require.NoError(t, x.Check(w), w.Name)
			if observer == top {
				assert.Len(t, x.Engine.Run, 1, w.Name)
			} else if w.Name != "secret-branch-never-returns" && w.Name != "write-up" { // in these, nothing is seen after the secret
				assert.True(t, x.Engine.Telling, w.Name)
			}
		}
	}
}

func TestAnEngineHasARunIfAStartActivityCanMove(t *testing.T) {
	opened := fixture.Clinic(t, "\n  A: {kind: gateway, domain: HR, reads: [Verdict], branches: [{to: F}]}\n  F: {domain: HR}")
	assert.Len(t, OnEngine(opened, fixture.HR).Results, 1)
	closed := fixture.Clinic(t, "\n  A: {kind: gateway, domain: HR, branches: [{to: F, when: Verdict}]}\n  F: {domain: HR}")
	assert.Nil(t, OnEngine(closed, fixture.HR))
}

func TestWrongRunsOnAnEngineAreRejected(t *testing.T) {
	w := fixture.Examples(t, "hiring")[0]
	for want, spoil := range map[string]func(r *proof.EngineRun){
		"cannot happen":         func(r *proof.EngineRun) { r.Run = r.Run[1:] },
		"no confidential event": func(r *proof.EngineRun) { r.Run = r.Run[:3] },
		"malformed":             func(r *proof.EngineRun) { r.Run[3].Arrival.CameBy = []model.ActivityID{99} },
	} {
		x := proof.Exhibit{Engine: OnEngine(w, fixture.HR)}
		spoil(x.Engine)
		assert.ErrorContains(t, x.Check(w), want)
	}
}
