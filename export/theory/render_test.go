package theory_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/proof"
	"flowcert/export/theory"
	"flowcert/model"
)

func TestRenderRepeatsItsBytes(t *testing.T) {
	first := certificateOf(t, read(t, examples, "hiring-further-test.yaml"))
	assert.Equal(t, first, certificateOf(t, read(t, examples, "hiring-further-test.yaml")))
	assert.NotEqual(t, first.Name, certificateOf(t, read(t, examples, "hiring.yaml")).Name)
}

func TestEveryListedTheoremIsStatedAndCheckedForOracles(t *testing.T) {
	session := certificateOf(t, read(t, examples, "hiring.yaml"))
	statements := string(file(t, session, "Claims.thy").Content)
	audit, oracleCheck, _ := strings.Cut(string(file(t, session, "Audit.thy").Content), "Thm_Deps.all_oracles")
	var names []string
	for _, theorem := range session.Theorems {
		names = append(names, theorem.Name)
		assert.Contains(t, statements, "theorem "+theorem.Name+":")
		assert.Contains(t, oracleCheck, theorem.Name)
		assert.NotEqual(t, theorem.Supporting, strings.Contains(audit, `audit "`+theorem.Name+`"`), theorem.Name)
	}
	assert.Equal(t, []string{
		"activities_secure_dom0_HR", "workflow_secure_dom0_HR", "duties_secure_dom0_HR", "engine_secure_dom0_HR",
		"secret_occurs_dom0_HR",
		"activities_secure_dom1_Med", "workflow_secure_dom1_Med", "duties_secure_dom1_Med", "engine_secure_dom1_Med",
		"engine_runs", "engine_secret_occurs_dom0_HR",
	}, names)
}

func TestNoTheoryAssumesAnything(t *testing.T) {
	forbidden := regexp.MustCompile(`\b(sorry|oops|axiomatization|oracle |eval|normalization|smt|quick_and_dirty)\b`)
	for _, f := range certificateOf(t, read(t, examples, "hiring-further-test.yaml")).Files {
		if f.Path != "Audit.thy" && !strings.HasSuffix(f.Path, "ROOT") {
			assert.Empty(t, forbidden.FindString(string(f.Content)), f.Path)
		}
	}
}

func TestUsersNamesAppearOnlyInCommentsAndIdentifiers(t *testing.T) {
	comment := regexp.MustCompile(`\(\* [^*\n]* \*\)`)
	session := certificateOf(t, read(t, "testdata/names.yaml"))
	for _, f := range session.Files {
		if strings.HasPrefix(f.Path, "library/") {
			continue
		}
		assert.Regexp(t, `^[A-Za-z0-9_.]+$`, f.Path)
		assert.Regexp(t, `^[\n -~]*$`, string(f.Content), f.Path)
		for _, text := range comment.FindAllString(string(f.Content), -1) {
			assert.NotRegexp(t, "[\\\\\"`@{}]", text, f.Path)
		}
		assert.NotRegexp(t, `\(\*|\*\)|\bINJECTED`, comment.ReplaceAllString(string(f.Content), ""), f.Path)
	}
	model := string(file(t, session, "Model.thy").Content)
	assert.Len(t, regexp.MustCompile(`definition activity\d+_Resume `).FindAllString(model, -1), 3, "names that sanitise alike")
}

func TestLocateNamesTheActivityAndCase(t *testing.T) {
	session := certificateOf(t, read(t, examples, "hiring.yaml"))
	const path, about = "Witnesses_dom0_HR.thy", "activity T7 for domain HR, case tau SendTriggers"
	lines := strings.Split(string(file(t, session, path).Content), "\n")
	comment := slices.Index(lines, "  (* About "+about+" *)")
	assert.Equal(t, about, session.Locate(path, comment+2))
	assert.Empty(t, session.Locate(path, len(lines)+1))
	assert.Empty(t, session.Locate("Other.thy", 1))
}

func TestUnwindingLemmasAreInTheTheories(t *testing.T) {
	small := read(t, examples, "hiring.yaml")
	large := doubled(t, doubledApart(t, doubledApart(t, small)))
	for _, w := range []*model.Workflow{small, large} {
		result := certified(t, w)
		text := string(file(t, render(t, w, result.Proofs, nil), "Witnesses_dom0_HR.thy").Content)
		lemmas := theory.UnwindingLemmas(w, &result.Proofs[0])
		require.Len(t, lemmas, len(result.Proofs[0].Unwindings))
		for _, lemma := range lemmas {
			assert.Contains(t, text, "lemma "+lemma+":")
		}
		assert.LessOrEqual(t, strings.Count(text, "lemma unwinds_"), 6, "copies share their proofs")
	}
}

// doubledApart renames the copies, so that the result can be doubled again.
func doubledApart(t *testing.T, w *model.Workflow) *model.Workflow {
	t.Helper()
	both := doubled(t, w)
	for k := range both.Activities {
		both.Activities[k].ID += "."
	}
	for k := range both.Documents {
		both.Documents[k].Name += "."
	}
	return both
}

func TestRenderRefusesWhatCannotBeWrittenDown(t *testing.T) {
	w := read(t, examples, "hiring.yaml")
	result := certified(t, w)
	for name, input := range map[string]struct {
		domains  []proof.Domain
		exhibits []proof.Exhibit
	}{
		"a domain left out":      {result.Proofs[:1], nil},
		"an unwinding left out":  {[]proof.Domain{{}, result.Proofs[1]}, nil},
		"an unknown observer":    {result.Proofs, []proof.Exhibit{{Observer: 9}}},
		"two runs of one domain": {result.Proofs, []proof.Exhibit{result.Exhibits[0], result.Exhibits[0]}},
	} {
		_, err := theory.Render(w, input.domains, input.exhibits, theory.Options{})
		assert.Error(t, err, name)
	}
}
