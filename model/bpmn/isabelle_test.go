package bpmn_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/export/prover"
	"flowcert/export/prover/provertest"
	"flowcert/export/theory"
	"flowcert/model"
	"flowcert/model/bpmn"
)

// certified is a secure diagram.
type certified struct {
	name string
	*certify.Result
}

func judged(t *testing.T, diagram, policy bpmn.File) certified {
	t.Helper()
	translation, err := bpmn.Translate(diagram, policy)
	require.NoError(t, err, diagram.Name)
	return certified{diagram.Name, certify.Check(translation.Workflow, certify.Options{Exhibits: true})}
}

// assertAccepted has Isabelle check the certificates, a few to a build.
func assertAccepted(t *testing.T, all []certified) {
	t.Helper()
	for batch := range slices.Chunk(all, 6) {
		t.Run("", func(t *testing.T) {
			var sessions []*theory.Session
			for _, c := range batch {
				require.Equal(t, certify.Secure, c.Verdict, c.name)
				session, err := theory.Render(c.Workflow, c.Proofs, c.Exhibits, theory.Options{})
				require.NoError(t, err, c.name)
				sessions = append(sessions, session)
			}
			for k, result := range provertest.Check(t, sessions...) {
				assert.Equal(t, prover.Accepted, result.Outcome, "%s: %s", batch[k].name, result)
				t.Logf("%s: %d activities, secret: %t", batch[k].name, len(batch[k].Workflow.Activities), hasSecret(batch[k].Workflow))
			}
		})
	}
}

func TestIsabelleAcceptsTheExamples(t *testing.T) {
	provertest.Require(t)
	var all []certified
	for _, name := range []string{"hiring", "loan", "trial"} {
		diagram, policy := example(t, name)
		all = append(all, judged(t, diagram, policy))
	}
	for _, name := range []string{"inclusive block", "error that is handled", "multi-instance task"} {
		c := judged(t, outOfSight[name].diagram(), outOfSight[name].labels("High"))
		all = append(all, certified{name, c.Result})
	}
	assertAccepted(t, all)
}

// TestIsabelleAcceptsTheCorpus takes every reference model, and a sample of the other files that can
// be secure with a secret.
func TestIsabelleAcceptsTheCorpus(t *testing.T) {
	provertest.Require(t)
	const sample = 9
	var references, others []certified
	for _, diagram := range corpus(t) {
		switch c := securelyLabelled(t, diagram); {
		case strings.HasPrefix(diagram.Name, "miwg-reference/"):
			references = append(references, c)
		case c.Verdict == certify.Secure && hasSecret(c.Workflow):
			others = append(others, c)
		}
	}
	require.GreaterOrEqual(t, len(others), sample)
	for k := range sample {
		references = append(references, others[k*len(others)/sample])
	}
	assertAccepted(t, references)
}

// securelyLabelled gives the first seeded labelling that is secure and has a secret, or else the
// first that is secure.
func securelyLabelled(t *testing.T, diagram bpmn.File) certified {
	t.Helper()
	seeds := uint64(2)
	if strings.HasPrefix(diagram.Name, "miwg-reference/") {
		seeds = 100
	}
	var best certified
	for seed := range seeds {
		c := judged(t, diagram, seeded(t, diagram, seed+1))
		if c.Verdict == certify.Secure && hasSecret(c.Workflow) {
			return c
		}
		if best.Result == nil || best.Verdict != certify.Secure {
			best = c
		}
	}
	return best
}

// hasSecret reports whether something writes a document of High.
func hasSecret(w *model.Workflow) bool {
	return slices.ContainsFunc(w.Activities, func(a model.Activity) bool {
		return slices.ContainsFunc(a.Writes, func(i model.DocumentID) bool { return w.Documents[i].Domain > 0 })
	})
}
