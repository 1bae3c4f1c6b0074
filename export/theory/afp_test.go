package theory_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/theory"
)

// Only a machine with the AFP checks its theory, so this keeps the two sets of claims together on all.
func TestTheAFPsTheoryRestatesEveryClaimOfSecurity(t *testing.T) {
	w := read(t, examples, "hiring-further-test.yaml")
	result := certified(t, w)
	session, err := theory.Render(w, result.Proofs, result.Exhibits, theory.Options{AFP: true})
	require.NoError(t, err)
	restated := string(file(t, session, "AFP_Claims.thy").Content)
	_, oracleCheck, _ := strings.Cut(string(file(t, session, "Audit.thy").Content), "Thm_Deps.all_oracles")

	claim := regexp.MustCompile(`theorem (\w+:\s+"[^"]*)\bsecure\b([^"]*")`)
	claims := claim.FindAllStringSubmatch(string(file(t, session, "Claims.thy").Content), -1)
	require.GreaterOrEqual(t, len(claims), 3*len(w.Domains))
	for _, parts := range claims {
		assert.Contains(t, restated, "theorem afp_"+parts[1]+"afp_secure"+parts[2])
	}
	listed := 0
	for _, theorem := range session.Theorems {
		if strings.HasPrefix(theorem.Name, "afp_") {
			listed++
			assert.Contains(t, restated, "theorem "+theorem.Name+":")
			assert.Contains(t, oracleCheck, theorem.Name)
		}
	}
	assert.Equal(t, strings.Count(restated, "\ntheorem "), listed)
}
