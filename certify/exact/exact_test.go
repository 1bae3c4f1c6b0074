package exact

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/internal/fixture"
	"flowcert/model"
)

func outcomes(w *model.Workflow) [2]Outcome {
	return [2]Outcome{Decide(w, Options{}).Outcome, Decide(w, Options{Reliable: true}).Outcome}
}

func TestExamples(t *testing.T) {
	for want, patterns := range map[[2]Outcome][]string{
		{Holds, Holds}: {"cases/secure/*", "cases/beyond/*", "cases/custom-secure/*"},
		{Fails, Fails}: {"cases/leak/*", "cases/custom-leak/*", "hiring-leak"},
		{Holds, Fails}: {"cases/engine-leak/stops-on-secret"},
	} {
		for _, w := range fixture.Examples(t, patterns...) {
			t.Run(w.Name, func(t *testing.T) { assert.Equal(t, want, outcomes(w)) })
		}
	}
}

func TestNamesThePropertyThatFails(t *testing.T) {
	for name, want := range map[string]Property{"stuck-on-secret": Deletion, "no-ack-timeout": Insertion} {
		result := Decide(fixture.Examples(t, "cases/leak/"+name)[0], Options{})
		require.Equal(t, Fails, result.Outcome)
		assert.Equal(t, want, result.Counterexample.Property)
		assert.True(t, result.Counterexample.Established)
		assert.Empty(t, result.Bounds)
	}
}

func TestDutiesCanCauseALeak(t *testing.T) {
	// Nobody may take B after A, and without a report that is the only way on.
	w := fixture.Clinic(t, `
  A: {domain: Med, writes: [Report], next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: J, when: Report == 'fit'}, {to: B, otherwise: true}]}
  B: {domain: Med, next: [J]}
  J: {domain: Med, next: [F]}
  F: {domain: HR}
separation: [[[A], [B]]]
binding: [[A, B]]`)
	assert.Equal(t, Holds, Decide(w, Options{}).Outcome)
	assert.Equal(t, Fails, Decide(w, Options{Duties: true}).Outcome)
}

func TestEveryMeaningCounts(t *testing.T) {
	w := fixture.Clinic(t, `
  A: {domain: Med, writes: [Report], next: [G]}
  G: {kind: gateway, domain: Med, reads: [Report], branches: [{to: F}]}
  F: {domain: HR}`)
	assert.Equal(t, Fails, Decide(w, Options{}).Outcome)
	one := Decide(w, Options{Meanings: 1})
	assert.Equal(t, Holds, one.Outcome)
	assert.Equal(t, []string{"Only 1 meanings of the unknown functions were tried."}, one.Bounds)
}

func TestAFailureThatRestsOnBoundedValuesIsNotEstablished(t *testing.T) {
	result := Decide(fixture.Clinic(t, `
  A: {domain: Med, writes: [Report], next: [B]}
  B: {domain: Med, writes: [Limit], next: [G]}
  G: {kind: gateway, domain: Med, branches: [{to: F, when: Report == 'fit' or Limit + Limit == 1000}]}
  F: {domain: HR}`), Options{})
	require.Equal(t, Fails, result.Outcome)
	assert.False(t, result.Counterexample.Established)
	assert.Equal(t, []string{"Only some values were typed into Limit (5)."}, result.Bounds)
}

func TestLoopsThatFillThePlatformAreCutAndSaySo(t *testing.T) {
	result := Decide(fixture.Clinic(t, `
  A: {domain: Med, writes: [Report], next: [G, F]}
  G: {kind: gateway, domain: Med, branches: [{to: A, when: Report == 'fit'}, {to: A, otherwise: true}]}
  F: {domain: HR}`), Options{})
	assert.Equal(t, Holds, result.Outcome)
	assert.Equal(t, []string{"Runs with more than 2 copies of one message in flight were left out."}, result.Bounds)
}

func TestStopsAtTheLimit(t *testing.T) {
	small := Decide(fixture.Examples(t, "cases/beyond/secret-branch-rejoins")[0], Options{Limit: 5})
	assert.Equal(t, LimitMet, small.Outcome)
	large := Decide(fixture.Blocks(t, 200, 0, 199), Options{Limit: 5000})
	assert.Equal(t, LimitMet, large.Outcome)
	assert.Less(t, large.States, 6000)
}
