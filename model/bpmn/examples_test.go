package bpmn_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/model/bpmn"
	"flowcert/model/yamlfile"
)

var examples = map[string]certify.Verdict{
	"hiring": certify.Secure, "loan": certify.Secure, "loan-leak": certify.Leak, "trial": certify.Secure, "trial-leak": certify.Leak,
}

func exampleFile(t testing.TB, name string) bpmn.File {
	t.Helper()
	data, err := os.ReadFile("../../examples/" + name)
	require.NoError(t, err)
	return bpmn.File{Name: name, Data: data}
}

func example(t testing.TB, name string) (diagram, policy bpmn.File) {
	t.Helper()
	return exampleFile(t, "bpmn/"+name+".bpmn"), exampleFile(t, "bpmn/"+strings.TrimSuffix(name, "-leak")+".policy.yaml")
}

func TestExamples(t *testing.T) {
	for name, want := range examples {
		diagram, policy := example(t, name)
		assert.Equal(t, want, verdict(translate(t, diagram, policy)), name)
	}
}

func TestHiringIsTheWorkflowFile(t *testing.T) {
	diagram, policy := example(t, "hiring")
	drawn := translate(t, diagram, policy).Workflow
	typed, err := yamlfile.Read("hiring.yaml", exampleFile(t, "hiring.yaml").Data)
	require.NoError(t, err)
	for _, want := range typed.Activities {
		got := activity(t, drawn, want.ID)
		assert.Equal(t, []any{want.Name, want.Kind, want.Domain, want.Trusted}, []any{got.Name, got.Kind, got.Domain, got.Trusted})
		assert.ElementsMatch(t, documentNames(typed, want.Reads), documentNames(drawn, got.Reads), want.ID)
		assert.ElementsMatch(t, documentNames(typed, want.Writes), documentNames(drawn, got.Writes), want.ID)
	}
	assert.Equal(t, "Statement1 and Statement2", drawn.Format(activity(t, drawn, "T11a").Branches[0].Guard))
	assert.Empty(t, drawn.Assumptions)
}

func TestLayout(t *testing.T) {
	diagram, policy := example(t, "trial")
	planes := translate(t, diagram, policy).Layout.Planes
	require.Len(t, planes, 1)
	shapes := map[string]bpmn.Shape{}
	for _, shape := range planes[0].Shapes {
		shapes[shape.ID] = shape
	}
	assert.Equal(t, "Pool", planes[0].Shapes[0].ID)
	assert.Equal(t, "Unblinded", shapes["PharmacyLane"].Domain)
	assert.Equal(t, bpmn.Bounds{X: 550, Y: 170, Width: 100, Height: 80}, shapes["Prepare"].Bounds)
	assert.Equal(t, []string{"Prepare", "Prepare/outcome"}, shapes["Prepare"].Activities)
	assert.Equal(t, []string{"error"}, shapes["OutOfStock"].Triggers)
	assert.Equal(t, []string{"Allocation", "Unblinded"}, []string{shapes["Allocation_2"].Document, shapes["Allocation_2"].Domain})
	for _, edge := range planes[0].Edges {
		assert.Contains(t, shapes, edge.Source, edge.ID)
		assert.Contains(t, shapes, edge.Target, edge.ID)
		assert.GreaterOrEqual(t, len(edge.Waypoints), 2, edge.ID)
	}
}

// TestEveryDraftedLineCanBeTakenUp removes the comment mark from one entry after the other.
func TestEveryDraftedLineCanBeTakenUp(t *testing.T) {
	diagrams := []bpmn.File{
		sketch{process: node(`task a name="null"`) + node(`task b name="a: [b] #&quot;c&#9;é&#x202e;"`) + node(`task c name="a"`) +
			node(`task d name="twin"`) + node(`task e name="Twin"`) + node(`task f name="&lt;&lt;"`)}.diagram(),
	}
	for name := range examples {
		diagram, _ := example(t, name)
		diagrams = append(diagrams, diagram)
	}
	for _, s := range leaking {
		diagrams = append(diagrams, s.diagram())
	}
	offered := regexp.MustCompile(`^  # (.*  # .*)`)
	for _, diagram := range diagrams {
		lines := strings.Split(string(drafted(t, diagram).Data), "\n")
		for k, line := range lines {
			if offered.MatchString(line) {
				edited := slices.Clone(lines)
				edited[k] = offered.ReplaceAllString(line, "  $1")
				_, err := bpmn.Translate(diagram, bpmn.File{Data: []byte(strings.Join(edited, "\n"))})
				assert.NoError(t, err, line)
			}
		}
	}
}
