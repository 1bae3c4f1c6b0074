package report_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"flowcert/certify"
	"flowcert/export/internal/narrate"
	"flowcert/export/report"
	"flowcert/export/theory"
	"flowcert/model/yamlfile"
)

const examples = "../../examples/"

func checkNamed(t testing.TB, name, source string) report.Input {
	t.Helper()
	w, err := yamlfile.Read(name, []byte(source))
	require.NoError(t, err)
	return report.Input{Result: certify.Check(w, certify.Options{Exhibits: true}), Sources: []report.Source{{Path: name, Content: []byte(source)}}}
}

func checkSource(t testing.TB, source string) report.Input {
	t.Helper()
	return checkNamed(t, "workflow.yaml", source)
}

func check(t testing.TB, path string) report.Input {
	t.Helper()
	source, err := os.ReadFile(path)
	require.NoError(t, err)
	return checkNamed(t, path, string(source))
}

func render(t testing.TB, in report.Input) string {
	t.Helper()
	page, err := report.Render(in)
	require.NoError(t, err)
	return string(page)
}

// blocks is a chain of blocks of five activities. In the leaking ones the gateway reads the report.
func blocks(count int, leaking ...int) string {
	var documents, activities strings.Builder
	for k := range count {
		domain, condition := "HR", "Statement"
		if slices.Contains(leaking, k) {
			domain, condition = "Med", "Report"
		}
		number := strings.NewReplacer("#", fmt.Sprint(k), "@", fmt.Sprint(k+1), "DOMAIN", domain, "CONDITION", condition)
		documents.WriteString(number.Replace("  Report#: {domain: Med, type: bool}\n  Statement#: {domain: HR, type: bool}\n"))
		activities.WriteString(number.Replace(`  Ask#: {domain: HR, next: [Examine#]}
  Examine#: {domain: Med, writes: [Report#], next: [Audit#]}
  Audit#: {domain: Med, reads: [Report#], next: [Conclude#]}
  Conclude#: {domain: Med, trusted: true, reads: [Report#], writes: [Statement#], next: [Decide#]}
  Decide#: {kind: gateway, domain: DOMAIN, branches: [{to: Ask@, when: CONDITION#}, {to: Ask#, otherwise: true}]}
`))
	}
	return fmt.Sprintf(`format: 1
name: Blocks
domains: {HR: [Med], Med: []}
users: {clerk: {clearance: HR}, doctor: {clearance: Med, trusted: true}}
start: [Ask0]
documents:
%sactivities:
%s  Ask%d: {domain: HR}
`, &documents, &activities, count)
}

// texts gives the text of each element with the tag below the element with the identifier.
func texts(t *testing.T, page, id, tag string) []string {
	t.Helper()
	root, err := html.Parse(strings.NewReader(page))
	require.NoError(t, err)
	var found []string
	for section := range root.Descendants() {
		if !slices.Contains(section.Attr, html.Attribute{Key: "id", Val: id}) {
			continue
		}
		for element := range section.Descendants() {
			if element.Type == html.ElementNode && element.Data == tag {
				found = append(found, textOf(element))
			}
		}
	}
	return found
}

func textOf(element *html.Node) string {
	var text strings.Builder
	for node := range element.Descendants() {
		if node.Type == html.TextNode {
			text.WriteString(node.Data)
		} else if node.Data == "td" && node.PrevSibling != nil {
			text.WriteString(" | ")
		}
	}
	return strings.Join(strings.Fields(text.String()), " ")
}

func TestEveryExampleGetsItsVerdictAndBothCaveats(t *testing.T) {
	paths, err := filepath.Glob(examples + "cases/*/*.yaml")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		in := check(t, path)
		page, secure := render(t, in), in.Result.Verdict == certify.Secure
		assert.Equal(t, []string{string(in.Result.Verdict), narrate.Headline(in.Result)}, texts(t, page, "verdict", "p")[:2], path)
		basis := strings.Join(texts(t, page, "basis", "dd"), " ")
		assert.Contains(t, basis, narrate.TrustCaveat, path)
		assert.Contains(t, basis, narrate.ModelCaveat, path)
		assert.Len(t, texts(t, page, "findings", "summary"), len(in.Result.Findings)+strings.Count(page, "Every event of"), path)
		assert.Equal(t, secure, len(texts(t, page, "proof", "summary")) > 0, path)
		if !secure {
			assert.NotContains(t, strings.Join(texts(t, page, "knowledge", "td"), " "), "Protected", path)
		}
	}
}

