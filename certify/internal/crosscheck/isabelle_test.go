package crosscheck

import (
	"cmp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/certify/internal/fixture"
	"flowcert/export/prover"
	"flowcert/export/prover/provertest"
	"flowcert/export/theory"
	"flowcert/model"
	"flowcert/model/random"
)

// batch is certificates for one run of Isabelle.
type batch struct {
	sessions []*theory.Session
	sources  []string
}

// add reports false if the workflow is not certified.
func (b *batch) add(t *testing.T, w *model.Workflow, source string) bool {
	t.Helper()
	result := certify.Check(w, certify.Options{Exhibits: true})
	if result.Verdict != certify.Secure {
		return false
	}
	session, err := theory.Render(w, result.Proofs, result.Exhibits, theory.Options{})
	require.NoError(t, err, source)
	b.sessions, b.sources = append(b.sessions, session), append(b.sources, source)
	return true
}

func (b *batch) assertAccepted(t *testing.T) {
	t.Helper()
	results := provertest.Check(t, b.sessions...)
	require.Len(t, results, len(b.sessions))
	for k, result := range results {
		assert.Equal(t, prover.Accepted, result.Outcome, "%s\n%s", result, b.sources[k])
	}
}

// firstCertified goes through the seeds until the batch has the size.
func firstCertified(t *testing.T, generate func(uint64) *model.Spec, size uint64) *batch {
	t.Helper()
	provertest.Require(t)
	b, seed := &batch{}, *first
	for ; uint64(len(b.sessions)) < cmp.Or(*sample, size); seed++ {
		require.Less(t, seed-*first, 100*cmp.Or(*sample, size), "next to nothing is certified")
		w, source := fixture.Compile(t, generate(seed))
		b.add(t, w, source)
	}
	t.Logf("%d certificates from seeds %d to %d", len(b.sessions), *first, seed-1)
	return b
}

func TestIsabelleAcceptsNeutralWorkflows(t *testing.T) {
	firstCertified(t, random.Neutral, 50).assertAccepted(t)
}

func TestIsabelleAcceptsWildWorkflows(t *testing.T) {
	firstCertified(t, random.Wild, 20).assertAccepted(t)
}

func TestIsabelleAcceptsEachShape(t *testing.T) {
	provertest.Require(t)
	for name, shapes := range map[string][]fixture.Secure{"regions": fixture.Regions, "drawn": fixture.Drawn, "independent": fixture.Independent} {
		t.Run(name, func(t *testing.T) {
			b := &batch{}
			for _, shape := range shapes {
				require.True(t, b.add(t, fixture.Clinic(t, shape.Activities), shape.Name), shape.Name)
			}
			b.assertAccepted(t)
		})
	}
}
