package theory_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/search"
	"flowcert/export/prover"
	"flowcert/export/prover/provertest"
	"flowcert/export/theory"
	"flowcert/model"
	"flowcert/model/random"
)

func requireAccepted(t *testing.T, names []string, sessions []*theory.Session) {
	t.Helper()
	require.NotEmpty(t, sessions)
	for k, result := range provertest.Check(t, sessions...) {
		assert.Equal(t, prover.Accepted, result.Outcome, "%s: %s", names[k], result)
	}
}

func TestIsabelleAcceptsEverySecureCase(t *testing.T) {
	provertest.Require(t)
	paths := []string{filepath.Join(examples, "hiring-further-test.yaml"), "testdata/names.yaml", "testdata/operators.yaml"}
	for _, folder := range []string{"secure", "beyond", "custom-secure"} {
		cases, err := filepath.Glob(filepath.Join(examples, "cases", folder, "*.yaml"))
		require.NoError(t, err)
		require.NotEmpty(t, cases)
		paths = append(paths, cases...)
	}
	var sessions []*theory.Session
	for _, path := range paths {
		sessions = append(sessions, certificateOf(t, read(t, path)))
	}
	requireAccepted(t, paths, sessions)
}

func TestIsabelleAcceptsSharedShapes(t *testing.T) {
	provertest.Require(t)
	workflows := []*model.Workflow{
		read(t, examples, "hiring.yaml"), read(t, examples, "hiring-further-test.yaml"),
		read(t, examples, "cases/custom-secure/custom-rejoins.yaml"), read(t, "testdata/operators.yaml"),
	}
	for seed := uint64(0); len(workflows) < 8; seed++ {
		w, err := model.Compile(random.Wild(seed))
		require.NoError(t, err)
		domains, obstacles := search.Prove(w)
		if len(obstacles) == 0 && len(domains[0].Notes) == 0 && len(domains[0].Unwindings) > 2 {
			workflows = append(workflows, w)
		}
	}
	var names []string
	var sessions []*theory.Session
	for _, w := range workflows {
		w = doubled(t, w)
		result := certified(t, w)
		session, err := theory.RenderAsLarge(w, result.Proofs, result.Exhibits)
		require.NoError(t, err)
		require.Contains(t, string(file(t, session, "Model.thy").Content), "more of its shape")
		names, sessions = append(names, w.Name), append(sessions, session)
	}
	requireAccepted(t, names, sessions)
}

// A certificate vouches only for the library's theorems that it uses.
func TestNoTheoremOfTheLibraryRestsOnAnOracle(t *testing.T) {
	provertest.Require(t)
	session := certificateOf(t, read(t, examples, "cases/secure/write-up.yaml"))
	edit(t, session, "Audit.thy", "\nML \\<open>", `
ML \<open>
  val facts = Facts.dest_static false [Global_Theory.facts_of @{theory Main}] (Global_Theory.facts_of @{theory});
  if exists (fn (name, _) => name = "Duties.separation_of_duty") facts andalso null (Thm_Deps.all_oracles (map (Thm.transfer @{theory}) (maps snd facts)))
  then () else error "oracle"
\<close>
ML \<open>`)
	requireAccepted(t, []string{"library"}, []*theory.Session{session})
}
