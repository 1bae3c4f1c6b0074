package search

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/internal/fixture"
	"flowcert/certify/proof"
	"flowcert/model"
)

// The parts of a workflow whose gateway G leads to B or straight to J.
const (
	examine = "\n  A: {domain: Med, writes: [Report], next: [G]}"
	decide  = "\n  G: {kind: gateway, domain: Med, branches: [{to: B, when: Report == 'unfit'}, {to: J, otherwise: true}]}"
	rejoin  = "\n  J: {domain: Med, next: [F]}\n  F: {domain: HR}"
)

// regions says, for each activity with a part in a secret region, what that is.
func regions(w *model.Workflow, d *proof.Domain) string {
	var parts []string
	for _, note := range d.Notes {
		switch id := w.Activities[note.Activity].ID; note.Role {
		case proof.Tracked:
		case proof.Inner:
			var goals []string
			for _, goal := range note.Promise {
				goals = append(goals, w.Activities[goal.To].ID)
			}
			parts = append(parts, id+" to "+strings.Join(goals, " and "))
		case proof.Dark:
			parts = append(parts, id+" dark")
		}
	}
	return strings.Join(parts, ", ")
}

func TestFormsRegions(t *testing.T) {
	for _, c := range slices.Concat(fixture.Regions, fixture.Drawn) {
		t.Run(c.Name, func(t *testing.T) {
			w := fixture.Clinic(t, c.Activities)
			assert.Equal(t, c.Regions, regions(w, certified(t, w)))
		})
	}
}

func TestRefusesRegions(t *testing.T) {
	const (
		unset = " does not lead on to J for every value, as a document may also be unset; add a branch with otherwise"
		apart = "; let all branches meet at a hidden activity before anything visible"
	)
	for name, c := range map[string]struct {
		activities, note string
		truth            truth
	}{
		"the unset case is not covered": {examine + `
  G: {kind: gateway, domain: Med, branches: [{to: B, when: Report == 'unfit'}, {to: J, when: Report == 'fit'}]}
  B: {domain: Med, next: [J]}` + rejoin, "G" + unset, leaks},
		"an inner gateway does not cover it": {examine + decide + `
  B: {kind: gateway, domain: Med, branches: [{to: J, when: Report == 'fit'}]}` + rejoin, "B" + unset, leaksIfReliable},
		"a branch is visible": {examine + decide + `
  B: {domain: HR, next: [J]}` + rejoin, "B is reached from only some branches of G" + apart, leaks},
		"the branches meet only in sight": {examine + decide + `
  B: {domain: Med, next: [J]}
  J: {domain: HR}`, "J is visible, and sees which branch of G triggers it; let the branches meet at a hidden activity before it", leaks},
		"a branch sends visibly": {examine + decide + `
  B: {domain: Med, writes: [Verdict], next: [J]}
  J: {domain: Med, next: [F]}
  F: {domain: HR, reads: [Verdict]}`, "B writes Verdict for F on only some branches of G; write Verdict only after the branches meet", leaks},
		"a branch acknowledges visibly": {examine + decide + `
  B: {domain: Med, reads: [Verdict], next: [J]}
  J: {domain: Med, next: [F]}
  F: {domain: HR, writes: [Verdict]}`, "B acknowledges Verdict to F, which can then tell whether it has run; write Verdict only before the branches", leaksIfReliable},
		"what a branch writes gets out later": {examine + decide + `
  B: {domain: Med, writes: [Verdict], next: [J]}
  J: {kind: gateway, domain: Med, branches: [{to: F, when: Verdict}, {to: H, otherwise: true}]}
  F: {domain: HR}
  H: {domain: HR}`, "F is reached from only some branches of J" + apart, leaks},
		"only one branch feeds a join": {`
  A: {domain: Med, writes: [Report], next: [G, J]}
  G: {kind: gateway, domain: Med, branches: [{to: B, when: Report == 'unfit'}, {to: C, otherwise: true}]}
  B: {domain: Med, next: [J]}
  C: {domain: Med}
  J: {domain: Med, join: all, next: [F]}
  F: {domain: HR}`, "G can go to C, which does not lead on to B; lead every branch there", leaks},
		"a join waits for both branches": {examine + `
  G: {kind: gateway, domain: Med, branches: [{to: B, when: Report == 'unfit'}, {to: C, otherwise: true}]}
  B: {domain: Med, next: [J]}
  C: {domain: Med, next: [J]}
  J: {domain: Med, join: all, next: [F]}
  F: {domain: HR}`, "J is a join that waits for branches of G that exclude each other; let them merge before it", secure},
		"a branch triggers the exit twice": {examine + decide + `
  B: {domain: Med, next: [C, J]}
  C: {domain: Med, next: [J]}` + rejoin, "J is triggered more often by one branch of G than by another; let parallel paths meet at a join", leaks},
		"a branch waits for an acknowledgement": {`
  A: {domain: Med, reads: [Note], writes: [Report], next: [G]}` + decide + `
  B: {kind: service, domain: Med, set: {Note: 'true'}, ack_timeout: false, next: [J]}` + rejoin,
			"A may not be waiting to acknowledge Note; give B its timeout back", leaksIfReliable},
		"separation leaves a branch without a user": {`
  A: {domain: Med, next: [X]}
  X: {domain: Med, writes: [Report], next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: J, when: Report == 'fit'}, {to: B, otherwise: true}]}
  B: {domain: Med, next: [J]}` + rejoin + `
separation: [[[A, X], [B]]]`, "B may be left without a user by the duty constraints; list one more user who can take it", leaksUnderDuties},
		"a loop cannot be left without the secret": {examine + `
  G: {kind: gateway, domain: Med, branches: [{to: J, when: Report == 'fit'}, {to: B, otherwise: true}]}
  B: {domain: Med, writes: [Report], next: [G]}` + rejoin, "G may repeat until a secret has some value; add a branch that is always free to leave the loop", leaks},
		"a dead end is hidden only by a lost message": {examine + decide + `
  B: {domain: Med}` + rejoin, "G can go to B, which does not lead on to J; lead every branch there", leaksIfReliable},
	} {
		t.Run(name, func(t *testing.T) {
			w := fixture.Clinic(t, c.activities)
			_, obstacles := Prove(w)
			require.NotEmpty(t, obstacles)
			assert.Equal(t, SecretBranch, obstacles[0].Reason)
			assert.Equal(t, "Report", w.Documents[obstacles[0].Secret].Name)
			assert.Equal(t, c.note, obstacles[0].Note)
			assert.Equal(t, c.truth, truthOf(t, w))
		})
	}
}

