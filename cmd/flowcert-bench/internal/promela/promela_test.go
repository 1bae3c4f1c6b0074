package promela_test

import (
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/cmd/flowcert-bench/internal/promela"
	"flowcert/model/yamlfile"
)

// encode encodes an example for its lowest domain.
func encode(t *testing.T, example string) (string, error) {
	t.Helper()
	data, err := os.ReadFile("../../../../examples/cases/" + example + ".yaml")
	require.NoError(t, err)
	w, err := yamlfile.Read(example, data)
	require.NoError(t, err)
	return promela.Encode(w, 0)
}

func TestSPINTellsSecureFromLeaking(t *testing.T) {
	if _, err := exec.LookPath("spin"); err != nil || testing.Short() {
		t.Skip("needs SPIN and a C compiler, and is not run under -short")
	}
	for example, want := range map[string]promela.Outcome{
		"secure/trusted-verdict": promela.Agree,
		"secure/parallel-join":   promela.Agree,
		"leak/secret-gateway":    promela.Differ,
		"violation/read-up":      promela.Differ,
	} {
		source, err := encode(t, example)
		require.NoError(t, err)
		result, err := promela.Verify(t.Context(), t.TempDir(), source, promela.Limits{Time: 5 * time.Minute, Mebibytes: 2048})
		require.NoError(t, err)
		assert.Equal(t, want, result.Outcome, example)
	}
}

func TestEncodeRefusesWhatItCannotExpress(t *testing.T) {
	_, err := encode(t, "leak/service-copies")
	require.ErrorContains(t, err, "kind service")
}
