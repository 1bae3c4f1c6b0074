package certificate_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/export/certificate"
	"flowcert/export/internal/samples"
	"flowcert/export/theory"
)

func TestACertificateTellsGuessesFromStatements(t *testing.T) {
	source := certificate.Source{Workflow: []byte(samples.GuessingDiagram), Policy: []byte(samples.GuessingPolicy)}
	w, _, err := source.Read()
	require.NoError(t, err)
	result := certify.Check(w, certify.Options{Exhibits: true})
	issue := func() *certificate.Certificate {
		c, err := certificate.New(result, source, theory.Options{})
		require.NoError(t, err)
		c, err = certificate.Verify(c.Files)
		require.NoError(t, err)
		return c
	}
	c := issue()
	assert.False(t, c.Superseded())
	for _, want := range []string{
		"hangs on these guesses", "Mail: {domain: Low, reads: [greeting], writes: []}", "author states this", `"fetchVariable": [`, "greeting is in Low",
	} {
		assert.Contains(t, string(c.Files[certificate.ReadmeFile]), want)
	}

	// The model is the same, but a strict source does not earn it.
	source.Policy = append(source.Policy, "strict: true\n"...)
	assert.True(t, issue().Superseded())
}