func TestFurtherTestIsARegion(t *testing.T) {
	w := fixture.Examples(t, "hiring-further-test")[0]
	domains, obstacles := Prove(w)
	require.Empty(t, obstacles)
	require.NoError(t, proof.Check(w, domains))
	assert.Equal(t, "T7b to T8, T7c to T8", regions(w, &domains[fixture.HR]))
}

func TestManyRegionsInARow(t *testing.T) {
	w := fixture.Clinic(t, regionChain(2000))
	domains, obstacles := Prove(w)
	require.Empty(t, obstacles)
	require.NoError(t, proof.Check(w, domains))
}

func TestLongBranchesStayWithinTheBudget(t *testing.T) {
	const length = 3000
	var branches strings.Builder
	for k := range length {
		fmt.Fprintf(&branches, "\n  B%[1]d: {domain: Med, next: [B%[2]d]}\n  C%[1]d: {domain: Med, next: [C%[2]d]}", k, k+1)
	}
	_, obstacles := Prove(fixture.Clinic(t, fmt.Sprintf(`
  A: {domain: Med, writes: [Report], next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: B0, when: Report == 'unfit'}, {to: C0, otherwise: true}]}%s
  B%[2]d: {domain: Med, next: [C%[2]d]}
  C%[2]d: {domain: Med, next: [F]}
  F: {domain: HR}`, &branches, length)))
	assert.Empty(t, obstacles)
}

func regionChain(count int) string {
	var activities strings.Builder
	activities.WriteString("\n  A: {domain: Med, writes: [Report], next: [G0]}")
	for k := range count {
		fmt.Fprintf(&activities, `
  G%[1]d: {kind: gateway, domain: Med, branches: [{to: B%[1]d, when: Report == 'unfit'}, {to: J%[1]d, otherwise: true}]}
  B%[1]d: {domain: Med, next: [J%[1]d]}
  J%[1]d: {domain: Med, next: [F%[1]d]}
  F%[1]d: {domain: HR, next: [G%[2]d]}`, k, k+1)
	}
	return fmt.Sprintf("%s\n  G%d: {domain: HR}", &activities, count)
}

func BenchmarkProveRegions(b *testing.B) {
	for _, count := range []int{2500, 25_000} {
		b.Run(fmt.Sprint(4*count), func(b *testing.B) {
			w := fixture.Clinic(b, regionChain(count))
			for b.Loop() {
				domains, obstacles := Prove(w)
				require.Empty(b, obstacles)
				require.NoError(b, proof.Check(w, domains))
			}
		})
	}
}
