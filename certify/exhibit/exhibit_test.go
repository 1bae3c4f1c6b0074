package exhibit

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/internal/fixture"
	"flowcert/certify/proof"
	"flowcert/model"
)

// performed checks the exhibit, and lists the activities that it starts and the one that it ends in.
func performed(t *testing.T, w *model.Workflow, x proof.Exhibit) string {
	t.Helper()
	require.NotEmpty(t, x.Run, "gave up: %v", x.GaveUp)
	require.NoError(t, x.Check(w))
	var names []string
	for _, e := range x.Run[:len(x.Run)-1] {
		if e.Kind == model.Activate {
			names = append(names, w.Activities[e.Activity].ID)
		}
	}
	last := x.Run[len(x.Run)-1]
	return fmt.Sprintf("%s; %s %s", strings.Join(names, " "), w.Activities[last.Activity].ID, last.Kind)
}

func TestExamplesHaveExhibits(t *testing.T) {
	for _, w := range fixture.Examples(t, "cases/secure/*", "cases/beyond/*", "cases/custom-secure/*") {
		t.Run(w.Name, func(t *testing.T) {
			performed(t, w, Find(w, 0))
			top := model.DomainID(len(w.Domains) - 1)
			assert.Equal(t, proof.Exhibit{Observer: top}, Find(w, top))
		})
	}
}

func TestHiringGoesStraightToTheGateway(t *testing.T) {
	w := fixture.Examples(t, "hiring")[0]
	assert.Equal(t, "T1 T2 T3 T4 T5 T6 T7 T8 T9 T10 T11; T11a recv_trigger", performed(t, w, Find(w, fixture.HR)))
}

func TestFindsRuns(t *testing.T) {
	for name, c := range map[string]struct{ activities, want string }{
		"typed values open the gateway": {`
  A: {domain: HR, writes: [Limit, Letter], next: [S]}
  S: {kind: service, domain: HR, set: {Verdict: Limit + 2 > 40}, next: [G]}
  G: {kind: gateway, domain: HR, branches: [{to: X, when: Verdict and Letter == 'go'}]}
  X: {domain: Med, writes: [Report], next: [F]}
  F: {domain: HR}`, "A S G X; F recv_trigger"},
		"an unknown function opens it": {`
  A: {kind: gateway, domain: HR, reads: [Verdict], branches: [{to: X}]}
  X: {domain: Med, writes: [Report], next: [F]}
  F: {domain: HR}`, "A X; F recv_trigger"},
		"the writer lies on the longer way": {`
  A: {kind: gateway, domain: HR, branches: [{to: G}, {to: W}]}
  W: {domain: HR, writes: [Verdict], next: [G]}
  G: {kind: gateway, domain: HR, branches: [{to: X, when: Verdict}]}
  X: {domain: Med, writes: [Report], next: [F]}
  F: {domain: HR}`, "A W G X; F recv_trigger"},
		"the short way has no users": {`
  A: {domain: Med, writes: [Report], next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: B}, {to: C}]}
  B: {domain: Med, next: [F]}
  C: {domain: Med, next: [D]}
  D: {domain: Med, next: [F]}
  F: {domain: HR}
separation: [[[A], [B, C]]]
binding: [[A, B]]`, "A G C D; F recv_trigger"},
		"a join needs its other branch": {`
  A: {domain: Med, next: [X, Y]}
  X: {domain: Med, writes: [Report], next: [J]}
  Y: {domain: Med, next: [J]}
  J: {domain: Med, join: all, next: [F]}
  F: {domain: HR}`, "A X Y J; F recv_trigger"},
		"no timeout": {`
  A: {domain: Med, writes: [Report], ack_timeout: false, next: [B]}
  B: {domain: Med, reads: [Report], next: [F]}
  F: {domain: HR}`, "A B; F recv_trigger"},
		"only data is seen": {`
  A: {kind: gateway, domain: HR, branches: [{to: X}, {to: F}]}
  X: {domain: Med, writes: [Report, Verdict]}
  F: {domain: HR, reads: [Verdict]}`, "A X; F recv_data"},
		"only a parallel path is seen": {`
  A: {domain: Med, next: [X, F]}
  X: {domain: Med, writes: [Report]}
  F: {domain: HR}`, "A X; F recv_trigger"},
		"only re-arming is seen": {`
  A: {kind: gateway, domain: HR, branches: [{to: A}, {to: X}]}
  X: {domain: Med, writes: [Report]}`, "A X; A rearm"},
	} {
		t.Run(name, func(t *testing.T) {
			w := fixture.Clinic(t, c.activities)
			assert.Equal(t, c.want, performed(t, w, Find(w, fixture.HR)))
		})
	}
}

func TestKnowsWhenThereIsNone(t *testing.T) {
	var chain strings.Builder
	for k := range 300 {
		fmt.Fprintf(&chain, "\n  A%d: {domain: HR, reads: [Letter], next: [A%d]}", k, k+1)
	}
	for name, activities := range map[string]string{
		"nothing confidential": `
  A: {domain: Med, reads: [Report], next: [F]}
  F: {domain: HR}`,
		"nothing visible": `
  A: {domain: Med, writes: [Report]}
  F: {domain: HR}`,
		"a closed branch": `
  A: {kind: gateway, domain: HR, branches: [{to: X, when: Verdict}, {to: F, otherwise: true}]}
  X: {domain: Med, writes: [Report], next: [F]}
  F: {domain: HR}`,
		"duties stop every run": `
  A: {domain: Med, writes: [Report], next: [B]}
  B: {domain: Med, next: [F]}
  F: {domain: HR}
separation: [[[A], [B]]]
binding: [[A, B]]`,
		"a long workflow ends in Med": `
  A: {domain: HR, writes: [Letter], next: [A0]}` + chain.String() + `
  A300: {domain: Med, writes: [Report]}`,
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, proof.Exhibit{Observer: fixture.HR}, Find(fixture.Clinic(t, activities), fixture.HR))
		})
	}
}

func TestGivesUpRatherThanDenyARun(t *testing.T) {
	// Limit = 500 opens the gateway, and is near no literal.
	w := fixture.Clinic(t, `
  A: {domain: HR, writes: [Limit], next: [G]}
  G: {kind: gateway, domain: HR, branches: [{to: X, when: Limit + Limit == 1000}]}
  X: {domain: Med, writes: [Report], next: [F]}
  F: {domain: HR}`)
	assert.Equal(t, proof.Exhibit{Observer: fixture.HR, GaveUp: true}, Find(w, fixture.HR))
}

func TestLargeWorkflows(t *testing.T) {
	near := fixture.Blocks(t, 400, 0, -1)
	assert.Equal(t, "Ask0 Examine0 Audit0 Conclude0; Decide0 recv_trigger", performed(t, near, Find(near, fixture.HR)))
	far := fixture.Blocks(t, 400, 399, -1)
	assert.Contains(t, performed(t, far, Find(far, fixture.HR)), "Decide398 Ask399 Examine399")
}

func BenchmarkFind(b *testing.B) {
	for name, public := range map[string]int{"near": 0, "far": 19_999} {
		b.Run(name, func(b *testing.B) {
			w := fixture.Blocks(b, 20_000, public, -1)
			for b.Loop() {
				require.NotEmpty(b, Find(w, fixture.HR).Run)
			}
		})
	}
}