func TestHiringShowsItsDowngradesDutiesAndLemmas(t *testing.T) {
	page := render(t, check(t, examples+"hiring.yaml"))
	assert.Contains(t, texts(t, page, "verdict", "p"), "Except what is released by design or by trusted users, in 2 places.")
	assert.Contains(t, texts(t, page, "downgrades", "tr"),
		"First statement (T8) | What a trusted user types into Statement1 | HR | MedReport1 | 1 bit, each time that it repeats | A trusted user decides.")
	assert.Contains(t, texts(t, page, "policy", "tr"), "Med | none | HR | officer1 (trusted), officer2 (trusted)")
	assert.Contains(t, texts(t, page, "assignment", "td"), "First examination (T6), Complete the first report (T7), First statement (T8)")
	assert.Len(t, texts(t, page, "proof", "code"), 6)
	assert.Contains(t, texts(t, page, "proof", "code")[0], "T6")
}

func TestEveryLemmaOnThePageIsInTheCertificate(t *testing.T) {
	for _, in := range []report.Input{check(t, examples+"hiring-further-test.yaml"), checkSource(t, blocks(210))} {
		session, err := theory.Render(in.Result.Workflow, in.Result.Proofs, in.Result.Exhibits, theory.Options{})
		require.NoError(t, err)
		var theories strings.Builder
		for _, file := range session.Files {
			theories.Write(file.Content)
		}
		lemmas := slices.DeleteFunc(texts(t, render(t, in), "proof", "code"), func(s string) bool { return s == "flowcert explain" })
		require.NotEmpty(t, lemmas)
		for _, lemma := range slices.Compact(slices.Sorted(slices.Values(lemmas))) {
			assert.Positive(t, strings.Count(theories.String(), "lemma "+lemma+":"), lemma)
		}
	}
}

func TestAConflictIsNotGivenAnAssignment(t *testing.T) {
	page := render(t, check(t, examples+"cases/violation/too-few-doctors.yaml"))
	assert.Equal(t, []string{"No assignment of users was found."}, texts(t, page, "duties", "strong"))
	assert.Empty(t, texts(t, page, "assignment", "tr"))
}

func TestOnlyAReceiptForASecureResultSaysIsabelleChecked(t *testing.T) {
	in := check(t, examples+"hiring.yaml")
	assert.Equal(t, []string{"Not confirmed by Isabelle."}, texts(t, render(t, in), "receipt", "strong"))
	in.Receipt = &report.Receipt{Isabelle: "Isabelle2024", Date: "2030-01-02"}
	assert.Contains(t, texts(t, render(t, in), "basis", "dd")[0], "Isabelle2024 accepted the proof on 2030-01-02")
	in.Result = check(t, examples+"hiring-leak.yaml").Result
	assert.Equal(t, "There is no certificate for Isabelle to check.", texts(t, render(t, in), "basis", "dd")[0])
}

func TestAnEmptyClaimIsSaidBesideTheVerdict(t *testing.T) {
	page := render(t, checkSource(t, "{format: 1, domains: {All: []}, start: [a], activities: {a: {kind: service, domain: All}}}"))
	assert.Contains(t, texts(t, page, "verdict", "p")[2], "But: Nothing is confidential")
}

func TestThePageDoesNotDependOnTheRunOrTheFolder(t *testing.T) {
	source := blocks(4, 1, 2)
	want := render(t, checkNamed(t, "one/workflow.yaml", source))
	for range 5 {
		require.Equal(t, want, render(t, checkNamed(t, "another/workflow.yaml", source)))
	}
}

func TestALargeWorkflowGivesABoundedPageThatSaysSo(t *testing.T) {
	page := render(t, checkSource(t, blocks(2100)))
	assert.Less(t, len(page), 8<<20)
	assert.Contains(t, texts(t, page, "workflow", "p")[0], "10 of its 10501 activities")
	assert.Contains(t, texts(t, page, "downgrades", "p")[0], "in these 2100 places")
	assert.Contains(t, texts(t, page, "downgrades", "p"), "100 more, not listed here.")
	assert.Contains(t, texts(t, page, "knowledge", "p"), "2200 more, not listed here.")
	assert.Contains(t, texts(t, page, "proof", "p"), "6000 more, which flowcert explain prints.")
}

func TestEachFindingOfALargeWorkflowHasThePartAroundIt(t *testing.T) {
	in := checkSource(t, blocks(200))
	page := render(t, in)
	assert.Len(t, texts(t, page, "findings", "svg"), len(in.Result.Findings))
	assert.Contains(t, texts(t, page, fmt.Sprint("finding-", len(in.Result.Findings)), "text"), "Conclude199")
}

func BenchmarkRenderAThousandActivities(b *testing.B) {
	in := checkSource(b, blocks(200))
	for b.Loop() {
		b.ReportMetric(float64(len(render(b, in))), "bytes/page")
	}
}
