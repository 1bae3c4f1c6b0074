package probe

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/prover"
	"flowcert/export/prover/provertest"
	"flowcert/export/theory"
)

var importsMain = regexp.MustCompile(`(?m)^(\s*imports .*)\bMain\b`)

// onPrelude puts a theory between Main and the library, which gets another name for that.
func onPrelude(t *testing.T, session *theory.Session, prelude []byte) *theory.Session {
	library := theory.Library().Name
	renamed := fmt.Appendf(nil, "%s_%.4x", library, sha256.Sum256(prelude))
	moved := &theory.Session{Name: session.Name, Files: []theory.File{{Path: "library/general/Later_Main.thy", Content: prelude}}}
	roots := 0
	for _, file := range session.Files {
		roots += len(importsMain.FindAll(file.Content, -1))
		file.Content = importsMain.ReplaceAll(bytes.ReplaceAll(file.Content, []byte(library), renamed), []byte("${1}Later_Main"))
		moved.Files = append(moved.Files, file)
	}
	require.Positive(t, roots)
	return moved
}

func TestEveryKindIsAcceptedWithAndWithoutTheChangesOfLaterIsabelles(t *testing.T) {
	version, err := provertest.Require(t).Version(t.Context(), prover.Options{})
	require.NoError(t, err)
	sessions := everyKind(t)
	if version.Tested() || !version.Named() { // a later one has the changes itself
		prelude, err := os.ReadFile("testdata/Later_Main.thy")
		require.NoError(t, err)
		for _, session := range sessions {
			sessions = append(sessions, onPrelude(t, session, prelude))
		}
	}
	for k, result := range provertest.Check(t, sessions...) {
		assert.Equal(t, prover.Accepted, result.Outcome, "session %d of %d: %s", k+1, len(sessions), result)
	}
}
