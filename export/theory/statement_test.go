package theory_test

import (
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/prover/provertest"
	"flowcert/export/theory"
)

var (
	// Comments, terms and innermost cartouches, which hold no command.
	quotation = regexp.MustCompile(`(?s)\(\* .*? \*\)|"[^"]*"`)
	cartouche = regexp.MustCompile(`(?s)\x01[^\x01\x02]*\x02`)
	command   = regexp.MustCompile(`(?m)^[a-zA-Z]\w*`)
	imports   = regexp.MustCompile(`(?s)\n  imports(.*?)\nbegin`)
)

func commandsOf(content []byte) string {
	text := strings.NewReplacer(`\<open>`, "\x01", `\<close>`, "\x02").Replace(string(content))
	for cartouche.MatchString(text) {
		text = cartouche.ReplaceAllString(text, "")
	}
	return quotation.ReplaceAllString(text, "")
}

func TestTheStatementHasOnlyDefinitionsAndImportsOnlyMain(t *testing.T) {
	session := certificateOf(t, read(t, examples, "hiring-further-test.yaml"))
	statement := slices.DeleteFunc(slices.Clone(session.Files), func(f theory.File) bool {
		return path.Dir(f.Path) != "library/statement" && !slices.Contains([]string{"Definitions.thy", "Model.thy", "Statement.thy"}, f.Path)
	})
	require.Greater(t, len(statement), 6)
	known := []string{"Main"}
	for _, f := range statement {
		name := strings.TrimSuffix(path.Base(f.Path), ".thy")
		known = append(known, name, `"`+theory.Library().Name+"."+name+`"`)
	}
	allowed := strings.Fields(`theory begin end section subsection subsubsection text context locale
		type_synonym datatype record definition abbreviation primrec fun inductive inductive_set`)
	for _, f := range statement {
		text := commandsOf(f.Content)
		assert.Subset(t, allowed, command.FindAllString(text, -1), f.Path)
		assert.NotRegexp(t, `\b(by|apply|proof|assumes)\b|\[`, text, f.Path)
		assert.Subset(t, known, strings.Fields(imports.FindStringSubmatch(string(f.Content))[1]), f.Path)
	}
}

func TestTheStatementsDigestFollowsTheStatementAlone(t *testing.T) {
	w := read(t, examples, "hiring.yaml")
	digest := certificateOf(t, w).Statement()
	for file, pinned := range map[string]bool{
		"library/statement/Security.thy": true, "Model.thy": true, "Statement.thy": true,
		"library/general/Unwinding.thy": false, "Claims.thy": false, "Definitions.thy": false,
	} {
		session := certificateOf(t, w)
		edit(t, session, file, "\nbegin\n", "\nbegin\n\n")
		assert.Equal(t, pinned, session.Statement() != digest, file)
	}
	for _, name := range []string{"Model.thy", "Statement.thy"} {
		assert.NotContains(t, string(file(t, certificateOf(t, w), name).Content), theory.Library().Name)
	}
}

func TestIsabelleRejectsTheoremsThatOnlyLookLikeTheClaims(t *testing.T) {
	provertest.Require(t)
	const name, about = "workflow_secure_dom0_HR", "the theorems are the claims of the statement"
	disguised := func(trick string) *theory.Session {
		session := certificateOf(t, read(t, examples, "cases/secure/write-up.yaml"))
		claims := string(file(t, session, "Claims.thy").Content)
		theorem := regexp.MustCompile(`theorem workflow_secure_dom0\w*:\s+"[^"]*"`).FindString(claims)
		require.NotEmpty(t, theorem)
		// The true theorem stays, under another name, so that nothing but the audit can fail.
		edit(t, session, "Claims.thy", theorem, strings.Replace(theorem, "theorem ", "theorem honest_", 1))
		edit(t, session, "Claims.thy", "\nend\n", "\n"+trick+"\n"+theorem+"\n  by (simp add: BSD_def BSIA_def hollow_def)\nend\n")
		return session
	}
	const hollow = `definition hollow :: "workflow \<Rightarrow> user set \<Rightarrow> meaning \<Rightarrow> event list set" where "hollow W U F = {}" `
	const shadow = hollow + `definition traces where [simp]: "traces = hollow" `
	requireRejected(t, []forgery{
		{"notation", about, disguised(hollow + `notation hollow ("traces")`)},
		{"a constant and a claim of the same names", about, disguised(shadow + "definition claim_" + name + ` where "claim_` + name +
			` \<longleftrightarrow> (\<forall>U F. secure (global_view the_workflow 0) (traces the_workflow U F))"`)},
	})
}
