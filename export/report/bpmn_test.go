package report_test

import (
	"html"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/export/report"
	"flowcert/model/bpmn"
)

func readFile(t *testing.T, path string) bpmn.File {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return bpmn.File{Name: path, Data: data}
}

// checkDiagram drafts the policy if no path is given for it.
func checkDiagram(t *testing.T, path, policyPath string) report.Input {
	t.Helper()
	if policyPath == "" {
		return checkDrafted(t, readFile(t, path))
	}
	return checkTranslated(t, readFile(t, path), readFile(t, policyPath))
}

func checkDrafted(t *testing.T, diagram bpmn.File) report.Input {
	t.Helper()
	draft, err := bpmn.DraftPolicy(diagram)
	require.NoError(t, err)
	return checkTranslated(t, diagram, bpmn.File{Name: "policy.yaml", Data: draft})
}

func checkTranslated(t *testing.T, diagram, policy bpmn.File) report.Input {
	t.Helper()
	translation, err := bpmn.Translate(diagram, policy)
	require.NoError(t, err)
	return report.Input{Result: certify.Check(translation.Workflow, certify.Options{}), Layout: translation.Layout}
}

const markup = `"><img src=x.png><b>`

// markupDiagram has markup in the name of every pool, lane, node, document and flow.
func markupDiagram(t *testing.T) report.Input {
	t.Helper()
	file := readFile(t, examples+"bpmn/loan.bpmn")
	file.Data = regexp.MustCompile(` name="`).ReplaceAll(file.Data, []byte(` name="`+html.EscapeString(markup)))
	return checkDrafted(t, file)
}

func TestMarkupInADiagramStaysText(t *testing.T) {
	page := render(t, markupDiagram(t))
	assert.NotContains(t, page, "<img")
	assert.Contains(t, texts(t, page, "overview", "text"), markup+"Bank")
}

func TestWhatWasAssumedOfADiagramIsListed(t *testing.T) {
	in := checkDiagram(t, examples+"bpmn/loan.bpmn", examples+"bpmn/loan.policy.yaml")
	listed := texts(t, render(t, in), "guesses", "li")
	require.NotEmpty(t, listed)
	require.Len(t, listed, len(in.Result.Guesses))
	for k, guess := range in.Result.Guesses {
		assert.Contains(t, listed[k], guess.Text+" loan.bpmn:")
	}
}

func TestADrawingThatLacksActivitiesSaysSo(t *testing.T) {
	in := checkDiagram(t, examples+"bpmn/loan.bpmn", examples+"bpmn/loan.policy.yaml")
	notes := func() string { return strings.Join(texts(t, render(t, in), "workflow", "p"), " ") }
	assert.NotContains(t, notes(), "has no shape")
	for k, shape := range in.Layout.Planes[0].Shapes {
		if shape.ID == "Assess" {
			in.Layout.Planes[0].Shapes[k].Activities = nil
		}
	}
	assert.Contains(t, notes(), "has no shape for 1 of the")
}
